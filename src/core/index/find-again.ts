// Finds a mark again after its note has changed. Rows, cards, drafts and selections all ask here.
//
// A mark is known by its words, its first comment and the text around it. A sign counts only if it singles out one mark
// both before and after the change, so that a reply never goes to a twin.
import { idOf, replacementOf } from "../syntax/facts";
import type { NoteSyntax } from "../syntax/note-syntax";
import { allComments, isDoneSign } from "../syntax/thread";
import type { MarkFacts, MarkNode } from "../syntax/types";
import { hash } from "../text/strings";
import { contextOf, type IndexedMark, type IndexedNote } from "./indexed-note";

/** A mark with what `contextOf` gives for it. */
type Traced = MarkFacts & { context: number };

/** Null if the mark lacks the sign. `twins` is how many marks of its version of the note have the same words. */
type Sign = (mark: Traced, twins: number) => string | null;

function wordsOf(mark: MarkFacts): string {
  return [mark.kind, idOf(mark), mark.text, replacementOf(mark)].join("\0");
}

/** The first comment in which someone says something. */
function openingOf(mark: MarkFacts): string | null {
  const first = allComments(mark).find((comment) => comment.text !== "" && !isDoneSign(comment));
  return first ? `${mark.kind}\0${first.whole}` : null;
}

const allOf = (...parts: (string | number | null)[]): string | null => (parts.includes(null) ? null : parts.join("\0"));

/** The surest first. */
const SIGNS: readonly Sign[] = [
  (mark) => allOf(wordsOf(mark), openingOf(mark)),
  (mark) => allOf(wordsOf(mark), mark.context, mark.heading ?? ""),
  // Once a twin has come or gone, another may have the same neighbours under another heading.
  (mark, twins) => allOf(wordsOf(mark), mark.context, twins),
  (mark) => allOf(openingOf(mark), mark.context),
  openingOf,
  wordsOf,
];

/** For each value of a sign, the mark that has it, or null if several do. */
function bySign<Each extends Traced>(marks: readonly Each[], sign: Sign): Map<string, Each | null> {
  const twins = new Map<string, number>();
  for (const words of marks.map(wordsOf)) twins.set(words, (twins.get(words) ?? 0) + 1);
  const found = new Map<string, Each | null>();
  for (const mark of marks) {
    const key = sign(mark, twins.get(wordsOf(mark))!);
    if (key !== null) found.set(key, found.has(key) ? null : mark);
  }
  return found;
}

/** Pairs the marks of two versions of a note. A mark whose partner is not certain is left out. */
function pair<Old extends Traced, New extends Traced>(
  before: readonly Old[],
  after: readonly New[],
  isSameText: boolean,
): Map<Old, New> {
  const byPlace: Sign = (mark) => allOf(wordsOf(mark), mark.line, mark.column);
  const pairs = new Map<Old, New>();
  const taken = new Set<New>();
  for (const sign of isSameText ? [byPlace] : SIGNS) {
    if (pairs.size === before.length) break;
    const now = bySign(after, sign);
    for (const [key, old] of bySign(before, sign)) {
      const found = now.get(key);
      if (!old || !found || pairs.has(old) || taken.has(found)) continue;
      pairs.set(old, found);
      taken.add(found);
    }
  }
  return pairs;
}

function traced(syntax: NoteSyntax, marks: readonly MarkNode[]): (Traced & { node: MarkNode })[] {
  return marks.map((node) => ({ ...node, context: contextOf(syntax, node), node }));
}

/** Whether a mark that stands where another stood is that one: at most its words or its first comment have changed. */
export function resembles(a: MarkFacts, b: MarkFacts): boolean {
  return wordsOf(a) === wordsOf(b) || (openingOf(a) !== null && openingOf(a) === openingOf(b));
}

/** Each mark of one entry of the index, with the same mark in a later entry. */
export function followMarks(before: IndexedNote, after: IndexedNote): Map<IndexedMark, IndexedMark> {
  return pair(before.marks, after.marks, before.hash === after.hash);
}

/** For the marks of a parsed note, their partners in each entry of the index that was asked about. A list asks once for each row. */
const pairings = new WeakMap<readonly MarkNode[], Map<IndexedNote, Map<IndexedMark, { node: MarkNode }>>>();

