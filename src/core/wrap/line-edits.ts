import { rangeOf, type Change, type EditResult, type Selection } from "../edits/edit";
import { isProse } from "../syntax/block-content";
import { NoteSyntax } from "../syntax/note-syntax";
import { markupAcross, NO_TEXT, Prose, type Piece } from "./pieces";
import { cursorAt, deletion, insertion, isEmpty, mapSelection, offsetMap } from "./ranges";
import { firstBlockOn, holdsOnToNext, isTableRow, isUnderlined, lineText, quoteMarkers } from "./rows";

const DEEPEST_HEADING = 6;

function nextLevel(syntax: NoteSyntax, { passage: { block }, line }: Piece): Change[] {
  const { text, lines } = syntax;
  if (block.type !== "heading") return [insertion(line.from, "# ")];
  const rowEnd = lines.end(block.line);
  if (isUnderlined(syntax, block))
    return [insertion(block.from, "#".repeat(block.level + 1) + " "), deletion(rowEnd, lines.end(block.line + 1))];
  const marker = text.lastIndexOf("#", block.from - 1) + 1 - block.level;
  if (block.level < DEEPEST_HEADING) return [insertion(marker, "#")];
  return [deletion(marker, block.from), deletion(block.to, rowEnd)];
}

/** Makes each selected line a heading one level deeper. After level 6 it is plain text again. */
export function cycleHeading(text: string, selections: readonly Selection[]): EditResult {
  const syntax = new NoteSyntax(text);
  const prose = new Prose(syntax);
  const byLine = new Map<number, Change[]>();
  let obstacle: string | undefined;
  for (const range of selections.map(rangeOf)) {
    const rows = isEmpty(range) ? prose.wholeLines(range) : range;
    const pieces = prose.pieces(rows);
    if (pieces.length === 0 && isEmpty(range)) pieces.push(...prose.pieces(range));
    for (const piece of pieces) {
      const place = piece.passage.block.type === "cell" ? "a table" : markupAcross(piece);
      if (place) obstacle = place;
      else byLine.set(syntax.lines.lineAt(piece.from), nextLevel(syntax, piece));
    }
    if (pieces.length > 0) continue;
    const line = syntax.lines.lineAt(range.from);
    const start = isTableRow(syntax, line)
      ? "a table"
      : isEmpty(range)
        ? prose.start(range.from, "# ")
        : prose.obstacle(range);
    if (typeof start === "object") byLine.set(line, [start]);
    else obstacle = start;
  }
  if (byLine.size === 0) return { refused: obstacle ? `Inkmark cannot add a heading in ${obstacle}.` : NO_TEXT };
  const changes = [...byLine.values()].flat();
  const map = offsetMap(changes);
  return { changes, selections: selections.map((selection) => mapSelection(selection, map, 1)) };
}

/** What a new line after this one has to start with, so as not to cut a quote, or code in a list, in two. */
function prefixAfter(syntax: NoteSyntax, line: number): string {
  const { text, lines } = syntax;
  const block = firstBlockOn(syntax, line);
  if (block && !isProse(block) && block.to > lines.end(line))
    return text.slice(lines.start(block.line), block.from).replace(/[^>\t]/g, " ");
  // A quote may open after a list marker.
  const depth = quoteMarkers(lineText(syntax, line).replace(/[-+*] |\d+[.)] /g, "")).length;
  return quoteMarkers(lineText(syntax, line + 1))
    .slice(0, depth)
    .join("");
}

/** Opens a line below each cursor's, or below its table, with no list marker or indent. */
export function insertLine(text: string, selections: readonly Selection[]): EditResult {
  const syntax = new NoteSyntax(text);
  const changes: Change[] = [];
  let line = -1;
  for (const head of selections.map(({ head }) => syntax.lines.lineAt(head)).sort((a, b) => a - b)) {
    if (head <= line) continue;
    for (line = head; holdsOnToNext(syntax, line);) line++;
    changes.push(insertion(syntax.lines.end(line), "\n" + prefixAfter(syntax, line)));
  }
  const map = offsetMap(changes);
  return { changes, selections: changes.map(({ to }) => cursorAt(map(to, 1))) };
}
