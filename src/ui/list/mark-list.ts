import { Component } from "obsidian";
import { Emitter } from "../../core/emitter";
import type { Group } from "../../core/groups/group-tree";
import type { Grouping } from "../../core/groups/grouping";
import { Folds, RowLayout, type Row } from "../../core/groups/layout";
import { ListModel } from "../../core/groups/list-model";
import type { Sort } from "../../core/groups/order";
import { successor } from "../../core/groups/successor";
import type { IndexedMark } from "../../core/index/indexed-note";
import type { Query } from "../../core/query/query";
import { t } from "../../i18n";
import { ListInput } from "./list-input";
import { groupRow, markRow, updateGroupRow, type RowContext } from "./rows";
import type { ListScope } from "./scope";
import type { ListServices } from "./services";
import { VirtualList, type RowSource } from "./virtual-list";

const REDRAW_MS = 30;
const REDRAW_WHILE_INDEXING_MS = 250;

export interface ListSpec {
  scope: ListScope;
  query: Query;
  grouping: Grouping;
  sort: Sort;
}

let listsMade = 0;

/** Rows are named to screen readers by element id, so each list needs its own. */
function newListId(): string {
  listsMade++;
  return `inkmark-list-${listsMade}`;
}

/** A live, clickable tree of marks: the body of the sidebar and of an embedded list. */
export class MarkList extends Component implements RowSource {
  readonly virtual: VirtualList;
  /** The rows have been worked out again. */
  readonly redrawn = new Emitter();
  readonly foldsChanged = new Emitter();
  folds = new Folds();
  model!: ListModel;
  #spec!: ListSpec;
  #layout: RowLayout;
  #activeIndex = -1;
  /** The active and the top row as they were before changes that are not drawn yet. */
  #pending: { active: Row | null; top: Row | null; timer: number } | null = null;
  readonly #id = newListId();

  constructor(
    readonly el: HTMLElement,
    private readonly services: ListServices,
    spec: ListSpec,
  ) {
    super();
    el.addClass("inkmark-list");
    el.setAttrs({ role: "tree", tabindex: "0" });
    el.createSpan({ text: t("Marks"), attr: { id: `${this.#id}-label`, hidden: "" } });
    // An `aria-label` would show as a tooltip over the whole list.
    el.setAttr("aria-labelledby", `${this.#id}-label`);
    this.virtual = this.addChild(new VirtualList(el, this));
    this.addChild(new ListInput(this, services));
    this.#adopt(spec);
    this.#layout = new RowLayout(this.model, this.folds);
  }

