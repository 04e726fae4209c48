import { Component } from "obsidian";
import { clamp } from "../../core/clamp";
import { lastAtMost } from "../../core/text/sorted";
import { closest } from "../../render/closest";

/** The height that the scroll bar allows for each row that is not drawn. */
const ESTIMATED_HEIGHT = 50;
/** No row is lower than this. */
const MIN_HEIGHT = 24;
/** Browsers cannot lay out an element much taller than this on a high-resolution screen. */
const MAX_TOTAL_HEIGHT = 8_000_000;
/** Enough rows are drawn to fill the screen even if they turn out this much lower than the last ones. */
const SPARE = 0.8;
const MAX_ROWS_PER_SCREEN = 95;
/** So many rows are taken to be in sight until some have been measured. */
const USUAL_IN_SIGHT = 12;
/** Rows below the edge wait this long for the next key of a search, which would make them needless. */
const SPARE_ROWS_DELAY_MS = 250;
/** How far the drawn rows may stray from where the scroll bar says they are. Correcting that stops a fling. */
const MAX_DRIFT = 0.25;

export interface RowSource {
  /** Called before drawing, while the rows may still be reset. */
  prepare(): void;
  /** What a row shows. Its element is kept for as long as this stays the same. */
  identity(index: number): unknown;
  create(index: number): HTMLElement;
  /** Brings up to date what may change while a row is kept, such as being active or collapsed. */
  update(el: HTMLElement, index: number): void;
  /** Called once the rows' elements are in place, and before they are measured. */
  filled(): void;
}

/** The row at the top edge, and how far the list is scrolled into it. */
export interface ScrollPosition {
  index: number;
  offset: number;
}

const START: ScrollPosition = { index: 0, offset: 0 };

/**
 * A scrolling list that draws about one screen of rows on either side of its top edge. Rows may differ in height.
 * It keeps no table of heights, so nothing that it does takes longer in a longer list.
 */
export class VirtualList extends Component {
  readonly #sizer: HTMLElement;
  readonly #window: HTMLElement;
  /** It has no height, so it reports only a new width, and being hidden or shown. */
  readonly #probe: HTMLElement;
  #elements = new Map<unknown, HTMLElement>();
  #stopObserving = (): void => {};
  /** How tall the drawn rows were when they were last measured. */
  #height = 0;
  #count = 0;
  /** The average height of the rows that are drawn. */
  #rowHeight = ESTIMATED_HEIGHT;
  #position = START;
  /** The first row that is drawn. */
  #first = 0;
  /** Where each drawn row starts, and where the last one ends. Empty while the list is hidden. */
  #edges: number[] = [];
  /** How many rows reached the bottom edge when the list was last at its top. */
  #inSight = USUAL_IN_SIGHT;
  /** Runs while new rows have been drawn only as far as the bottom edge. */
  #spareTimer = 0;

  constructor(
    readonly el: HTMLElement,
    private readonly rows: RowSource,
  ) {
    super();
    this.#sizer = el.createDiv({ cls: "inkmark-list-sizer", attr: { role: "none" } });
    this.#probe = this.#sizer.createDiv();
    this.#window = this.#sizer.createDiv({ cls: "inkmark-list-window", attr: { role: "none" } });
  }

