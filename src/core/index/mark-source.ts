import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { withoutStyleExamples } from "./style-examples";

/** Lets a feature add marks to the index, or put some in a group of their own. */
export interface MarkSource {
  /** Differs whenever the source would give other results, so that cached ones are dropped. */
  version: string;
  /** Returns the note's marks in any order, leaving the given ones unchanged. It runs for every note. */
  refine(
    marks: readonly MarkNode[],
    syntax: NoteSyntax,
    path: string,
  ): readonly MarkNode[] | Promise<readonly MarkNode[]>;
}

export async function marksFrom(
  sources: Iterable<MarkSource>,
  syntax: NoteSyntax,
  path: string,
): Promise<readonly MarkNode[]> {
  let marks = withoutStyleExamples(syntax);
  for (const source of sources) marks = await source.refine(marks, syntax, path);
  return marks === syntax.marks ? marks : [...marks].sort((a, b) => a.from - b.from);
}
