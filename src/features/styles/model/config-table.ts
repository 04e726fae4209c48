// Writes identifier styles into the tables of a note. Headings stay English, since they are read again.
import {
  STYLE_FIELD_NAMES,
  STYLE_FIELDS,
  type IdentifierStyle,
  type StyleField,
} from "../../../core/looks/identifier-styles";
import { identifierKey, isIdentifier } from "../../../core/syntax/identifier";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { TextChange } from "../../../core/text/text-change";
import { findTables, ownTables, valueOf, type StyleTable } from "../../../core/looks/style-tables";

const EXAMPLE_PROPERTIES: Record<StyleField, string> = {
  fontColor: "color",
  backgroundColor: "background-color",
  fontSize: "font-size",
};

/** A row's Example cell: a sample in the row's style. Words that the user has put in the cell stay, as the sample. */
function example(table: StyleTable, cells: readonly string[]): string {
  const rules = STYLE_FIELD_NAMES.flatMap((name) => {
    const value = STYLE_FIELDS[name].check(valueOf(table, cells, name));
    return value ? [`${EXAMPLE_PROPERTIES[name]}: ${value}`] : [];
  });
  const sample = (cells[table.columns.example!] ?? "").replace(/^<span style="[^"]*">(.*)<\/span>$/, "$1") || "Example";
  if (rules.length > 0) return `<span style="${rules.join("; ")}">${sample}</span>`;
  return sample === "Example" ? "" : sample;
}

/** The table with the columns that it lacks added on the right, beyond any cell that has no heading. */
function withColumns(table: StyleTable): StyleTable {
  const grown = { ...table, header: [...table.header], columns: { ...table.columns } };
  const width = table.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  while (grown.header.length < width) grown.header.push("");
  const addColumn = (heading: string): number => {
    grown.header.push(heading);
    return grown.header.length - 1;
  };
  for (const name of STYLE_FIELD_NAMES) grown.columns[name] ??= addColumn(STYLE_FIELDS[name].label);
  grown.columns.example ??= addColumn("Example");
  return grown;
}

function renderRow(table: StyleTable, prefix: string, cells: readonly string[]): string {
  return `${prefix}| ${table.header.map((_, index) => cells[index] ?? "").join(" | ")} |`;
}

function renderHeader(table: StyleTable): string {
  return renderRow(table, table.prefix, table.header);
}

function renderRule(table: StyleTable): string {
  const cells = table.header.map((_, index) => table.rule?.cells[index] || "---");
  return renderRow(table, table.prefix, cells);
}

/** A row's cells with the style's values, if one is given, and with their example. */
function filled(table: StyleTable, row: readonly string[], style: IdentifierStyle | undefined): string[] {
  const cells = [...row];
  for (const name of STYLE_FIELD_NAMES) {
    // A `#` before a colour would make a tag of it.
    if (style) cells[table.columns[name]!] = STYLE_FIELDS[name].check(style[name])?.replace("#", "") ?? "";
  }
  cells[table.columns.example!] = example(table, cells);
  return cells;
}

function escapeCell(text: string): string {
  return text.replaceAll("|", "\\|");
}

function newRow(table: StyleTable, style: IdentifierStyle): string {
  const cells = table.header.map((_, index) => (index === table.columns.id ? escapeCell(style.id) : ""));
  return renderRow(table, table.prefix, filled(table, cells, style));
}

/** A line whose cells do not change stays as it was typed, and so does any line that is not surely a row. */
function updateTable(
  { text, lines }: NoteSyntax,
  found: StyleTable,
  replacements: ReadonlyMap<string, IdentifierStyle>,
  added: readonly IdentifierStyle[],
): TextChange {
  const table = withColumns(found);
  const rows = table.rows.filter(({ isSure }) => isSure);
  const to = lines.end(Math.max(table.rule?.line ?? table.line, rows.at(-1)?.line ?? 0));
  const result = text.slice(table.from, to).split("\n");
  if (table.header.length > found.header.length) {
    result[0] = renderHeader(table);
    if (table.rule) result[table.rule.line - table.line] = renderRule(table);
  }
  if (!table.rule) result[0] += `\n${renderRule(table)}`;
  for (const { line, prefix, cells } of rows) {
    const style = replacements.get(identifierKey(valueOf(table, cells, "id")));
    const row = renderRow(table, prefix, filled(table, cells, style));
    if (row !== renderRow(table, prefix, cells)) result[line - table.line] = row;
  }
  return { from: table.from, to, insert: [...result, ...added.map((style) => newRow(table, style))].join("\n") };
}

/** The line breaks that leave a blank line between a text and a table below it. */
function gapAfter(text: string): string {
  if (text === "" || text.endsWith("\n\n")) return "";
  return text.endsWith("\n") ? "\n" : "\n\n";
}

function appendTable(text: string, styles: readonly IdentifierStyle[]): TextChange {
  const end = text.length;
  const empty = { columns: { id: 0 }, header: ["Identifier"], rows: [], line: 0, from: end, to: end, prefix: "" };
  const table = withColumns(empty);
  const lines = [renderHeader(table), renderRule(table), ...styles.map((style) => newRow(table, style))];
  return { from: end, to: end, insert: `${gapAfter(text)}${lines.join("\n")}\n` };
}

function keysIn(tables: readonly StyleTable[]): Set<string> {
  const ids = tables.flatMap((table) =>
    table.rows.filter(({ isSure }) => isSure).map(({ cells }) => valueOf(table, cells, "id")),
  );
  return new Set(ids.map(identifierKey));
}

/**
 * Adds the styles that the file lacks and fills the Example column. Other tables, columns, rows and text stay.
 * @param overwrite Whether the given styles also replace the values of rows that exist.
 */
export function updateConfigTable(text: string, styles: readonly IdentifierStyle[], overwrite: boolean): TextChange[] {
  const syntax = new NoteSyntax(text);
  const read = findTables(syntax);
  const own = ownTables(read);
  const byKey = new Map(styles.filter(({ id }) => isIdentifier(id)).map((style) => [identifierKey(style.id), style]));
  // While the file is in force, a new row must not override one in a table that is read but never changed.
  const present = keysIn(overwrite ? own : read);
  const added = [...byKey.values()].filter(({ id }) => !present.has(identifierKey(id)));
  if (own.length === 0) return [appendTable(text, added)];
  const replacements = overwrite ? byKey : new Map<string, IdentifierStyle>();
  return own.map((table, index) => updateTable(syntax, table, replacements, index === 0 ? added : []));
}

/** Repeats each row under the identifier that `newId` gives it, unless that has a row already. Nothing else changes. */
export function copyConfigRows(text: string, newId: (id: string) => string | null): TextChange[] {
  const syntax = new NoteSyntax(text);
  const read = findTables(syntax);
  const present = keysIn(read);
  return ownTables(read).flatMap((table) =>
    table.rows.flatMap(({ line, prefix, cells, isSure }) => {
      const id = valueOf(table, cells, "id");
      const copy = isSure && isIdentifier(id) ? newId(id) : null;
      if (copy === null || present.has(identifierKey(copy))) return [];
      const copied = cells.map((cell, index) => (index === table.columns.id ? escapeCell(copy) : cell));
      const end = syntax.lines.end(line);
      return { from: end, to: end, insert: `\n${prefix}| ${copied.join(" | ")} |` };
    }),
  );
}
