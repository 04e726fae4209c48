// Turns a block's tokens into marks, and gives each comment to the mark that it belongs to.
import { isSpaceInLine } from "../text/chars";
import { contains, type Near, nearIn, type Range } from "../text/ranges";
import type { BlockContent } from "./block-content";
import { COMMENT_FORMS, commentFormOf, CRITIC_COMMENT_CLOSER } from "./comment-forms";
import { type CriticChange, withCriticBraces } from "./critic";
import { sidesOf } from "./critic-changes";
import { isWrappingToken, spellingOf } from "./kinds";
import { MAX_NESTING } from "./limits";
import { hasSideSign } from "./margin";
import { type Draft, type MarkContext, markNode } from "./mark-node";
import { isSigned } from "./thread";
import type { Delimited, MarkNode, Token } from "./types";

/** Its label decides its kind. */
const RANGE = { kind: "highlight", form: "range" } as const;

/** Hands each comment that trails a mark to that mark. */
class Threads {
  /** The marks that a comment may trail, by where that would start. */
  readonly #waiting = new Map<number, Draft>();
  #criticComments?: Map<number, Delimited>;

  constructor(private readonly content: BlockContent) {}

  /** The mark that a comment at this offset trails. */
  ownerAt(offset: number): Draft | undefined {
    return this.#waiting.get(offset);
  }

  /** Notes that a mark's thread may go on after `end`. CriticMarkup comments are no tokens, so they are taken here. */
  continueAfter(draft: Draft, end: number): void {
    let at = this.#afterSpaces(end);
    for (let comment = this.#criticCommentAt(at); comment; comment = this.#criticCommentAt(at)) {
      draft.comments.push({ ...comment, form: "critic", role: COMMENT_FORMS.critic.roleOf() });
      at = this.#afterSpaces(comment.to);
    }
    // Deciding a change deletes its thread, so a comment that merely stands nearby is no part of it.
    if (draft.change) at = Math.max(end, draft.comments.at(-1)?.to ?? 0);
    this.#waiting.set(at, draft);
  }

  #afterSpaces(offset: number): number {
    const { text } = this.content;
    let at = offset;
    while (isSpaceInLine(text.charAt(at))) at++;
    return at;
  }

  #criticCommentAt(offset: number): Delimited | undefined {
    if (this.content.text.charAt(offset) !== "{") return undefined;
    this.#criticComments ??= new Map(this.content.critic.comments.map((comment) => [comment.from, comment]));
    return this.#criticComments.get(offset);
  }
}

function draftOf(text: string, token: Token): Draft {
  const spelling = spellingOf(text, token);
  return { token, spelling, facts: spelling.factsOf?.(text, token), comments: [], cuts: [] };
}

/** The CriticMarkup comments that trail no mark. Those that touch one are its thread. */
function loneCriticComments({ text, critic }: BlockContent, drafts: readonly Draft[]): Draft[] {
  const taken = new Set(drafts.flatMap(({ comments }) => comments.map(({ from }) => from)));
  const spelling = { kind: "comment", form: "critic" } as const;
  const lone: Draft[] = [];
  let threadEnd = -1;
  for (const comment of critic.comments) {
    if (taken.has(comment.from)) continue;
    if (comment.from === threadEnd) lone.at(-1)!.comments.push({ ...comment, form: "critic", role: "remark" });
    else if (text.slice(comment.innerFrom, comment.innerTo).trim() === "") continue;
    else lone.push({ token: comment, spelling, facts: undefined, comments: [], cuts: [] });
    threadEnd = comment.to;
  }
  return lone;
}

const SPELLINGS_BY_SIGN: Record<string, Draft["spelling"]> = {
  ">>": { kind: "comment", form: "critic" },
  "==": { kind: "highlight", form: "braces" },
};

/** The changes, and the CriticMarkup of several blocks, that close in a block. Each one's token is its closer. */
function changeDrafts(content: BlockContent, changes: readonly CriticChange[]): Draft[] {
  return changes
    .filter(({ to }) => to <= content.block.to)
    .map((change) => {
      const [from, to] = [content.fromSource(change.innerTo), content.fromSource(change.to)];
      const token = { from, to, innerFrom: from, innerTo: from };
      const spelling = SPELLINGS_BY_SIGN[change.sign] ?? { kind: "change", form: "change" };
      return { token, spelling, facts: undefined, comments: [], cuts: [], change };
    });
}

