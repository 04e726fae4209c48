// Draws the rows of a table of counts. What lies outside the part that is drawn is stood in for by empty cells.
import { setTooltip } from "obsidian";
import { countIn, type CountRow, type Counts, nameOfRow } from "../../core/counts/counts";
import type { GridWidths } from "../../core/counts/grid-layout";
import type { StyleSheet } from "../../core/looks/identifier-styles";
import type { Range } from "../../core/text/ranges";
import { formatCount, t } from "../../i18n";
import { addGroupDot } from "../list/rows";

export interface GridPart {
  counts: Counts;
  /** What the rows are, such as "Identifier". */
  corner: string;
  rows: Range;
  columns: Range;
  widths: GridWidths;
  rowHeight: number;
  sheet: StyleSheet;
}

/** The indexes of a cell. The totals come one after the last row, and one after the last column. */
export interface GridPlace {
  row: number;
  column: number;
}

export function placeOfCell({ dataset }: HTMLElement): GridPlace {
  return { row: Number(dataset.row), column: Number(dataset.column) };
}

export function cellAt(table: HTMLElement, { row, column }: GridPlace): HTMLElement | null {
  return table.querySelector(`td[data-row="${row}"][data-column="${column}"]`);
}

/** Calls `add` for each column that is drawn and then for the total, and `skip` for each run of the others. */
function acrossColumns(
  { counts, columns }: GridPart,
  add: (index: number) => void,
  skip: (count: number) => void,
): void {
  const { length } = counts.columns;
  if (columns.from > 0) skip(columns.from);
  for (let index = columns.from; index < columns.to; index++) add(index);
  if (columns.to < length) skip(length - columns.to);
  add(length);
}

const addGap = (parent: HTMLElement): HTMLElement => parent.createEl("td", { attr: { "aria-hidden": "true" } });

function addHeader(table: HTMLElement, part: GridPart): void {
  const { counts } = part;
  const tr = table.createEl("thead").createEl("tr", { attr: { "aria-rowindex": 1 } });
  tr.createEl("th", { text: part.corner, attr: { scope: "col" } });
  const add = (index: number): void => {
    const column = counts.columns[index];
    const attr = { scope: "col", "data-row": counts.rows.length, "data-column": index, "aria-colindex": index + 2 };
    const th = tr.createEl("th", { attr });
    th.createDiv({ text: column?.label ?? t("Total"), attr: { dir: "auto" } });
    if (column) setTooltip(th, column.path || column.label);
  };
  acrossColumns(part, add, () => addGap(tr));
}

function addName(tr: HTMLElement, row: CountRow | undefined, index: number, { counts, sheet }: GridPart): void {
  const th = tr.createEl("th", { attr: { scope: "row", "data-row": index, "data-column": counts.columns.length } });
  if (!row) return th.setText(t("Total"));
  addGroupDot(th, row.name, sheet);
  th.createSpan({ text: row.name.label, attr: { dir: "auto" } });
  setTooltip(th, nameOfRow(row));
}

function addRow(section: HTMLElement, index: number, part: GridPart): void {
  const { counts } = part;
  const row = counts.rows[index];
  const tr = section.createEl("tr", { cls: row?.isChild ? "is-child" : "", attr: { "aria-rowindex": index + 2 } });
  addName(tr, row, index, part);
  const add = (column: number): void => {
    const count = countIn(counts, row, counts.columns[column]);
    const attr = { "data-row": index, "data-column": column, "aria-colindex": column + 2 };
    tr.createEl("td", { cls: count === 0 ? "is-zero" : "", text: formatCount(count), attr });
  };
  acrossColumns(part, add, () => addGap(tr));
}

export function drawGrid(table: HTMLElement, part: GridPart): void {
  const { counts, rows, widths, rowHeight } = part;
  const { length } = counts.columns;
  table.empty();
  table.toggleClass("has-turned-names", widths.turnsNames);
  table.setAttrs({ "aria-rowcount": counts.rows.length + 2, "aria-colcount": length + 2 });
  table.setCssProps({
    "--inkmark-width": `${widths.name + length * widths.column + widths.total}px`,
    "--inkmark-row": `${rowHeight}px`,
  });
  const colgroup = table.createEl("colgroup");
  const addCol = (width: number): void => colgroup.createEl("col").setCssStyles({ width: `${width}px` });
  addCol(widths.name);
  acrossColumns(
    part,
    (index) => addCol(index < length ? widths.column : widths.total),
    (count) => addCol(count * widths.column),
  );
  addHeader(table, part);
  const body = table.createEl("tbody");
  const skipRows = (count: number): void => {
    if (count > 0) addGap(body.createEl("tr")).setCssStyles({ height: `${count * rowHeight}px` });
  };
  skipRows(rows.from);
  for (let index = rows.from; index < rows.to; index++) addRow(body, index, part);
  skipRows(counts.rows.length - rows.to);
  addRow(table.createEl("tfoot"), counts.rows.length, part);
}
