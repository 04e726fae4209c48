// Draws the rows of a table of counts. Scrolling a large one adds and removes only the cells at its edges.
import { setTooltip } from "obsidian";
import { countIn, type Counts, nameOfRow } from "../../core/counts/counts";
import type { GridWidths } from "../../core/counts/grid-layout";
import type { StyleSheet } from "../../core/looks/identifier-styles";
import type { Range } from "../../core/text/ranges";
import { formatCount, t } from "../../i18n";
import { addGroupDot } from "../list/rows";

export interface GridPart {
  counts: Counts;
  /** What the rows are, such as "Identifier". */
  corner: string;
  /** If not, an empty row or column on each side stands for those that are not drawn. */
  isWhole: boolean;
  rows: Range;
  columns: Range;
  /** The width in which `widths` were worked out. */
  room: number;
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

const NOTHING: Range = { from: 0, to: 0 };

const indexesIn = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);

/**
 * Turns a run of children that shows some indexes into one that shows others.
 * @param lead How many children stand before the run.
 */
function slide(parent: Element, lead: number, old: Range, now: Range, make: (index: number) => Element): void {
  const run = Array.from(parent.children).slice(lead, lead + old.to - old.from);
  const next = parent.children[lead + run.length] ?? null;
  for (const [at, child] of run.entries()) if (old.from + at < now.from || old.from + at >= now.to) child.remove();
  const first = parent.children[lead] ?? null;
  for (const index of indexesIn(now.from, Math.min(old.from, now.to))) parent.insertBefore(make(index), first);
  for (const index of indexesIn(Math.max(old.to, now.from), now.to)) parent.insertBefore(make(index), next);
}

const newGap = (): HTMLElement => createEl("td", { cls: "is-gap", attr: { "aria-hidden": "true" } });

function newCol(width: number): HTMLElement {
  const col = createEl("col");
  col.setCssStyles({ width: `${width}px` });
  return col;
}

function newHeading(index: number, { counts }: GridPart): HTMLElement {
  const column = counts.columns[index];
  const attr = { scope: "col", "data-row": counts.rows.length, "data-column": index, "aria-colindex": index + 2 };
  const th = createEl("th", { attr });
  th.createDiv({ text: column?.label ?? t("Total"), attr: { dir: "auto" } });
  if (column) setTooltip(th, column.path || column.label);
  return th;
}

function newName(index: number, { counts, sheet }: GridPart): HTMLElement {
  const row = counts.rows[index];
  const th = createEl("th", { attr: { scope: "row", "data-row": index, "data-column": counts.columns.length } });
  if (row) addGroupDot(th, row.name, sheet);
  th.createSpan({ text: row?.name.label ?? t("Total"), attr: { dir: "auto" } });
  if (row) setTooltip(th, nameOfRow(row));
  return th;
}

function newCell(row: number, column: number, { counts }: GridPart): HTMLElement {
  const count = countIn(counts, counts.rows[row], counts.columns[column]);
  const attr = { "data-row": row, "data-column": column, "aria-colindex": column + 2 };
  return createEl("td", { cls: count === 0 ? "is-zero" : "", text: formatCount(count), attr });
}

/** Fills a row with its name, the columns that are drawn, and its total. */
function fill(row: Element, name: Element, part: GridPart, make: (column: number) => Element, gap = newGap): void {
  const { isWhole, columns, counts } = part;
  const drawn = indexesIn(columns.from, columns.to).map(make);
  row.append(name, ...(isWhole ? drawn : [gap(), ...drawn, gap()]), make(counts.columns.length));
}

function newRow(index: number, part: GridPart): HTMLElement {
  const cls = part.counts.rows[index]?.isChild ? "is-child" : "";
  const tr = createEl("tr", { cls, attr: { "aria-rowindex": index + 2 } });
  fill(tr, newName(index, part), part, (column) => newCell(index, column, part));
  return tr;
}

function sizeGaps(table: HTMLElement, { counts, rows, columns, widths, rowHeight }: GridPart): void {
  const cols = table.findAll("col");
  cols[1]!.setCssStyles({ width: `${columns.from * widths.column}px` });
  cols.at(-2)!.setCssStyles({ width: `${(counts.columns.length - columns.to) * widths.column}px` });
  const [above, below] = table.findAll("tbody > tr > :only-child");
  above!.setCssStyles({ height: `${rows.from * rowHeight}px` });
  below!.setCssStyles({ height: `${(counts.rows.length - rows.to) * rowHeight}px` });
}

export function drawGrid(table: HTMLElement, part: GridPart): void {
  const { counts, isWhole, widths } = part;
  const { length } = counts.columns;
  table.empty();
  table.toggleClass("has-turned-names", widths.turnsNames);
  table.toggleClass("is-partly-drawn", !isWhole);
  table.setAttrs({ "aria-rowcount": counts.rows.length + 2, "aria-colcount": length + 2 });
  table.setCssProps({
    "--inkmark-width": `${widths.name + length * widths.column + widths.total}px`,
    "--inkmark-row": `${part.rowHeight}px`,
  });
  const colFor = (index: number): HTMLElement => newCol(index < length ? widths.column : widths.total);
  fill(table.createEl("colgroup"), newCol(widths.name), part, colFor, () => newCol(0));
  const header = table.createEl("thead").createEl("tr", { attr: { "aria-rowindex": 1 } });
  fill(header, createEl("th", { text: part.corner, attr: { scope: "col" } }), part, (index) => newHeading(index, part));
  const body = table.createEl("tbody");
  if (!isWhole) for (const gap of [newGap(), newGap()]) body.createEl("tr").append(gap);
  slide(body, isWhole ? 0 : 1, NOTHING, part.rows, (index) => newRow(index, part));
  table.createEl("tfoot").append(newRow(counts.rows.length, part));
  if (!isWhole) sizeGaps(table, part);
}

/** Draws another part of the same table, whose columns are as wide as before. */
export function slideGrid(table: HTMLElement, old: GridPart, part: GridPart): void {
  const across = (row: Element, make: (column: number) => Element): void =>
    slide(row, 2, old.columns, part.columns, make);
  across(table.find("colgroup"), () => newCol(part.widths.column));
  across(table.find("thead tr"), (index) => newHeading(index, part));
  for (const name of table.findAll('th[scope="row"]'))
    across(name.parentElement!, (column) => newCell(placeOfCell(name).row, column, part));
  slide(table.find("tbody"), 1, old.rows, part.rows, (index) => newRow(index, part));
  sizeGaps(table, part);
}
