import type { Strings } from "./entry";

export const marksAndSidebar = {} satisfies Strings;
