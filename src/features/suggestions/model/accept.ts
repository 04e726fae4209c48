// Builds the edit that accepts suggestions: each reply replaces its passage, and the text that asked for it goes.
import { summaryOf } from "../../../core/edits/summary";
import { commentAims, commentRemoval } from "../../../core/edits/uncomment";
import { markAims, remarkRuns, remarksOf } from "../../../core/edits/unmark";
import type { Edit } from "../../../core/guard/edit";
import { firstSafe } from "../../../core/guard/guard";
import { changing, removing, rewriting, STRUCTURE, type Aim } from "../../../core/guard/intent";
import { constructKindOf } from "../../../core/guard/inventory";
import { mended } from "../../../core/guard/mend";
import { isRefusal } from "../../../core/refusal";
import { withCriticBraces } from "../../../core/syntax/critic";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";
import type { TextChange } from "../../../core/text/text-change";
import { contains, overlaps, subtract, type Range } from "../../../core/text/ranges";
import { deleting } from "../../../core/wrap/removal";
import { instructionRemoval, instructionsIn, isBlank, linesOf } from "./instructions";
import { relocate, type RememberedPassage } from "./place";
import { changesAroundMarkers } from "./put-back";
import { markupAround, rewrapped } from "./rewrap";
import { instructionOf, type Ask } from "./tasks";

export interface Proposal {
  ask: Ask;
  place: RememberedPassage;
  replacement: string;
}

/** The text that asked for a change, which goes when the change is made. */
interface RequestText {
  ranges: Range[];
  aims: Aim[];
  /** The mark that it was a comment on. */
  mark?: MarkNode;
}

/** A mark's remarks, and a highlight's delimiters. An annotation keeps its identifier, and a footnote may be a citation. */
function commentedRequest(syntax: NoteSyntax, mark: MarkNode): RequestText {
  const ranges = remarkRuns(syntax.text, mark).map((run) => commentRemoval(syntax, mark, run));
  const aims = remarksOf(mark).flatMap(commentAims);
  if (mark.kind === "highlight") {
    const { from, to } = withCriticBraces(syntax.text, mark);
    ranges.push({ from, to: mark.textFrom }, { from: mark.innerTo, to });
    aims.push(...markAims(syntax, mark));
  }
  return { ranges, aims, mark };
}

/** If the writer has since reworded the instruction, it is a new request and stays. */
export function requestOf(syntax: NoteSyntax, ask: Ask, target: Range): RequestText {
  const asks = (mark: MarkNode | undefined): mark is MarkNode =>
    mark !== undefined && instructionOf(mark).instruction === ask.instruction;
  if (ask.origin === "highlight") {
    const mark = syntax.marks.findLast((it) => it.textFrom <= target.from && target.to <= it.innerTo && asks(it));
    if (mark) return commentedRequest(syntax, mark);
  }
  const next = ask.origin === "instruction" ? instructionsIn(syntax).find(({ from }) => from >= target.to) : undefined;
  // With other text in between, it may be that text's instruction, in the same words.
  const isOwn = asks(next) && isBlank(syntax.text.slice(linesOf(syntax, target).to, next.from));
  if (!isOwn) return { ranges: [], aims: [] };
  const range = instructionRemoval(syntax, next);
  return { ranges: [range], aims: [removing(next, "remark"), changing(range, "break")] };
}

/** The user has reviewed the passage. Markup that it cuts into, and the rest of its last block, follow from that. */
function passageAims(syntax: NoteSyntax, target: Range): Aim[] {
  const blocks = syntax.blocksIn(target);
  const cut = blocks
    .flatMap((block) => syntax.tokens(block))
    .filter((token) => overlaps(token, target) && !contains({ from: token.innerFrom, to: token.innerTo }, target));
  const from = cut.reduce((least, token) => Math.min(least, token.from), target.from);
  const to = cut.reduce((most, token) => Math.max(most, token.to), target.to);
  const rest = { from: target.from, to: Math.max(target.to, blocks.at(-1)?.to ?? 0) };
  return [rewriting({ from, to }), changing(rest, ...STRUCTURE)];
}

function editFor(syntax: NoteSyntax, target: Range, replacement: string, request: RequestText): Edit {
  const { text } = syntax;
  // A highlight that asked for the change goes with it, so it is not opened again around the reply.
  const removedAt = request.mark?.kind === "highlight" ? request.mark.from : -1;
  const around = markupAround(syntax, target).filter(({ from, type }) => from !== removedAt && type !== "brackets");
  const removals = deleting(request.ranges.flatMap((range) => subtract(range, [target])));
  const intent = [...passageAims(syntax, target), ...request.aims];
  const writing = (reply: string): Edit => {
    const written = rewrapped(text, target, reply, around);
    const reopened = written === reply ? [] : around.map((token) => changing(token, constructKindOf(token.type)!));
    return {
      changes: [...changesAroundMarkers(syntax, target, written), ...removals],
      intent: [...intent, ...reopened],
    };
  };
  // The reply may hold the closer of the markup around it, which the second way escapes.
  const ways = [writing(replacement), writing(replacement.replace(/=(?=[=>}])/g, "=\\"))];
  const result = firstSafe(text, ways, mended);
  // If neither is safe, the first goes to `editNote`, which refuses it and says why.
  return isRefusal(result) ? ways[0]! : result;
}

/** One edit for all the proposals whose text is still there. The others come back as `stale`. */
export function acceptEdit<P extends Proposal>(text: string, proposals: readonly P[]): Edit & { stale: P[] } {
  const syntax = NoteSyntax.of(text);
  const placed: { proposal: P; target: Range }[] = [];
  const stale: P[] = [];
  for (const proposal of proposals) {
    const target = relocate(proposal.place, text);
    if (target && !placed.some((other) => overlaps(other.target, target))) placed.push({ proposal, target });
    else stale.push(proposal);
  }

  const changes: TextChange[] = [];
  const intent: Aim[] = [];
  const marks: MarkNode[] = [];
  for (const { proposal, target } of placed) {
    const request = requestOf(syntax, proposal.ask, target);
    const taken = [...placed.filter((other) => other.target !== target).map((other) => other.target), ...changes];
    const ranges = request.ranges.flatMap((range) => subtract(range, taken));
    const edit = editFor(syntax, target, proposal.replacement, { ...request, ranges });
    changes.push(...edit.changes);
    intent.push(...edit.intent);
    if (request.mark && request.ranges.length > 0) marks.push(request.mark);
  }
  if (marks.length === 0) return { changes, intent, stale };
  const summary = summaryOf({
    marks: marks.filter(({ kind }) => kind === "highlight"),
    comments: marks.flatMap(remarksOf),
    kept: marks.flatMap((mark) => mark.commentNodes.filter(({ role }) => role !== "remark")),
  });
  return { changes, intent, summary, stale };
}
