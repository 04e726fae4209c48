import type { Edit, EditResult } from "../../../core/guard/edit";
import { undeclaredChange } from "../../../core/guard/guard";
import { adding, changing, removing, type Aim } from "../../../core/guard/intent";
import { isProse } from "../../../core/syntax/block-content";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { prefixOf } from "../../../core/syntax/prefixes";
import { markersIn } from "../../../core/syntax/reserved";
import {
  firstBlockOn,
  holdsOnToNext,
  isTableRow,
  isUnderlined,
  lineText,
  quoteMarkers,
} from "../../../core/syntax/rows";
import type { Block } from "../../../core/syntax/types";
import { deletion, insertion, type TextChange } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { contains, isEmpty, type Range } from "../../../core/text/ranges";
import { cursorAt, mapSelection, rangeOf, type Selection } from "../../../core/text/selections";
import { cannotAdd, type Obstacle } from "../../../core/wrap/obstacles";
import { markupAcross, Prose, type Piece } from "../../../core/wrap/pieces";
import { t } from "../../../i18n";

const DEEPEST_HEADING = 6;

/**
 * A heading is one line, so it cuts its paragraph in two. A line below it that was in a quote or list item only by
 * following on gets the prefix that keeps it there, and one that is indented like code loses the indent.
 */
function keepingLinesBelow(syntax: NoteSyntax, block: Block, headingLine: number): TextChange[] {
  const { text, lines } = syntax;
  const start = block.laterStarts[headingLine - block.line];
  if (start === undefined) return [];
  const from = lines.start(headingLine + 1);
  const to = start + /^[ \t]*/.exec(text.slice(start, lines.end(headingLine + 1)))![0].length;
  const insert = prefixOf(syntax, block.container);
  const isLazy = quoteMarkers(text.slice(from, start)).length < quoteMarkers(insert).length;
  return isLazy || /\t| {4}/.test(text.slice(start, to)) ? [{ from, to, insert }] : [];
}

function toHeading(syntax: NoteSyntax, block: Block, line: number): TextChange[] {
  const { text, lines } = syntax;
  const start = line === block.line ? block.from : block.laterStarts[line - block.line - 1]!;
  if (line === block.line) return [insertion(start, "# "), ...keepingLinesBelow(syntax, block, line)];
  // A line that only follows on has no prefix of its own, and as a heading it would leave its quote or list item.
  const prefix = prefixOf(syntax, block.container);
  const textStart = start + /^[ \t]*/.exec(text.slice(start, lines.end(line)))![0].length;
  return [{ from: lines.start(line), to: textStart, insert: `${prefix}# ` }, ...keepingLinesBelow(syntax, block, line)];
}

function nextLevel(syntax: NoteSyntax, piece: Piece): TextChange[] {
  const { text, lines } = syntax;
  const { block } = piece.passage;
  if (block.type !== "heading") return toHeading(syntax, block, lines.lineAt(piece.from));
  const rowEnd = lines.end(block.line);
  if (isUnderlined(syntax, block))
    return [insertion(block.from, "#".repeat(block.level + 1) + " "), deletion(rowEnd, lines.end(block.line + 1))];
  const marker = text.lastIndexOf("#", block.from - 1) + 1 - block.level;
  if (block.level < DEEPEST_HEADING) return [insertion(marker, "#")];
  return [deletion(marker, block.from), deletion(block.to, rowEnd)];
}

/** What keeps a piece's line from becoming a heading. */
function noHeadingIn(piece: Piece): Obstacle | undefined {
  const { block, lines, syntax } = piece.passage;
  if (block.type === "cell") return "cell";
  const { reserved } = lines[syntax.lines.lineAt(piece.from) - block.line]!;
  return reserved.some(({ kind }) => kind === "outline") ? "outline" : markupAcross(piece);
}

/** The same for a range that holds no text. */
function noNewHeadingAt(prose: Prose, range: Range): Obstacle | undefined {
  if (isTableRow(prose.syntax, prose.syntax.lines.lineAt(range.from))) return "cell";
  return isEmpty(range) ? prose.obstacleToStart(range.from) : prose.obstacle(range);
}

