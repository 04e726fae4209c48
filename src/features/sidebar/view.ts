import { ItemView, type Menu, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { Folds } from "../../core/groups/layout";
import { listFilter } from "../../core/groups/list-model";
import { compileQuery, type Query } from "../../core/query/query";
import { isRefusal } from "../../core/refusal";
import { formatCount, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { exportMenu } from "../../ui/actions/export";
import { indexingText, showProblems } from "../../ui/index-status";
import { asButton } from "../../ui/list/icon-button";
import { MarkList, type ListSpec } from "../../ui/list/mark-list";
import { NO_NOTES, scopeAround, type ListScope, type ScopeName } from "../../ui/list/scope";
import type { ListServices } from "../../ui/list/services";
import { renderEmptyState } from "./empty-state";
import { SearchSuggest } from "./search-suggest";
import { SelectionBar } from "./selection-bar";
import { readState, type SidebarState } from "./state";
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
    return exportMenu(this.services, () => this.list.model.root);
  }

  focusSearch(): void {
    this.#toolbar.search.inputEl.focus();
    this.#toolbar.search.inputEl.select();
  }

  enterList(): void {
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

  get #listScope(): ListScope {
    return scopeAround(this.state.scope, this.app.workspace.getActiveFile()?.path ?? null);
  }

  #spec(): ListSpec {
    const { state } = this;
    const scope = this.#listScope;
    const compile = (source: string): ReturnType<typeof compileQuery> =>
      compileQuery(source, this.services.tags, state.showComments);
    const query = compile(state.query);
    this.#queryFault = isRefusal(query) ? query.refused : null;
    this.#toolbar.search.inputEl.setAttr("aria-invalid", String(isRefusal(query)));
    this.#toolbar.show(state);
    this.#query = isRefusal(query) ? (this.#query ?? compile("")) : query;
    this.#scopeKey = scope.key;
    const { grouping, sort, showDone, showSentences } = state;
    return { scope, query: this.#query, grouping, sort, hidesDone: !showDone, inSentences: showSentences };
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
    const { root, total, hiddenDone } = this.list.model;
    const { count } = root;
    const texts = SCOPE_TEXTS[this.state.scope];
    const searching = this.state.query.trim() !== "";
    const hint = this.#queryFault ?? this.#query.problem() ?? "";
    // Setting it again would have a screen reader say it again.
    if (this.#hintEl.textContent !== hint) this.#hintEl.setText(hint);
    this.#toolbar.countEl.setText(progress ? indexingText(progress) : countText(count, total));
    this.#toolbar.showListState(this.#isAllCollapsed, this.list.selector!.selection.isOn);
    this.#selectionBar.show(count);
    this.#showDoneToggle(hiddenDone);
    this.#problemsEl.setText(
      problems.size > 0 ? t("{count} notes could not be indexed", { count: problems.size }) : "",
    );
    if (count > 0 || progress) this.#emptyEl.empty();
    else if (this.#scopeKey === NO_NOTES.key) renderEmptyState(this.#emptyEl, t("No note is open."), false);
    else if (hiddenDone > 0) renderEmptyState(this.#emptyEl, t("Everything here is done."), false);
    else renderEmptyState(this.#emptyEl, searching ? texts.noMatch : texts.noMarks, !searching);
  }

  /** It shows only while it has something to do. */
  #showDoneToggle(hidden: number): void {
    const { showDone, grouping } = this.state;
    const canHide = showDone && listFilter(this.#query, grouping, false).hidesDone === true;
    this.#doneButton.toggle(hidden > 0 || canHide);
    this.#footerEl.toggleClass("has-controls", hidden > 0 || canHide || this.list.selector!.selection.isOn);
    this.#doneButton.setText(canHide ? t("Hide done threads") : t("Show {count} done threads", { count: hidden }));
  }
}
