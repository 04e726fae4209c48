export { parse } from "./core/syntax/parse";
export type { Mark, MarkKind } from "./core/syntax/types";
