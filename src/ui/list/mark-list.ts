import { Component, type HoverParent, type HoverPopover } from "obsidian";
import { Emitter } from "../../core/emitter";
import type { Group } from "../../core/groups/group-tree";
import type { Grouping } from "../../core/groups/grouping";
import { Folds, RowLayout, type Row } from "../../core/groups/layout";
import { isHiddenAsDone, listFilter, type ListFilter, ListModel } from "../../core/groups/list-model";
import type { Sort } from "../../core/groups/order";
import type { IndexedMark } from "../../core/index/indexed-note";
import type { IndexChange } from "../../core/index/mark-index";
import type { Query } from "../../core/query/query";
import { t } from "../../i18n";
import { ListInput } from "./list-input";
import { Rearrangement } from "./rearrangement";
import { Replies } from "./replies";
import { groupRow, markRow, updateGroupRow, type RowContext } from "./rows";
import type { ListScope } from "./scope";
import { Selector } from "./selector";
import { Sentences } from "./sentences";
import type { ListServices } from "./services";
import { VirtualList, type RowSource } from "./virtual-list";
import { successor } from "../../core/index/find-again";

const REDRAW_MS = 30;
const REDRAW_WHILE_INDEXING_MS = 250;

export interface ListSpec {
  scope: ListScope;
  query: Query;
  grouping: Grouping;
  sort: Sort;
  /** Leaves out done threads, unless the query or the grouping asks for them. */
  hidesDone?: boolean;
  keepsAnnotations?: boolean;
  inSentences?: boolean;
}

export function filterOf({ query, grouping, hidesDone, keepsAnnotations }: ListSpec): ListFilter {
  return { ...listFilter(query, grouping, !hidesDone), keepsAnnotations };
}

let listsMade = 0;

/** Rows are named to screen readers by element id, so each list needs its own. */
function newListId(): string {
  listsMade++;
  return `inkmark-list-${listsMade}`;
}

/** A live, clickable tree of marks: the body of the sidebar and of an embedded list. */
export class MarkList extends Component implements RowSource, HoverParent {
  readonly virtual: VirtualList;
  /** The rows have been worked out again. */
  readonly redrawn = new Emitter();
  readonly foldsChanged = new Emitter();
  readonly selector: Selector | null;
  readonly replies: Replies | null;
  hoverPopover: HoverPopover | null = null;
  folds = new Folds();
  model!: ListModel;
  #spec!: ListSpec;
  /** The query of the newest rearrangement. */
  #nextQuery: Query | null = null;
  #layout: RowLayout;
  #activeIndex = -1;
  /** The active and the top row as they were before changes that are not drawn yet. */
  #pending: { active: Row | null; top: Row | null; timer: number } | null = null;
  readonly #id = newListId();
  readonly #sentences: Sentences;
  readonly #rearrangement = new Rearrangement();
  /** Whether the filter lets a mark of the scope through. */
  #isListed: (mark: IndexedMark) => boolean = () => false;

  /** @param footer With a place below it, as in the sidebar, a list takes replies and lets rows be selected. */
  constructor(
    readonly el: HTMLElement,
    private readonly services: ListServices,
    spec: ListSpec,
    footer?: HTMLElement,
  ) {
    super();
    el.addClass("inkmark-list");
    el.setAttrs({ role: "tree", tabindex: "0" });
    el.createSpan({ text: t("Marks"), attr: { id: `${this.#id}-label`, hidden: "" } });
    // An `aria-label` would show as a tooltip over the whole list.
    el.setAttr("aria-labelledby", `${this.#id}-label`);
    this.virtual = this.addChild(new VirtualList(el, this));
    const render = (): void => this.virtual.render();
    this.selector = footer ? new Selector(this, services) : null;
    this.replies = footer ? new Replies(services, el, footer.createDiv("inkmark-reply-dock"), render) : null;
    this.#sentences = new Sentences(services.app, render);
    this.addChild(new ListInput(this, services, this.selector, this.replies));
    this.#adopt(spec);
    this.#layout = new RowLayout(this.model, this.folds);
  }

