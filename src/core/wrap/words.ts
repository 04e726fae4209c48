// How a cursor or a partial selection grows to the text that the user meant.
import { isHiddenComment } from "../syntax/comment-forms";
import { textStart } from "../syntax/plain-text";
import { isEmpty, touches, trimRange, type Range } from "../text/ranges";
import { ATOM, DELIMITER, isAtom, type Passage } from "./passage";

/** `term` is for code and math, in which punctuation is part of a name. `exact` does not grow. */
export type Reach = "word" | "term" | "exact";

const LETTER = String.raw`[\p{L}\p{N}\p{M}\p{Sc}\p{Join_Control}_\u00AD]`;
const EMOJI = String.raw`\p{RI}{2}|\p{Extended_Pictographic}(?:[\p{M}\p{Emoji_Modifier}\u{E0020}-\u{E007F}]|\u200D\p{Extended_Pictographic})*`;
/** An entity or an e-mail address stops working when markup splits it. */
const UNSPLITTABLE = String.raw`&#?\w+;|\w[\w.+-]{0,63}@[\w-]+(?:\.[\w-]+)+`;
const IDEOGRAPHS = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}`;

const PATTERNS = {
  word: new RegExp(
    String.raw`${EMOJI}|${UNSPLITTABLE}|(?:\d[.,:](?=\d)|\d%(?!%)|${LETTER}(?:['’·-](?=${LETTER}))?)+`,
    "gu",
  ),
  term: new RegExp(String.raw`[^\s${DELIMITER}，。、；：！？]+`, "gu"),
  unsplittable: new RegExp(`^(?:${UNSPLITTABLE})$`),
  ideograph: new RegExp(`[${IDEOGRAPHS}]`, "u"),
  unspaced: new RegExp(String.raw`[${IDEOGRAPHS}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`, "u"),
};

const OPENERS = '([{“‘«「『（"';
const CLOSERS = ')]}”’»」』）"';

let segmenter: Intl.Segmenter | undefined;

/** The words that touch an offset: none, one, or one on each side. */
function wordsAt(passage: Passage, line: Range, offset: number, reach: "word" | "term"): Range[] {
  const point = { from: offset, to: offset };
  const words: Range[] = [];
  const text = passage.masked(line);
  // No word holds a space, so a long line need not be read from its start.
  const start = text.lastIndexOf(" ", offset - line.from - 1) + 1;
  for (const { 0: run, index } of text.slice(start).matchAll(PATTERNS[reach])) {
    const from = line.from + start + index;
    if (from > offset) break;
    if (from + run.length < offset) continue;
    if (!PATTERNS.unspaced.test(run)) {
      words.push({ from, to: from + run.length });
      continue;
    }
    // These scripts put no space between words, so it takes a dictionary. Latin text among them stays in one piece.
    let joinable = false;
    segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
    for (const part of segmenter.segment(run)) {
      const spaced = !PATTERNS.unspaced.test(part.segment);
      const to = from + part.index + part.segment.length;
      if (spaced && joinable) words.at(-1)!.to = to;
      else words.push({ from: from + part.index, to });
      joinable = spaced;
    }
  }
  return words.filter((word) => touches(word, point));
}

/** Leaves out a bracket or quote at either end whose partner is not in the range, and any of `trailing`. */
function withoutStrays(passage: Passage, range: Range, trailing: string): Range {
  let { from, to } = range;
  for (;;) {
    const text = passage.masked({ from, to });
    if (text.length < 2) return { from, to };
    const count = (char: string): number => text.split(char).length - 1;
    const isStray = (char: string, own: string, other: string): boolean => {
      const partner = other[own.indexOf(char)];
      return partner === char ? count(char) % 2 === 1 : partner !== undefined && count(char) > count(partner);
    };
    const last = text.at(-1)!;
    if (trailing.includes(last) || isStray(last, CLOSERS, OPENERS)) to--;
    else if (isStray(text[0]!, OPENERS, CLOSERS)) from++;
    else return { from, to };
    ({ from, to } = trimRange(passage.text, { from, to }));
  }
}

function growCursor(passage: Passage, line: Range, offset: number, reach: "word" | "term", atomsOnly: boolean): Range {
  const point = { from: offset, to: offset };
  const words = wordsAt(passage, line, offset, reach);
  if (words.length > 0) return withoutStrays(passage, words.at(-1)!, reach === "term" ? ".,;:!?" : "");
  const beside = passage
    .near(point)
    .findLast((token) => isAtom(token) || offset < token.innerFrom || offset > token.innerTo);
  const onMarkup = [offset - 1, offset].some((at) => [ATOM, DELIMITER].includes(passage.charAt(at)));
  if (!beside || !onMarkup || isHiddenComment(beside)) return point;
  if (!atomsOnly) return beside;
  // A footnote is no word. It goes only when it is selected.
  if (beside.type === "footnote" || beside.type === "inline-footnote") return point;
  if (isAtom(beside)) return beside;
  // On a delimiter, the cursor points at the word next to it and not at all that the markup holds.
  const inside = offset < beside.innerFrom ? textStart(passage.text, beside) : beside.innerTo;
  return growCursor(passage, line, inside, reach, atomsOnly);
}

/** Even an exact range may not end inside an entity or an e-mail address. */
export function withWholeEntities(passage: Passage, line: Range, range: Range): Range {
  const around = (offset: number): Range | undefined =>
    wordsAt(passage, line, offset, "word").find(
      (word) => word.from < offset && offset < word.to && PATTERNS.unsplittable.test(passage.masked(word)),
    );
  const from = range.from > line.from ? around(range.from)?.from : undefined;
  const to = range.to < line.to ? around(range.to)?.to : undefined;
  return { from: from ?? range.from, to: to ?? range.to };
}

/** Whether a text holds a script that puts no space between words. */
export function isUnspaced(text: string): boolean {
  return PATTERNS.unspaced.test(text);
}

/**
 * Grows a trimmed part of a line. A cursor that touches no word stays empty.
 * @param atomsOnly A selection may end inside emphasis or a mark.
 */
export function grow(passage: Passage, line: Range, range: Range, reach: Reach, atomsOnly = false): Range {
  if (reach === "exact") {
    // A tag has to follow a space, so nothing can go directly before one.
    const tag = passage.near(range).find(({ type, from }) => type === "tag" && from === range.to && isEmpty(range));
    return passage.whole(tag ?? withWholeEntities(passage, line, range));
  }
  if (isEmpty(range)) return passage.whole(growCursor(passage, line, range.from, reach, atomsOnly), atomsOnly);
  const edge = (offset: number, side: "from" | "to"): number => {
    if (offset === line[side]) return offset;
    const word = wordsAt(passage, line, offset, "word").find(({ from, to }) => from < offset && offset < to);
    return word && !PATTERNS.ideograph.test(passage.masked(word)) ? word[side] : offset;
  };
  const grown = { from: edge(range.from, "from"), to: edge(range.to, "to") };
  // A backslash at the end would escape the closing delimiter.
  return passage.whole(withoutStrays(passage, grown, reach === "word" ? "\\" : ""), atomsOnly);
}
