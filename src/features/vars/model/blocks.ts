import type { TextSource } from "../../../core/syntax/chunks";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isProseLine } from "../../../core/syntax/prose-lines";
import type { Range } from "../../../core/text/ranges";
import { counted } from "../../../core/text/strings";
import { colorOf, parseVars, type IsTaken, type VarsLine } from "./definitions";

const MAX_BLOCKS = 20;
const MAX_BLOCK_LENGTH = 10_000;

const OPENER = /^:::[ \t]*vars[ \t]*$/gim;
const FENCE = /\n[ \t]*:::[ \t]*(vars[ \t]*)?(?=\n|$)/i;

/** From the opening fence to the closing one. Of a block that is not used, only the opener. */
export interface VarsBlock extends Range {
  text: string;
  /** Offsets are into `text`. */
  lines: readonly VarsLine[];
  isUsed: boolean;
}

export function mayHoldVars(text: string): boolean {
  return /:::[ \t]*vars/i.test(text);
}

/** Where the lines that look like openers start. */
export function findOpeners(text: string): number[] {
  return text.includes(":::") ? Array.from(text.matchAll(OPENER), (match) => match.index) : [];
}

/** An opener counts in running text only: not in code, math, a comment or frontmatter. */
export function isInProse(syntax: NoteSyntax, offset: number): boolean {
  return isProseLine(syntax, syntax.lines.lineAt(offset));
}

/** @param known Blocks read before. One whose text is the same is not parsed again. */
export function readBlocks(
  source: TextSource,
  openers: readonly number[],
  isTaken: IsTaken,
  known: readonly VarsBlock[] = [],
): VarsBlock[] {
  return openers.slice(0, MAX_BLOCKS + 1).map((from, index) => {
    const rest = source.sliceString(from, Math.min(source.length, from + MAX_BLOCK_LENGTH));
    const fence = FENCE.exec(rest);
    if (fence && !fence[1] && index < MAX_BLOCKS) {
      const text = rest.slice(0, fence.index + fence[0].length);
      const lines = known.find((block) => block.text === text)?.lines ?? parseVars(text, isTaken);
      return { from, to: from + text.length, text, lines, isUsed: true };
    }
    const text = rest.split("\n", 1)[0]!;
    const problem =
      index < MAX_BLOCKS
        ? `End this block with a line of ::: within ${counted(MAX_BLOCK_LENGTH, "character")}.`
        : `Only a note's first ${MAX_BLOCKS} blocks are used.`;
    return { from, to: from + text.length, text, lines: [{ end: text.length, problem }], isUsed: false };
  });
}

export function blocksOf(syntax: NoteSyntax, isTaken: IsTaken): VarsBlock[] {
  const { text } = syntax;
  const openers = findOpeners(text).filter((offset) => isInProse(syntax, offset));
  return readBlocks({ length: text.length, sliceString: (from, to) => text.slice(from, to) }, openers, isTaken);
}

/** "Vars: 4 colours, 2 styles". */
export function summaryOf({ lines }: VarsBlock): string {
  const nouns = lines.map((line) =>
    line.problem ? "problem" : colorOf(line) ? "colour" : line.definition?.kind === "style" ? "style" : "size",
  );
  const counts = ["colour", "style", "size", "problem"].flatMap((noun) => {
    const count = nouns.filter((each) => each === noun).length;
    return count > 0 ? counted(count, noun) : [];
  });
  return `Vars: ${counts.join(", ") || "empty"}`;
}
