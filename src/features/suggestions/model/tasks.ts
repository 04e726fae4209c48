// What the writer asked for, and of which text.
import { asidesIn } from "../../../core/clean/asides";
import type { Refusal } from "../../../core/refusal";
import { isProse } from "../../../core/syntax/block-content";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isDoneSign } from "../../../core/syntax/thread";
import type { MarkNode } from "../../../core/syntax/types";
import { contains, isEmpty, overlaps, type Range, trimRange } from "../../../core/text/ranges";
import { lastAtMost } from "../../../core/text/sorted";
import { t } from "../../../i18n";
import { instructionsIn, isBlank, linesOf } from "./instructions";
import { isModelName } from "./provider";
import { bodyStart, headingLines } from "./sections";

export interface Ask {
  origin: "instruction" | "highlight" | "selection";
  instruction: string;
  /** Overrides the model in the settings. */
  model: string | null;
}

export interface Task extends Ask {
  target: Range;
}

/** How many lines from an instruction the cursor may be. */
const REACH = 3;

/** Splits off a leading `model:NAME`. */
export function readInstruction(text: string): Omit<Ask, "origin"> {
  const prefix = /^\s*model:(\S*)/.exec(text);
  return { model: prefix?.[1] ?? null, instruction: text.slice(prefix?.[0].length).trim() };
}

/** What a mark's thread asks for, without signatures. A thread that is done asks nothing. */
function openComments(mark: MarkNode): string[] {
  // Beside a remark, a footnote is a citation and no instruction.
  const remarks = mark.thread.filter(({ role }) => role === "remark");
  const comments = remarks.length > 0 ? remarks : mark.thread;
  // A citation after the ✓ asks for nothing new.
  return comments.slice(-1).some(isDoneSign)
    ? []
    : comments.filter((each) => !isDoneSign(each)).map(({ text }) => text);
}

/** The instruction that a `%%ai …%%` comment or a commented mark carries. */
export function instructionOf(mark: MarkNode): Omit<Ask, "origin"> {
  const written = mark.kind === "comment" ? mark.text : openComments(mark).join("\n");
  return readInstruction(written.replace(/^ai\s/, ""));
}

