// A table of counts as text for the clipboard.
import { t } from "../../i18n";
import { ALL_PAIRS, onOneLine } from "../export/escape";
import { csvOf } from "../export/formats";
import { writeFragment } from "../export/fragment";
import { countIn, type CountRow, type Counts, nameOfRow, TABLE_ROWS, type TableShape } from "./counts";

/** @param spell Is given each name. */
function cellsOf(counts: Counts, shape: TableShape, spell: (name: string) => string): string[][] {
  const columns = [...counts.columns, undefined];
  const line = (row?: CountRow): string[] => [
    spell(row ? nameOfRow(row) : t("Total")),
    ...columns.map((column) => String(countIn(counts, row, column))),
  ];
  const header = [TABLE_ROWS[shape.rows], ...columns.map((column) => column?.label ?? t("Total"))];
  return [header.map(spell), ...counts.rows.map(line), line()];
}

export function tableAsCsv(counts: Counts, shape: TableShape): string {
  return csvOf(cellsOf(counts, shape, (name) => name));
}

export function tableAsMarkdown(counts: Counts, shape: TableShape): string {
  const spell = (name: string): string => writeFragment(onOneLine(name), null, ALL_PAIRS).replaceAll("|", "\\|");
  const [header, ...rows] = cellsOf(counts, shape, spell);
  const rule = header!.map((_, index) => (index === 0 ? "---" : "---:"));
  return [header!, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}
