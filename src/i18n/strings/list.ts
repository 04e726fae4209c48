import type { Strings } from "./entry";

export const list = {} satisfies Strings;
