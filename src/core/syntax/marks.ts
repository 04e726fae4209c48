import type { Lines } from "../text/lines";
import { sliceWithout, type Range } from "../text/ranges";
import type { BlockContent } from "./block-content";
import { elementColors, emojiColorAt } from "./colors";
import { COMMENT_FORMS, roleOf } from "./comment-roles";
import { withCriticBraces } from "./critic";
import type { Dialect } from "./dialect";
import { identifierOf } from "./identifier";
import { MAX_NESTING } from "./limits";
import { plainText } from "./plain-text";
import type { CommentForm, CommentNode, CommentRole, Delimited, MarkNode, Token } from "./types";

export interface MarkContext {
  lines: Lines;
  dialect: Dialect;
  heading: string | null;
  footnote(label: string): (Range & { text: string }) | null;
  onTooDeep(): void;
}

/** A comment, with offsets into its block's content. */
interface FoundComment extends Delimited {
  form: CommentForm;
  role: CommentRole;
}

interface Draft {
  token: Token;
  /** Comments that belong to it. */
  comments: FoundComment[];
  /** Comments and markers that stand inside it, whoever they belong to. */
  cuts: Token[];
}

function isMark({ type }: Token): boolean {
  return type === "highlight" || type === "annotation" || type === "mark-element";
}

/** Hands each comment that trails a mark to that mark. */
class Threads {
  /** Marks by the offset at which a further trailing comment would start. */
  readonly #expecting = new Map<number, Draft>();
  #criticComments?: Map<number, Delimited>;

  constructor(private readonly content: BlockContent) {}

  /** The mark that a comment at this offset would trail. */
  ownerAt(offset: number): Draft | undefined {
    return this.#expecting.get(offset);
  }

  /** Notes that a mark's thread may go on after `end`. CriticMarkup comments are no tokens, so they are taken here. */
  continueAfter(draft: Draft, end: number): void {
    const { text } = this.content;
    let at = end;
    for (;;) {
      while (text[at] === " " || text[at] === "\t") at++;
      const comment = text[at] === "{" ? this.#criticCommentAt(at) : undefined;
      if (!comment) break;
      draft.comments.push({ ...comment, form: "critic", role: "remark" });
      at = comment.to;
    }
    this.#expecting.set(at, draft);
  }

  #criticCommentAt(offset: number): Delimited | undefined {
    this.#criticComments ??= new Map(this.content.critic.comments.map((comment) => [comment.from, comment]));
    return this.#criticComments.get(offset);
  }
}

/** Where a mark ends, with any CriticMarkup brace. */
function endOf(text: string, token: Token): number {
  return text[token.to] === "}" ? withCriticBraces(text, token).to : token.to;
}

export function marksOfBlock(content: BlockContent, context: MarkContext): MarkNode[] {
  const drafts: Draft[] = [];
  const threads = new Threads(content);
  let open: Draft[] = [];

  for (const token of content.tokens) {
    const form = COMMENT_FORMS[token.type];
    if (!isMark(token) && !form) continue;
    if (open.length > 0) open = open.filter((draft) => draft.token.to > token.from);
    const draft: Draft = { token, comments: [], cuts: [] };
    if (!form) {
      if (open.length >= MAX_NESTING) {
        context.onTooDeep();
        break;
      }
      drafts.push(draft);
      open.push(draft);
      threads.continueAfter(draft, endOf(content.text, token));
      continue;
    }

    const { from, to, innerFrom, innerTo } = token;
    const inner = content.text.slice(innerFrom, innerTo);
    const role = roleOf(form, inner, context.dialect);
    const isHidden = form === "percent" || form === "html";
    const trailed = threads.ownerAt(from);
    const owner = trailed ?? (isHidden ? open.at(-1) : undefined);
    if (role !== "marker") owner?.comments.push({ from, to, innerFrom, innerTo, form, role });
    if (trailed) threads.continueAfter(trailed, to);
    if (!isHidden) continue;
    for (const outer of open) outer.cuts.push(token);
    if (!owner && role !== "marker" && inner.trim()) drafts.push(draft);
  }
  return drafts.map((draft) => finish(draft, content, context));
}

function clean(text: string): string {
  const trimmed = text.trim();
  return trimmed.includes("\n") ? trimmed.replace(/\n[ \t]+/g, "\n") : trimmed;
}

function commentNode(found: FoundComment, content: BlockContent, context: MarkContext): CommentNode {
  const { form, role } = found;
  const inner = content.text.slice(found.innerFrom, found.innerTo);
  const { from, to, innerFrom, innerTo } = content.rangeInSource(found);
  const node: CommentNode = { from, to, innerFrom, innerTo, form, role, text: clean(inner) };
  if (form !== "footnote") return node;
  const footnote = context.footnote(inner);
  node.text = clean(footnote?.text ?? "");
  if (footnote) node.definition = { from: footnote.from, to: footnote.to };
  return node;
}

function finish({ token, comments, cuts }: Draft, content: BlockContent, context: MarkContext): MarkNode {
  const opener = content.text.slice(token.from, token.innerFrom);
  const emoji = token.type === "highlight" ? emojiColorAt(content.text, token.innerFrom) : null;
  const textFrom = token.innerFrom + (emoji?.length ?? 0);
  const text = clean(sliceWithout(content.text, { from: textFrom, to: token.innerTo }, cuts));
  // A trailing CriticMarkup comment is found before the comments inside the mark.
  if (comments.length > 1) comments.sort((a, b) => a.from - b.from);
  const commentNodes = comments.map((comment) => commentNode(comment, content, context));
  const { from, to, innerFrom, innerTo } = content.rangeInSource(token);
  const line = context.lines.lineAt(from);
  return {
    kind: token.type === "annotation" ? "annotation" : isMark(token) ? "highlight" : "comment",
    text,
    id: token.type === "annotation" ? identifierOf(opener) : null,
    color: emoji?.color ?? (token.type === "mark-element" ? (elementColors(opener)[0]?.color ?? null) : null),
    comments: commentNodes.map((comment) => comment.text).filter(Boolean),
    line: line + 1,
    column: from - context.lines.start(line) + 1,
    plain: plainText(text),
    heading: context.heading,
    form: formOf(token, opener),
    from,
    to,
    innerFrom,
    innerTo,
    textFrom: content.toSource(textFrom),
    end: Math.max(to + endOf(content.text, token) - token.to, commentNodes.at(-1)?.to ?? 0),
    commentNodes,
  };
}

function formOf({ type }: Token, opener: string): MarkNode["form"] {
  if (type === "annotation") return opener.startsWith("<") ? "angle" : "brace";
  if (type === "highlight") return "equals";
  if (type === "mark-element") return "element";
  return type === "comment" ? "percent" : "html";
}