  override onload(): void {
    const { index, stylesChanged, app } = this.services;
    this.register(
      index.changed.on((change) => {
        this.replies?.follow(change);
        this.#rearrangement.follow(change);
        if (this.#spec.scope.covers(change.path)) this.#apply(change);
      }),
    );
    const selection = this.selector?.selection;
    if (selection)
      this.register(
        selection.changed.on(() => {
          this.el.toggleClass("is-selecting", selection.isOn);
          this.el.setAttr("aria-multiselectable", String(selection.isOn));
          this.virtual.render();
        }),
      );
    this.register(stylesChanged.on(() => this.#change(() => this.virtual.invalidate())));
    const retag = (path: string): void => {
      this.#spec.query.forgetTags();
      this.#nextQuery?.forgetTags();
      const note = index.get(path);
      if (note && this.#nextQuery?.usesTags) this.#rearrangement.follow({ path, before: note, after: note });
      if (note && this.#spec.query.usesTags) this.#apply({ path, before: note, after: note });
    };
    this.registerEvent(app.metadataCache.on("changed", (file) => retag(file.path)));
  }

  override onunload(): void {
    this.#dropPending();
    this.#rearrangement.cancel();
  }

  get root(): Group {
    return this.model.root;
  }

  get rowCount(): number {
    return this.#settled.count;
  }

  get active(): number {
    return this.#activeIndex;
  }

  /** Lists other marks, from the top. Call it once after loading, too. */
  show(spec = this.#spec): void {
    this.#endRearranging();
    if (spec !== this.#spec) this.#adopt(spec);
    this.#drawFromTop();
  }

  /** Like `show`, but if a long list has to be grouped or sorted anew, it stays as it is until that is done. */
  showSoon(spec: ListSpec): void {
    if (this.#hasNotesOf(spec) && spec.grouping === this.#spec.grouping) return this.show(spec);
    const { scope, sort, query } = spec;
    const steps = this.model.rearranged(
      this.services.index.notes(),
      (path) => scope.covers(path),
      sort,
      filterOf(spec),
    );
    this.#nextQuery = query;
    this.#rearrangement.start(steps, (model) => {
      this.#endRearranging();
      this.model = model;
      this.#follow(spec);
      this.#drawFromTop();
    });
    if (this.#rearrangement.isUnderWay) this.el.setAttr("aria-busy", "true");
  }

  #endRearranging(): void {
    this.#rearrangement.cancel();
    this.#nextQuery = null;
    this.el.removeAttribute("aria-busy");
  }

  #drawFromTop(): void {
    this.#dropPending();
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
    const { query, grouping, scope, inSentences } = this.#spec;
    const context: RowContext = {
      app: this.services.app,
      hoverParent: this,
      sheet: this.services.styleSheet,
      query,
      showsId: grouping !== "identifier",
      showsNote: !scope.isOneNote && grouping !== "note" && grouping !== "heading",
      sentences: inSentences ? this.#sentences : null,
      takesReplies: this.replies !== null,
    };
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
    else this.replies?.putInRow(el, mark);
    const selection = this.selector?.selection;
    const isSelected = mark !== null && selection !== undefined && selection.has(mark);
    el.toggleClass("is-active", isActive);
    el.toggleClass("is-selected", isSelected);
    el.setAttrs({ id: `${this.#id}-${index}`, "aria-selected": String(selection?.isOn ? isSelected : isActive) });
    if (isActive) this.el.setAttr("aria-activedescendant", el.id);
  }

  filled(): void {
    this.replies?.dockTheRest();
  }

  /** The layout, brought up to date first if the model has moved on. */
  get #settled(): RowLayout {
    if (this.#pending) this.#redraw();
    return this.#layout;
  }

  #hasNotesOf({ scope, sort }: ListSpec): boolean {
    return this.#spec?.scope.key === scope.key && this.#spec.sort === sort;
  }

  #adopt(spec: ListSpec): void {
    const filter = filterOf(spec);
    if (this.#hasNotesOf(spec)) this.model.filter(filter);
    else this.model = new ListModel(this.services.index.notes(), (path) => spec.scope.covers(path), spec.sort, filter);
    this.#follow(spec);
  }

  /** The model has been made for this spec. */
  #follow(spec: ListSpec): void {
    const filter = filterOf(spec);
    this.#spec = spec;
    this.#isListed = (mark) => filter.matches(mark) && !isHiddenAsDone(mark, filter);
    this.selector?.selection.keep((mark) => spec.scope.covers(mark.note.path) && this.#isListed(mark));
  }

  #apply(change: IndexChange): void {
    this.#change(() => this.model.apply(change));
    this.selector?.selection.follow(change, this.#isListed);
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
