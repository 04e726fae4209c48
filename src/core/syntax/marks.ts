import type { BlockContent } from "./block-content";
import { elementColors, emojiColorAt } from "./colors";
import { identifierOf } from "./identifier";
import { MAX_NESTING } from "./limits";
import type { Lines } from "./lines";
import { plainText, sliceWithout } from "./plain-text";
import type { CommentForm, CommentNode, MarkNode, Range, Token, TokenType } from "./types";

export interface MarkContext {
  lines: Lines;
  heading: string | null;
  footnote(label: string): (Range & { text: string }) | null;
  onTooDeep(): void;
}

const COMMENT_FORMS: Partial<Record<TokenType, CommentForm>> = {
  comment: "percent",
  "html-comment": "html",
  "inline-footnote": "inline-footnote",
  footnote: "footnote",
};

interface Draft {
  token: Token;
  /** Comments that belong to it. */
  comments: Token[];
  /** Comments that stand inside it, whoever they belong to. */
  cuts: Token[];
}

function isMark({ type }: Token): boolean {
  return type === "highlight" || type === "annotation" || type === "mark-element";
}

export function marksOfBlock(content: BlockContent, context: MarkContext): MarkNode[] {
  const drafts: Draft[] = [];
  /** Marks by the offset at which a further trailing comment would start. */
  const expecting = new Map<number, Draft>();
  const expectAfter = (draft: Draft, end: number): void => {
    let at = end;
    while (content.text[at] === " " || content.text[at] === "\t") at++;
    expecting.set(at, draft);
  };
  let open: Draft[] = [];

  for (const token of content.tokens) {
    if (!isMark(token) && !COMMENT_FORMS[token.type]) continue;
    if (open.length > 0) open = open.filter((draft) => draft.token.to > token.from);
    const draft: Draft = { token, comments: [], cuts: [] };
    if (isMark(token)) {
      if (open.length >= MAX_NESTING) {
        context.onTooDeep();
        break;
      }
      drafts.push(draft);
      open.push(draft);
      expectAfter(draft, token.to);
      continue;
    }
    const trailed = expecting.get(token.from);
    if (trailed) {
      trailed.comments.push(token);
      expectAfter(trailed, token.to);
    }
    if (token.type !== "comment" && token.type !== "html-comment") continue;
    for (const outer of open) outer.cuts.push(token);
    if (trailed) continue;
    if (open.length > 0) open.at(-1)!.comments.push(token);
    else if (content.text.slice(token.innerFrom, token.innerTo).trim()) drafts.push(draft);
  }
  return drafts.map((draft) => finish(draft, content, context));
}

function clean(text: string): string {
  const trimmed = text.trim();
  return trimmed.includes("\n") ? trimmed.replace(/\n[ \t]+/g, "\n") : trimmed;
}

function commentNode(token: Token, content: BlockContent, context: MarkContext): CommentNode {
  const inner = content.text.slice(token.innerFrom, token.innerTo);
  const { from, to, innerFrom, innerTo } = content.rangeInSource(token);
  const node: CommentNode = { from, to, innerFrom, innerTo, form: COMMENT_FORMS[token.type]!, text: clean(inner) };
  if (token.type !== "footnote") return node;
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
    end: Math.max(to, commentNodes.at(-1)?.to ?? 0),
    commentNodes,
  };
}

function formOf({ type }: Token, opener: string): MarkNode["form"] {
  if (type === "annotation") return opener.startsWith("<") ? "angle" : "brace";
  if (type === "highlight") return "equals";
  if (type === "mark-element") return "element";
  return type === "comment" ? "percent" : "html";
}
