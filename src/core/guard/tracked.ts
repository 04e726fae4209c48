// A tracked change may become code or a comment as a whole, but never lose one of its ends that way.
import { contains } from "../text/ranges";
import type { Comparison, Difference } from "./comparison";

export function brokenChange({ before, after }: Comparison): Difference | null {
  const everywhere = { from: 0, to: Infinity };
  const tracked = before.syntax.changesIn(everywhere);
  if (tracked.length === 0) return null;
  const ends = new Map(after.syntax.changesIn(everywhere).map(({ from, to }) => [from, to]));
  for (const change of tracked) {
    // A delimiter that is deleted is judged as a construct.
    if (before.changed[change.from] || before.changed[change.to - 1]) continue;
    const { from, to } = before.placeInOther(change);
    const isRereadWhole = before.allowancesNear(change).some((aim) => aim.rereads && contains(aim, change));
    if (ends.get(from) !== to && !isRereadWhole) return { part: "critic", at: change.from };
  }
  return null;
}
