import { ItemView, Menu, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { Folds } from "../../core/groups/layout";
import { listFilter } from "../../core/groups/list-model";
import { compileQuery, type Query } from "../../core/query/query";
import { isRefusal } from "../../core/refusal";
import { formatCount, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { exportMenu } from "../../ui/actions/export";
import { copyText } from "../../ui/clipboard";
import { indexingText, showProblems } from "../../ui/index-status";
import { asButton } from "../../ui/list/icon-button";
import { MarkList, type ListSpec } from "../../ui/list/mark-list";
import { NO_NOTES, scopeAround, type ListScope, type ScopeName } from "../../ui/list/scope";
import type { ListServices } from "../../ui/list/services";
import { addMenuItem } from "../../ui/menu";
import { MarkTable, nothingToCount, type TableSpec } from "../../ui/table/mark-table";
import { renderEmptyState } from "./empty-state";
import { SearchSuggest } from "./search-suggest";
import { SelectionBar } from "./selection-bar";
import { readState, type SidebarState } from "./state";
import { tableBlock } from "./table-block";
import { Toolbar, type ToolbarHost } from "./toolbar";

export const SIDEBAR = "inkmark-sidebar";

interface ScopeTexts {
  noMatch: string;
  noMarks: string;
}

const SCOPE_TEXTS: Record<ScopeName, ScopeTexts> = {
  note: {
    noMatch: t("No marks in this note match."),
    noMarks: t("No marks in this note yet."),
  },
  folder: {
    noMatch: t("No marks in this folder match."),
    noMarks: t("No marks in this folder yet."),
  },
  vault: {
    noMatch: t("No marks in the vault match."),
    noMarks: t("No marks in the vault yet."),
  },
};

/** Says so when the list holds only some of the marks in its scope. */
function countText(count: number, total: number): string {
  if (count < total) return t("{shown} of {count} marks", { shown: formatCount(count), count: total });
  return count > 0 ? t("{count} marks", { count }) : "";
}

export class SidebarView extends ItemView implements ToolbarHost {
  state = readState({});
  list!: MarkList;
  #table!: MarkTable;
  #toolbar!: Toolbar;
  #hintEl!: HTMLElement;
  #footerEl!: HTMLElement;
  #doneButton!: HTMLElement;
  #selectionBar!: SelectionBar;
  #problemsEl!: HTMLElement;
  #emptyEl!: HTMLElement;
  /** The last query that was well formed. It stays in force while the next is being typed. */
  #query!: Query;
  /** What is wrong with the query in the field. */
  #queryFault: string | null = null;
  #scopeKey = "";
  #restoringScroll = false;

  constructor(
    leaf: WorkspaceLeaf,
    private readonly services: ListServices & Needs<"tags">,
  ) {
    super(leaf);
  }

  getViewType(): string {
    return SIDEBAR;
  }

  getDisplayText(): string {
    return t("Marks");
  }

  override getIcon(): string {
    return "message-square";
  }

  override onOpen(): Promise<void> {
    const { contentEl, services } = this;
    contentEl.addClass("inkmark-sidebar");
    this.#toolbar = new Toolbar(contentEl, this);
    const suggest = new SearchSuggest(this.#toolbar.search.inputEl, services);
    this.register(() => suggest.close());
    this.#hintEl = contentEl.createDiv({ cls: "inkmark-hint mod-error inkmark-sidebar-note", attr: { role: "alert" } });
    this.#problemsEl = contentEl.createEl("a", { cls: "inkmark-hint mod-error inkmark-sidebar-note", href: "#" });
    this.#emptyEl = contentEl.createDiv("inkmark-empty");
    this.#table = this.addChild(new MarkTable(contentEl, services));
    const listEl = contentEl.createDiv();
    const footer = contentEl.createDiv("inkmark-sidebar-footer");
    this.#footerEl = footer;
    this.#doneButton = asButton(footer.createDiv("inkmark-text-button inkmark-done-toggle"), () =>
      this.change({ showDone: !this.state.showDone }),
    );
    this.list = this.addChild(new MarkList(listEl, services, this.#spec(), footer));
    this.#selectionBar = new SelectionBar(footer, this.list.selector!, listEl);

    this.registerDomEvent(this.#problemsEl, "click", (event) => {
      event.preventDefault();
      showProblems(services);
    });
    this.registerDomEvent(this.#toolbar.search.inputEl, "focus", () => void services.tags.prepare());
    this.registerDomEvent(this.list.el, "scroll", () => this.#saveLayout(), { passive: true });
    this.register(this.list.redrawn.on(() => this.#showStatus()));
    this.register(this.list.selector!.selection.changed.on(() => this.#showStatus()));
    this.register(this.#table.counted.on(() => this.#showStatus()));
    this.register(this.#table.chosenChanged.on(() => this.list.show(this.#listSpec())));
    this.register(this.list.foldsChanged.on(() => this.#saveLayout()));
    this.register(services.indexer.statusChanged.on(() => this.#showStatus()));
    this.registerEvent(this.app.workspace.on("file-open", () => this.#followActiveFile()));
    this.register(services.index.moved.on((move) => this.list.selector!.selection.move(move)));
    this.registerEvent(this.app.vault.on("rename", () => this.#followRename()));
    this.list.show();
    return Promise.resolve();
  }

  override getState(): SidebarState {
    const { list, state } = this;
    if (!list) return state;
    return {
      ...state,
      folds: list.folds.toJSON(),
      topRow: this.#restoringScroll ? state.topRow : (list.virtual.top?.index ?? 0),
    };
  }

  override async setState(stored: unknown, result: ViewStateResult): Promise<void> {
    const state = readState(stored);
    const isSame = JSON.stringify(state) === JSON.stringify(this.getState());
    this.state = state;
    if (this.list && !isSame) {
      this.list.folds = new Folds(state.folds.allCollapsed, state.folds.exceptions);
      this.list.show(this.#spec());
      if (state.topRow > 0) void this.#restoreScroll(state.topRow);
    }
    await super.setState(stored, result);
  }

  change(values: Partial<SidebarState>): void {
    this.state = { ...this.state, ...values };
    this.#restoringScroll = false;
    this.list.showSoon(this.#spec());
    this.#saveLayout();
  }

  /** Someone who groups by colour, or has no annotations, wants the colours counted. */
  toggleTable(): void {
    const countsColors = this.state.grouping === "color" || this.services.index.identifiers().length === 0;
    this.change(
      this.state.showTable ? { showTable: false } : { showTable: true, rows: countsColors ? "color" : "identifier" },
    );
  }

  toggleFolds(): void {
    this.list.fold(null, !this.#isAllCollapsed);
  }

  toggleSelecting(): void {
    const { selection } = this.list.selector!;
    if (selection.isOn) selection.end();
    else selection.select([]);
    this.list.el.focus({ preventScroll: true });
  }

  exportMenu(): Menu {
    const menu = new Menu();
    const table = this.#table;
    if (table.counts.total > 0) {
      table.addCopyItems(menu);
      const block = tableBlock(this.state, this.app.workspace.getActiveFile()?.path ?? "", table.counts.hiddenDone > 0);
      addMenuItem(menu, "table", t("Copy as a live table for a note"), "code", () =>
        copyText(block, t("Copied. Paste it into a note, where it stays up to date.")),
      );
    }
    const isTableAlone = !this.#showsList && table.counts.total > 0;
    return isTableAlone ? menu : exportMenu(this.services, () => this.list.model.root, menu);
  }

  focusSearch(): void {
    this.#toolbar.search.inputEl.focus();
    this.#toolbar.search.inputEl.select();
  }

  enterList(): void {
    if (!this.#showsList) return this.#table.grid.focus();
    this.list.el.focus();
    this.list.activate(Math.max(0, this.list.active));
  }

  async #restoreScroll(index: number): Promise<void> {
    this.#restoringScroll = true;
    await this.services.indexer.ready;
    if (this.#restoringScroll && !this.list.virtual.top)
      this.list.virtual.reset(this.list.rowCount, { index, offset: 0 });
    this.#restoringScroll = false;
  }

  #saveLayout(): void {
    void this.app.workspace.requestSaveLayout();
  }

  get #isAllCollapsed(): boolean {
    const { folds, root } = this.list;
    return root.count > root.size && root.kept.every((group) => group.count === 0 || folds.isCollapsed(group));
  }

  /** Below a table, it shows once a cell is chosen, or while rows are being selected. */
  get #showsList(): boolean {
    return !this.state.showTable || this.#table.chosen !== null || this.list.selector!.selection.isOn;
  }

  get #listScope(): ListScope {
    return scopeAround(this.state.scope, this.app.workspace.getActiveFile()?.path ?? null);
  }

  #spec(): ListSpec {
    const { state } = this;
    const compile = (source: string): ReturnType<typeof compileQuery> =>
      compileQuery(source, this.services.tags, state.showComments);
    const query = compile(state.query);
    this.#queryFault = isRefusal(query) ? query.refused : null;
    this.#toolbar.search.inputEl.setAttr("aria-invalid", String(isRefusal(query)));
    this.#toolbar.show(state);
    this.#query = isRefusal(query) ? (this.#query ?? compile("")) : query;
    this.#scopeKey = this.#listScope.key;
    this.#table.show(state.showTable ? this.#tableSpec() : null);
    return this.#listSpec();
  }

  #tableSpec(): TableSpec {
    const { grouping, sort, rows, columns, showDone, showSentences } = this.state;
    const shown = { hidesDone: !showDone, keepsAnnotations: true, inSentences: showSentences };
    return { scope: this.#listScope, query: this.#query, grouping, sort, rows, columns, ...shown };
  }

  #listSpec(): ListSpec {
    const spec = this.#tableSpec();
    return this.state.showTable ? this.#table.listSpec(spec) : spec;
  }

  /** A renamed note's rows stay selected, unless it has left the list. */
  #followRename(): void {
    this.#followActiveFile();
    const scope = this.#listScope;
    this.list.selector!.selection.keep((mark) => scope.covers(mark.note.path) && this.#query.matches(mark));
  }

  #followActiveFile(): void {
    if (this.#listScope.key !== this.#scopeKey) this.list.show(this.#spec());
  }

  #showStatus(): void {
    const { progress, problems } = this.services.indexer;
    const { root, total } = this.list.model;
    const { showTable } = this.state;
    const count = showTable ? this.#table.counts.total : root.count;
    const { hiddenDone } = showTable ? this.#table.counts : this.list.model;
    const texts = SCOPE_TEXTS[this.state.scope];
    const searching = this.state.query.trim() !== "";
    const hint = this.#queryFault ?? this.#query.problem() ?? "";
    // Setting it again would have a screen reader say it again.
    if (this.#hintEl.textContent !== hint) this.#hintEl.setText(hint);
    this.#toolbar.countEl.setText(progress ? indexingText(progress) : countText(count, total));
    this.#toolbar.showListState(this.#isAllCollapsed, this.list.selector!.selection.isOn);
    this.#selectionBar.show(root.count);
    this.contentEl.toggleClass("hides-list", !this.#showsList);
    this.#showDoneToggle(hiddenDone);
    this.#problemsEl.setText(
      problems.size > 0 ? t("{count} notes could not be indexed", { count: problems.size }) : "",
    );
    if (count > 0 || progress || (showTable && !this.#table.isCounted)) this.#emptyEl.empty();
    else if (this.#scopeKey === NO_NOTES.key) renderEmptyState(this.#emptyEl, t("No note is open."), false);
    else if (hiddenDone > 0) renderEmptyState(this.#emptyEl, t("Everything here is done."), false);
    else if (showTable) renderEmptyState(this.#emptyEl, nothingToCount(this.state), false);
    else renderEmptyState(this.#emptyEl, searching ? texts.noMatch : texts.noMarks, !searching);
  }

  /** It shows only while it has something to do. */
  #showDoneToggle(hidden: number): void {
    const { showDone, showTable, grouping, rows } = this.state;
    const canHide = showDone && listFilter(this.#query, showTable ? rows : grouping, false).hidesDone === true;
    this.#doneButton.toggle(hidden > 0 || canHide);
    this.#footerEl.toggleClass("has-controls", hidden > 0 || canHide || this.list.selector!.selection.isOn);
    this.#doneButton.setText(canHide ? t("Hide done threads") : t("Show {count} done threads", { count: hidden }));
  }
}
