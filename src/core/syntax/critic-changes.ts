// Pairs the delimiters of tracked changes, and those of CriticMarkup's comments and highlights that cross blocks.
//
// What opens and closes in one block is paired there, and may nest. Of the delimiters that are left over, each opener shows
// that the one before it was never closed. So what is open after a block that has an opener left over depends on that
// block alone, which lets the editor's chunks be paired without reading the note from its start.
import { contains, nearIn, type Range } from "../text/ranges";
import type { BlockContent, ParsedBlocks } from "./block-content";
import { type CriticChange, enclosed, isOfChange } from "./critic";
import type { CriticDelimiter } from "./critic-delimiters";
import { MAX_NESTING } from "./limits";

/** Text without one of these holds nothing to pair. */
const CLOSER = /(?:\+\+|--|~~|<<|==)\}/;
/** Finds every opener, and little else. */
const OPENER = /(?:\{|"[ \t]*)(?:\+\+|--|~~|>>|==)/;
const DELIMITER = new RegExp(`${OPENER.source}|${CLOSER.source}|~>`);

export const mayCloseChange = (text: string): boolean => text.includes("}") && CLOSER.test(text);
export const mayOpenChange = (text: string): boolean => text.includes("{") && OPENER.test(text);
export const mayDelimitChange = (text: string): boolean =>
  text.includes("~>") || mayCloseChange(text) || mayOpenChange(text);

/** An opener that waits for its closer. */
export interface OpenChange {
  opener: CriticDelimiter;
  arrow: CriticDelimiter | null;
}

export interface PairedChanges {
  /** In order of their start, with offsets into the text. */
  changes: CriticChange[];
  /** The `{>>…<<}` and `{==…==}` that cross blocks, and `{== padded ==}`. Likewise. */
  long: CriticChange[];
  /** The arrows and closers left over before the first such opener. They may belong to what opened above this text. */
  leading: CriticDelimiter[];
  /** Whether some block has an opener left over. */
  hasOpener: boolean;
  /** What is still open at the text's end. */
  open: OpenChange | null;
}

/** Gives an open change its next arrow or closer. A replacement that closes without an arrow is broken. */
export function advanceChange(open: OpenChange, delimiter: CriticDelimiter): OpenChange | "closed" | "broken" {
  if (delimiter.sign !== open.opener.sign) return open;
  if (delimiter.role === "arrow") return open.arrow ? open : { ...open, arrow: delimiter };
  return delimiter.sign === "~~" && !open.arrow ? "broken" : "closed";
}

function delimitersOf(content: BlockContent): CriticDelimiter[] {
  return content.critic.toPair.map((each) => ({
    ...each,
    from: content.toSource(each.from),
    to: content.toSource(each.to),
  }));
}

function paired(text: string, { opener, arrow }: OpenChange, closer: CriticDelimiter): CriticChange {
  return { ...enclosed(text, opener, closer), arrow: arrow?.from ?? -1, sign: opener.sign };
}

/** Adds the changes that lie in one block, and returns the delimiters outside them. */
function pairInBlock(text: string, delimiters: readonly CriticDelimiter[], changes: CriticChange[]): CriticDelimiter[] {
  const left: CriticDelimiter[] = [];
  /** Where each opener stands in `left`. */
  const openers: number[] = [];
  for (const delimiter of delimiters) {
    const { role, sign } = delimiter;
    const at =
      role === "closer" ? openers.slice(-MAX_NESTING).findLast((each) => left[each]!.sign === sign) : undefined;
    if (at === undefined) {
      if (role === "opener") openers.push(left.length);
      left.push(delimiter);
      continue;
    }
    const [opener, ...inside] = left.splice(at);
    while (openers.length > 0 && openers.at(-1)! >= at) openers.pop();
    const arrow = sign === "~~" ? inside.find((each) => each.role === "arrow") : null;
    if (arrow !== undefined) changes.push(paired(text, { opener: opener!, arrow }, delimiter));
  }
  return left;
}

export function pairChanges(syntax: ParsedBlocks): PairedChanges {
  const { text } = syntax;
  const found: CriticChange[] = [];
  const rest: Omit<PairedChanges, "changes" | "long"> = { leading: [], hasOpener: false, open: null };
  for (const block of syntax.blocks) {
    if (!DELIMITER.test(text.slice(block.from, block.to))) continue;
    for (const delimiter of pairInBlock(text, delimitersOf(syntax.content(block)), found)) {
      const { open } = rest;
      if (delimiter.role === "opener") {
        rest.hasOpener = true;
        rest.open = { opener: delimiter, arrow: null };
      } else if (open) {
        const next = advanceChange(open, delimiter);
        rest.open = typeof next === "string" ? null : next;
        if (next === "closed") found.push(paired(text, open, delimiter));
      } else if (!rest.hasOpener) rest.leading.push(delimiter);
    }
  }
  found.sort((a, b) => a.from - b.from);
  const long = found.filter((each) => !isOfChange(each));
  const commentsNear = nearIn(long.filter(({ sign }) => sign === ">>"));
  const isInComment = (change: Range): boolean => commentsNear(change).some((comment) => contains(comment, change));
  return { ...rest, long, changes: found.filter((each) => isOfChange(each) && !isInComment(each)) };
}

/** The old text of `{~~⏎## Old⏎~>## New~~}`, in which the line breaks belong to the markup. Links to the heading so keep working. */
const FRAMED_HEADING = /^(\r?\n)#{1,6}[ \t].*\1~>(?![\r\n])/;

/**
 * A fence needs its line to itself. At a note's very start or end there is no line break to keep a delimiter off that
 * line, so these add some, and belong to the markup.
 */
export const ROOM_BEFORE = "%%%%\n";
export const ROOM_AFTER = "\n\n%%%%";

function withoutRoom(text: string, side: Range | null): Range | null {
  if (!side || side.to - side.from <= ROOM_AFTER.length) return side;
  const from = side.from + (text.startsWith(ROOM_BEFORE, side.from) ? ROOM_BEFORE.length : 0);
  return { from, to: Math.max(from, side.to - (text.endsWith(ROOM_AFTER, side.to) ? ROOM_AFTER.length : 0)) };
}

interface ChangeSides {
  removed: Range | null;
  added: Range | null;
}

/** A change's old and new text. An insertion has no old, and a deletion no new. */
export function sidesOf(text: string, change: Omit<CriticChange, "sign">): ChangeSides {
  const { removed, added } = sidesWithRoom(text, change);
  return { removed: withoutRoom(text, removed), added: withoutRoom(text, added) };
}

function sidesWithRoom(text: string, change: Omit<CriticChange, "sign">): ChangeSides {
  const { innerFrom: from, innerTo: to, arrow } = change;
  if (arrow !== -1) {
    const opensLine = /^[\n\uFEFF]?$/.test(text.charAt(change.from - 1));
    const [whole = "", lineBreak = ""] = (opensLine && FRAMED_HEADING.exec(text.slice(from, arrow + 3))) || [];
    const frame = from + whole.length === arrow + "~>".length ? lineBreak.length : 0;
    return { removed: { from: from + frame, to: arrow - frame }, added: { from: arrow + "~>".length, to } };
  }
  return text[to] === "+" ? { removed: null, added: { from, to } } : { removed: { from, to }, added: null };
}