function headingAims(syntax: NoteSyntax, line: number): Aim[] {
  const { lines } = syntax;
  const block = firstBlockOn(syntax, line);
  const row = { from: lines.start(line), to: lines.end(line) };
  if (!block) return [adding(row, "text"), changing(row, "break")];
  const aims = [changing(row, "block", "break")];
  if (isUnderlined(syntax, block)) aims.push(removing({ from: row.to, to: lines.end(line + 1) }, "text"));
  return aims;
}

/** Makes each selected line a heading one level deeper. After level 6 it is plain text again. */
export function cycleHeading(text: string, selections: readonly Selection[]): EditResult {
  const syntax = NoteSyntax.of(text);
  const prose = new Prose(syntax);
  const byLine = new Map<number, TextChange[]>();
  let obstacle: Obstacle | undefined;
  for (const range of selections.map(rangeOf)) {
    const rows = isEmpty(range) ? prose.wholeLines(range) : range;
    const pieces = prose.pieces(rows);
    if (pieces.length === 0 && isEmpty(range)) pieces.push(...prose.pieces(range));
    for (const piece of pieces) {
      const place = noHeadingIn(piece);
      if (place) obstacle = place;
      else byLine.set(syntax.lines.lineAt(piece.from), nextLevel(syntax, piece));
    }
    if (pieces.length > 0) continue;
    const blocked = noNewHeadingAt(prose, range);
    if (blocked || !isEmpty(range)) {
      obstacle = blocked;
    } else {
      const start = prose.start(range.from, "# ");
      byLine.set(syntax.lines.lineAt(range.from), [{ ...start, typedAt: start.insert.length }]);
    }
  }
  if (byLine.size === 0) return cannotAdd(t("a heading"), obstacle);
  // A line that becomes a heading itself needs no help from the one above.
  const changes = [...byLine].flatMap(([line, own]) =>
    own.filter(({ from }) => syntax.lines.lineAt(from) === line || !byLine.has(line + 1)),
  );
  const map = offsetMap(changes);
  return {
    changes,
    intent: [...byLine.keys()].flatMap((line) => headingAims(syntax, line)),
    selections: selections.map((selection) => mapSelection(selection, map, 1)),
  };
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

/** Whether markup or a marker runs on from a line into the next. A blank line between them would break it. */
function isInsideMarkup(prose: Prose, line: number): boolean {
  const end = prose.syntax.lines.end(line);
  const block = prose.syntax.blockAt(end);
  if (!block || block.to <= end) return false;
  if (!isProse(block)) return markersIn(prose.syntax, block).some((marker) => marker.from < end && end < marker.to);
  const passage = prose.passage(block);
  const lineBreak = { from: end, to: end + 1 };
  const spanning = [...passage.near(lineBreak), ...passage.criticCommentsNear(lineBreak)];
  return spanning.some((range) => contains(range, lineBreak));
}

function lineBelow(syntax: NoteSyntax, line: number): Edit {
  const change = insertion(syntax.lines.end(line), "\n" + prefixAfter(syntax, line));
  const intent = [changing(change, "text", "break")];
  // Code, math, HTML, a comment and the properties just get one more line.
  const block = syntax.blockAt(change.from);
  if (block && !isProse(block) && block.to > change.from) {
    intent.push({ ...changing(block, "remark", "html"), rereads: true });
  }
  const blank = { changes: [change], intent };
  // While it is blank, it parts a line that only follows on from its list or quote. Typing in it ends that.
  return undeclaredChange(syntax, blank) ? { changes: [{ ...change, typedAt: change.insert.length }], intent } : blank;
}

/** Opens a line below each cursor's, or below its table or markup, with no list marker or indent. */
export function insertLine(text: string, selections: readonly Selection[]): EditResult {
  const syntax = NoteSyntax.of(text);
  const prose = new Prose(syntax);
  const edits: Edit[] = [];
  let line = -1;
  for (const head of selections.map(({ head }) => syntax.lines.lineAt(head)).sort((a, b) => a - b)) {
    if (head <= line) continue;
    line = head;
    while (holdsOnToNext(syntax, line) || isInsideMarkup(prose, line)) line++;
    edits.push(lineBelow(syntax, line));
  }
  const changes = edits.flatMap((edit) => edit.changes);
  const map = offsetMap(changes);
  return {
    changes,
    intent: edits.flatMap((edit) => edit.intent),
    selections: changes.map(({ to }) => cursorAt(map(to, 1))),
  };
}