/** What keeps a task from being sent, if anything does. */
function faultOf({ model, instruction, target }: Task): "bad-model" | "no-instruction" | "no-text" | null {
  if (model !== null && !isModelName(model)) return "bad-model";
  if (!instruction) return "no-instruction";
  return isEmpty(target) ? "no-text" : null;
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

interface InstructionTarget {
  mark: MarkNode;
  target: Range;
}

/** Each instruction with the text back to the previous heading or instruction, so that no two targets overlap. */
function instructionTargets(syntax: NoteSyntax): InstructionTarget[] {
  const headingEnds = headingLines(syntax).map((heading) => heading.to);
  let floor = bodyStart(syntax);
  return instructionsIn(syntax).map((mark) => {
    const own = linesOf(syntax, mark);
    const from = Math.max(floor, headingEnds[lastAtMost(headingEnds, own.from)] ?? 0);
    floor = Math.max(floor, own.to);
    return { mark, target: withoutBlankLines(syntax, { from, to: own.from }) };
  });
}

function instructionTask({ mark, target }: InstructionTarget): Task | Refusal {
  const task: Task = { origin: "instruction", ...instructionOf(mark), target };
  const { line } = mark;
  switch (faultOf(task)) {
    case "bad-model":
      return {
        refused: t("The instruction on line {line} has “model:{model}”, which is not a model name.", {
          line,
          model: task.model!,
        }),
      };
    case "no-instruction":
      return { refused: t("The instruction on line {line} does not say what to change.", { line }) };
    case "no-text":
      return {
        refused: t("The instruction on line {line} has no text between it and the previous heading or instruction.", {
          line,
        }),
      };
    case null:
      return task;
  }
}

/** A model could not rewrite a range that holds half of other markup, or part of a table, without breaking that. */
function cutsMarkup(syntax: NoteSyntax, inner: Range): boolean {
  const [first, last] = [syntax.blockAt(inner.from), syntax.blockAt(inner.to)];
  const edges = [first ?? [], last ?? []].flat();
  const around = [...edges.flatMap((block) => syntax.tokens(block)), ...syntax.marksNear(inner)];
  const isHalved = (other: Range): boolean =>
    overlaps(other, inner) && !contains(inner, other) && !contains(other, inner);
  return around.some(isHalved) || (first !== last && edges.some(({ type }) => type === "cell"));
}

function commentTask(syntax: NoteSyntax, mark: MarkNode): Task | Refusal {
  const { line } = mark;
  const inner = { from: mark.textFrom, to: mark.text ? mark.innerTo : mark.textFrom };
  if (mark.form === "range" && cutsMarkup(syntax, inner))
    return {
      refused: t("The mark on line {line} begins or ends inside other markup. Select the text to rewrite.", { line }),
    };
  // A range over several lines stays where it is, with its thread, and only the text in it is rewritten.
  const task: Task =
    mark.form === "range" && line < mark.endLine
      ? { origin: "selection", ...instructionOf(mark), target: trimRange(syntax.text, inner) }
      : { origin: "highlight", ...instructionOf(mark), target: inner };
  switch (faultOf(task)) {
    case "bad-model":
      return {
        refused: t("The comment on line {line} has “model:{model}”, which is not a model name.", {
          line,
          model: task.model!,
        }),
      };
    case "no-instruction":
      return { refused: t("The comment on line {line} does not say what to change.", { line }) };
    case "no-text":
      return { refused: t("The comment on line {line} is on a mark with no text.", { line }) };
    case null:
      return task;
  }
}

export function instructionTasks(syntax: NoteSyntax): (Task | Refusal)[] {
  return instructionTargets(syntax).map(instructionTask);
}

/** The task of the commented mark at an offset, else of the instruction whose text it is in, else of one nearby. */
export function taskAt(syntax: NoteSyntax, offset: number): Task | Refusal | null {
  const commented = syntax.marks.findLast(
    (mark) =>
      mark.kind !== "comment" &&
      mark.kind !== "change" &&
      mark.from <= offset &&
      offset <= mark.end &&
      openComments(mark).length > 0,
  );
  if (commented) return commentTask(syntax, commented);
  const { lines } = syntax;
  const distance = ({ from, to }: Range): number =>
    Math.max(lines.lineAt(from) - lines.lineAt(offset), lines.lineAt(offset) - lines.lineAt(to));
  const all = instructionTargets(syntax);
  const found =
    all.find(({ mark, target }) => target.from <= offset && offset <= linesOf(syntax, mark).to) ??
    all.filter(({ mark }) => distance(mark) <= REACH).sort((a, b) => distance(a.mark) - distance(b.mark))[0];
  return found ? instructionTask(found) : null;
}

/** A selection without any frontmatter, the white space around it, and a comment that it takes in only half of. */
export function selectionTarget(syntax: NoteSyntax, selection: Range): Range | Refusal {
  const [first, last] = [selection.from, selection.to].map((at) =>
    asidesIn(syntax, { from: at, to: at }).find((aside) => !contains(aside, selection)),
  );
  const start = Math.max(first?.to ?? selection.from, bodyStart(syntax));
  const end = last?.from ?? selection.to;
  const selected = syntax.text.slice(start, end);
  if (!selected.trim()) return { refused: t("Select some of the note’s text first. Properties are never sent.") };
  return { from: end - selected.trimStart().length, to: start + selected.trimEnd().length };
}

/** The paragraph, heading or table cell at an offset, if it has any text. */
export function paragraphTarget(syntax: NoteSyntax, offset: number): Range | null {
  const block = syntax.blockAt(offset);
  const target = block && isProse(block) ? trimRange(syntax.text, block) : null;
  return target && !isEmpty(target) ? target : null;
}

export function selectionTask(target: Range, typed: string): Task | Refusal {
  const task: Task = { origin: "selection", ...readInstruction(typed), target };
  switch (faultOf(task)) {
    case "bad-model":
      return { refused: t("The instruction has “model:{model}”, which is not a model name.", { model: task.model! }) };
    case "no-instruction":
      return { refused: t("The instruction does not say what to change.") };
    case "no-text":
      return { refused: t("The instruction has no text to change.") };
    case null:
      return task;
  }
}
