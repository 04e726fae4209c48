import type { Strings } from "./entry";

export const edits = {} satisfies Strings;
