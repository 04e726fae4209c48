// Identifier styles as a Markdown table. It is read line by line and leniently, since people type it by hand and
// Obsidian would not even show a table that has no blank line above it.
import type { Change } from "../edits/edit";
import { identifierKey, isIdentifier } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import { STYLE_FIELD_NAMES, STYLE_FIELDS, type IdentifierStyle, type StyleField } from "./identifier-styles";

type Column = keyof IdentifierStyle | "example";

const HEADERS: Record<Column, RegExp> = {
  id: /^(?:identifiers?|id)$/,
  fontColor: /^(?:font|text)?colou?r$/,
  backgroundColor: /^(?:background|bg)(?:colou?r)?$/,
  fontSize: /^(?:font|text)?size$/,
  example: /^example$/,
};

/** A `|`, or one word before it. */
const ROW_START = /^[^\s[|]*\s*\|/;

interface Table {
  columns: Partial<Record<Column, number>>;
  header: string[];
  /** The delimiter row's cells, which hold the columns' alignment. */
  rule?: string[];
  /** With their 0-based lines. The delimiter row is not among them. */
  rows: { line: number; cells: string[] }[];
  from: number;
  to: number;
  /** The `>` of a table inside a quote or callout. */
  prefix: string;
}

function cellsOf(row: string): string[] {
  const cells = [...`${row.trim()}|`.matchAll(/((?:\\.|[^|])*)\|/g)].map((match) => match[1]!.trim());
  return cells.slice(cells[0] === "" ? 1 : 0, cells.at(-1) === "" ? -1 : undefined);
}

function columnsOf(header: readonly string[]): Table["columns"] {
  const names = header.map((cell) => cell.toLowerCase().replace(/\(.*\)|[^a-z]/g, ""));
  const found = Object.entries(HEADERS).map(
    ([column, pattern]) => [column, names.findIndex((name) => pattern.test(name))] as const,
  );
  return Object.fromEntries(found.filter(([, index]) => index !== -1));
}

function findTables(syntax: NoteSyntax): Table[] {
  const { text, lines } = syntax;
  const tables: Table[] = [];
  let table: Table | null = null;
  for (let line = 0; line < lines.count; line++) {
    const source = text.slice(lines.start(line), lines.end(line));
    const prefix = /^[\s>]*/.exec(source)![0];
    if (prefix === source) continue;
    const type = syntax.blockAt(lines.start(line) + prefix.length)?.type;
    if (!source.includes("|") || type === "code" || type === "comment" || type === "frontmatter") {
      table = null;
      continue;
    }
    const cells = cellsOf(source.slice(prefix.length));
    const columns = columnsOf(cells);
    const nextIsDelimiter =
      line + 1 < lines.count && /^[\s>|:]*-[-\s|:]*$/.test(text.slice(lines.start(line + 1), lines.end(line + 1)));
    if (columns.id !== undefined && STYLE_FIELD_NAMES.some((name) => columns[name] !== undefined)) {
      tables.push((table = { columns, header: cells, rows: [], from: lines.start(line), to: lines.end(line), prefix }));
    } else if (
      table &&
      lines.lineAt(table.to) < line - 1 &&
      (nextIsDelimiter || !ROW_START.test(source.slice(prefix.length)))
    ) {
      // After a blank line: the header of some other table, or prose with a `|` in it, as in a link's alias.
      table = null;
    } else if (table) {
      table.to = lines.end(line);
      if (/^[|:\s]*-[-|:\s]*$/.test(source.slice(prefix.length))) table.rule ??= cells;
      else table.rows.push({ line, cells });
    }
  }
  return tables;
}

/** A cell without the code ticks, bold or escapes that people put around a value. A dash stands for none. */
function valueOf(table: Table, cells: readonly string[], column: Column): string {
  const cell = cells[table.columns[column] ?? -1] ?? "";
  return cell
    .replace(/^[-–—]$/, "")
    .replace(/^(`|\*\*)(.+)\1$/, "$2")
    .replace(/\\([*#_|])/g, "$1")
    .trim();
}

export interface ConfigTable {
  styles: IdentifierStyle[];
  /** One sentence for each cell that was passed over. */
  problems: string[];
}

export function readConfigTable(text: string): ConfigTable {
  const tables = findTables(new NoteSyntax(text));
  const result: ConfigTable = { styles: [], problems: [] };
  // A file in another encoding reaches a plugin with these in place of its letters.
  const garbled = text.includes("\0") || tables.some(({ from, to }) => text.slice(from, to).includes("\uFFFD"));
  if (garbled) result.problems.push("Some letters cannot be read. Save it as UTF-8.");
  else if (tables.length === 0)
    result.problems.push("It has no table with an Identifier column and a colour or size column.");
  for (const table of tables) {
    for (const { line, cells } of table.rows) {
      const id = valueOf(table, cells, "id");
      const row = `Line ${line + 1}`;
      if (id.startsWith("(") || (id === "" && STYLE_FIELD_NAMES.every((name) => valueOf(table, cells, name) === "")))
        continue;
      if (!isIdentifier(id)) {
        result.problems.push(
          id
            ? `${row}: “${id}” is not an identifier. It may have no spaces and none of < > { }.`
            : `${row}: the identifier is missing.`,
        );
        continue;
      }
      const field = (name: StyleField): string => {
        const value = valueOf(table, cells, name);
        const { check, label, hint } = STYLE_FIELDS[name];
        const checked = check(value);
        if (value !== "" && checked === null)
          result.problems.push(`${row} (${id}), ${label}: “${value}” is not valid. ${hint}`);
        return checked ?? "";
      };
      result.styles.push({
        id,
        fontColor: field("fontColor"),
        backgroundColor: field("backgroundColor"),
        fontSize: field("fontSize"),
      });
    }
  }
  return result;
}

const EXAMPLE_PROPERTIES: Record<StyleField, string> = {
  fontColor: "color",
  backgroundColor: "background-color",
  fontSize: "font-size",
};

/** Words that the user has put in the cell stay, as the sample. */
function example(table: Table, cells: readonly string[]): string {
  const rules = STYLE_FIELD_NAMES.flatMap((name) => {
    const value = STYLE_FIELDS[name].check(valueOf(table, cells, name));
    return value ? [`${EXAMPLE_PROPERTIES[name]}: ${value}`] : [];
  });
  const sample = (cells[table.columns.example!] ?? "").replace(/^<span style="[^"]*">(.*)<\/span>$/, "$1") || "Example";
  if (rules.length > 0) return `<span style="${rules.join("; ")}">${sample}</span>`;
  return sample === "Example" ? "" : sample;
}

function withColumns(table: Table): Table {
  const grown = { ...table, header: [...table.header], columns: { ...table.columns } };
  const width = table.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  while (grown.header.length < width) grown.header.push("");
  for (const name of STYLE_FIELD_NAMES) grown.columns[name] ??= grown.header.push(STYLE_FIELDS[name].label) - 1;
  grown.columns.example ??= grown.header.push("Example") - 1;
  return grown;
}

function render(table: Table, rows: readonly string[][]): string {
  const all = [table.header, table.header.map((_, index) => table.rule?.[index] || "---"), ...rows];
  return all
    .map((cells) => `${table.prefix}| ${table.header.map((_, index) => cells[index] ?? "").join(" | ")} |`)
    .join("\n");
}

/**
 * Adds the styles that the file lacks and fills the Example column. Other columns, rows and text stay.
 * @param overwrite Whether the given styles also replace the values of rows that exist.
 */
export function updateConfigTable(text: string, styles: readonly IdentifierStyle[], overwrite: boolean): Change[] {
  const found = findTables(new NoteSyntax(text));
  const end = text.length;
  const tables =
    found.length > 0
      ? found
      : [{ columns: { id: 0 }, header: ["Identifier"], rows: [], from: end, to: end, prefix: "" }];
  const byKey = new Map(styles.filter(({ id }) => isIdentifier(id)).map((style) => [identifierKey(style.id), style]));
  const present = new Set(
    tables.flatMap((table) => table.rows.map(({ cells }) => identifierKey(valueOf(table, cells, "id")))),
  );

  return tables.map(withColumns).map((table, index) => {
    const fill = (cells: string[], style: IdentifierStyle | undefined): string[] => {
      // A `#` before a colour would make a tag of it.
      if (style)
        for (const name of STYLE_FIELD_NAMES)
          cells[table.columns[name]!] = STYLE_FIELDS[name].check(style[name])?.replace("#", "") ?? "";
      cells[table.columns.example!] = example(table, cells);
      return cells;
    };
    const rows = table.rows.map(({ cells }) =>
      fill([...cells], overwrite ? byKey.get(identifierKey(valueOf(table, cells, "id"))) : undefined),
    );
    for (const [key, style] of index === 0 ? byKey : []) {
      if (!present.has(key))
        rows.push(fill(Object.assign([], { [table.columns.id!]: style.id.replaceAll("|", "\\|") }), style));
    }
    const gap = text === "" || text.endsWith("\n\n") ? "" : text.endsWith("\n") ? "\n" : "\n\n";
    return {
      from: table.from,
      to: table.to,
      insert: found.length > 0 ? render(table, rows) : `${gap}${render(table, rows)}\n`,
    };
  });
}

/** Repeats each row under the identifier that `newId` gives it, unless that has a row already. Nothing else changes. */
export function copyConfigRows(text: string, newId: (id: string) => string | null): Change[] {
  const syntax = new NoteSyntax(text);
  const rows = findTables(syntax).flatMap((table) =>
    table.rows.map((row) => ({ ...row, table, id: valueOf(table, row.cells, "id") })),
  );
  const present = new Set(rows.map(({ id }) => identifierKey(id)));
  return rows.flatMap(({ table, line, cells, id }) => {
    const copy = isIdentifier(id) ? newId(id) : null;
    if (copy === null || present.has(identifierKey(copy))) return [];
    const copied = cells.map((cell, index) => (index === table.columns.id ? copy.replaceAll("|", "\\|") : cell));
    const end = syntax.lines.end(line);
    return { from: end, to: end, insert: `\n${table.prefix}| ${copied.join(" | ")} |` };
  });
}
