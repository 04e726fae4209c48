// What an `inkmark` block shows above its footer: a list, or a table with the list of its chosen cell.
import { Component, Menu } from "obsidian";
import type { Emitter } from "../../core/emitter";
import { exportMenu } from "../../ui/actions/export";
import { type ListSpec, MarkList } from "../../ui/list/mark-list";
import type { ListServices } from "../../ui/list/services";
import { MarkTable, type TableSpec } from "../../ui/table/mark-table";

export interface BlockBody {
  readonly status: { count: number; hiddenDone: number };
  /** The status may have changed. */
  readonly changed: Emitter;
  show(spec: ListSpec): void;
  exportMenu(): Menu;
}

export class ListBody extends Component implements BlockBody {
  readonly changed: Emitter;
  readonly #list: MarkList;

  constructor(
    parent: HTMLElement,
    private readonly services: ListServices,
    spec: ListSpec,
  ) {
    super();
    this.#list = this.addChild(new MarkList(parent.createDiv(), services, spec));
    this.changed = this.#list.redrawn;
  }

  get status(): BlockBody["status"] {
    const { root, hiddenDone } = this.#list.model;
    return { count: root.count, hiddenDone };
  }

  show(spec: ListSpec): void {
    this.#list.show(spec);
  }

  exportMenu(menu?: Menu): Menu {
    return exportMenu(this.services, () => this.#list.model.root, menu);
  }
}

export class TableBody extends Component implements BlockBody {
  readonly changed: Emitter;
  readonly #table: MarkTable;
  readonly #cellEl: HTMLElement;
  #cellList: ListBody | null = null;

  constructor(
    parent: HTMLElement,
    private readonly services: ListServices,
    private spec: TableSpec,
  ) {
    super();
    this.#table = this.addChild(new MarkTable(parent, services));
    this.#cellEl = parent.createDiv();
    this.changed = this.#table.counted;
  }

  override onload(): void {
    this.register(this.#table.chosenChanged.on(() => this.#listCell()));
  }

  get status(): BlockBody["status"] {
    const { total, hiddenDone } = this.#table.counts;
    return { count: total, hiddenDone };
  }

  show(spec: ListSpec): void {
    this.spec = { ...this.spec, ...spec };
    this.#table.show(this.spec);
    this.#listCell();
  }

  exportMenu(): Menu {
    const menu = new Menu();
    this.#table.addCopyItems(menu);
    return this.#cellList?.exportMenu(menu) ?? menu;
  }

  #listCell(): void {
    if (this.#cellList) this.removeChild(this.#cellList);
    this.#cellList = null;
    this.#cellEl.empty();
    if (!this.#table.chosen) return;
    const spec = this.#table.listSpec(this.spec);
    this.#cellList = this.addChild(new ListBody(this.#cellEl, this.services, spec));
    this.#cellList.show(spec);
    // Below a long table it would open out of sight.
    this.#cellEl.scrollIntoView({ block: "nearest" });
  }
}
