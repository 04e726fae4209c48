// The Example cell of a style table is a `<span>` with a background, which anywhere else is a highlight.
import { findTables } from "../looks/style-tables";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";

/** A note's marks without those samples. One that has been commented on is the user's. */
export function withoutStyleExamples(syntax: NoteSyntax): readonly MarkNode[] {
  const { marks, text } = syntax;
  const mayBeExample = ({ from, thread }: MarkNode): boolean =>
    text.startsWith("<span style=", from) &&
    thread.length === 0 &&
    text.slice(Math.max(0, from - 2), from).includes("|");
  if (!marks.some(mayBeExample)) return marks;
  const examplesByLine = new Map<number, string | undefined>();
  for (const { rows, columns } of findTables(syntax))
    for (const { line, cells } of rows) examplesByLine.set(line + 1, cells[columns.example ?? -1]);
  return marks.filter(
    (mark) => !mayBeExample(mark) || examplesByLine.get(mark.line) !== text.slice(mark.from, mark.to),
  );
}
