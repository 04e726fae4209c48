import type { Strings } from "./entry";

export const otherTools = {} satisfies Strings;
