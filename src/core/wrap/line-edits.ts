import { rangeOf, type Change, type EditResult, type Selection } from "../edits/edit";
import { NoteSyntax } from "../syntax/note-syntax";
import { NO_TEXT, Prose, type Piece } from "./pieces";
import { cursorAt, deletion, insertion, isEmpty, mapSelection, offsetMap } from "./ranges";

const DEEPEST_HEADING = 6;

function nextLevel(syntax: NoteSyntax, { passage: { block }, line }: Piece): Change[] {
  const { text, lines } = syntax;
  if (block.type !== "heading") return [insertion(line.from, "# ")];
  const rowEnd = lines.end(block.line);
  const prefix = text.slice(lines.start(block.line), block.from).trimEnd();
  const isUnderlined = !prefix.endsWith("#");
  if (isUnderlined)
    return [insertion(block.from, "#".repeat(block.level + 1) + " "), deletion(rowEnd, lines.end(block.line + 1))];
  const marker = lines.start(block.line) + prefix.length - block.level;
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
      if (piece.passage.block.type === "cell") obstacle = "a table";
      else byLine.set(syntax.lines.lineAt(piece.from), nextLevel(syntax, piece));
    }
    if (pieces.length > 0) continue;
    const start = isEmpty(range) ? prose.start(range.from, "# ") : prose.obstacle(range);
    if (typeof start === "object") byLine.set(syntax.lines.lineAt(range.from), [start]);
    else obstacle = start;
  }
  if (byLine.size === 0) return { refused: obstacle ? `Inkmark cannot add a heading in ${obstacle}.` : NO_TEXT };
  const changes = [...byLine.values()].flat();
  const map = offsetMap(changes);
  return { changes, selections: selections.map((selection) => mapSelection(selection, map, 1)) };
}

/** Opens an empty line below each cursor's, with no list marker or indent. */
export function insertLine(text: string, selections: readonly Selection[]): EditResult {
  const ends = new Set(selections.map(({ head }) => (text + "\n").indexOf("\n", head)));
  const changes = [...ends].map((end) => insertion(end, "\n"));
  const map = offsetMap(changes);
  return { changes, selections: [...ends].map((end) => cursorAt(map(end, 1))) };
}
