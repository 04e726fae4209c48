// Finds the tables of styles in a note. They are read line by line and leniently, since people type them by hand and
// Obsidian would not even show a table that has no blank line above it. What may be changed is judged strictly.
import { STYLE_FIELD_NAMES, STYLE_FIELDS, type IdentifierStyle, type StyleField } from "./identifier-styles";
import { isIdentifier } from "../syntax/identifier";
import type { NoteSyntax } from "../syntax/note-syntax";

type StyleColumn = keyof IdentifierStyle | "example";

export interface StyleRow {
  /** 0-based. */
  line: number;
  /** The `>` of a quote or callout, and any indent. */
  prefix: string;
  cells: string[];
  /** False if it could as well be prose with a `|` in it. Such a line is read, but never changed. */
  isSure: boolean;
}

export interface StyleTable {
  columns: Partial<Record<StyleColumn, number>>;
  header: string[];
  /** The header's line and prefix. */
  line: number;
  prefix: string;
  /** The delimiter row, whose cells hold the columns' alignment. */
  rule?: { line: number; cells: string[] };
  rows: StyleRow[];
  from: number;
  to: number;
}

const HEADERS: Record<StyleColumn, RegExp> = {
  id: /^(?:identifiers?|id)$/,
  fontColor: /^(?:font|text)?colou?r$/,
  backgroundColor: /^(?:background|bg)(?:colou?r)?$/,
  fontSize: /^(?:font|text)?size$/,
  example: /^example$/,
};
/** A heading that a table of products or files would not have. */
const FULL_NAME = /^(?:(?:font|text|background|bg)colou?r|(?:font|text)size)$/;
const FONT_UNIT = /\d ?(?:px|pt|r?em|ex|ch)$/i;

