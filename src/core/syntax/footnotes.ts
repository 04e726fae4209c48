import { containersFrom } from "./ancestry";
import type { NoteSyntax } from "./note-syntax";

/** Where the footnote starts whose text holds an offset, inline or below. Null if the offset is in no footnote. */
export function footnoteAround(syntax: NoteSyntax, offset: number): number | null {
  const block = syntax.blockAt(offset);
  if (!block) return null;
  const inline = syntax
    .tokens(block)
    .find(({ type, from, to }) => type === "inline-footnote" && from < offset && offset < to);
  return (inline ?? containersFrom(block.container).find(({ kind }) => kind === "footnote"))?.from ?? null;
}
