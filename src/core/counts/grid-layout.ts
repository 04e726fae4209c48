// How wide a table's columns are, and which part of a large table is drawn. All lengths are pixels.
import { clamp } from "../clamp";
import type { Range } from "../text/ranges";
import type { Counts } from "./counts";

export interface GridWidths {
  name: number;
  column: number;
  total: number;
  /** A column is too narrow for its name, which then runs upwards. */
  turnsNames: boolean;
}

const NAME = { least: 104, most: 200, share: 0.36 };
const COLUMN = { least: 26, most: 120 };
const DIGIT = 8;
/** About what a letter takes. */
const LETTER = 7;
/** A name that needs more lines than this is turned. */
const LINES = 2;
const PADDING = 8;
const LEAST_TOTAL = 44;
/** Up to this many cells are all drawn, so that they print and can be found. */
const DRAWN_WHOLE = 2500;
/** So many rows and columns are drawn beyond each edge of the view. */
const BEYOND = 2;

const widthOf = (count: number): number => count.toLocaleString("en").length * DIGIT + PADDING;

function fitsLevel(name: string, width: number): boolean {
  const letters = (width - PADDING) / LETTER;
  return name.length <= letters * LINES && name.split(/[\s/-]/).every((word) => word.length <= letters);
}

export function gridWidths(room: number, { columns, total: all }: Counts): GridWidths {
  const name = Math.round(clamp(room * NAME.share, NAME.least, NAME.most));
  const total = Math.max(LEAST_TOTAL, widthOf(all));
  const least = Math.max(COLUMN.least, widthOf(columns.reduce((most, each) => Math.max(most, each.total), 0)));
  const column = Math.max(least, Math.min(COLUMN.most, Math.floor((room - name - total) / columns.length)));
  const turnsNames = column < COLUMN.most && !columns.every(({ label }) => fitsLevel(label, column));
  // The names take what is left of a column, since 17 that is cut in half reads as 1.
  const forColumns = Math.max(0, room - name - total);
  const rest = column * columns.length > forColumns ? forColumns % column : 0;
  return { name: name + rest, column, total, turnsNames };
}

export const isDrawnWhole = (rows: number, columns: number): boolean => rows * columns <= DRAWN_WHOLE;

/** The indexes of the rows, or of the columns, in and near a stretch of the table that is in view. */
export function indexesNear(inView: Range, size: number, count: number): Range {
  const from = Math.floor(inView.from / size) - BEYOND;
  const to = Math.ceil(inView.to / size) + BEYOND;
  return { from: clamp(from, 0, count), to: clamp(to, 0, count) };
}
