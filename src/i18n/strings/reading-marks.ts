import type { Strings } from "./entry";

export const readingMarks = {} satisfies Strings;
