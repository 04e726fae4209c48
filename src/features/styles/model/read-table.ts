// Reads identifier styles from the tables of a note, and names what it had to pass over.
import { STYLE_FIELD_NAMES, STYLE_FIELDS, type IdentifierStyle } from "../../../core/looks/identifier-styles";
import { isIdentifier } from "../../../core/syntax/identifier";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { sentences, t } from "../../../i18n";
import { findTables, valueOf, type StyleRow, type StyleTable } from "../../../core/looks/style-tables";

export interface ConfigTable {
  styles: IdentifierStyle[];
  /** One sentence for each cell that was passed over. */
  problems: string[];
}

export function readConfigTable(text: string): ConfigTable {
  const tables = findTables(new NoteSyntax(text));
  const result: ConfigTable = { styles: [], problems: [] };
  // A file in another encoding reaches a plugin with these in place of its letters.
  const isGarbled = text.includes("\0") || tables.some(({ from, to }) => text.slice(from, to).includes("\uFFFD"));
  if (isGarbled) {
    result.problems.push(t("Some letters cannot be read. Save it as UTF-8."));
  } else if (tables.length === 0) {
    result.problems.push(t("It has no table with an Identifier column and a colour or size column."));
  }
  for (const table of tables) {
    for (const row of table.rows) readRow(table, row, result);
  }
  return result;
}

/** Adds the row's style to the result, and a sentence for each of its cells that is not valid. */
function readRow(table: StyleTable, row: StyleRow, { styles, problems }: ConfigTable): void {
  const { cells } = row;
  const line = row.line + 1;
  const id = valueOf(table, cells, "id");
  const isPlaceholder = id.startsWith("(");
  const isBlank = id === "" && STYLE_FIELD_NAMES.every((name) => valueOf(table, cells, name) === "");
  if (isPlaceholder || isBlank) return;
  if (!isIdentifier(id)) {
    problems.push(
      id === ""
        ? t("Line {line}: the identifier is missing.", { line })
        : t("Line {line}: “{id}” is not an identifier. It may have no spaces and none of {signs}.", {
            line,
            id,
            signs: "< > { }",
          }),
    );
    return;
  }
  const style: IdentifierStyle = { id, fontColor: "", backgroundColor: "", fontSize: "" };
  for (const name of STYLE_FIELD_NAMES) {
    const value = valueOf(table, cells, name);
    const { check, label: column, hint } = STYLE_FIELDS[name];
    const checked = check(value);
    if (value !== "" && checked === null) {
      problems.push(
        sentences(t("Line {line} ({id}), {column}: “{value}” is not valid.", { line, id, column, value }), hint),
      );
    }
    style[name] = checked ?? "";
  }
  styles.push(style);
}