/** A `|`, or one word before it. */
const ROW_START = /^[^\s[|`$\\]*\s*\|/;
const DELIMITER_ROW = /^[|:\s]*-[-|:\s]*$/;
/** Unlike in Obsidian and in `cellsOfRow`, the `|` of a link's alias or in code does not end a cell: people forget to escape it. */
const CELL = /((?:\\.|\[\[[^[\]]*\]\]|`[^`]*`|[^|])*)\|/g;
const NOT_TABLES = new Set<string | undefined>(["code", "comment", "frontmatter", "math"]);

function lenientCells(row: string): string[] {
  const cells = [...`${row.trim()}|`.matchAll(CELL)].map((match) => match[1]!.trim());
  return cells.slice(cells[0] === "" ? 1 : 0, cells.at(-1) === "" ? -1 : undefined);
}

function namesOf(header: readonly string[]): string[] {
  return header.map((cell) => cell.toLowerCase().replace(/\(.*\)|[^a-z]/g, ""));
}

function columnsOf(header: readonly string[]): StyleTable["columns"] {
  const names = namesOf(header);
  const found = Object.entries(HEADERS).map(
    ([column, pattern]) => [column, names.findIndex((name) => pattern.test(name))] as const,
  );
  return Object.fromEntries(found.filter(([, index]) => index !== -1));
}

/** A cell without the code ticks, bold or escapes that people put around a value. A dash stands for none. */
export function valueOf(table: StyleTable, cells: readonly string[], column: StyleColumn): string {
  const cell = cells[table.columns[column] ?? -1] ?? "";
  return cell
    .replace(/^[-–—]$/, "")
    .replace(/^(`|\*\*)(.+)\1$/, "$2")
    .replace(/\\([*#_|])/g, "$1")
    .trim();
}

/** The colours and sizes that a row gives, valid or not. */
function valuesIn(
  table: StyleTable,
  cells: readonly string[],
): { name: StyleField; value: string; isValid: boolean }[] {
  return STYLE_FIELD_NAMES.flatMap((name) => {
    const value = valueOf(table, cells, name);
    return value === "" ? [] : { name, value, isValid: STYLE_FIELDS[name].check(value) !== null };
  });
}

function isStyle(table: StyleTable, cells: readonly string[]): boolean {
  return isIdentifier(valueOf(table, cells, "id")) && valuesIn(table, cells).some(({ isValid }) => isValid);
}

function readLine({ text, lines }: NoteSyntax, line: number): { prefix: string; content: string } {
  const source = line < lines.count ? text.slice(lines.start(line), lines.end(line)) : "";
  const prefix = /^[\s>]*/.exec(source)![0];
  return { prefix, content: source.slice(prefix.length) };
}

function quoteDepth(prefix: string): number {
  return prefix.split(">").length - 1;
}

/** Adds a line with a `|` in it to the table above it. False if the table ends before that line. */
function takeLine(syntax: NoteSyntax, table: StyleTable, line: number, cells: string[]): boolean {
  const { prefix, content } = readLine(syntax, line);
  if (quoteDepth(prefix) !== quoteDepth(table.prefix)) return false;
  if (DELIMITER_ROW.test(content)) {
    if (table.rows.length === 0) table.rule ??= { line, cells };
    return true;
  }
  const isAdjacent = readLine(syntax, line - 1).content !== "";
  const isStyled = isStyle(table, cells);
  // Only the leftmost value counts here, so that a column added later cannot turn a line into a row.
  const leftmost = Math.min(...STYLE_FIELD_NAMES.map((name) => table.columns[name] ?? Infinity));
  const startsStyled = isStyle(table, cells.slice(0, Math.max(leftmost, table.columns.id!) + 1));
  const next = readLine(syntax, line + 1).content;
  const headsAnotherTable = next.includes("|") && DELIMITER_ROW.test(next) && !(isAdjacent && startsStyled);
  if (headsAnotherTable) return false;
  const isPiped = content.startsWith("|");
  if (!startsStyled && !ROW_START.test(content)) return isAdjacent;

  const above = table.rows.findLast((row) => row.line === line - 1);
  const isBlankStyle = isIdentifier(valueOf(table, cells, "id")) && valuesIn(table, cells).length === 0;
  const continues = isAdjacent && (above?.isSure ?? true);
  // Without a `|` at its start, a line needs a style, and one word before its first `|`, to be more than prose.
  const isSure = isPiped ? continues || isStyled || isBlankStyle : isStyled && !/\s/.test(cells[0]!);
  table.rows.push({ line, prefix, cells, isSure });
  table.to = syntax.lines.end(line);
  return true;
}

function hasClearHeadings({ header, columns }: StyleTable): boolean {
  const names = namesOf(header);
  const hasColor = columns.fontColor !== undefined || columns.backgroundColor !== undefined;
  return names.some((name) => FULL_NAME.test(name)) || (hasColor && names[columns.id!] !== "id");
}

/** `ID`, `Size` and `Color` head many tables that are not about styles, so the values must speak for it. */
function hasStyleValues(table: StyleTable): boolean {
  const rows = table.rows.filter(({ isSure }) => isSure);
  const values = rows.flatMap(({ cells }) => valuesIn(table, cells));
  const { fontColor, backgroundColor, id } = table.columns;
  const isSizeOnly = fontColor === undefined && backgroundColor === undefined;
  // Only `ID` and `Size`, as a table of files has. Then a size counts only with the unit of a font.
  const isBare = isSizeOnly && namesOf(table.header)[id!] === "id";
  if (values.length === 0) return !isBare && rows.length === 0;
  const good = values.filter(({ value, isValid }) => isValid && (!isBare || FONT_UNIT.test(value)));
  const isMostlyGood = good.length >= values.length / 2;
  const hasLetterInAnId = rows.some(({ cells }) => /\p{L}/u.test(valueOf(table, cells, "id")));
  return isMostlyGood && hasLetterInAnId;
}

/** The tables that styles are read from. */
export function findTables(syntax: NoteSyntax): StyleTable[] {
  const { lines } = syntax;
  const tables: StyleTable[] = [];
  let table: StyleTable | null = null;
  for (let line = 0; line < lines.count; line++) {
    const { prefix, content } = readLine(syntax, line);
    if (content === "") continue;
    const block = syntax.blockAt(lines.end(line) - 1) ?? syntax.blockAt(lines.start(line) + prefix.length);
    // A `---` below a table can make a heading of it too, which is not what was meant.
    const isHeading = block?.type === "heading" && content.startsWith("#");
    if (!content.includes("|") || isHeading || NOT_TABLES.has(block?.type)) {
      table = null;
      continue;
    }
    const cells = lenientCells(content);
    const columns = columnsOf(cells);
    if (columns.id !== undefined && STYLE_FIELD_NAMES.some((name) => columns[name] !== undefined)) {
      table = { columns, header: cells, line, prefix, rows: [], from: lines.start(line), to: lines.end(line) };
      tables.push(table);
    } else if (table && !takeLine(syntax, table, line, cells)) {
      table = null;
    }
  }
  return tables.filter((one) => hasClearHeadings(one) || hasStyleValues(one));
}

/**
 * Of the tables that are read, those that Inkmark may change: all with clear headings, or else the first that has no
 * columns but those of a style.
 */
export function ownTables(tables: readonly StyleTable[]): StyleTable[] {
  const clear = tables.filter(hasClearHeadings);
  if (clear.length > 0) return clear;
  return tables.filter(({ header, columns }) => Object.keys(columns).length === header.length).slice(0, 1);
}
