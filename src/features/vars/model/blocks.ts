// Finds a note's `:::vars` blocks. What their lines mean is in definitions.ts.
import type { TextSource } from "../../../core/syntax/chunks";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isProseLine } from "../../../core/syntax/prose-lines";
import type { Range } from "../../../core/text/ranges";
import { t } from "../../../i18n";
import { definedColor, parseVars, type IsTaken, type VarsLine } from "./definitions";

const MAX_BLOCKS = 20;
const MAX_BLOCK_LENGTH = 10_000;

const OPENER = /^:::[ \t]*vars[ \t]*$/gim;
/** The next closing fence, or else the next opener, which shows that this block was never closed. */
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
  // One opener past the limit is read too, so that it can say why it is not used.
  return openers.slice(0, MAX_BLOCKS + 1).map((from, index) => {
    // Nearly every keystroke leaves a block as it was, and then the text below it need not be copied.
    const same = known[index];
    if (
      same?.isUsed &&
      source.sliceString(from, Math.min(source.length, from + same.text.length + 1)) === `${same.text}\n`
    )
      return { ...same, from, to: from + same.text.length };
    const rest = source.sliceString(from, Math.min(source.length, from + MAX_BLOCK_LENGTH));
    const fence = FENCE.exec(rest);
    const isClosed = fence !== null && fence[1] === undefined;
    if (isClosed && index < MAX_BLOCKS) {
      const text = rest.slice(0, fence.index + fence[0].length);
      const lines = known.find((block) => block.text === text)?.lines ?? parseVars(text, isTaken);
      return { from, to: from + text.length, text, lines, isUsed: true };
    }
    const text = rest.split("\n", 1)[0]!;
    const problem =
      index < MAX_BLOCKS
        ? t("End this block with a line of ::: within {count} characters.", { count: MAX_BLOCK_LENGTH })
        : t("Only a note's first {limit} blocks are used.", { limit: MAX_BLOCKS });
    return { from, to: from + text.length, text, lines: [{ end: text.length, problem }], isUsed: false };
  });
}

export function blocksOf(syntax: NoteSyntax, isTaken: IsTaken): VarsBlock[] {
  const { text } = syntax;
  const openers = findOpeners(text).filter((offset) => isInProse(syntax, offset));
  return readBlocks({ length: text.length, sliceString: (from, to) => text.slice(from, to) }, openers, isTaken);
}

type SummaryKind = "color" | "style" | "size" | "problem";

function kindOf(line: VarsLine): SummaryKind {
  if (line.problem) return "problem";
  if (definedColor(line)) return "color";
  return line.definition?.kind === "style" ? "style" : "size";
}

/** "Vars: 4 colours, 2 styles". */
export function varsSummary({ lines }: VarsBlock): string {
  const counts: Record<SummaryKind, number> = { color: 0, style: 0, size: 0, problem: 0 };
  for (const line of lines) counts[kindOf(line)]++;
  const phrases: string[] = [];
  if (counts.color > 0) phrases.push(t("{count} colours", { count: counts.color }));
  if (counts.style > 0) phrases.push(t("{count} styles", { count: counts.style }));
  if (counts.size > 0) phrases.push(t("{count} sizes", { count: counts.size }));
  if (counts.problem > 0) phrases.push(t("{count} problems", { count: counts.problem }));
  if (phrases.length === 0) return t("Vars: empty");
  // A label this short goes without the "and" that `listed` would add.
  return t("Vars: {contents}", {
    contents: phrases.reduce((first, second) => t("{first}, {second}", { first, second })),
  });
}
