// One step of a review by a script: find the text that it names, and make the plugin's own edit there.
import { t } from "../../i18n";
import { commentAt } from "../edits/comment-at";
import type { CommentStyle } from "../edits/comment-text";
import { markDone, reply, signed, type Voice } from "../edits/threads";
import type { EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal } from "../refusal";
import { isDrawing } from "../syntax/frontmatter";
import { NoteSyntax } from "../syntax/note-syntax";
import { dayOf } from "../syntax/thread";
import { normalizeLineEnds } from "../text/lines";
import type { Range } from "../text/ranges";
import { proposeChange } from "../comparing/propose";
import { type Candidate, choosePlace } from "./choose";
import type { TextMatch } from "./find";
import { placeOf, previewOf } from "./places";
import {
  failureReport,
  requestProblem,
  type ReviewFailure,
  type ReviewReport,
  type ReviewRequest,
  type ReviewSuccess,
} from "./request";
import { rewriteOf } from "./rewrite";

export interface ReviewContext {
  path: string;
  style: CommentStyle;
  now: Date;
}

/** The report says `written: false` until the caller has applied the edit. */
export interface ReviewStep {
  result: EditResult;
  report: ReviewReport;
}

function suggestAt(syntax: NoteSyntax, match: TextMatch, old: string, wanted: string, voice: Voice): EditResult {
  const rewrite = rewriteOf(syntax, match, old, normalizeLineEnds(wanted));
  if (isRefusal(rewrite)) return rewrite;
  return proposeChange(syntax, rewrite, rewrite.insert, voice);
}

function editAt(
  syntax: NoteSyntax,
  { match, mark }: Candidate,
  request: ReviewRequest,
  voice: Voice,
): [success: ReviewSuccess, edit: EditResult] {
  if (request.action === "done") return ["done", markDone(syntax, mark!, voice)];
  if (request.action === "suggest") return ["suggested", suggestAt(syntax, match, request.on, request.with, voice)];
  if (mark) return ["replied", reply(syntax, mark, request.text, voice)];
  const selection = { anchor: match.from, head: match.to };
  return ["commented", commentAt(syntax.text, [selection], signed(request.text, voice), voice.style)];
}

/** @param text With LF line ends and no BOM. The edit has passed the guard. */
export function reviewStep(text: string, asked: ReviewRequest, { path, style, now }: ReviewContext): ReviewStep {
  const syntax = NoteSyntax.of(text);
  const failed = (outcome: ReviewFailure, refused: string, ranges: readonly Range[] = []): ReviewStep => ({
    result: { refused },
    report: { ...failureReport(path, outcome, refused), places: ranges.map((range) => placeOf(syntax, range)) },
  });
  const problem = requestProblem(asked);
  if (problem) return failed("refused", problem.refused);
  if (isDrawing(text)) return failed("refused", t("This note is a drawing, which cannot hold marks."));
  if (syntax.problem) return failed("refused", t("This note is too long or too deeply nested to be read in full."));

  // White space at the ends matters only to a change.
  const on = normalizeLineEnds(asked.action === "suggest" ? asked.on : asked.on.trim());
  const request = { ...asked, on };
  const place = choosePlace(syntax, request);
  if ("outcome" in place) return failed(place.outcome, place.refused, place.ranges);

  const [success, edit] = editAt(syntax, place, request, { author: request.author ?? null, date: dayOf(now), style });
  const result = guarded(text, edit);
  if (isRefusal(result)) return failed("refused", result.refused, [place.match]);
  const preview = previewOf(syntax, result.changes);
  const outcome = preview === null ? "unchanged" : success;
  return {
    // A script must not move the cursor of someone who has the note open.
    result: { changes: result.changes, intent: result.intent },
    report: { path, outcome, written: false, reason: null, places: [placeOf(syntax, place.match)], preview },
  };
}
