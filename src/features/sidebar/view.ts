import { ItemView, type Menu, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { Folds } from "../../core/groups/layout";
import { compileQuery, type Query } from "../../core/query/query";
import { isRefusal } from "../../core/refusal";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { exportMenu } from "../../ui/actions/export";
import { indexingText, showProblems } from "../../ui/index-status";
import { MarkList, type ListSpec } from "../../ui/list/mark-list";
import { NO_NOTES, scopeAround, type ListScope, type ScopeName } from "../../ui/list/scope";
import type { ListServices } from "../../ui/list/services";
import { renderEmptyState } from "./empty-state";
import { readState, type SidebarState } from "./state";
import { Toolbar, type ToolbarHost } from "./toolbar";

export const SIDEBAR = "inkmark-sidebar";

interface ScopeTexts {
  found(count: number): string;
  noMatch: string;
  noMarks: string;
}

const SCOPE_TEXTS: Record<ScopeName, ScopeTexts> = {
  note: {
    found: (count) => t("{count} marks in this note", { count }),
    noMatch: t("No marks in this note match."),
    noMarks: t("No marks in this note yet."),
  },
  folder: {
    found: (count) => t("{count} marks in this folder", { count }),
    noMatch: t("No marks in this folder match."),
    noMarks: t("No marks in this folder yet."),
  },
  vault: {
    found: (count) => t("{count} marks in the vault", { count }),
    noMatch: t("No marks in the vault match."),
    noMarks: t("No marks in the vault yet."),
  },
};

export class SidebarView extends ItemView implements ToolbarHost {
  state = readState({});
  list!: MarkList;
  #toolbar!: Toolbar;
  #hintEl!: HTMLElement;
  #summaryEl!: HTMLElement;
  #problemsEl!: HTMLElement;
  #emptyEl!: HTMLElement;
  /** The last query that was well formed. It stays in force while the next is being typed. */
  #query!: Query;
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
    this.#hintEl = contentEl.createDiv({ cls: "inkmark-hint mod-error inkmark-sidebar-note", attr: { role: "alert" } });
    this.#summaryEl = contentEl.createDiv("inkmark-hint inkmark-sidebar-note");
    this.#problemsEl = contentEl.createEl("a", { cls: "inkmark-hint mod-error inkmark-sidebar-note", href: "#" });
    this.#emptyEl = contentEl.createDiv("inkmark-empty");
    this.list = this.addChild(new MarkList(contentEl.createDiv(), services, this.#spec()));

    this.registerDomEvent(this.#problemsEl, "click", (event) => {
      event.preventDefault();
      showProblems(services);
    });
    this.registerDomEvent(this.#toolbar.search.inputEl, "focus", () => void services.tags.prepare());
    this.registerDomEvent(this.list.el, "scroll", () => this.#saveLayout(), { passive: true });
    this.register(this.list.redrawn.on(() => this.#showStatus()));
    this.register(this.list.foldsChanged.on(() => this.#saveLayout()));
    this.register(services.indexer.statusChanged.on(() => this.#showStatus()));
    this.registerEvent(this.app.workspace.on("file-open", () => this.#followActiveFile()));
    this.registerEvent(this.app.vault.on("rename", () => this.#followActiveFile()));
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
    this.list.show(this.#spec());
    this.#saveLayout();
  }

  foldAll(collapsed: boolean): void {
    this.list.fold(null, collapsed);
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

  get #listScope(): ListScope {
    return scopeAround(this.state.scope, this.app.workspace.getActiveFile()?.path ?? null);
  }

  #spec(): ListSpec {
    const { state } = this;
    const scope = this.#listScope;
    const compile = (source: string): ReturnType<typeof compileQuery> =>
      compileQuery(source, this.services.tags, state.showComments);
    const query = compile(state.query);
    this.#hintEl.setText(isRefusal(query) ? query.refused : "");
    this.#toolbar.search.inputEl.setAttr("aria-invalid", String(isRefusal(query)));
    this.#toolbar.show(state);
    this.#query = isRefusal(query) ? (this.#query ?? compile("")) : query;
    this.#scopeKey = scope.key;
    return { scope, query: this.#query, grouping: state.grouping, sort: state.sort };
  }

  #followActiveFile(): void {
    if (this.#listScope.key !== this.#scopeKey) this.list.show(this.#spec());
  }

  #showStatus(): void {
    const { progress, problems } = this.services.indexer;
    const { count } = this.list.model.root;
    const texts = SCOPE_TEXTS[this.state.scope];
    const searching = this.state.query.trim() !== "";
    const found = count > 0 ? texts.found(count) : "";
    this.#summaryEl.setText(progress ? indexingText(progress) : found);
    this.#problemsEl.setText(
      problems.size > 0 ? t("{count} notes could not be indexed", { count: problems.size }) : "",
    );
    if (count > 0 || progress) this.#emptyEl.empty();
    else if (this.#scopeKey === NO_NOTES.key) renderEmptyState(this.#emptyEl, t("No note is open."), false);
    else renderEmptyState(this.#emptyEl, searching ? texts.noMatch : texts.noMarks, !searching);
  }
}
