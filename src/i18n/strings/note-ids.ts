import type { Strings } from "./entry";

export const noteIds = {} satisfies Strings;
