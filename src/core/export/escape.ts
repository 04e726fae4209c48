// Escapes for text that must show as it stands. A character is escaped only where it could mean something.
import { isLoneBlockId } from "../syntax/block-ids";
import { scanInline } from "../syntax/inline";
import type { Token } from "../syntax/types";
import type { Range } from "../text/ranges";
import { matchAt } from "../text/strings";

/** A space of no width. It keeps two characters apart where a backslash would show or would not help. */
export const ZERO_WIDTH = "\u200B";
const ZERO_WIDTH_ENTITY = "&#8203;";

/** The characters that are escaped only if they could find a partner. */
export const ALL_PAIRS = "*_$";

const SPECIAL = /[\\`*_$[\]<>=~%#:^&{!.(]/g;
const WORD = /[\p{L}\p{N}]/u;
const ENTITY = /&#?\w{1,32};|&(?:amp|lt|gt|quot|copy|reg|nbsp|not|para|sect|times|deg)/iy;
/** From a line's last caret to its end. */
const FROM_LAST_CARET = /\^[^^\n]*(?=\n|$)/y;
/** As in `a < b`, `a <= b`, `a <-> b` or `p<0.05`, which open no tag. */
const COMPARISON = /<(?: |[-=\d.]{1,20}>?[,;)]?(?:\s|$))/y;
const NUMBER_SIGN = /#\d+(?:[\s.,;:!?)]|$)/y;
/** Templater runs `<%+ … %>` from the rendered text, where no escape is left. */
const DYNAMIC_COMMAND = /<%[-_]?\s{0,20}[*~]?\+/y;

interface EscapeOptions {
  /** Those of `*`, `_` and `$` that could find a partner nearby. The others may stay bare, as in `2 * 3` or `$5`. */
  paired: string;
  /** The text is not Markdown, so `&amp;` stands for those five characters. */
  literal?: boolean;
  /** No address becomes a link here. */
  inLink?: boolean;
}

function startsBlockId(text: string, at: number): boolean {
  return isLoneBlockId(matchAt(FROM_LAST_CARET, text, at) ?? "");
}

function needsBackslash(text: string, at: number, { paired, literal, inLink }: EscapeOptions): boolean {
  const char = text[at]!;
  const before = text[at - 1] ?? "";
  const after = text[at + 1] ?? "";
  const lastFew = text.slice(Math.max(0, at - "https".length), at);
  switch (char) {
    case "\\":
      // An address may yet be put in angle brackets, the first of which a bare backslash would escape.
      return !WORD.test(after) || /^(?:http|www\.)/.test(text.slice(at + 1, at + 1 + "http".length));
    case "*":
    case "_":
      return paired.includes(char);
    case "$":
      return paired.includes(char) || before === char || after === char;
    case "=":
    case "~":
    case "%":
      return before === char || after === char;
    case "<":
      return matchAt(COMPARISON, text, at) === undefined;
    case ">":
      return lastFew.endsWith("--");
    case "#":
      return !WORD.test(before) && matchAt(NUMBER_SIGN, text, at) === undefined;
    case ":":
      // Two colons make a Dataview field, and one after a bracket makes a definition.
      return before === ":" || before === "]" || (!inLink && after === "/" && /https?$/i.test(lastFew));
    case ".":
      return !inLink && /www$/i.test(lastFew);
    case "(":
      return before === "]";
    case "&":
      return literal === true && matchAt(ENTITY, text, at) !== undefined;
    case "{":
      // These open an annotation or CriticMarkup.
      return /^(?:=[={]|\+\+|--|~~|>>)/.test(text.slice(at + 1, at + 3));
    case "!":
    case "^":
      return after === "[";
    default:
      return true;
  }
}

/** One character of a text, spelt so that it shows as itself. */
function escapeAt(text: string, at: number, options: EscapeOptions): string {
  const char = text[at]!;
  // Templater and block ids pay no heed to a backslash.
  if (text.startsWith("<%", at)) return matchAt(DYNAMIC_COMMAND, text, at) ? `&lt;${ZERO_WIDTH_ENTITY}` : "&lt;";
  if (char === "^" && !WORD.test(text[at - 1] ?? "") && startsBlockId(text, at)) return char + ZERO_WIDTH_ENTITY;
  return needsBackslash(text, at, options) ? `\\${char}` : char;
}

/** A stretch of a text with no markup left in it. The characters around the stretch are taken into account. */
export function escapeRange(text: string, { from, to }: Range, options: EscapeOptions): string {
  return text.slice(from, to).replace(SPECIAL, (_char, offset: number) => escapeAt(text, from + offset, options));
}

/** Text that is not Markdown, spelt so that it shows as it stands. */
export function escapeLiteral(text: string, options: Omit<EscapeOptions, "literal">): string {
  return escapeRange(text, { from: 0, to: text.length }, { ...options, literal: true });
}

/** A heading, quote, list item, outliner dash, rule, underline or table, by its first character. */
const BLOCK_START = /^(?:#{1,6}(?:\s|$)|>|[-+*](?:\s|$)|--|[-=|:*_][-=|:*_\s]*$)/;
const LIST_NUMBER = /^(\d+)([.)](?:\s|$))/;

/** Keeps a line of inline Markdown from opening a block. */
export function guardLineStart(line: string): string {
  if (BLOCK_START.test(line)) return `\\${line}`;
  // A tag alone on its line opens an HTML block, in which no escape works.
  if (/^<\/?[a-z][^<]*>$/i.test(line) && !/^<[^\s>]*(?::\/|@)/.test(line)) return line + ZERO_WIDTH_ENTITY;
  return line.replace(LIST_NUMBER, "$1\\$2");
}

/** Which of `*`, `_` and `$` could close a pair somewhere in a text. */
export function pairedIn(markdown: string): string {
  const closers = { "*": /\*/, _: /_(?![A-Za-z\d])/, $: /\$(?!\d)/ };
  return Object.entries(closers)
    .filter(([char, closer]) => markdown.includes(char) && closer.test(markdown.slice(markdown.indexOf(char) + 1)))
    .map(([char]) => char)
    .join("");
}

/** Two characters that are harmless apart, and markup side by side. */
const JOINED_MARKUP = /^(?:%%|==|~~|::|``|\$[$\d]|\*\*|_\w|<%|[!^\]]\[|\]\(|\{[-=+~>])$/;
const ENDS_URL = /^[.,:!?]*(?:\s|$)/;

export function isBareUrl(token: Token): boolean {
  return token.type === "url" && token.from === token.innerFrom;
}

/** A bare address spelt so that it ends where it does now, whatever follows. */
export function closedUrl(url: string): string {
  const address = url.replace(/[<>\\`]/g, encodeURIComponent);
  return address.startsWith("www.") ? `<http://${address}>` : `<${address}>`;
}

