// Counts marks into a table: identifiers or colours down the side, and notes or folders across. The rows are a list's
// own groups, so the two cannot disagree.
import { t } from "../../i18n";
import { groupedBy } from "../grouped-by";
import { grouperFor, GROUPINGS, type GroupName } from "../groups/grouping";
import { isHiddenAsDone, type ListFilter } from "../groups/list-model";
import { naturalKey, noteKey } from "../groups/order";
import { type IndexedMark, type IndexedNote, MARKS_PER_STEP } from "../index/indexed-note";
import { folderOf, noteName } from "../paths";
import { sortInSteps } from "../sort-in-steps";
import type { Steps } from "../steps";
import type { MarkKind } from "../syntax/types";

export const TABLE_ROWS = { identifier: GROUPINGS.identifier, color: GROUPINGS.color } as const;
export const TABLE_COLUMNS = { note: GROUPINGS.note, folder: t("Folder") } as const;

export interface TableShape {
  rows: keyof typeof TABLE_ROWS;
  columns: keyof typeof TABLE_COLUMNS;
}

export interface CountRequest extends TableShape, Omit<ListFilter, "grouping"> {
  covers(path: string): boolean;
}

export interface CountRow {
  name: GroupName;
  isChild: boolean;
  /** By the path of the column. A parent's counts take in its children's. */
  counts: Map<string, number>;
  total: number;
}

export interface CountColumn {
  /** Of the note or the folder. */
  path: string;
  label: string;
  total: number;
}

export interface Counts {
  /** Each parent, and then its children. */
  rows: CountRow[];
  columns: CountColumn[];
  total: number;
  hiddenDone: number;
}

/** A row's key and a column's path. Null stands for the total across all of them. */
export interface Cell {
  row: string | null;
  column: string | null;
}

export const NO_COUNTS: Counts = { rows: [], columns: [], total: 0, hiddenDone: 0 };

const COUNTED_KIND: Record<TableShape["rows"], MarkKind> = { identifier: "annotation", color: "highlight" };

const columnOf = ({ columns }: TableShape, path: string): string => (columns === "note" ? path : folderOf(path));

/** Tests whether a mark is one of those that a cell counts. */
export function inCell(shape: TableShape, { row, column }: Cell): (mark: IndexedMark) => boolean {
  const groupsOf = grouperFor(shape.rows);
  return (mark) =>
    mark.kind === COUNTED_KIND[shape.rows] &&
    (column === null || columnOf(shape, mark.note.path) === column) &&
    (row === null || groupsOf(mark, "").some(({ key }) => key === row));
}

/** A column goes by its name, or by its path where two have the same name. */
function labelled(shape: TableShape, totals: ReadonlyMap<string, number>): CountColumn[] {
  const nameOf = (path: string): string =>
    shape.columns === "note" ? noteName(path) : path.split("/").at(-1)! || t("Vault root");
  const alike = groupedBy([...totals.keys()], nameOf);
  return [...totals].map(([path, total]) => {
    const label = alike.get(nameOf(path))!.length > 1 ? path.replace(/\.md$/, "") : nameOf(path);
    return { path, label, total };
  });
}

export function* countMarks(notes: Iterable<IndexedNote>, request: CountRequest): Steps<Counts> {
  const groupsOf = grouperFor(request.rows);
  const isCounted = inCell(request, { row: null, column: null });
  const rows = new Map<string, CountRow & { order: string }>();
  const totals = new Map<string, number>();
  let [total, hiddenDone, inStep] = [0, 0, 0];
  const count = (names: readonly GroupName[], column: string): void => {
    for (const name of names) {
      if (!rows.has(name.key)) {
        const isChild = name !== names[0];
        const order = isChild ? `${names[0]!.order}\0${name.order}` : name.order;
        rows.set(name.key, { name, isChild, order, counts: new Map(), total: 0 });
      }
      const row = rows.get(name.key)!;
      row.counts.set(column, (row.counts.get(column) ?? 0) + 1);
      row.total++;
    }
    totals.set(column, (totals.get(column) ?? 0) + 1);
    total++;
  };

  const covered = [...notes].filter(({ path }) => request.covers(path));
  for (const note of yield* sortInSteps(covered, (each) => noteKey(each, "position"))) {
    const column = columnOf(request, note.path);
    for (const mark of note.marks) {
      if (!isCounted(mark) || !request.matches(mark)) continue;
      if (isHiddenAsDone(mark, request)) hiddenDone++;
      else count(groupsOf(mark, ""), column);
    }
    inStep += note.marks.length;
    if (inStep < MARKS_PER_STEP) continue;
    inStep = 0;
    yield;
  }
  const columns = labelled(request, totals);
  return {
    rows: yield* sortInSteps([...rows.values()], ({ order }) => order),
    columns: request.columns === "note" ? columns : yield* sortInSteps(columns, ({ path }) => naturalKey(path)),
    total,
    hiddenDone,
  };
}

/** Whether two tables show the same. Most edits of a note change no count. */
export function isSameTable(a: Counts, b: Counts): boolean {
  const isSameRow = ({ name, counts }: CountRow, other: CountRow): boolean =>
    JSON.stringify(name) === JSON.stringify(other.name) &&
    counts.size === other.counts.size &&
    [...counts.keys()].every((path) => counts.get(path) === other.counts.get(path));
  return (
    a.rows.length === b.rows.length &&
    JSON.stringify(a.columns) === JSON.stringify(b.columns) &&
    a.rows.every((row, index) => isSameRow(row, b.rows[index]!))
  );
}

/** The number in a cell. A row or a column that is left out stands for the total. */
export function countIn({ total }: Counts, row: CountRow | undefined, column: CountColumn | undefined): number {
  if (row && column) return row.counts.get(column.path) ?? 0;
  return (row ?? column)?.total ?? total;
}

/** A child is named in full, as `theme/money`. */
export const nameOfRow = ({ name }: CountRow): string => name.id ?? name.label;
