import { Menu, SearchComponent, setIcon, setTooltip } from "obsidian";
import { TABLE_COLUMNS, TABLE_ROWS } from "../../core/counts/counts";
import { GROUPINGS } from "../../core/groups/grouping";
import { SORTS } from "../../core/groups/order";
import { t } from "../../i18n";
import { asButton, iconButton, labelButton, showBelow } from "../../ui/list/icon-button";
import { SCOPES } from "../../ui/list/scope";
import { addMenuLabel } from "../../ui/menu";
import type { SidebarState } from "./state";

export interface ToolbarHost {
  readonly state: SidebarState;
  change(values: Partial<SidebarState>): void;
  toggleTable(): void;
  toggleFolds(): void;
  toggleSelecting(): void;
  exportMenu(): Menu;
  enterList(): void;
}

function setPressed(el: HTMLElement, isPressed: boolean): void {
  el.toggleClass("is-active", isPressed);
  el.setAttr("aria-pressed", String(isPressed));
}

/** The buttons, the search field and the scope above the list. */
export class Toolbar {
  readonly search: SearchComponent;
  /** Beside the scope, for how many marks are listed. */
  readonly countEl: HTMLElement;
  readonly #scopeButton: HTMLElement;
  readonly #scopeName: HTMLElement;
  readonly #arrangeButton: HTMLElement;
  readonly #tableButton: HTMLElement;
  readonly #sentencesButton: HTMLElement;
  readonly #commentsButton: HTMLElement;
  readonly #foldButton: HTMLElement;
  readonly #selectButton: HTMLElement;

  constructor(
    parent: HTMLElement,
    private readonly host: ToolbarHost,
  ) {
    const header = parent.createDiv("nav-header");
    const buttons = header.createDiv({ cls: "nav-buttons-container", attr: { role: "toolbar" } });
    this.#arrangeButton = iconButton(buttons, "arrow-up-narrow-wide", t("Group and sort"), (el) =>
      showBelow(this.#arrangeMenu(), el),
    );
    this.#tableButton = iconButton(buttons, "table", t("Count in a table"), () => host.toggleTable());
    this.#sentencesButton = iconButton(buttons, "text", t("Show each mark in its sentence"), () =>
      host.change({ showSentences: !host.state.showSentences }),
    );
    this.#commentsButton = iconButton(buttons, "percent", t("Show stand-alone comments"), () =>
      host.change({ showComments: !host.state.showComments }),
    );
    this.#foldButton = iconButton(buttons, "chevrons-down-up", t("Collapse all"), () => host.toggleFolds());
    this.#selectButton = iconButton(buttons, "list-checks", t("Select marks"), () => host.toggleSelecting());
    iconButton(buttons, "share", t("Export"), (el) => showBelow(host.exportMenu(), el));

    this.search = new SearchComponent(header)
      .setPlaceholder(t("Search marks…"))
      .onChange((query) => host.change({ query }));
    this.search.inputEl.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "ArrowDown" && event.key !== "Enter")) return;
      event.preventDefault();
      host.enterList();
    });

    const status = header.createDiv("inkmark-sidebar-status");
    this.#scopeButton = asButton(status.createDiv("inkmark-text-button inkmark-scope"), (el) =>
      showBelow(this.#choices(new Menu(), "scope", SCOPES), el),
    );
    this.#scopeButton.setAttr("aria-haspopup", "menu");
    this.#scopeName = this.#scopeButton.createSpan();
    setIcon(this.#scopeButton.createSpan(), "chevron-down");
    this.countEl = status.createDiv("inkmark-hint inkmark-sidebar-count");
  }

  show({ query, scope, showComments, showSentences, showTable }: SidebarState): void {
    if (this.search.getValue() !== query) this.search.setValue(query);
    this.#scopeName.setText(SCOPES[scope]);
    setTooltip(this.#scopeButton, t("Change scope: {scope}", { scope: SCOPES[scope] }));
    if (showTable) labelButton(this.#arrangeButton, "sliders-horizontal", t("Choose rows and columns"));
    else labelButton(this.#arrangeButton, "arrow-up-narrow-wide", t("Group and sort"));
    setPressed(this.#tableButton, showTable);
    for (const button of [this.#commentsButton, this.#foldButton]) button.setAttr("aria-disabled", String(showTable));
    setPressed(this.#commentsButton, showComments);
    setPressed(this.#sentencesButton, showSentences);
  }

  showListState(isAllCollapsed: boolean, isSelecting: boolean): void {
    if (isAllCollapsed) labelButton(this.#foldButton, "chevrons-up-down", t("Expand all"));
    else labelButton(this.#foldButton, "chevrons-down-up", t("Collapse all"));
    setPressed(this.#selectButton, isSelecting);
  }

  #arrangeMenu(): Menu {
    const menu = new Menu();
    if (this.host.state.showTable) {
      this.#choices(menu, "rows", TABLE_ROWS, t("Rows"));
      return this.#choices(menu, "columns", TABLE_COLUMNS, t("Columns"));
    }
    this.#choices(menu, "grouping", GROUPINGS, t("Group by"));
    return this.#choices(menu, "sort", SORTS, t("Sort by"));
  }

  #choices(menu: Menu, key: keyof SidebarState, options: Record<string, string>, label?: string): Menu {
    if (label) addMenuLabel(menu, key, label);
    for (const [value, title] of Object.entries(options)) {
      const choose = (): void => this.host.change({ [key]: value });
      menu.addItem((item) =>
        item
          .setSection(key)
          .setTitle(title)
          .setChecked(this.host.state[key] === value)
          .onClick(choose),
      );
    }
    return menu;
  }
}
