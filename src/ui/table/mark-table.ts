// A live table of counts, for the sidebar and an embedded list. The owner lists the marks of the chosen cell below it.
import { Component, debounce, type Menu } from "obsidian";
import {
  type Cell,
  countMarks,
  inCell,
  isSameTable,
  nameOfRow,
  NO_COUNTS,
  TABLE_ROWS,
  type TableShape,
} from "../../core/counts/counts";
import { tableAsCsv, tableAsMarkdown } from "../../core/counts/table-text";
import { Emitter } from "../../core/emitter";
import { t } from "../../i18n";
import { Pacer } from "../../vault/pacer";
import { EXPORT_FORMATS } from "../actions/export";
import { copyText } from "../clipboard";
import { iconButton } from "../list/icon-button";
import { filterOf, type ListSpec } from "../list/mark-list";
import type { ListServices } from "../list/services";
import { addMenuItem } from "../menu";
import { CountGrid } from "./count-grid";

const RECOUNT_MS = 150;
const WRITERS = [
  { format: EXPORT_FORMATS.md, write: tableAsMarkdown },
  { format: EXPORT_FORMATS.csv, write: tableAsCsv },
];

export type TableSpec = ListSpec & TableShape;

export class MarkTable extends Component {
  counts = NO_COUNTS;
  /** False until the first count of the latest spec is done. */
  isCounted = false;
  /** The cell whose marks are listed. */
  chosen: Cell | null = null;
  readonly counted = new Emitter();
  readonly chosenChanged = new Emitter();
  readonly grid: CountGrid;
  /** Null while the table does not show. */
  #spec: TableSpec | null = null;
  /** Counts the counts, so that a slow one cannot overwrite a later one. */
  #turn = 0;
  readonly #captionEl: HTMLElement;
  readonly #captionText: HTMLElement;
  readonly #recountSoon = debounce(() => void this.#recount(false), RECOUNT_MS);

  constructor(
    parent: HTMLElement,
    private readonly services: ListServices,
  ) {
    super();
    this.grid = this.addChild(new CountGrid(parent.createDiv(), services, (cell) => this.#choose(cell)));
    this.#captionEl = parent.createDiv("inkmark-table-caption");
    this.#captionText = this.#captionEl.createSpan({ attr: { role: "status" } });
    iconButton(this.#captionEl, "x", t("Close this list"), () => {
      this.#choose(null);
      this.grid.focus();
    });
    this.show(null);
  }

  override onload(): void {
    const { index, stylesChanged, app } = this.services;
    this.register(index.changed.on(({ path }) => this.#spec?.scope.covers(path) && this.#recountSoon()));
    this.register(index.moved.on(({ before, after }) => this.#followRename(before.path, after.path)));
    this.register(stylesChanged.on(() => void this.#recount(true)));
    this.registerEvent(app.metadataCache.on("changed", () => this.#spec?.query.usesTags && this.#recountSoon()));
  }

  override onunload(): void {
    this.#recountSoon.cancel();
    this.#turn++;
  }

  /** Counts other marks. Null takes the table away. */
  show(spec: TableSpec | null): void {
    const isSameShape = spec?.rows === this.#spec?.rows && spec?.columns === this.#spec?.columns;
    const isSameScope = spec?.scope.key === this.#spec?.scope.key;
    this.#spec = spec;
    this.isCounted = false;
    if (!spec || !isSameShape || !isSameScope) this.#showChosen(null);
    if (!spec) {
      this.counts = NO_COUNTS;
      this.grid.show(NO_COUNTS, "");
    }
    void this.#recount(true);
  }

  /** What lists the marks of the chosen cell, or else all that the table counts. */
  listSpec(spec: TableSpec): ListSpec {
    const { query } = spec;
    const isInCell = inCell(spec, this.chosen ?? { row: null, column: null });
    const matches: typeof isInCell = (mark) => isInCell(mark) && query.matches(mark);
    return { ...spec, query: { ...query, matches }, grouping: this.chosen ? "none" : spec.rows };
  }

  addCopyItems(menu: Menu): void {
    const shape = this.#spec;
    if (!shape) return;
    for (const { format, write } of WRITERS) {
      addMenuItem(menu, "table", t("Copy table as {format}", { format }), "table", () =>
        copyText(write(this.counts, shape), t("Copied the table as {format}.", { format })),
      );
    }
  }

  #followRename(before: string, after: string): void {
    if (this.chosen?.column === before) this.#choose({ ...this.chosen, column: after });
  }

  /** Pressing the chosen cell again closes its list. */
  #choose(cell: Cell | null): void {
    const isAgain = cell?.row === this.chosen?.row && cell?.column === this.chosen?.column;
    this.#showChosen(isAgain ? null : cell);
    this.chosenChanged.emit();
    if (this.chosen) this.grid.revealActive();
  }

  #showChosen(cell: Cell | null): void {
    const { rows, columns } = this.counts;
    const row = rows.find(({ name }) => name.key === cell?.row);
    const column = columns.find(({ path }) => path === cell?.column);
    const names = [row ? nameOfRow(row) : [], column?.label ?? []].flat();
    this.chosen = cell;
    this.grid.showChosen(cell);
    this.#captionEl.toggle(cell !== null);
    this.#captionText.setText(names.length > 0 ? names.join(" · ") : t("Total"));
  }

  /** Whether the chosen cell still has a row and a column. */
  get #isChosenThere(): boolean {
    const { rows, columns } = this.counts;
    const { row = null, column = null } = this.chosen ?? {};
    const hasRow = rows.some(({ name }) => row === null || name.key === row);
    return hasRow && columns.some(({ path }) => column === null || path === column);
  }

  /** @param looksNew Draws it even if no count has changed. */
  async #recount(looksNew: boolean): Promise<void> {
    const spec = this.#spec;
    this.#turn++;
    const turn = this.#turn;
    if (!spec) return;
    const { rows, columns, scope, query } = spec;
    query.forgetTags();
    const filter = filterOf({ ...spec, grouping: rows });
    const steps = countMarks(this.services.index.notes(), {
      ...filter,
      rows,
      columns,
      covers: (path) => scope.covers(path),
    });
    const counts = await new Pacer().run(steps, () => turn === this.#turn);
    if (!counts || turn !== this.#turn) return;
    if (looksNew || !this.isCounted || !isSameTable(counts, this.counts)) this.grid.show(counts, TABLE_ROWS[rows]);
    this.counts = counts;
    this.isCounted = true;
    if (this.#isChosenThere) this.#showChosen(this.chosen);
    else if (this.chosen) this.#choose(null);
    this.counted.emit();
  }
}

/** What to say where a table has nothing to count. */
export function nothingToCount({ rows }: TableShape): string {
  return rows === "color" ? t("No highlights to count.") : t("No annotations to count.");
}
