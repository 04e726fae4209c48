import type { Strings } from "./entry";

export const suggestions = {} satisfies Strings;
