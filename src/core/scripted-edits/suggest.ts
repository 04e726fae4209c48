// A script's suggestion, which revises the author's own pending changes where the quoted text reaches into them.
// `at {~~dawn~>dusk~~}` can be quoted as "at dusk" or as "at dawn". Either way, the request says how that is to read.
import { isOwnChange } from "../comparing/compare";
import { proposeChange, proseIn } from "../comparing/propose";
import { markupOfChange } from "../comparing/prose";
import { reply, type Voice } from "../edits/threads";
import type { EditResult } from "../guard/edit";
import { isRefusal } from "../refusal";
import { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { normalizeLineEnds } from "../text/lines";
import { offsetMap } from "../text/offset-map";
import { contains, hullOf, overlaps, type Range } from "../text/ranges";
import { applyChanges } from "../text/text-change";
import type { Decision } from "../tracked-changes/decide";
import { trackedChangesOf } from "../tracked-changes/parts";
import { deleting } from "../wrap/removal";
import { findText, type TextMatch } from "./find";
import { sightOf } from "./reading";
import type { SuggestRequest } from "./request";
import { rewriteOf } from "./rewrite";

/** A change that holds someone else's is more than its author's now. */
function ownChangesIn(syntax: NoteSyntax, match: Range, voice: Voice): MarkNode[] {
  const changes = trackedChangesOf(syntax);
  const holdsOnlyOwn = (outer: MarkNode): boolean =>
    changes.every((change) => !contains(outer, change) || isOwnChange(change, voice));
  return changes.filter((change) => overlaps(change, match) && holdsOnlyOwn(change));
}

/**
 * Rewrites the passage as it would be with the author's changes decided, and proposes the result in their place.
 * Null if the quoted text is not in that reading.
 */
function revision(
  syntax: NoteSyntax,
  match: Range,
  own: readonly MarkNode[],
  reading: Decision,
  request: SuggestRequest,
  voice: Voice,
): EditResult | null {
  const passage = hullOf([match, ...own.map(({ from, end }) => ({ from, to: end }))]);
  const deciding = deleting(own.flatMap((change) => markupOfChange(syntax, change, reading)));
  const decided = new NoteSyntax(applyChanges(syntax.text, deciding));
  const map = offsetMap(deciding);
  const quoted = { from: map(match.from, -1), to: map(match.to, 1) };
  const again = findText(decided, sightOf(decided), request.on).find((found) => contains(quoted, found));
  if (!again) return null;
  const rewrite = rewriteOf(decided, again, request.on, request.with);
  if (isRefusal(rewrite)) return rewrite;

  // New words may have gone outside of markup that the quotation starts or ends in.
  const before = Math.max(0, map(passage.from, -1) - rewrite.from);
  const after = Math.max(0, rewrite.to - map(passage.to, 1));
  const range = { from: passage.from - before, to: passage.to + after };
  const growth = rewrite.insert.length - (rewrite.to - rewrite.from);
  const rewritten = new NoteSyntax(applyChanges(decided.text, [rewrite]));
  const wording = proseIn(rewritten, { from: map(range.from, -1), to: map(range.to, 1) + growth });
  return proposeChange(syntax, range, wording, voice, { reason: request.reason, isProse: true });
}

function proposal(syntax: NoteSyntax, match: TextMatch, request: SuggestRequest, voice: Voice): EditResult {
  const rewrite = rewriteOf(syntax, match, request.on, request.with);
  if (isRefusal(rewrite)) return rewrite;
  return proposeChange(syntax, rewrite, rewrite.insert, voice, { reason: request.reason });
}

export function suggestAt(
  syntax: NoteSyntax,
  match: TextMatch,
  asked: SuggestRequest,
  voice: Voice,
): [success: "suggested" | "revised", edit: EditResult] {
  const own = ownChangesIn(syntax, match, voice);
  const isSaid = own.some(({ thread }) => thread.some(({ text }) => text === asked.reason?.trim()));
  const request = { ...asked, with: normalizeLineEnds(asked.with), reason: isSaid ? undefined : asked.reason };
  if (own.length === 0) return ["suggested", proposal(syntax, match, request, voice)];

  const edit =
    revision(syntax, match, own, "accept", request, voice) ??
    revision(syntax, match, own, "reject", request, voice) ??
    proposal(syntax, match, request, voice);
  const isSameWording = !isRefusal(edit) && edit.changes.length === 0;
  return ["revised", isSameWording ? reply(syntax, own[0]!, request.reason ?? "", voice) : edit];
}
