import type { Strings } from "./entry";

export const styles = {} satisfies Strings;
