// A mark knows its heading only by its text. This tells apart the marks under two headings that read the same.
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { lastAtMost } from "../text/sorted";

/** For each mark, how many earlier headings with marks read the same as its own. */
export function headingRepeats(syntax: NoteSyntax, marks: readonly MarkNode[]): number[] {
  if (marks.length === 0) return [];
  const starts = syntax.blocks.filter(({ type, depth }) => type === "heading" && depth === 0).map(({ from }) => from);
  const latest = new Map<string | null, { section: number; repeat: number }>();
  return marks.map((mark) => {
    const { heading } = mark;
    const section = lastAtMost(starts, syntax.startOfText(mark));
    const last = latest.get(heading);
    const repeat = last ? last.repeat + Number(last.section !== section) : 0;
    latest.set(heading, { section, repeat });
    return repeat;
  });
}
