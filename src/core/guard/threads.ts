// A comment that trails a mark has to go on trailing it, for as long as both are there.
import type { MarkNode } from "../syntax/types";
import type { Range } from "../text/ranges";
import type { Comparison, Difference, Version } from "./comparison";

function marksOf({ syntax, differing }: Version): MarkNode[] {
  return differing.flatMap((block) => syntax.marksToDraw(block));
}

function keyOf({ kind }: MarkNode, { from, to }: Range): string {
  return `${kind} ${from} ${to}`;
}

export function brokenThread({ before, after }: Comparison): Difference | null {
  const commented = marksOf(before).filter((mark) => mark.commentNodes.length > 0);
  if (commented.length === 0) return null;
  const marksNow = new Map(marksOf(after).map((mark) => [keyOf(mark, mark), mark]));
  for (const mark of commented) {
    const now = marksNow.get(keyOf(mark, before.placeInOther(mark)));
    if (!now) continue;
    const starts = new Set(now.commentNodes.map(({ from }) => from));
    const staying = mark.commentNodes.filter(({ from }) => from >= mark.to && !before.changed[from]);
    const parted = staying.find(({ from }) => !starts.has(before.toOther(from, 1)));
    if (parted && parted.role !== "entry") return { part: parted.role, at: parted.from };
  }
  return null;
}
