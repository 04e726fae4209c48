import type { Strings } from "./entry";

export const settings = {} satisfies Strings;
