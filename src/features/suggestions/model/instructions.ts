// Finds the `%%ai …%%` instructions in a note.
import type { MarkSource } from "../../../core/index/mark-source";
import { isLoneBlockId } from "../../../core/syntax/block-ids";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { MarkNode } from "../../../core/syntax/types";
import type { Range } from "../../../core/text/ranges";

/** A line with nothing to read on it, inside a quote or outside one. */
export function isBlank(line: string): boolean {
  return /^[\s>]*$/.test(line);
}

/** The whole lines that a range touches. */
export function linesOf({ lines }: NoteSyntax, { from, to }: Range): Range {
  return { from: lines.start(lines.lineAt(from)), to: lines.end(lines.lineAt(to)) };
}

/** Whether a mark is a closed `%%ai …%%` comment on a line of its own, but for a block id. `%% AI is a fad %%` is only a comment. */
export function isInstruction(mark: MarkNode, syntax: NoteSyntax): boolean {
  if (mark.kind !== "comment" || mark.form !== "percent" || mark.innerTo === mark.to) return false;
  const { text } = syntax;
  if (!/^ai\s/.test(mark.text) || !text.startsWith("ai", mark.innerFrom)) return false;
  const line = linesOf(syntax, mark);
  const rest = text.slice(mark.to, line.to);
  return isBlank(text.slice(line.from, mark.from)) && (rest.trim() === "" || isLoneBlockId(rest));
}

export function instructionsIn(syntax: NoteSyntax): MarkNode[] {
  return syntax.text.includes("%%ai") ? syntax.marks.filter((mark) => isInstruction(mark, syntax)) : [];
}

/** What goes when an instruction does: its lines, and the blank line that would otherwise be doubled. */
export function instructionRemoval(syntax: NoteSyntax, instruction: Range): Range {
  const { lines, text } = syntax;
  const blank = (line: number): boolean =>
    line >= lines.count || isBlank(text.slice(lines.start(line), lines.end(line)));
  let first = lines.lineAt(instruction.from);
  const last = lines.lineAt(instruction.to);
  // A block id stays, since links lead to it.
  const rest = text.slice(instruction.to, lines.end(last)).trimStart();
  if (rest !== "") return { from: instruction.from, to: lines.end(last) - rest.length };
  if (first > 0 && blank(first - 1) && blank(last + 1)) first--;
  return { from: first > 0 ? lines.end(first - 1) : 0, to: lines.end(last) };
}

/** The index cache and the lists' fold state store this, so it is the same in every language. */
const GROUP_ID = "AI instructions";

/** Lists the instructions in a group of their own. */
export const instructionSource: MarkSource = {
  version: "ai-instructions",
  refine(marks, syntax) {
    if (!marks.some((mark) => isInstruction(mark, syntax))) return marks;
    return marks.map((mark) => (isInstruction(mark, syntax) ? { ...mark, group: GROUP_ID } : mark));
  },
};
