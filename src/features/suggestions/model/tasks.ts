// What the writer asked for, and of which text.
import type { Refusal } from "../../../core/refusal";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";
import type { Range } from "../../../core/text/ranges";
import { lastAtMost } from "../../../core/text/sorted";
import { isBlank, linesOf, markersOf } from "./instructions";
import { isModelName } from "./provider";
import { bodyStart, headingLines } from "./sections";

export interface Ask {
  origin: "marker" | "highlight" | "selection";
  instruction: string;
  /** Overrides the model in the settings. */
  model: string | null;
}

export interface Task extends Ask {
  target: Range;
}

/** How many lines from a marker the cursor may be. */
const REACH = 3;

/** Splits off a leading `model:NAME`. */
export function readInstruction(text: string): Omit<Ask, "origin"> {
  const prefix = /^\s*model:(\S*)/.exec(text);
  return { model: prefix?.[1] ?? null, instruction: text.slice(prefix?.[0].length).trim() };
}

/** The instruction that a marker or a commented mark carries. */
export function instructionOf(mark: MarkNode): Omit<Ask, "origin"> {
  // Beside a remark, a footnote is a citation and no instruction.
  const remarks = mark.commentNodes.filter(({ role, text }) => role === "remark" && text !== "");
  const comments = remarks.length > 0 ? remarks.map(({ text }) => text) : mark.comments;
  const written = mark.kind === "comment" ? mark.text : comments.join("\n");
  return readInstruction(written.replace(/^ai\s/, ""));
}

function checked(task: Task, where: string, whenEmpty: string): Task | Refusal {
  if (task.model !== null && !isModelName(task.model)) {
    return { refused: `${where} has “model:${task.model}”, which is not a model name.` };
  }
  if (!task.instruction) return { refused: `${where} does not say what to change.` };
  return task.target.from < task.target.to ? task : { refused: `${where} ${whenEmpty}` };
}

/** A range without the blank lines at either end. Indentation stays. */
function withoutBlankLines({ lines, text }: NoteSyntax, { from, to }: Range): Range {
  const blank = (line: number): boolean =>
    isBlank(text.slice(Math.max(from, lines.start(line)), Math.min(to, lines.end(line))));
  let first = lines.lineAt(from);
  let last = lines.lineAt(to);
  while (first <= last && blank(first)) first++;
  while (first < last && blank(last)) last--;
  return first > last ? { from: to, to } : { from: lines.start(first), to: lines.end(last) };
}

/** Each marker with the text back to the previous heading or marker, so that no two targets overlap. */
function markerTargets(syntax: NoteSyntax): { marker: MarkNode; target: Range }[] {
  const headingEnds = headingLines(syntax).map((heading) => heading.to);
  let floor = bodyStart(syntax);
  return markersOf(syntax).map((marker) => {
    const own = linesOf(syntax, marker);
    const from = Math.max(floor, headingEnds[lastAtMost(headingEnds, own.from)] ?? 0);
    floor = Math.max(floor, own.to);
    return { marker, target: withoutBlankLines(syntax, { from, to: own.from }) };
  });
}

function markerTask({ marker, target }: { marker: MarkNode; target: Range }): Task | Refusal {
  return checked(
    { origin: "marker", ...instructionOf(marker), target },
    `The instruction on line ${marker.line}`,
    "has no text between it and the previous heading or instruction.",
  );
}

export function markerTasks(syntax: NoteSyntax): (Task | Refusal)[] {
  return markerTargets(syntax).map(markerTask);
}

/** The task of the commented mark at an offset, else of the marker whose text it is in, else of one nearby. */
export function taskAt(syntax: NoteSyntax, offset: number): Task | Refusal | null {
  const mark = syntax.marks.findLast(({ from, end, comments }) => from <= offset && offset <= end && comments.length);
  if (mark) {
    const target = { from: mark.textFrom, to: mark.text ? mark.innerTo : mark.textFrom };
    const task: Task = { origin: "highlight", ...instructionOf(mark), target };
    return checked(task, `The comment on line ${mark.line}`, "is on a mark with no text.");
  }
  const { lines } = syntax;
  const distance = ({ from, to }: Range): number =>
    Math.max(lines.lineAt(from) - lines.lineAt(offset), lines.lineAt(offset) - lines.lineAt(to));
  const all = markerTargets(syntax);
  const found =
    all.find(({ marker, target }) => target.from <= offset && offset <= linesOf(syntax, marker).to) ??
    all.filter(({ marker }) => distance(marker) <= REACH).sort((a, b) => distance(a.marker) - distance(b.marker))[0];
  return found ? markerTask(found) : null;
}

/** A selection without any frontmatter and the white space around it. */
export function selectionTarget(syntax: NoteSyntax, selection: Range): Range | Refusal {
  const start = Math.max(selection.from, bodyStart(syntax));
  const selected = syntax.text.slice(start, selection.to);
  if (!selected.trim()) return { refused: "Select some of the note’s text first. Properties are never sent." };
  return { from: selection.to - selected.trimStart().length, to: start + selected.trimEnd().length };
}

export function selectionTask(target: Range, typed: string): Task | Refusal {
  return checked(
    { origin: "selection", ...readInstruction(typed), target },
    "The instruction",
    "has no text to change.",
  );
}
