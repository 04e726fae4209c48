// How far a command may reach from where the user pointed. Every answer comes from the reading before the edit.

export const overlaps = (a, b) => a.from < b.to && b.from < a.to;
export const touches = (a, b) => a.from <= b.to && b.from <= a.to;
export const isMark = ({ kind }) => kind === "highlight" || kind === "annotation";
export const NOWHERE = { from: -1, to: -1 };

export function union(ranges) {
  return { from: Math.min(...ranges.map(({ from }) => from)), to: Math.max(...ranges.map(({ to }) => to)) };
}

function widened(text, range, stop) {
  let { from, to } = range;
  while (from > 0 && !stop.test(text[from - 1])) from--;
  while (to < text.length && !stop.test(text[to])) to++;
  return { from, to };
}

export const linesAt = ({ text }, range) => widened(text, range, /\n/);
export const isSeveralLines = ({ text }, { from, to }) => text.slice(from, to).includes("\n");
export const blocksAt = (reading, range) => reading.blocks.filter((block) => touches(block, range));
export const wholeBlocks = (reading, range) => union([linesAt(reading, range), ...blocksAt(reading, range)]);
export const wholeSections = ({ sections }, range) => union([range, ...sections.filter((it) => touches(it, range))]);
export const lettersIn = ({ letters }, range) => letters.filter((letter) => overlaps(letter, range));

export const isAtLetter = (reading, { from, to }) => lettersIn(reading, { from: from - 1, to: to + 1 }).length > 0;

function grown(reading, range, wholes) {
  const words = widened(reading.text, range, /\s/);
  const next = union([words, ...wholes.filter((whole) => overlaps(whole, words))]);
  return next.from === range.from && next.to === range.to ? range : grown(reading, next, wholes);
}

/** Whole words, where a link, code or math is one word. */
export function wordsAt(reading, range) {
  const atoms = reading.spans.filter((span) => span.atom);
  return grown(reading, ontoText(reading, range, { backwards: false }), atoms);
}

/** Whole words, and the whole of any markup or square brackets that they are in, with a mark's comments. */
export function markupAt(reading, range) {
  const marks = reading.things.filter(isMark).map(({ from, end }) => ({ from, to: end }));
  const brackets = [...reading.text.matchAll(/\[(?:[^[\]\n]|\[[^[\]\n]*\])*\]/g)].map(({ 0: pair, index }) => ({
    from: index,
    to: index + pair.length,
  }));
  return grown(reading, ontoText(reading, range), [...reading.spans, ...marks, ...brackets]);
}

/** From a line's prefix or a cell's padding, a command goes to its first word, and from the fields at its end to its last. */
export function ontoText(reading, range, { backwards = true } = {}) {
  const isInTable = blocksAt(reading, range).some(({ type }) => type === "tableCell");
  const cell = widened(reading.text, range, /[|\n]/);
  const isPrefix =
    cell.from === linesAt(reading, range).from && /^[\s>]*$/.test(reading.text.slice(cell.from, cell.to));
  const around = isInTable && cell.from < cell.to && !isPrefix ? cell : linesAt(reading, range);
  const letters = lettersIn(reading, around).filter(({ isField, type }) => !isField && type !== "label");
  if (letters.length === 0) return union([range, around]);
  if (letters.some((letter) => overlaps(letter, range))) return range;
  if (range.to <= letters[0].from) return union([range, letters[0]]);
  return backwards && range.from >= letters.at(-1).to ? union([range, letters.at(-1)]) : range;
}

/** The mark that fits a range best. Where offsets drift, several on a line fit alike. */
export function marksFitting(reading, range) {
  const near = reading.things.filter((thing) => isMark(thing) && touches(thing, range));
  const distance = (mark) => Math.abs(mark.from - range.from) + Math.abs(mark.to - range.to);
  const least = Math.min(...near.map(distance));
  return near.filter((mark) => distance(mark) === least);
}
