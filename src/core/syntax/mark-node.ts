// Makes a mark, with its text and its thread, from the tokens that marks.ts has found to belong together.
import type { Lines } from "../text/lines";
import { type Range, sliceWithout } from "../text/ranges";
import type { BlockContent } from "./block-content";
import { emojiColorAt } from "./colors";
import { type CriticChange, ownCriticMarkup, withCriticBraces } from "./critic";
import { sidesOf } from "./critic-changes";
import { metadataOf, openerAndCloser, parseCriticComment } from "./critic-metadata";
import type { Dialect } from "./dialect";
import { holdsChange, insideOf } from "./facts";
import type { OpenerFacts } from "./kinds";
import { hasSideSign } from "./margin";
import type { MarkKind } from "./mark";
import { plainText } from "./plain-text";
import { factsOfLabel } from "./range-ends";
import type { RangePair } from "./range-pairs";
import type { MarkedText } from "./text-between";
import { DONE_SIGN, parseComment, threadFrom } from "./thread";
import type {
  CommentForm,
  CommentNode,
  CommentRole,
  CommonFacts,
  Delimited,
  MarkForm,
  MarkNode,
  MarkPlace,
  ParsedComment,
  Token,
} from "./types";

export interface MarkContext {
  /** The whole text that is being parsed. */
  text: string;
  lines: Lines;
  dialect: Dialect;
  heading: string | null;
  footnote(label: string): (Range & { text: string }) | null;
  onTooDeep(): void;
  /** The range that has an end at an offset. */
  rangeAt(offset: number): RangePair | undefined;
  textBetween(range: Range): MarkedText;
}

/** A comment, with offsets into its block's content. */
interface FoundComment extends Delimited {
  form: CommentForm;
  role: CommentRole;
}

export interface Draft {
  token: Delimited;
  spelling: { kind: MarkKind; form: MarkForm };
  facts: OpenerFacts | undefined;
  /** Comments that belong to it. */
  comments: FoundComment[];
  /** Comments and markers that stand inside it, whoever they belong to. */
  cuts: Token[];
  /** With offsets into the whole text, since it may have opened in an earlier block. */
  change?: CriticChange;
  /** Likewise. */
  range?: RangePair;
  /** It is a stand-alone comment whose mark has been removed. */
  isLeftBehind?: boolean;
}

function clean(text: string): string {
  const trimmed = text.trim();
  return trimmed.includes("\n") ? trimmed.replace(/\n[ \t]+/g, "\n") : trimmed;
}

function criticNode(text: string, { from, innerFrom, innerTo, to }: Delimited, inner: string): CommentNode {
  const place = { from, innerFrom, innerTo, to };
  return {
    ...place,
    form: "critic",
    role: "remark",
    ...parseCriticComment(openerAndCloser(text, place), clean(inner)),
  };
}

function commentNode(found: FoundComment, content: BlockContent, context: MarkContext): CommentNode {
  const { form, role } = found;
  const inner = content.text.slice(found.innerFrom, found.innerTo);
  const place = { ...content.rangeInSource(found), form, role };
  if (form === "critic") return criticNode(context.text, place, inner);
  if (form !== "footnote")
    return { ...place, ...parseComment(clean(form === "percent" && hasSideSign(inner) ? inner.slice(1) : inner)) };
  const footnote = context.footnote(inner);
  const definition = footnote ? { from: footnote.from, to: footnote.to } : undefined;
  return { ...place, ...parseComment(clean(footnote?.text ?? "")), definition };
}

/** What CriticMarkup's metadata says joins the thread: first who signed the mark itself, and last that it is done. */
function addMetadata(place: MarkPlace, text: string): void {
  const { form, commentNodes } = place;
  const opener = ownCriticMarkup(text, place)
    .map(({ from, to }) => text.slice(from, to))
    .join("");
  const replies = commentNodes.filter((comment) => comment.form === "critic");
  if (opener === "" && replies.length === 0) return;
  const openers = [opener, ...replies.map((reply) => openerAndCloser(text, reply))];
  const entry = (at: number, said: ParsedComment): CommentNode => ({
    ...{ from: at, to: at, innerFrom: at, innerTo: at, form: "critic", role: "entry" },
    ...said,
  });
  const signature = parseCriticComment(opener, "");
  if (form !== "critic" && signature.whole !== "") commentNodes.unshift(entry(place.from, signature));
  const isFlagged = openers.some((each) => metadataOf(each)?.done);
  if (isFlagged && threadFrom(commentNodes).state !== "done")
    commentNodes.push(entry(place.end, parseComment(DONE_SIGN)));
}

