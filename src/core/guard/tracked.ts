// A tracked change may become code or a comment as a whole, but never lose one of its ends that way.
import type { Delimited } from "../syntax/types";
import { contains } from "../text/ranges";
import type { Comparison, Difference, Version } from "./comparison";

/** Whether some of a change's text goes, and other text comes. */
function isReworded(before: Version, after: Version, { innerFrom, innerTo }: Delimited): boolean {
  const now = after.changed.subarray(before.toOther(innerFrom, -1), before.toOther(innerTo, 1));
  return before.changed.subarray(innerFrom, innerTo).includes(1) && now.includes(1);
}

export function brokenChange({ before, after }: Comparison): Difference | null {
  const everywhere = { from: 0, to: Math.max(before.syntax.text.length, after.syntax.text.length) };
  const tracked = before.syntax.criticIn(everywhere);
  if (tracked.length === 0) return null;
  const ends = new Map(after.syntax.criticIn(everywhere).map(({ from, to }) => [from, to]));
  for (const change of tracked) {
    // A delimiter that is deleted is judged as a construct.
    if (before.changed[change.from] || before.changed[change.to - 1]) continue;
    const { from, to } = before.placeInOther(change);
    const isRereadWhole = before.allowancesNear(change).some((aim) => aim.rereads && contains(aim, change));
    if (ends.get(from) !== to && !isRereadWhole) return { part: "critic", at: change.from };
    // Its thread says who proposed these words and why, so new words must not take their place unsigned.
    if (!isReworded(before, after, change)) continue;
    const mark = before.syntax.marksToDraw(change).find((each) => each.from === change.from);
    const dropped = mark?.commentNodes.find((comment) => comment.role === "remark" && before.changed[comment.from]);
    if (dropped && !isRereadWhole) return { part: "remark", at: dropped.from };
  }
  return null;
}
