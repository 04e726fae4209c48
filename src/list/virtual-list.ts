import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from "@tanstack/virtual-core";
import { Component } from "obsidian";

const ESTIMATED_HEIGHT = 50;
const OVERSCAN = 8;

export interface RowSource {
  /** Called before drawing, while the rows may still be reset. */
  prepare(): void;
  /** What a row shows. Its element is kept for as long as this stays the same. */
  identity(index: number): unknown;
  create(index: number): HTMLElement;
  /** Brings a row's passing state up to date. */
  update(el: HTMLElement, index: number): void;
}

/** A scrolling list that keeps only the rows near the viewport in the DOM. Rows may differ in height. */
export class VirtualList extends Component {
  private readonly sizer: HTMLElement;
  private readonly window: HTMLElement;
  private virtualizer!: Virtualizer<HTMLElement, HTMLElement>;
  private unmount = (): void => {};
  private elements = new Map<unknown, HTMLElement>();
  private rendering = false;
  private again = false;

  constructor(
    readonly el: HTMLElement,
    private readonly rows: RowSource,
  ) {
    super();
    this.sizer = el.createDiv({ cls: "inkmark-list-sizer", attr: { role: "none" } });
    this.window = this.sizer.createDiv({ cls: "inkmark-list-window", attr: { role: "none" } });
  }

  override onload(): void {
    this.mount(0);
    // Its observers belong to the window that it was made in.
    this.register(this.el.onWindowMigrated(() => this.mount(this.virtualizer.options.count)));
  }

  override onunload(): void {
    this.unmount();
  }

  /** The first row in view, and how far the list is scrolled into it. */
  get top(): { index: number; offset: number } | null {
    const scrolled = this.virtualizer.scrollOffset ?? 0;
    const item = scrolled > 0 ? this.virtualizer.getVirtualItemForOffset(scrolled) : undefined;
    return item ? { index: item.index, offset: scrolled - item.start } : null;
  }

  get pageSize(): number {
    const { range } = this.virtualizer;
    return Math.max(1, range ? range.endIndex - range.startIndex - 1 : 1);
  }

  /** Shows other rows, with the given one at the top. */
  reset(count: number, top: { index: number; offset: number } | null): void {
    const { virtualizer } = this;
    this.rendering = true;
    virtualizer.setOptions({ ...virtualizer.options, count });
    this.resize();
    const start = top && virtualizer.measurementsCache[Math.min(top.index, count - 1)]?.start;
    const offset = top && typeof start === "number" ? start + top.offset : 0;
    if (offset !== virtualizer.scrollOffset) {
      this.el.scrollTop = offset;
      // The scroll event comes a frame later, and until then the wrong rows would be drawn.
      virtualizer.scrollOffset = this.el.isShown() ? this.el.scrollTop : offset;
    }
    this.rendering = false;
    this.render();
  }

  /** Makes every row's element anew. */
  invalidate(): void {
    this.elements.clear();
  }

  reveal(index: number): void {
    this.virtualizer.scrollToIndex(index, { align: "auto" });
  }

  elementAt(index: number): HTMLElement | undefined {
    return this.elements.get(this.rows.identity(index));
  }

  indexOf(target: EventTarget | null): number {
    const row = (target as Partial<HTMLElement> | null)?.closest?.<HTMLElement>("[data-index]");
    return row?.parentElement === this.window ? Number(row.dataset.index) : -1;
  }

  render(): void {
    this.again = true;
    if (this.rendering) return;
    this.rows.prepare();
    this.rendering = true;
    // Measuring can bring other rows into view.
    for (let round = 0; this.again && round < 4; round++) {
      this.again = false;
      this.draw();
    }
    this.rendering = false;
  }

  private mount(count: number): void {
    this.unmount();
    this.virtualizer = new Virtualizer<HTMLElement, HTMLElement>({
      count,
      overscan: OVERSCAN,
      getScrollElement: () => this.el,
      estimateSize: () => ESTIMATED_HEIGHT,
      // A hidden row has no height, and rows of no height would all fit in view.
      measureElement: (el, _, { itemSizeCache }) =>
        el.offsetHeight || (itemSizeCache.get(Number(el.dataset.index)) ?? ESTIMATED_HEIGHT),
      scrollToFn: elementScroll,
      observeElementRect,
      observeElementOffset,
      onChange: () => this.render(),
    });
    this.unmount = this.virtualizer._didMount();
    this.invalidate();
    this.virtualizer._willUpdate();
  }

  private resize(): void {
    this.sizer.setCssProps({ "--inkmark-height": `${this.virtualizer.getTotalSize()}px` });
  }

  private draw(): void {
    const items = this.virtualizer.getVirtualItems();
    const shown = new Map<unknown, HTMLElement>();
    const moved: HTMLElement[] = [];
    for (const { index } of items) {
      const identity = this.rows.identity(index);
      const el = this.elements.get(identity) ?? this.rows.create(index);
      if (el.dataset.index !== String(index)) moved.push(el);
      el.dataset.index = String(index);
      this.rows.update(el, index);
      shown.set(identity, el);
    }
    this.elements = shown;
    this.window.setChildrenInPlace([...shown.values()]);
    this.window.setCssProps({ "--inkmark-top": `${items[0]?.start ?? 0}px` });
    this.resize();
    const heights = moved.map((el) => el.offsetHeight);
    moved.forEach((el, at) => {
      this.virtualizer.measureElement(el);
      if (heights[at]) this.virtualizer.resizeItem(Number(el.dataset.index), heights[at]);
    });
    this.virtualizer.measureElement(null);
  }
}