  override onload(): void {
    const { index, stylesChanged, app } = this.services;
    this.register(
      index.changed.on((change) => {
        if (this.#spec.scope.covers(change.path)) this.#change(() => this.model.apply(change));
      }),
    );
    this.register(stylesChanged.on(() => this.#change(() => this.virtual.invalidate())));
    const retag = (path: string): void => {
      this.#spec.query.forgetTags();
      const note = this.#spec.query.usesTags && index.get(path);
      if (note) this.#change(() => this.model.apply({ path, before: note, after: note }));
    };
    this.registerEvent(app.metadataCache.on("changed", (file) => retag(file.path)));
  }

  override onunload(): void {
    this.#dropPending();
  }

  get rowCount(): number {
    return this.#settled.count;
  }

  get active(): number {
    return this.#activeIndex;
  }

  /** Lists other marks, from the top. Call it once after loading, too. */
  show(spec = this.#spec): void {
    this.#dropPending();
    if (spec !== this.#spec) this.#adopt(spec);
    this.#activeIndex = -1;
    this.#layout = new RowLayout(this.model, this.folds);
    this.virtual.invalidate();
    this.virtual.reset(this.#layout.count, null);
    this.redrawn.emit();
  }

  row(index: number): Row {
    return this.#settled.row(index);
  }

  indexOfGroup(group: Group): number {
    return this.#settled.indexOfGroup(group);
  }

  /** Makes a row the one that the keyboard acts on; -1 for none. */
  activate(index: number, reveal = true): void {
    this.#activeIndex = Math.min(index, this.rowCount - 1);
    if (reveal && this.#activeIndex !== -1) this.virtual.reveal(this.#activeIndex);
    else this.virtual.render();
    if (this.#activeIndex === -1) this.el.removeAttribute("aria-activedescendant");
  }

  activateMark(mark: IndexedMark | undefined): void {
    const index = mark ? this.#settled.indexOfMark(mark) : -1;
    if (index !== this.#activeIndex) this.activate(index);
  }

  /** Collapses or expands one group, or all. */
  fold(group: Group | null, collapsed: boolean): void {
    this.#change(() => (group ? this.folds.set(group, collapsed) : this.folds.setAll(collapsed)));
    this.#redraw();
    this.foldsChanged.emit();
  }

  prepare(): void {
    this.#redraw();
  }

  identity(index: number): unknown {
    const { group, mark } = this.row(index);
    return mark ?? group.name.key;
  }

  create(index: number): HTMLElement {
    const { group, mark } = this.row(index);
    const { query, grouping } = this.#spec;
    const context: RowContext = { sheet: this.services.styleSheet, query, showsId: grouping !== "identifier" };
    const el = mark ? markRow(mark, context) : groupRow(group, context);
    const level = group.depth + (mark ? 1 : 0);
    el.setAttrs({ role: "treeitem", "aria-level": level });
    el.setCssProps({ "--inkmark-level": String(level - 1) });
    return el;
  }

  update(el: HTMLElement, index: number): void {
    const { group, mark } = this.row(index);
    const isActive = index === this.#activeIndex;
    if (!mark) updateGroupRow(el, group, this.folds.isCollapsed(group));
    el.toggleClass("is-active", isActive);
    el.setAttrs({ id: `${this.#id}-${index}`, "aria-selected": String(isActive) });
    if (isActive) this.el.setAttr("aria-activedescendant", el.id);
  }

  /** The layout, brought up to date first if the model has moved on. */
  get #settled(): RowLayout {
    if (this.#pending) this.#redraw();
    return this.#layout;
  }

  #adopt(spec: ListSpec): void {
    const filter = { grouping: spec.grouping, matches: spec.query.matches };
    const sameNotes = this.#spec?.scope.key === spec.scope.key && this.#spec.sort === spec.sort;
    if (sameNotes) this.model.filter(filter);
    else this.model = new ListModel(this.services.index.notes(), (path) => spec.scope.covers(path), spec.sort, filter);
    this.#spec = spec;
  }

  /** Alters the model now, and draws it shortly, with the same rows active and at the top. */
  #change(alter: () => unknown): void {
    if (!this.#pending) {
      const rowAt = (index: number): Row | null =>
        index >= 0 && index < this.#layout.count ? this.#layout.row(index) : null;
      const timer = window.setTimeout(() => this.#redraw(), this.#redrawDelay);
      this.#pending = { active: rowAt(this.#activeIndex), top: rowAt(this.virtual.top?.index ?? -1), timer };
    }
    alter();
  }

  get #redrawDelay(): number {
    // The first marks show at once. Drawing is slowest the first time, so it also helps that they are few.
    if (this.#layout.count === 0) return 0;
    return this.services.indexer.progress ? REDRAW_WHILE_INDEXING_MS : REDRAW_MS;
  }

  #dropPending(): void {
    window.clearTimeout(this.#pending?.timer);
    this.#pending = null;
  }

  #redraw(): void {
    if (!this.#pending) return;
    const { active, top: topRow } = this.#pending;
    const { top } = this.virtual;
    this.#dropPending();
    this.#layout = new RowLayout(this.model, this.folds);
    this.#activeIndex = active ? Math.min(this.#find(active) ?? this.#activeIndex, this.#layout.count - 1) : -1;
    this.virtual.reset(this.#layout.count, top && { ...top, index: (topRow && this.#find(topRow)) ?? top.index });
    this.redrawn.emit();
  }

  /** Where a row from before the last changes is now, if it is still listed. */
  #find({ group, mark }: Row): number | null {
    let index = -1;
    if (mark) {
      const now = successor(mark, this.services.index.get(mark.note.path));
      if (now) index = this.#layout.indexOfMark(now);
    } else {
      const now = this.model.group(group.name.key);
      if (now) index = this.#layout.indexOfGroup(now);
    }
    return index === -1 ? null : index;
  }
}