/** A listed mark in its note as that is now, or null unless that is certain. */
export function findMark(listed: IndexedMark, syntax: NoteSyntax, marks = syntax.marks): MarkNode | null {
  const { note } = listed;
  if (!pairings.has(marks)) pairings.set(marks, new Map());
  const byNote = pairings.get(marks)!;
  if (!byNote.has(note)) byNote.set(note, pair(note.marks, traced(syntax, marks), note.hash === hash(syntax.text)));
  return byNote.get(note)!.get(listed)?.node ?? null;
}

/** The mark that started at an offset of an earlier text, or null unless that is certain. */
export function findMarkFrom(before: NoteSyntax, from: number, after: NoteSyntax): MarkNode | null {
  const old = traced(before, before.marks);
  const pairs = pair(old, traced(after, after.marks), before.text === after.text);
  return pairs.get(old.findLast(({ node }) => node.from === from)!)?.node ?? null;
}

/** For a mark that is not certain: the twin with the same number, or the nearest twin, or whatever took its place. */
function guess<New extends Traced>(listed: IndexedMark, after: readonly New[]): New | undefined {
  const isTwin = (mark: MarkFacts): boolean => wordsOf(mark) === wordsOf(listed);
  const [then, now] = [listed.note.marks.filter(isTwin), after.filter(isTwin)];
  if (now.length === then.length) return now[then.indexOf(listed)];
  const reworded = after.filter(({ kind, context }) => kind === listed.kind && context === listed.context);
  const distance = ({ line }: MarkFacts): number => Math.abs(line - listed.line);
  return (now.length > 0 ? now : reworded).sort((a, b) => distance(a) - distance(b))[0];
}

/** The best guess at a listed mark. It is good enough to jump to, but never to edit. */
export function guessMark(listed: IndexedMark, syntax: NoteSyntax, marks = syntax.marks): MarkNode | null {
  return findMark(listed, syntax, marks) ?? guess(listed, traced(syntax, marks))?.node ?? null;
}

/** The row to keep in view once a mark's note has changed. A wrong guess costs nothing. */
export function successor(mark: IndexedMark, note: IndexedNote | undefined): IndexedMark | undefined {
  if (!note || note === mark.note) return note && mark;
  return followMarks(mark.note, note).get(mark) ?? guess(mark, note.marks);
}

/** Enough of a mark to find it again without the text that it stood in. It holds none of that text, and can be stored. */
export interface Fingerprint {
  /** Of the whole note. */
  hash: number;
  from: number;
  words: number;
  opening: number | null;
  /** For each of the signs, its hash if it singled the mark out. */
  signs: (number | null)[];
}

const hashOf = (sign: string | null): number | null => (sign === null ? null : hash(sign));

export function fingerprintOf(syntax: NoteSyntax, mark: MarkNode): Fingerprint {
  const marks = traced(syntax, syntax.marks);
  const signs = SIGNS.map((sign) => [...bySign(marks, sign)].find(([, each]) => each?.node === mark)?.[0] ?? null);
  const [words, opening] = [hash(wordsOf(mark)), hashOf(openingOf(mark))];
  return { hash: hash(syntax.text), from: mark.from, words, opening, signs: signs.map(hashOf) };
}

/** As `resembles`. It is quick, so ask this first. */
export function resemblesFingerprint({ words, opening }: Fingerprint, mark: MarkFacts): boolean {
  return words === hash(wordsOf(mark)) || (opening !== null && opening === hashOf(openingOf(mark)));
}

/** The mark that a fingerprint was taken of, or null unless that is certain. */
export function findByFingerprint(print: Fingerprint, syntax: NoteSyntax): MarkNode | null {
  if (print.hash === hash(syntax.text)) return syntax.marks.findLast(({ from }) => from === print.from) ?? null;
  const marks = traced(syntax, syntax.marks);
  for (const [index, sign] of SIGNS.entries()) {
    const found = [...bySign(marks, sign)].find(([key]) => hash(key) === print.signs[index])?.[1];
    if (found) return found.node;
  }
  return null;
}
