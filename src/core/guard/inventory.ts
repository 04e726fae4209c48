// Everything that stands in a block's lines, in the form in which the guard compares it.
import { annotationsEndingInUrl } from "../syntax/annotations";
import { BlockContent, isProse } from "../syntax/block-content";
import { COMMENT_FORMS, commentFormOf } from "../syntax/comment-forms";
import { isPin } from "../syntax/highlights";
import type { NoteSyntax } from "../syntax/note-syntax";
import { textStart } from "../syntax/plain-text";
import { textLines } from "../syntax/reserved";
import { holdsMarkdown } from "../syntax/token";
import type { Block, Token, TokenType } from "../syntax/types";
import type { Range } from "../text/ranges";
import type { ConstructKind } from "./intent";

export interface Construct extends Range {
  kind: ConstructKind;
  /** What has to be spelled the same: the delimiters of markup around text, and all of anything else. */
  source: string;
  /** Where `source` stands. */
  own: Range[];
  /** Text becomes one of these merely by what stands beside it, and is none the worse. */
  mayAppear?: boolean;
  /** It is a flaw, so an edit may always take it away. */
  isFlaw?: boolean;
}

/** Escapes and plain brackets matter only through the text that a reader sees. */
const KINDS: Record<TokenType, ConstructKind | null> = {
  escape: null,
  brackets: null,
  code: "code",
  math: "code",
  template: "code",
  comment: "remark",
  "html-comment": "remark",
  html: "html",
  url: "link",
  wikilink: "link",
  link: "link",
  image: "link",
  footnote: "footnote",
  "inline-footnote": "footnote",
  tag: "tag",
  strong: "emphasis",
  emphasis: "emphasis",
  strikethrough: "emphasis",
  highlight: "highlight",
  "mark-element": "highlight",
  annotation: "annotation",
};

/** The kind of construct that a type of token is, unless its text makes it a marker or a remark. */
export function constructKindOf(type: TokenType): ConstructKind | null {
  return KINDS[type];
}

/** A construct with offsets into its block's content. */
function fromToken({ dialect, pairedRanges }: NoteSyntax, content: BlockContent, token: Token): Construct | null {
  const { text } = content;
  const { type, from, to, innerFrom, innerTo } = token;
  if (type === "comment" && pairedRanges.byEnd.has(content.toSource(from))) return whole("range", text, token);
  const form = commentFormOf(type);
  const kind = form ? COMMENT_FORMS[form].roleOf(text.slice(innerFrom, innerTo), dialect) : KINDS[type];
  if (!kind) return null;
  const textFrom = textStart(text, token);
  const delimiters = [
    { from, to: textFrom },
    { from: innerTo, to },
  ];
  const own = holdsMarkdown(token) ? delimiters : [{ from, to }];
  const isStarred = type === "strong" || type === "emphasis";
  const source = isStarred ? type : own.map((range) => text.slice(range.from, range.to)).join(" ");
  return { kind, from, to, source, own, mayAppear: type === "tag" || type === "url" || type === "html" };
}

function whole(kind: ConstructKind, text: string, { from, to }: Range): Construct {
  return { kind, from, to, source: text.slice(from, to), own: [{ from, to }] };
}

/** A closer that Obsidian takes into a URL, with the comment that it would take too. */
function swallowedClosers(text: string, tokens: readonly Token[]): Construct[] {
  return annotationsEndingInUrl(text, tokens).map(({ innerTo, to }) => ({
    ...whole("link", text, { from: innerTo, to }),
    source: /^(?:%%|\^\[|\[\^)/.test(text.slice(to, to + 2)) ? "closer and comment" : "closer",
    isFlaw: true,
  }));
}

/** A pin that Obsidian pairs with a later `==`, and so shows as the start of a long highlight. */
function pairedPins(text: string, tokens: readonly Token[]): Construct[] {
  const last = text.lastIndexOf("==");
  const pins = tokens.filter((token) => isPin(token) && token.to <= last);
  return pins.map((pin) => ({ ...whole("highlight", text, pin), source: "pin before ==", isFlaw: true }));
}

export function constructsOf(syntax: NoteSyntax, block: Block): Construct[] {
  const content = syntax.content(block);
  const { text, tokens } = content;
  // The tags of a `<mark>` are its delimiters.
  const markTags = new Set(
    tokens.flatMap(({ type, from, innerTo }) => (type === "mark-element" ? [from, innerTo] : [])),
  );
  const inContent = [
    ...tokens.flatMap((token) =>
      token.type === "html" && markTags.has(token.from) ? [] : (fromToken(syntax, content, token) ?? []),
    ),
    ...syntax.criticDelimiters(block).map((range) => whole("critic", text, range)),
    ...swallowedClosers(text, tokens),
    ...pairedPins(text, tokens),
  ];
  const inSource = ({ from, to }: Range): Range => ({ from: content.toSource(from), to: content.toSource(to) });
  const constructs = inContent.map((each) => ({ ...each, ...inSource(each), own: each.own.map(inSource) }));
  if (!isProse(block)) return constructs;

  for (const line of textLines(syntax, block, syntax.tokens(block))) {
    for (const part of line.reserved) {
      if (part.kind === "marker") continue;
      const construct = { ...whole(part.kind, syntax.text, part), mayAppear: part.kind !== "outline" };
      constructs.push(construct);
      // Links lead to a block id only while it ends its block.
      const endsBlock = part.kind === "block-id" && syntax.text.slice(part.to, block.to).trim() === "";
      if (endsBlock) constructs.push({ ...construct, source: `${construct.source} at the end` });
    }
  }
  return constructs;
}