/**
 * Whether a stand-alone comment is what remains of a thread whose closer another editor has removed. It is signed, and it
 * touches the text before it or stands right below that text.
 */
function isLeftBehind(text: string, { from, innerFrom, innerTo, to }: Delimited): boolean {
  const before = text.slice(Math.max(0, from - "-->\r\n".length), from).replace(/\r?\n$|\r$/, "");
  const followsText = /\S$/.test(before) && !/(?:%%|-->|---)$/.test(before);
  return followsText && innerTo < to && isSigned(text.slice(innerFrom, innerTo));
}

/** Obsidian pairs a `==` in a change's old text with one in its new text, or outside it. No version of the note has that mark. */
function straddles({ from, to }: Range, changesNear: Near<CriticChange>, text: string): boolean {
  return [from, to - 1].some((at) =>
    changesNear({ from: at, to: at }).some((change) => {
      const { removed, added } = sidesOf(text, change);
      return at < change.to && ![removed, added].some((side) => side && contains(side, { from, to }));
    }),
  );
}

/**
 * The marks that end in a block.
 * @param changes Those that overlap it, in order.
 */
export function marksOfBlock(
  content: BlockContent,
  context: MarkContext,
  changes: readonly CriticChange[],
): MarkNode[] {
  const drafts: Draft[] = changes.length > 0 ? changeDrafts(content, changes) : [];
  const threads = new Threads(content);
  for (const draft of drafts) threads.continueAfter(draft, draft.token.to);
  const changesNear = nearIn(changes);
  let open: Draft[] = [];

  for (const token of content.tokens) {
    const form = commentFormOf(token.type);
    if (!isWrappingToken(token) && !form) continue;
    if (open.length > 0) open = open.filter((draft) => draft.token.to > token.from);
    if (!form) {
      if (changes.length > 0 && straddles(content.rangeInSource(token), changesNear, context.text)) continue;
      if (open.length >= MAX_NESTING) {
        context.onTooDeep();
        break;
      }
      const draft = draftOf(content.text, token);
      drafts.push(draft);
      open.push(draft);
      threads.continueAfter(draft, withCriticBraces(content.text, token).to);
      continue;
    }

    const { from, to, innerFrom, innerTo } = token;
    const range = context.rangeAt(content.toSource(from));
    if (range) {
      for (const outer of open) outer.cuts.push(token);
      if (range.to !== content.toSource(to)) continue;
      const draft: Draft = { token, spelling: RANGE, facts: undefined, comments: [], cuts: [], range };
      drafts.push(draft);
      threads.continueAfter(draft, to);
      continue;
    }
    const inner = content.text.slice(innerFrom, innerTo);
    const role = COMMENT_FORMS[form].roleOf(inner, context.dialect);
    const { isHidden } = COMMENT_FORMS[form];
    const trailed = threads.ownerAt(from);
    const owner = trailed ?? (isHidden ? open.at(-1) : undefined);
    if (role !== "marker") owner?.comments.push({ from, to, innerFrom, innerTo, form, role });
    if (trailed) threads.continueAfter(trailed, to);
    if (!isHidden) continue;
    for (const outer of open) outer.cuts.push(token);
    if (owner || role === "marker" || !inner.trim()) continue;
    const draft = draftOf(content.text, token);
    draft.isLeftBehind = !hasSideSign(inner) && isLeftBehind(context.text, content.rangeInSource(token));
    drafts.push(draft);
    if (draft.isLeftBehind) threads.continueAfter(draft, to);
  }
  if (content.text.includes(CRITIC_COMMENT_CLOSER)) {
    for (const draft of loneCriticComments(content, drafts)) drafts.push(draft);
    drafts.sort((a, b) => a.token.from - b.token.from);
  }
  const marks = drafts.map((draft) => markNode(draft, content, context));
  return marks.sort((a, b) => a.from - b.from);
}
