import type { Strings } from "./entry";

export const rules = {} satisfies Strings;
