// The text cards of a canvas, which is a file in the JSON Canvas format. Their marks are listed, and never edited.
import type { Steps } from "../steps";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { normalizeLineEnds } from "../text/lines";
import { hash } from "../text/strings";
import { buildNote, indexInSteps, type IndexedNote } from "./indexed-note";
import type { StoredMark } from "./packed-mark";

interface CanvasNode {
  type?: unknown;
  text?: unknown;
  x?: unknown;
  y?: unknown;
}

export interface ParsedCard {
  syntax: NoteSyntax;
  marks: readonly MarkNode[];
}

function nodesOf(json: string): (CanvasNode | null)[] | null {
  try {
    const canvas: unknown = JSON.parse(json);
    if (typeof canvas !== "object" || canvas === null || Array.isArray(canvas)) return null;
    const nodes = (canvas as { nodes?: unknown }).nodes ?? [];
    return Array.isArray(nodes) ? (nodes as (CanvasNode | null)[]) : null;
  } catch {
    return null;
  }
}

/** The Markdown of each text card, from top to bottom and then from left to right. Null if the file is damaged. */
export function cardTexts(file: string): string[] | null {
  const json = file.trim();
  // A canvas that has just been made may be an empty file.
  const nodes = json === "" ? [] : nodesOf(json);
  if (!nodes) return null;
  const cards = nodes.flatMap((node) =>
    node?.type === "text" && typeof node.text === "string"
      ? { text: normalizeLineEnds(node.text), x: Number(node.x) || 0, y: Number(node.y) || 0 }
      : [],
  );
  return cards.sort((a, b) => a.y - b.y || a.x - b.x).map(({ text }) => text);
}

/** The cards as one text, with a blank line between two. A mark's line is counted in this. */
export function joinCards(texts: readonly string[]): string {
  return texts.join("\n\n");
}

/** The index's entry for a canvas. Each card is parsed alone, so that what it leaves open does not reach the next. */
export function* indexCanvas(path: string, mtime: number, cards: readonly ParsedCard[]): Steps<IndexedNote> {
  const stored: StoredMark[] = [];
  let linesAbove = 0;
  for (const { syntax, marks } of cards) {
    const card = yield* indexInSteps(path, mtime, syntax, marks);
    // No link can lead to a block inside a card.
    for (const mark of card.marks) stored.push({ ...mark, line: linesAbove + mark.line, derived: true, blockId: null });
    linesAbove += syntax.lines.count + 1;
    yield;
  }
  const text = joinCards(cards.map(({ syntax }) => syntax.text));
  return yield* buildNote({ path, mtime, hash: hash(text) }, stored, (mark) => mark);
}
