// Each function finds where a container ends, moves its lines' starts past the prefixes, and returns the line after it.
import { advance, isBullet, isSpaceOrTab, TAB_SIZE, type BlockLines } from "./block-lines";
import { tableEnd } from "./tables";

const TASK_BOX = /\[[^\r\n]\][ \t]/y;
const NUMBER_LOOKALIKE = /\d+[.)]/y;

export function enterQuote(lines: BlockLines, first: number, limit: number): number {
  let line = first;
  for (; line < limit; line++) {
    const at = lines.first(line);
    if (lines.char(at) === ">") {
      lines.starts[line] = at + (lines.char(at + 1) === " " ? 2 : 1);
    } else if (
      lines.isBlank(line) ||
      lines.isIndentedCode(line) ||
      lines.interrupts(line, limit) ||
      lines.isUnderlined(line, limit)
    ) {
      break;
    }
  }
  return line;
}

export interface ListItem {
  end: number;
  /** The first line of the next item of the same list, or -1. */
  next: number;
}

/** How many characters after a list's marker belong to it: up to four spaces if no more follow, else one space or tab. */
function gapAfter(lines: BlockLines, markerEnd: number): number {
  let spaces = 0;
  while (spaces <= TAB_SIZE && lines.char(markerEnd + spaces) === " ") spaces++;
  return spaces > 0 && spaces <= TAB_SIZE ? spaces : Number(isSpaceOrTab(lines.char(markerEnd)));
}

export function enterListItem(lines: BlockLines, first: number, limit: number): ListItem {
  const marker = lines.listMarker(first);
  const markerEnd = lines.first(first) + marker.length;
  const gap = gapAfter(lines, markerEnd);
  const markerColumn = lines.indent(first) + marker.length;
  const widthFrom = (column: number): number => (lines.char(markerEnd) === "\t" ? advance(column, "\t") : column + gap);
  const item = findItemEnd(lines, first, limit, widthFrom(markerColumn), marker[marker.length - 1]!);

  // Obsidian's reader counts "1. " as four columns wide, and removes only the indent that all lines share.
  const padded = marker.length === 2 && marker[1] === "." && (markerEnd + gap - lines.start(first)) % 2 === 1;
  let shared = widthFrom(markerColumn + (padded ? 1 : 0));
  for (let line = first + 1; line < item.end; line++) {
    const indent = lines.indent(line);
    if (indent > 0 && indent < shared && !lines.isBlank(line)) shared = indent;
  }
  for (let line = first + 1; line < item.end; line++) removeIndent(lines, line, shared);

  const content = markerEnd + gap;
  lines.starts[first] = lines.char(content) === "[" ? content + lines.match(TASK_BOX, content).length : content;
  return item;
}

function findItemEnd(lines: BlockLines, first: number, limit: number, width: number, bullet: string): ListItem {
  let end = first + 1;
  let afterBlank = false;
  for (let line = end; line < limit; line++) {
    if (lines.isEmpty(line)) {
      afterBlank = true;
      continue;
    }
    const indent = lines.indent(line);
    const blank = lines.isBlank(line);
    const marker = indent < width && !blank ? lines.listMarker(line) : "";
    if (marker) return { end, next: marker[marker.length - 1] === bullet && !lines.isRule(line) ? line : -1 };
    const reach = indent + (indent < width ? markerLookalike(lines, line) : 0);
    if (reach >= width || reach > TAB_SIZE) end = line + 1;
    else if (!blank) {
      if (afterBlank || endsList(lines, line)) break;
      end = line + 1;
    }
    afterBlank = blank;
  }
  return { end, next: -1 };
}

/** Obsidian's reader counts a marker with no space after it (`**bold**`, `1.5`) towards the line's indent. */
function markerLookalike(lines: BlockLines, line: number): number {
  const first = lines.first(line);
  return isBullet(lines.char(first)) ? 1 : lines.match(NUMBER_LOOKALIKE, first).length;
}

function endsList(lines: BlockLines, line: number): boolean {
  return lines.headingLevel(line) > 0 || lines.fence(line) !== "" || lines.isRule(line) || lines.opensComment(line);
}

export function removeIndent(lines: BlockLines, line: number, columns: number): void {
  let at = lines.start(line);
  for (let column = 0; column < columns && isSpaceOrTab(lines.char(at)); at++) column = advance(column, lines.char(at));
  lines.starts[line] = at;
}

export function enterFootnote(lines: BlockLines, first: number, limit: number): number {
  let end = first + 1;
  for (let line = end; line < limit; line++) {
    if (lines.isBlank(line)) continue;
    if (lines.indent(line) < TAB_SIZE && (line > end || endsFootnote(lines, line, limit))) break;
    end = line + 1;
  }
  for (let line = first + 1; line < end; line++) removeIndent(lines, line, TAB_SIZE);
  lines.starts[first] = lines.skipSpace(lines.first(first) + lines.footnoteMarker(first).length);
  return end;
}

function endsFootnote(lines: BlockLines, line: number, limit: number): boolean {
  return (
    lines.footnoteMarker(line) !== "" ||
    (lines.interrupts(line, limit) && !lines.opensComment(line)) ||
    lines.isUnderlined(line, limit) ||
    lines.definitionLines(line, limit) > 0 ||
    tableEnd(lines, line, Math.min(limit, line + 2)) !== -1
  );
}
