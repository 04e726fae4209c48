// Writing a range's ends, changing them, and taking them away.
import { type Edit, NO_CHANGE } from "../guard/edit";
import { adding, changing } from "../guard/intent";
import type { NoteSyntax } from "../syntax/note-syntax";
import { rangeDelimiters } from "../syntax/range-ends";
import { isBlankLine } from "../syntax/rows";
import type { MarkNode } from "../syntax/types";
import type { Range } from "../text/ranges";
import { insertion, type TextChange } from "../text/text-change";
import type { EndPlace, Ends } from "./range-place";

/** A `%` or `\` just before an end would become part of its delimiter. */
function escapeBefore(text: string, at: number): TextChange[][] {
  return /[%\\]/.test(text.charAt(at - 1)) ? [[insertion(at - 1, "\\")]] : [];
}

/** An end on its own line, with no blank line beside it and then with some. */
function onOwnLine({ at, lineBreak }: EndPlace, spell: (outer: string, inner: string) => string): TextChange[][] {
  const blank = lineBreak.trimEnd() || "\n";
  return ["", blank].flatMap((inner) => ["", blank].map((outer) => [insertion(at, spell(outer, inner))]));
}

function waysToOpen({ text }: NoteSyntax, place: EndPlace, open: string): TextChange[][] {
  const { at, lineBreak } = place;
  if (lineBreak) return onOwnLine(place, (outer, inner) => (outer && lineBreak) + open + inner + lineBreak);
  return [[], ...escapeBefore(text, at)].map((escape) => [...escape, insertion(at, open)]);
}

function waysToClose({ text }: NoteSyntax, place: EndPlace, close: string): TextChange[][] {
  const { at, lineBreak } = place;
  if (lineBreak) return onOwnLine(place, (outer, inner) => inner + lineBreak + close + outer);
  // A bare URL runs on to the next space, so the closer goes after that.
  const [rest] = /^[!,.:;?)]*[ \t]?/.exec(text.slice(at, at + 10))!;
  const pastUrl = insertion(at + rest.length, /\s$/.test(rest) ? close : ` ${close}`);
  return [...[[], ...escapeBefore(text, at)].map((escape) => [...escape, insertion(at, close)]), [pastUrl]];
}

/** Every way to write a range's two delimiters at these places, the plainest first. */
export function waysToAddRange(syntax: NoteSyntax, places: Ends, delimiters: [open: string, close: string]): Edit[] {
  const closers = waysToClose(syntax, places[1], delimiters[1]);
  return waysToOpen(syntax, places[0], delimiters[0])
    .flatMap((opener) => closers.map((closer) => [...opener, ...closer]))
    .map((changes) => ({ changes, intent: changes.map((change) => adding(change, "range")) }))
    .sort((a, b) => linesAdded(a) - linesAdded(b));
}

const linesAdded = ({ changes }: Edit): number => changes.flatMap(({ insert }) => insert.match(/\n/g) ?? []).length;

/** An end with its line, if it has that to itself, and with one of two blank lines that would then meet. */
export function endWithItsLine(syntax: NoteSyntax, end: Range, side: "opener" | "closer"): Range {
  const { text, lines } = syntax;
  const line = lines.lineAt(end.from);
  const block = syntax.blockAt(end.from);
  const opensBlock = block !== undefined && [block.from, ...block.laterStarts].includes(end.from);
  if (!opensBlock || text.slice(end.to, lines.end(line)).trim() !== "" || block.type !== "paragraph") return end;
  const hasLineBelow = line + 1 < lines.count;
  const isBetweenBlanks = isBlankLine(syntax, line - 1) && hasLineBelow && isBlankLine(syntax, line + 1);
  if (side === "closer" && line > 0)
    return { from: lines.end(line - (isBetweenBlanks && line > 1 ? 2 : 1)), to: lines.end(line) };
  const next = line + (isBetweenBlanks ? 2 : 1);
  if (next >= lines.count) return end;
  // What opens a quote or a list item stays, and the next line's prefix goes in its place.
  const prefix = block.depth === 0 ? 0 : end.from - lines.start(line);
  return { from: end.from, to: Math.min(lines.start(next) + prefix, lines.end(next)) };
}

/** Gives a range another colour or identifier. One that has lost its opener gets a new one. */
export function relabel(syntax: NoteSyntax, mark: MarkNode, label: string | null): Edit {
  const [insert] = rangeDelimiters(syntax.pairedRanges.byEnd.get(mark.innerTo)!.id, label);
  const opener = { from: mark.from, to: mark.innerFrom };
  if (syntax.text.slice(opener.from, opener.to) === insert) return NO_CHANGE;
  return { changes: [{ ...opener, insert }], intent: [changing(opener, "range")] };
}
