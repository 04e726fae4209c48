// Where the manual says that a command does nothing. The reference decides that, never the refusal's own words.
import { parseDocument } from "yaml";
import * as at from "./reach.js";
import { isMark, overlaps, touches } from "./reach.js";

const PROSE = /^(?:paragraph|heading|tableCell|calloutTitle)/;
const isIn = (before, range, types) => at.blocksAt(before, range).some(({ type }) => types.test(type));
const hasSpan = (before, range, types) => before.spans.some((span) => types.test(span.type) && touches(span, range));

/** A cursor in code, math, properties, HTML, a comment or a line's bookkeeping; or a selection of nothing else. */
export function noProse(before, range) {
  const blocks = at.blocksAt(before, range);
  if (blocks.length > 0 && !blocks.some(({ type }) => PROSE.test(type))) return "not in prose";
  const holds = (thing) => thing.from <= range.from && range.to <= thing.to;
  const isClosed = ({ kind }) => /^(?:remark|marker|block id|dashes|HTML tag|tracked change|footnote)$/.test(kind);
  if (before.things.some((thing) => isClosed(thing) && holds(thing))) return "in a comment, marker, tag or id";
  const isInFields = (thing) => thing.kind === "task field" && holds({ ...thing, from: thing.from + thing.column - 1 });
  const line = at.linesAt(before, range);
  if (before.things.some(isInFields)) return "in a task's fields";
  const isText = (letter) => PROSE.test(letter.type) && !letter.isField;
  if (range.from < range.to) return at.lettersIn(before, range).some(isText) ? null : "no text selected";
  const firstLetter = at.lettersIn(before, line).find(isText);
  const isInPrefix = /^[\s>#*+\d.)|:-]*(?:\[[^\]]*\]?[+-]?)?$/.test(before.text.slice(line.from, range.from));
  const isBlank = before.text.slice(line.from, line.to).trim() === "";
  return isInPrefix && !isBlank && !(firstLetter?.from <= range.from) ? "in a line's prefix" : null;
}

function lineCommand(before, range) {
  const isInTable = before.things.some(({ key, from, to }) => /\/table $/.test(key) && touches({ from, to }, range));
  if (isInTable) return "in a table";
  const lines = at.linesAt(before, range);
  const crossing = [...before.spans, ...before.things.filter(isMark)].filter((it) => at.isSeveralLines(before, it));
  return crossing.some((span) => overlaps(span, lines)) ? "in markup of several lines" : null;
}

function calloutLabel(before, range) {
  if (isIn(before, range, /^heading/)) return "in a heading";
  const label = { from: at.linesAt(before, range).from, to: at.markupAt(before, range).to };
  return hasMarkup(before, label) ? "a label holds plain text only" : lineCommand(before, range);
}

function hasMarkup(before, range) {
  const marks = before.things.filter((thing) => isMark(thing) || thing.kind === "tracked change");
  const hasBrackets = at.lettersIn(before, range).some(({ char }) => "[]".includes(char));
  return hasBrackets || [...marks, ...before.spans].some((span) => overlaps(span, range));
}

function linkInLink(before, range) {
  return hasSpan(before, at.markupAt(before, range), /link|image|footnote/i) ? "a link cannot hold a link" : null;
}

function markupInWikilink(before, range) {
  return hasMarkup(before, at.markupAt(before, range)) ? "a wikilink holds plain text only" : null;
}

function noCase(before, range) {
  const letters = at.lettersIn(before, range.from < range.to ? range : { from: range.from - 1, to: range.to + 1 });
  const isFixed = ({ looks }) => looks.some((look) => /^(?:link|code|math|tag)$/.test(look));
  return letters.some((it) => /\p{Cased}/u.test(it.char) && !isFixed(it)) ? null : "no letters with a case";
}

function noWord(before, range) {
  const letters = at.lettersIn(before, { from: range.from - 1, to: range.to + 1 });
  if (!letters.some(({ char }) => /[\p{L}\p{N}]/u.test(char))) return "no word";
  const isCut = (thing) => [range.from, range.to].some((end) => thing.from < end && end < thing.to);
  return before.things.some((it) => /^(?:remark|marker)$/.test(it.kind) && isCut(it)) ? "in a comment" : null;
}

function holdsBothClosers(before, range) {
  const { from, to } = at.markupAt(before, range);
  const source = before.text.slice(from, to);
  return source.includes("-->") && source.includes("%%") ? "no comment can hold both closers" : null;
}

const OWN = {
  "toggle-html-comment": holdsBothClosers,
  "cycle-heading": lineCommand,
  "toggle-callout-label": calloutLabel,
  "toggle-wikilink": markupInWikilink,
  "toggle-heading-wikilink": markupInWikilink,
  "toggle-markdown-link": linkInLink,
  "toggle-square-brackets": linkInLink,
  "switch-case": noCase,
  "delete-word": noWord,
};

export const textExcuse = (id) => (before, range) =>
  id === "insert-line" ? null : (noProse(before, range) ?? OWN[id]?.(before, range) ?? null);

export function noMark(before, range) {
  const isHere = (mark) => (range.from < range.to ? overlaps : touches)({ from: mark.from, to: mark.end }, range);
  return before.things.some((thing) => isMark(thing) && isHere(thing)) ? null : "no mark there";
}

export function unclosedComment({ text }, { from, to }) {
  return /.(?:%%|-->|<<\})$/s.test(text.slice(from, to).trimEnd()) ? null : "the comment is not closed";
}

export function noBlock(before, range) {
  return isIn(before, range, /^(?:paragraph|tableCell|calloutTitle)$/) ? null : "this block takes no id";
}

export function badProperties({ text, properties }) {
  if (text.startsWith("---") && !/^---\n(?:[^]*?\n)?---(?:\n|$)/.test(text)) return "the properties are not closed";
  const { errors, contents } = parseDocument(properties);
  return errors.length > 0 || (contents && !contents.items?.[0]?.key) ? "the properties are not valid" : null;
}
