// One step of a review by a script: find the text that it names, and make the plugin's own edit there.
import { t } from "../../i18n";
import { commentAt } from "../edits/comment-at";
import type { CommentStyle } from "../edits/comment-text";
import { markDone, reply, signed, type Voice } from "../edits/threads";
import { type EditResult, NO_CHANGE } from "../guard/edit";
import { guarded } from "../guard/guard";
import { whyUnreadable } from "../guard/unreadable";
import { isRefusal } from "../refusal";
import { NoteSyntax } from "../syntax/note-syntax";
import { dayOf } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import { normalizeLineEnds } from "../text/lines";
import type { Range } from "../text/ranges";
import { acceptChanges, rejectChanges } from "../tracked-changes/decide";
import { choosePlace, chooseWholeNoteThread, type Miss } from "./choose";
import { chooseChanges } from "./choose-changes";
import { onLastLine, placeOf, previewOf } from "./places";
import {
  type CommentingRequest,
  type DecisionRequest,
  type DoneRequest,
  failureReport,
  isDecision,
  type ReportedEdit,
  type ReviewFailure,
  type ReviewReport,
  type ReviewRequest,
  type ReviewSuccess,
} from "./request";
import { requestProblem } from "./request-problem";
import { suggestAt } from "./suggest";
import { commentOnWholeNote } from "./whole-note";

export interface ReviewContext {
  path: string;
  style: CommentStyle;
  now: Date;
}

/** An edit that has not passed the guard yet, and the places that it is about. */
interface Planned {
  success: ReviewSuccess;
  edit: EditResult;
  ranges: readonly Range[];
}

export function scriptVoice(author: string | undefined, { style, now }: ReviewContext): Voice {
  return { author: author ?? null, date: dayOf(now), style };
}

function inThread(
  syntax: NoteSyntax,
  mark: MarkNode,
  place: Range,
  request: CommentingRequest | DoneRequest,
  voice: Voice,
): Planned {
  return request.action === "done"
    ? { success: "done", edit: markDone(syntax, mark, voice), ranges: [place] }
    : { success: "replied", edit: reply(syntax, mark, request.text, voice), ranges: [place] };
}

function onWholeNote(syntax: NoteSyntax, request: CommentingRequest | DoneRequest, voice: Voice): Planned | Miss {
  const thread = chooseWholeNoteThread(syntax, request);
  if (thread) return "outcome" in thread ? thread : inThread(syntax, thread, thread, request, voice);
  if (request.action === "done") {
    const refused = t("There is no comment on the whole note, so there is no thread to close.");
    return { outcome: "no-match", refused, ranges: [] };
  }
  const edit = commentOnWholeNote(syntax, request.text, voice);
  return { success: "commented", edit, ranges: isRefusal(edit) ? [] : edit.changes.slice(0, 1) };
}

function onChanges(syntax: NoteSyntax, request: DecisionRequest): Planned | Miss {
  const changes = chooseChanges(syntax, request);
  if ("outcome" in changes) return changes;
  if (changes.length === 0) return { success: "unchanged", edit: NO_CHANGE, ranges: [] };
  return request.action === "accept"
    ? { success: "accepted", edit: acceptChanges(syntax, changes), ranges: changes }
    : { success: "rejected", edit: rejectChanges(syntax, changes), ranges: changes };
}

function plan(syntax: NoteSyntax, asked: ReviewRequest, voice: Voice): Planned | Miss {
  const quoted = normalizeLineEnds(asked.on ?? "");
  if (isDecision(asked)) return onChanges(syntax, { ...asked, on: asked.all ? undefined : quoted });
  if (asked.action !== "suggest" && asked.wholeNote) return onWholeNote(syntax, asked, voice);

  // White space at the ends matters only to a change.
  const request = { ...asked, on: asked.action === "suggest" ? quoted : quoted.trim() };
  const place = choosePlace(syntax, request);
  if ("outcome" in place) return place;
  const { match, mark } = place;
  if (request.action === "suggest") {
    const [success, edit] = suggestAt(syntax, match, request, voice);
    return { success, edit, ranges: [match] };
  }
  if (mark || request.action === "done") return inThread(syntax, mark!, match, request, voice);
  const selection = { anchor: match.from, head: match.to };
  const edit = commentAt(syntax.text, [selection], signed(request.text, voice), voice.style);
  return { success: "commented", edit, ranges: [match] };
}

/** @param text With LF line ends and no BOM. The edit has passed the guard. */
export function reviewStep(text: string, request: ReviewRequest, context: ReviewContext): ReportedEdit<ReviewReport> {
  const { path } = context;
  const syntax = NoteSyntax.of(text);
  const failed = (
    outcome: ReviewFailure,
    refused: string,
    ranges: readonly Range[] = [],
  ): ReportedEdit<ReviewReport> => ({
    result: { refused },
    report: { ...failureReport(path, outcome, refused), places: ranges.map((range) => placeOf(syntax, range)) },
  });
  const problem = requestProblem(request) ?? whyUnreadable(syntax);
  if (problem) return failed("refused", problem.refused);

  const planned = plan(syntax, request, scriptVoice(request.author, context));
  if ("outcome" in planned) return failed(planned.outcome, planned.refused, planned.ranges);
  const result = guarded(text, planned.edit);
  if (isRefusal(result)) return failed("refused", result.refused, planned.ranges);
  const { changes, intent, summary } = result;
  // Between the ends of a thread on the whole note lies all of it.
  const isWholeNote = request.action === "comment" && request.wholeNote;
  const preview = previewOf(syntax, isWholeNote ? onLastLine(syntax, changes) : changes);
  const outcome = preview === null ? "unchanged" : planned.success;
  const places = planned.ranges.map((range) => placeOf(syntax, range));
  return {
    // A script must not move the cursor of someone who has the note open, or show them a notice.
    result: { changes, intent },
    report: { path, outcome, written: false, reason: null, places, preview, ...(summary && { summary }) },
  };
}
