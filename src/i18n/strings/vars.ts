import type { Strings } from "./entry";

export const vars = {} satisfies Strings;