  override onload(): void {
    this.#observe();
    this.register(this.el.onWindowMigrated(() => this.#observe()));
    this.registerDomEvent(this.el, "scroll", () => this.#onScroll(), { passive: true });
  }

  override onunload(): void {
    this.#stopObserving();
    window.clearTimeout(this.#spareTimer);
  }

  /** Null at the very top, where a list stays as rows are added. */
  get top(): ScrollPosition | null {
    return this.#position.index === 0 && this.#position.offset <= 0 ? null : this.#position;
  }

  get pageSize(): number {
    return Math.max(1, this.#rowAt(this.el.scrollTop + this.el.clientHeight).index - this.#position.index - 1);
  }

  /** Shows other rows, with the given one at the top. */
  reset(count: number, top: ScrollPosition | null): void {
    this.#count = count;
    this.#position = top ?? START;
    if (top || this.#elements.size > 0 || !this.#drawInSight()) this.render();
  }

  /** Makes every row's element anew. */
  invalidate(): void {
    this.#elements.clear();
  }

  /** Scrolls as little as it takes to show a row. */
  reveal(index: number): void {
    const { scrollTop, clientHeight } = this.el;
    const from = this.#edges[index - this.#first];
    const to = this.#edges[index - this.#first + 1];
    if (index <= this.#position.index) this.#position = { index, offset: 0 };
    else if (from === undefined || to === undefined) this.#position = { index, offset: -clientHeight / 2 };
    else if (to > scrollTop + clientHeight) this.#position = { index, offset: Math.min(0, to - from - clientHeight) };
    this.render();
  }

  elementAt(index: number): HTMLElement | undefined {
    return this.#elements.get(this.rows.identity(index));
  }

  indexOf(target: EventTarget | null): number {
    const row = closest(target, "[data-index]");
    this.rows.prepare();
    if (!row) return -1;
    const index = Number(row.dataset.index);
    // Saving a note replaces its rows, maybe just now. The press still counts if the row in that place reads the same.
    const now = row.parentElement ? row : this.#window.children[index - this.#first];
    return now?.textContent === row.textContent ? index : -1;
  }

  render(): void {
    this.rows.prepare();
    this.#dropSpareTimer();
    const position = this.#position;
    const rowHeight = this.#rowHeight;
    this.#draw(this.#rowsPerScreen);
    // Near either end another row may end up at the top edge, and lower rows may leave the screen unfilled.
    if (this.#position.index !== position.index || this.#rowHeight < rowHeight * SPARE) this.#draw(this.#rowsPerScreen);
  }

  /** Making rows is most of what a search costs, so those out of sight wait. False if more are needed at once. */
  #drawInSight(): boolean {
    this.#dropSpareTimer();
    this.#draw(this.#inSight);
    if (this.#elements.size === this.#count) return true;
    const bottom = this.#edges.at(-1);
    if (bottom === undefined || bottom < this.el.clientHeight) return false;
    this.#spareTimer = window.setTimeout(() => this.render(), SPARE_ROWS_DELAY_MS);
    return true;
  }

  #dropSpareTimer(): void {
    window.clearTimeout(this.#spareTimer);
    this.#spareTimer = 0;
  }

  get #rowsPerScreen(): number {
    const lowRow = Math.max(MIN_HEIGHT, this.#rowHeight * SPARE);
    return Math.min(MAX_ROWS_PER_SCREEN, Math.ceil(this.el.win.innerHeight / lowRow));
  }

  /** The height that stands in for a row that is not drawn. */
  get #unit(): number {
    return Math.min(ESTIMATED_HEIGHT, MAX_TOTAL_HEIGHT / this.#count);
  }

  /** An observer belongs to the window that it was made in. */
  #observe(): void {
    this.#stopObserving();
    const win = this.el.win as typeof window;
    const render = (): void => this.render();
    let frame = 0;
    const widths = new win.ResizeObserver(render);
    // A row grows when its math is typeset or a reply is typed. Drawing at once would resize what is being observed.
    const heights = new win.ResizeObserver(() => {
      win.cancelAnimationFrame(frame);
      if (this.#window.offsetHeight !== this.#height) frame = win.requestAnimationFrame(render);
    });
    widths.observe(this.#probe);
    heights.observe(this.#window);
    // A taller window has room for more rows.
    win.addEventListener("resize", render);
    this.#stopObserving = () => {
      widths.disconnect();
      heights.disconnect();
      win.cancelAnimationFrame(frame);
      win.removeEventListener("resize", render);
    };
  }

  #onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.el;
    if (this.#edges.length === 0) return;
    const jumpedToEnd = scrollTop > this.#edges.at(-1)! && scrollTop + clientHeight >= scrollHeight - 1;
    const { index } = this.#position;
    this.#position = jumpedToEnd ? { index: this.#count - 1, offset: 0 } : this.#rowAt(scrollTop);
    if (this.#position.index !== index || this.#spareTimer) this.render();
  }

  /** Exact among the rows that are drawn, and an estimate elsewhere. */
  #rowAt(y: number): ScrollPosition {
    const edges = this.#edges;
    const first = this.#first;
    const at = lastAtMost(edges, y);
    if (at === -1) return y <= 0 || first === 0 ? START : { index: Math.floor((first * y) / edges[0]!), offset: 0 };
    if (at < edges.length - 1) return { index: first + at, offset: y - edges[at]! };
    return { index: first + at + Math.floor((y - edges[at]!) / this.#unit), offset: 0 };
  }

  /** @param reach How many rows to draw on either side of the top edge. */
  #draw(reach: number): void {
    const { el } = this;
    const count = this.#count;
    const unit = this.#unit;
    const index = clamp(this.#position.index, 0, count - 1);
    const first = Math.max(0, index - reach);
    const end = Math.min(count, index + reach);
    // Measuring would lay out the whole window for nothing.
    if (count === 0) return this.#drawNothing();
    const { scrollTop } = el;
    const drawn = this.#fill(first, end);
    this.#first = first;
    this.#edges = [];
    const height = this.#window.offsetHeight;
    this.#height = height;
    const tops = drawn.map((row) => row.offsetTop);

    // The drawn rows are placed so that nothing moves on screen, unless that is too far from where the scroll bar expects them.
    const above = (tops[index - first] ?? 0) + this.#position.offset;
    const expected = first * unit;
    const top = Math.abs(scrollTop - above - expected) > expected * MAX_DRIFT ? expected : scrollTop - above;
    // Not through CSS variables, which would have every row's style worked out again.
    this.#sizer.setCssStyles({ height: `${top + height + (count - end) * unit}px` });
    this.#window.setCssStyles({ top: `${top}px` });
    if (height === 0) return;
    this.#rowHeight = Math.min(ESTIMATED_HEIGHT, height / drawn.length);
    this.#edges = [...tops, height].map((edge) => top + edge);
    if (Math.abs(el.scrollTop - top - above) >= 1) el.scrollTop = top + above;
    this.#position = this.#rowAt(el.scrollTop);
    const lastInSight = lastAtMost(this.#edges, el.clientHeight);
    // One more, since the next rows may be a little lower.
    if (index === 0 && lastInSight < drawn.length) this.#inSight = Math.min(MAX_ROWS_PER_SCREEN, lastInSight + 2);
  }

  #drawNothing(): void {
    this.#fill(0, 0);
    this.#first = 0;
    this.#edges = [];
    this.#height = 0;
    this.#sizer.setCssStyles({ height: "0" });
    this.#window.setCssStyles({ top: "0" });
  }

  #fill(first: number, end: number): HTMLElement[] {
    const focused = this.el.doc.activeElement as HTMLElement | null;
    const shown = new Map<unknown, HTMLElement>();
    for (let index = first; index < end; index++) {
      const identity = this.rows.identity(index);
      const row = this.#elements.get(identity) ?? this.rows.create(index);
      row.dataset.index = String(index);
      this.rows.update(row, index);
      shown.set(identity, row);
    }
    this.#elements = shown;
    const rows = [...shown.values()];
    this.#window.setChildrenInPlace(rows);
    this.rows.filled();
    // A field loses the focus when it is moved, as to its row's new element.
    if (focused?.isConnected && focused !== this.el.doc.activeElement) focused.focus({ preventScroll: true });
    return rows;
  }
}
