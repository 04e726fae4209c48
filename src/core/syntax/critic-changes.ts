// Pairs the delimiters of tracked changes, which may lie in different blocks.
//
// Changes do not nest. If a change closes in its own block, other kinds of delimiter in it are text. Otherwise the next
// opener shows that it was never closed. So what is open after a block that holds an opener depends on that block
// alone, which lets the editor's chunks be paired without reading the note from its start.
import type { Range } from "../text/ranges";
import type { BlockContent, ParsedBlocks } from "./block-content";
import { type CriticChange, type CriticDelimiter, enclosed } from "./critic";

/** Text without one of these holds no change. */
const CLOSER = /(?:\+\+|--|~~)\}/;
/** Finds every opener, and little else. */
const OPENER = /(?:\{|"[ \t]*)(?:\+\+|--|~~)/;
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
  /** In order, with offsets into the text. */
  changes: CriticChange[];
  /** The arrows and closers before the first opener, which may belong to a change that opened above this text. */
  leading: CriticDelimiter[];
  hasOpener: boolean;
  /** What is still open at the text's end. */
  open: OpenChange | null;
}

/** The openers that meet their closer before another opener of their kind. */
function closedOpeners(delimiters: readonly CriticDelimiter[]): Set<CriticDelimiter> {
  const closed = new Set<CriticDelimiter>();
  const waiting = new Map<string, CriticDelimiter>();
  for (const delimiter of delimiters) {
    const { role, sign } = delimiter;
    if (role === "opener") waiting.set(sign, delimiter);
    else if (role === "closer" && waiting.has(sign)) closed.add(waiting.get(sign)!);
  }
  return closed;
}

/** Gives an open change its next arrow or closer. A replacement that closes without an arrow is broken. */
export function advanceChange(open: OpenChange, delimiter: CriticDelimiter): OpenChange | "closed" | "broken" {
  if (delimiter.sign !== open.opener.sign) return open;
  if (delimiter.role === "arrow") return open.arrow ? open : { ...open, arrow: delimiter };
  return delimiter.sign === "~~" && !open.arrow ? "broken" : "closed";
}

function delimitersOf(content: BlockContent): CriticDelimiter[] {
  return content.critic.ofChanges.map((each) => ({
    ...each,
    from: content.toSource(each.from),
    to: content.toSource(each.to),
  }));
}

export function pairChanges(syntax: ParsedBlocks): PairedChanges {
  const { text } = syntax;
  const paired: PairedChanges = { changes: [], leading: [], hasOpener: false, open: null };
  for (const block of syntax.blocks) {
    if (!DELIMITER.test(text.slice(block.from, block.to))) continue;
    const delimiters = delimitersOf(syntax.content(block));
    const closedHere = closedOpeners(delimiters);
    for (const delimiter of delimiters) {
      const { open } = paired;
      if (delimiter.role === "opener") {
        paired.hasOpener = true;
        if (!open || !closedHere.has(open.opener)) paired.open = { opener: delimiter, arrow: null };
      } else if (open) {
        const next = advanceChange(open, delimiter);
        paired.open = typeof next === "string" ? null : next;
        if (next === "closed")
          paired.changes.push({ ...enclosed(text, open.opener, delimiter), arrow: open.arrow?.from ?? -1 });
      } else if (!paired.hasOpener) paired.leading.push(delimiter);
    }
  }
  return paired;
}

/** The old text of `{~~⏎## Old⏎~>## New~~}`, in which the line breaks belong to the markup. Links to the heading so keep working. */
const FRAMED_HEADING = /^(\r?\n)#{1,6}[ \t].*\1~>(?![\r\n])/;

/** A change's old and new text. An insertion has no old, and a deletion no new. */
export function sidesOf(text: string, change: CriticChange): { removed: Range | null; added: Range | null } {
  const { innerFrom: from, innerTo: to, arrow } = change;
  if (arrow !== -1) {
    const opensLine = /^[\n\uFEFF]?$/.test(text.charAt(change.from - 1));
    const [whole = "", lineBreak = ""] = (opensLine && FRAMED_HEADING.exec(text.slice(from, arrow + 3))) || [];
    const frame = from + whole.length === arrow + "~>".length ? lineBreak.length : 0;
    return { removed: { from: from + frame, to: arrow - frame }, added: { from: arrow + "~>".length, to } };
  }
  return text[to] === "+" ? { removed: null, added: { from, to } } : { removed: { from, to }, added: null };
}
