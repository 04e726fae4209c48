// Finding markup that is there already, and taking it off.
import { colorPrefix, elementColors, emojiColorAt, type ColorName } from "../syntax/colors";
import { isHiddenComment } from "../syntax/comment-forms";
import { withCriticBraces } from "../syntax/critic";
import { isTagAt } from "../syntax/pair-readers";
import { textStart } from "../syntax/plain-text";
import { token as tokenAt } from "../syntax/token";
import type { Token } from "../syntax/types";
import { deletion, type TextChange } from "../text/text-change";
import { contains, isEmpty, overlaps, type Near, type Range } from "../text/ranges";
import { EMPTY_COMMENT } from "./layers";
import { recoloredTags } from "./mark-tag";
import type { Layer } from "./markup";
import { DELIMITER, type Passage } from "./passage";

/** Straight quotation marks look alike at both ends, but one that opens stands before a word and not after one. */
function opensQuotation(text: string, at: number, opened: readonly number[]): boolean {
  const afterSpace = /[\s\p{Ps}]/u.test(text[at - 1] ?? " ") || opened.at(-1) === at - 1;
  return afterSpace && /[^\s.,;:!?"\p{Pe}]/u.test(text[at + 1] ?? " ");
}

/** The punctuation directly around a range, whatever stray brackets or quotation marks lie inside it. */
export function huggingPair(layer: Layer, passage: Passage, { from, to }: Range): Token | null {
  const { open, close, type } = layer.forms("")[0]!;
  const hugs = !type && from < to && passage.charAt(from - 1) === open && passage.charAt(to) === close;
  return hugs ? tokenAt("brackets", from - 1, to + 1, 1) : null;
}

/** Pairs of brackets or quotation marks in plain text, in order of their start. */
function punctuationPairs(passage: Passage, open: string, close: string): Token[] {
  const { from, to } = passage.block;
  const text = passage.masked({ from, to });
  const pairs: Token[] = [];
  const opened: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (opened.length > 0 && text.startsWith(close, at) && !(open === close && opensQuotation(text, at, opened))) {
      pairs.push(tokenAt("brackets", from + opened.pop()!, from + at + close.length, open.length, close.length));
    } else if (text.startsWith(open, at)) {
      // A quotation mark straight after a digit stands for inches or seconds.
      if (open !== close || !/\d/.test(text[at - 1] ?? "")) opened.push(at);
    }
  }
  return pairs.sort((a, b) => a.from - b.from);
}

/** Every place where a passage has a layer. */
export function instancesOf(layer: Layer, passage: Passage): Token[] {
  const { open, close, type } = layer.forms("")[0]!;
  if (!type) return punctuationPairs(passage, open, close);
  // To Obsidian, CriticMarkup's `{~~old~>new~~}` is struck through.
  const isCritic = (token: Token): boolean =>
    token.type === "strikethrough" && passage.criticDelimitersNear(token).some(({ from }) => from === token.from - 1);
  const found = passage.tokens.filter((token) => layer.types.includes(token.type) && !isCritic(token));
  // The empty comment before an HTML one is a part of that.
  return found.filter(
    (token, index) =>
      !found[index + 1] || token.type !== "comment" || wholeOf(passage.text, found[index + 1]!).from !== token.from,
  );
}

/** The instances that between them hold all the text of a range, or none. */
export function covering(passage: Passage, near: Near<Token>, range: Range): Token[] {
  const instances = near(range);
  const around = instances.findLast((token) => contains(token, range));
  if (around || isEmpty(range)) return around ? [around] : [];
  const found = instances.filter((token) => overlaps(token, range));
  if (found.length === 0) return found;
  const passedOver = [
    ...found,
    ...passage.near(range).filter((token) => isHiddenComment(token) && overlaps(token, range)),
  ];
  for (let at = range.from; at < range.to; at++) {
    const token = passedOver.find(({ from, to }) => from <= at && at < to);
    if (token) at = token.to - 1;
    else if (passage.charAt(at) !== DELIMITER && passage.charAt(at).trim()) return [];
  }
  return found;
}

/** A token with what was written along with it: CriticMarkup's braces, or the empty comment before an HTML one. */
export function wholeOf(text: string, token: Token): Range {
  const from = token.from - EMPTY_COMMENT.length;
  const hasLead = token.type === "html-comment" && text.endsWith(EMPTY_COMMENT, token.from) && !text[from - 1]?.trim();
  return hasLead ? { from, to: token.to } : withCriticBraces(text, token);
}

/** Deletes a token's delimiters, with any padding that came with them. */
export function unwrap(text: string, token: Token): TextChange[] {
  let from = textStart(text, token);
  let to = token.innerTo;
  const inner = text.slice(from, to);
  const padded =
    isHiddenComment(token) ||
    (token.type === "code" && /^ (?:`[^]*|[^]*`) $/.test(inner)) ||
    (token.type === "math" && /^ (?:\$[^]*|[^]*\$) $/.test(inner));
  if (padded && inner.length > 1 && inner.startsWith(" ") && inner.endsWith(" ")) {
    from++;
    to--;
  }
  if (from > token.innerFrom && text[from] === " " && isTagAt(text, from + 1)) from++;
  if (token.type === "wikilink" && inner.startsWith("##")) from += "##".length;
  // The address is all that a link without text has.
  if ((token.type === "link" || token.type === "image") && !inner) {
    from = to + "](".length;
    to = token.to - ")".length;
  }
  const whole = wholeOf(text, token);
  return [deletion(whole.from, from), deletion(to, whole.to)];
}

/** Gives a highlight a colour. There are no changes if it has that colour. */
export function colorChanges(text: string, token: Token, color: ColorName): TextChange[] {
  if (token.type === "highlight") {
    if (emojiColorAt(text, token.innerFrom)?.color === color) return [];
    return [
      { from: token.innerFrom, to: textStart(text, token), insert: colorPrefix(color, text, textStart(text, token)) },
    ];
  }
  const tag = text.slice(token.from, token.innerFrom);
  const [insert] = recoloredTags(tag, "", color);
  const hasIt = insert === tag || elementColors(tag)[0]?.color === color;
  return hasIt ? [] : [{ from: token.from, to: token.innerFrom, insert }];
}
