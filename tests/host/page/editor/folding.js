import { codeFolding, foldedRanges, foldEffect, foldService, unfoldEffect } from "@codemirror/language";

const levelOf = (text) => /^(#{1,6}) /.exec(text)?.[1].length ?? Infinity;
export const isItem = (text) => /^\s*([-*+]|\d+[.)]) /.test(text);
const indentOf = (text) => /^\s*/.exec(text)[0].length;

/** The last line that folds away under a heading or a list item, or `from` if none does. Lines count from 0. */
export function foldEnd(doc, from) {
  const text = (line) => doc.line(line + 1).text;
  const level = levelOf(text(from));
  if (level === Infinity && !isItem(text(from))) return from;
  let to = from;
  for (let line = from + 1; line < doc.lines; line++) {
    if (!text(line).trim()) continue;
    if (level === Infinity ? indentOf(text(line)) <= indentOf(text(from)) : levelOf(text(line)) <= level) break;
    to = line;
  }
  return to;
}

/** Every fold that the note can have, as `{ from, to }` in lines. */
export const allFolds = (doc) =>
  Array.from({ length: doc.lines }, (_, from) => ({ from, to: foldEnd(doc, from) })).filter(
    ({ from, to }) => to > from,
  );

function rangeUnder(doc, line) {
  const end = foldEnd(doc, line);
  return end > line ? { from: doc.line(line + 1).to, to: doc.line(end + 1).to } : null;
}

function foldsIn(state) {
  const folds = [];
  foldedRanges(state).between(0, state.doc.length, (from, to) => void folds.push({ from, to }));
  return folds;
}

export function foldedLines(state) {
  const line = (offset) => state.doc.lineAt(offset).number - 1;
  return foldsIn(state).map(({ from, to }) => ({ from: line(from), to: line(to) }));
}

/** Leaves exactly these folded. */
export function foldLines(view, folds) {
  const { state } = view;
  const ranges = folds.flatMap(({ from }) => rangeUnder(state.doc, from) ?? []);
  view.dispatch({
    effects: [...foldsIn(state).map((fold) => unfoldEffect.of(fold)), ...ranges.map((range) => foldEffect.of(range))],
  });
}

export const folding = [codeFolding(), foldService.of(({ doc }, from) => rangeUnder(doc, doc.lineAt(from).number - 1))];