/** Whether a bare address would take in some of the text after it. */
export function runsOn(following: string): boolean {
  return !ENDS_URL.test(following);
}

/** A value with what must stand after it, so that the two do not make markup together. */
export function keptApart(value: string, following: string): string {
  if (value === "" || following === "") return value;
  const url = /:\/\/|www\./.test(value) ? scanInline(value).tokens.filter(isBareUrl).at(-1) : undefined;
  if (url && runsOn(value.slice(url.to) + following))
    return (
      value.slice(0, url.from) + closedUrl(value.slice(url.from, url.to)) + keptApart(value.slice(url.to), following)
    );
  const makesDefinition = following.startsWith(":") && /(?:^|[^\]])\]$/.test(value);
  return makesDefinition || JOINED_MARKUP.test(value.slice(-1) + following[0]!) ? value + ZERO_WIDTH_ENTITY : value;
}

/** Dataview, Meta Bind and Dice Roller run inline code that starts like this. */
const RUNNABLE_CODE = /^\s*(?:\$?=(?![=>])\s*\S|(?:INPUT|VIEW|BUTTON)\[|dice[-+a-z]*:)/;

/** What stands between backticks, changed invisibly if a plugin would run it. */
export function inertCode(code: string): string {
  const inert = code.replaceAll("<%", `<${ZERO_WIDTH}%`);
  return RUNNABLE_CODE.test(inert) ? inert.replace(/\S/, `${ZERO_WIDTH}$&`) : inert;
}

export function codeSpan(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const ticks = "`".repeat(longest + 1);
  const pad = longest > 0 ? " " : "";
  return ticks + pad + inertCode(code) + pad + ticks;
}

export function onOneLine(text: string): string {
  return text.replace(/[\r\n]+/g, " ");
}
