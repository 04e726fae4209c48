import type { Strings } from "./entry";

export const imports = {} satisfies Strings;