function delimitersOfRange({ from, innerFrom, innerTo, to }: RangePair): Delimited {
  return { from, innerFrom, innerTo, to };
}

function placeOf(draft: Draft, content: BlockContent, context: MarkContext): MarkPlace {
  const { token } = draft;
  const paired = draft.change ?? (draft.range && delimitersOfRange(draft.range));
  // A trailing CriticMarkup comment is found before the comments inside the mark.
  const found = draft.comments.sort((a, b) => a.from - b.from);
  const commentNodes = found.map((comment) => commentNode(comment, content, context));
  const range = paired ?? content.rangeInSource(token);
  const place: MarkPlace = {
    ...range,
    form: draft.spelling.form,
    textFrom: paired?.innerFrom ?? content.toSource(draft.facts?.textFrom ?? token.innerFrom),
    end: Math.max(range.to + withCriticBraces(content.text, token).to - token.to, commentNodes.at(-1)?.to ?? 0),
    commentNodes,
  };
  if (content.text.includes("}")) addMetadata(place, context.text);
  return place;
}

/** The fields that a mark has whatever its kind. */
export function commonFields(
  place: MarkPlace,
  text: MarkedText,
  { lines, heading }: Pick<MarkContext, "lines" | "heading">,
): MarkPlace & CommonFacts<CommentNode> {
  const line = lines.lineAt(place.from);
  const column = place.from - lines.start(line) + 1;
  const position = { line: line + 1, endLine: lines.lineAt(place.innerTo) + 1, column, heading };
  return { ...place, ...threadFrom(place.commentNodes), ...text, ...position, wordsGone: false };
}

export const inlineText = (text: string): MarkedText => ({ text, plain: plainText(text) });

/** @param place Left out if the closer, and with it the thread, lies below the text that is being parsed. */
export function rangeNode(pair: RangePair, context: MarkContext, place?: MarkPlace): MarkNode {
  const { outer, innerFrom, innerTo, to } = pair;
  const text = outer ? inlineText(outer.words) : context.textBetween({ from: innerFrom, to: innerTo });
  const open: MarkPlace = { ...delimitersOfRange(pair), form: "range", textFrom: innerFrom, end: to, commentNodes: [] };
  const common = commonFields(place ?? open, text, context);
  const state = place ? common.state : (outer?.state ?? null);
  return {
    ...common,
    ...factsOfLabel(pair.label),
    state,
    wordsGone: !outer && text.text === "" && !context.text.slice(innerFrom, innerTo).includes("--}"),
  };
}

export function markNode(draft: Draft, content: BlockContent, context: MarkContext): MarkNode {
  const { token, facts, spelling } = draft;
  const place = placeOf(draft, content, context);
  if (draft.range) return rangeNode(draft.range, context, place);
  const inner = { from: facts?.textFrom ?? token.innerFrom, to: token.innerTo };
  const emoji = spelling.form === "braces" ? emojiColorAt(context.text, place.innerFrom) : null;
  place.textFrom += emoji?.length ?? 0;
  const text =
    spelling.form === "braces"
      ? context.textBetween(insideOf(place))
      : inlineText(clean(sliceWithout(content.text, inner, draft.cuts)));
  // Its `text` stays the source, but the markup of a change is nothing to read.
  if (holdsChange({ kind: spelling.kind, text: text.text })) text.plain = context.textBetween(insideOf(place)).plain;
  switch (spelling.kind) {
    case "highlight":
      return { ...commonFields(place, text, context), kind: "highlight", color: facts?.color ?? emoji?.color ?? null };
    case "annotation":
      return { ...commonFields(place, text, context), kind: "annotation", id: facts!.id! };
    case "change": {
      const { removed, added } = sidesOf(context.text, draft.change!);
      const exact = (side: Range | null): string =>
        side ? context.text.slice(side.from, side.to).replace(/\r\n?/g, "\n") : "";
      const common = commonFields(place, inlineText(exact(removed)), context);
      return { ...common, kind: "change", replacement: exact(added) };
    }
    case "comment": {
      const own = draft.change
        ? criticNode(context.text, place, context.text.slice(place.innerFrom, place.innerTo).replace(/\r\n?/g, "\n"))
        : commentNode({ ...token, form: spelling.form as CommentForm, role: "remark" }, content, context);
      const common = commonFields(place, inlineText(own.whole), context);
      return { ...common, kind: "comment", own, state: common.state ?? "open", wordsGone: draft.isLeftBehind ?? false };
    }
  }
}
