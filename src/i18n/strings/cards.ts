import type { Strings } from "./entry";

export const cards = {} satisfies Strings;
