// A table of counts that scrolls, with its names and totals held in view. Of a large one, only the cells near the view are drawn.
import { Component, Platform } from "obsidian";
import { clamp } from "../../core/clamp";
import { type Cell, countIn, type Counts, NO_COUNTS } from "../../core/counts/counts";
import { gridWidths, indexesNear, isDrawnWhole } from "../../core/counts/grid-layout";
import type { StyleSheet } from "../../core/looks/identifier-styles";
import type { Range } from "../../core/text/ranges";
import { t } from "../../i18n";
import { closest } from "../../render/closest";
import { cellAt, drawGrid, slideGrid, type GridPart, type GridPlace, placeOfCell } from "./grid-rows";

const ROW_HEIGHT = { mouse: 26, finger: 40 };
/** For a table that is not in the page yet, or is being printed. */
const USUAL_WIDTH = 640;
const ROWS_IN_A_PAGE = 10;
/** Less than this is a border, and no row or column. */
const SLACK = 6;

/** By how many rows and columns a key moves. */
const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-ROWS_IN_A_PAGE, 0],
  PageDown: [ROWS_IN_A_PAGE, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

let gridsMade = 0;

export class CountGrid extends Component {
  #counts = NO_COUNTS;
  #corner = "";
  #chosen: Cell | null = null;
  /** The cell that the keys act on. */
  #active: GridPlace = { row: 0, column: 0 };
  #drawn: GridPart | null = null;
  #resizes: ResizeObserver | null = null;
  readonly #table: HTMLElement;
  readonly #activeId: string;

  /** @param choose Is given the cell that was pressed, or null for Escape. */
  constructor(
    readonly el: HTMLElement,
    private readonly styles: { styleSheet: StyleSheet },
    private readonly choose: (cell: Cell | null) => void,
  ) {
    super();
    gridsMade++;
    this.#activeId = `inkmark-table-${gridsMade}`;
    el.addClass("inkmark-table");
    const attr = {
      role: "grid",
      tabindex: "0",
      "aria-description": t("Counts of marks. Enter lists those of a cell."),
    };
    this.#table = el.createEl("table", { attr });
  }

  override onload(): void {
    const { el } = this;
    this.registerDomEvent(el, "scroll", () => this.#draw(), { passive: true });
    this.registerDomEvent(el, "click", ({ target }) => {
      const cell = closest(target, "[data-row]");
      if (cell) this.#press(placeOfCell(cell));
    });
    this.registerDomEvent(el, "keydown", (event) => this.#onKey(event));
    this.#observe();
    this.register(el.onWindowMigrated(() => this.#observe()));
  }

  override onunload(): void {
    this.#resizes?.disconnect();
  }

  /** An observer belongs to a window. Drawing changes the height, which it may not do in its own turn. */
  #observe(): void {
    const win = this.el.win as typeof window;
    this.#resizes?.disconnect();
    this.#resizes = new win.ResizeObserver(() => win.requestAnimationFrame(() => this.#draw()));
    this.#resizes.observe(this.el);
  }

  show(counts: Counts, corner: string): void {
    this.#counts = counts;
    this.#corner = corner;
    this.#drawn = null;
    this.el.toggle(counts.total > 0);
    this.#draw();
  }

  showChosen(cell: Cell | null): void {
    this.#chosen = cell;
    this.#markCells();
  }

  focus(): void {
    this.#table.focus({ preventScroll: true });
  }

  /** Scrolls until the active cell is clear of the names and the totals. */
  revealActive(): void {
    const { el } = this;
    if (!this.#drawn) return;
    const { widths, rowHeight, counts } = this.#drawn;
    const { row, column } = this.#active;
    const height = el.clientHeight - this.#table.find("thead").offsetHeight - rowHeight;
    const width = el.clientWidth - widths.name - widths.total;
    const into = (now: number, index: number, size: number, room: number): number =>
      Math.min(index * size, Math.max(now, (index + 1) * size - room));
    if (row < counts.rows.length) el.scrollTop = into(el.scrollTop, row, rowHeight, height);
    if (column < counts.columns.length)
      el.scrollLeft = this.#direction * into(Math.abs(el.scrollLeft), column, widths.column, width);
    this.#draw();
  }

  get #direction(): 1 | -1 {
    return this.el.matches(":dir(rtl)") ? -1 : 1;
  }

  #press(place: GridPlace): void {
    const [row, column] = [this.#counts.rows[place.row], this.#counts.columns[place.column]];
    this.#active = place;
    this.#markCells();
    if (countIn(this.#counts, row, column) > 0)
      this.choose({ row: row?.name.key ?? null, column: column?.path ?? null });
  }

  #onKey(event: KeyboardEvent): void {
    const { key } = event;
    const move = MOVES[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (move) {
      const across = key.startsWith("Arrow") ? move[1] * this.#direction : move[1];
      this.#activate({ row: this.#active.row + move[0], column: this.#active.column + across });
      this.revealActive();
    } else if (key === "Enter" || key === " ") this.#press(this.#active);
    else if (key === "Escape" && this.#chosen) this.choose(null);
    else return;
    // In Live Preview, the editor around the table would act on the key too.
    event.preventDefault();
    event.stopPropagation();
  }

  #activate({ row, column }: GridPlace): void {
    const { rows, columns } = this.#counts;
    this.#active = { row: clamp(row, 0, rows.length), column: clamp(column, 0, columns.length) };
    this.#markCells();
  }

  #partInView(): GridPart {
    const { el } = this;
    const counts = this.#counts;
    const [rows, columns] = [counts.rows.length, counts.columns.length];
    const room = el.clientWidth || USUAL_WIDTH;
    const widths = this.#drawn?.room === room ? this.#drawn.widths : gridWidths(room, counts);
    const rowHeight = Platform.isMobile ? ROW_HEIGHT.finger : ROW_HEIGHT.mouse;
    // A table that is still empty gets its height from the gaps of this drawing, and its rows from the next.
    const height = el.clientWidth > 0 ? el.clientHeight : el.win.innerHeight;
    const isWhole = isDrawnWhole(rows, columns);
    const near = (from: number, length: number, size: number, count: number): Range =>
      isWhole ? { from: 0, to: count } : indexesNear({ from, to: from + length }, size, count);
    return {
      ...{ counts, isWhole, room, widths, rowHeight, corner: this.#corner, sheet: this.styles.styleSheet },
      rows: near(el.scrollTop, height, rowHeight, rows),
      columns: near(Math.abs(el.scrollLeft), room - widths.name - widths.total, widths.column, columns),
    };
  }

  #draw(): void {
    if (this.#counts.total === 0) return;
    const part = this.#partInView();
    const old = this.#drawn;
    const { el } = this;
    el.toggleClass("has-more-columns", Math.abs(el.scrollLeft) + el.clientWidth < el.scrollWidth - SLACK);
    el.toggleClass("has-more-rows", el.scrollTop + el.clientHeight < el.scrollHeight - SLACK);
    const isSame = (key: keyof GridPart): boolean => JSON.stringify(old?.[key]) === JSON.stringify(part[key]);
    if (isSame("room") && isSame("rows") && isSame("columns")) return;
    this.#drawn = part;
    if (old && isSame("widths")) slideGrid(this.#table, old, part);
    else drawGrid(this.#table, part);
    this.#activate(this.#active);
    // What lies out of view is known once the table has been laid out.
    el.win.requestAnimationFrame(() => this.#draw());
  }

  #placeOf({ row, column }: Cell): GridPlace {
    const { rows, columns } = this.#counts;
    return {
      row: row === null ? rows.length : rows.findIndex(({ name }) => name.key === row),
      column: column === null ? columns.length : columns.findIndex(({ path }) => path === column),
    };
  }

  #markCells(): void {
    const table = this.#table;
    for (const cell of table.findAll("[id], [aria-selected]")) cell.setAttrs({ id: null, "aria-selected": null });
    const active = cellAt(table, this.#active);
    active?.setAttr("id", this.#activeId);
    table.setAttr("aria-activedescendant", active ? this.#activeId : null);
    if (this.#chosen) cellAt(table, this.#placeOf(this.#chosen))?.setAttr("aria-selected", "true");
  }
}
