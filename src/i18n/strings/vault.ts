import type { Strings } from "./entry";

export const vault = {} satisfies Strings;
