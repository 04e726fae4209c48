import { Menu, SearchComponent, setIcon, setTooltip } from "obsidian";
import { GROUPINGS } from "../../core/groups/grouping";
import { SORTS } from "../../core/groups/order";
import { t } from "../../i18n";
import { SCOPES } from "../../ui/list/scope";
import type { SidebarState } from "./state";

export interface ToolbarHost {
  readonly state: SidebarState;
  change(values: Partial<SidebarState>): void;
  foldAll(collapsed: boolean): void;
  exportMenu(): Menu;
  enterList(): void;
}

const SCOPE_ICONS = { note: "file", folder: "folder", vault: "library" };

function showBelow(menu: Menu, el: HTMLElement): void {
  const { left, bottom } = el.getBoundingClientRect();
  menu.showAtPosition({ x: left, y: bottom }, el.doc);
}

/** The buttons and the search field above the list. */
export class Toolbar {
  readonly search: SearchComponent;
  readonly #scopeButton: HTMLElement;
  readonly #commentsButton: HTMLElement;
  readonly #buttons: HTMLElement;

  constructor(
    parent: HTMLElement,
    private readonly host: ToolbarHost,
  ) {
    const header = parent.createDiv("nav-header");
    this.#buttons = header.createDiv({ cls: "nav-buttons-container", attr: { role: "toolbar" } });
    this.#scopeButton = this.#button("library", t("Change scope"), (el) =>
      showBelow(this.#choices(new Menu(), "scope", SCOPES), el),
    );
    this.#button("arrow-up-narrow-wide", t("Group and sort"), (el) => {
      const menu = this.#choices(new Menu(), "grouping", GROUPINGS, t("Group by"));
      showBelow(this.#choices(menu, "sort", SORTS, t("Sort by")), el);
    });
    this.#commentsButton = this.#button("percent", t("Show stand-alone comments"), () =>
      host.change({ showComments: !host.state.showComments }),
    );
    this.#button("chevrons-up-down", t("Expand all"), () => host.foldAll(false));
    this.#button("chevrons-down-up", t("Collapse all"), () => host.foldAll(true));
    this.#button("share", t("Export"), (el) => showBelow(host.exportMenu(), el));

    this.search = new SearchComponent(header)
      .setPlaceholder(t("Search marks…"))
      .onChange((query) => host.change({ query }));
    this.search.inputEl.addEventListener("keydown", (event) => {
      if (event.isComposing || (event.key !== "ArrowDown" && event.key !== "Enter")) return;
      event.preventDefault();
      host.enterList();
    });
  }

  show({ query, scope, showComments }: SidebarState): void {
    if (this.search.getValue() !== query) this.search.setValue(query);
    if (this.#scopeButton.dataset.scope !== scope) setIcon(this.#scopeButton, SCOPE_ICONS[scope]);
    this.#scopeButton.dataset.scope = scope;
    this.#commentsButton.toggleClass("is-active", showComments);
    this.#commentsButton.setAttr("aria-pressed", String(showComments));
  }

  #button(icon: string, label: string, action: (el: HTMLElement) => void): HTMLElement {
    const el = this.#buttons.createDiv({
      cls: "clickable-icon nav-action-button",
      attr: { role: "button", tabindex: "0" },
    });
    setIcon(el, icon);
    setTooltip(el, label);
    el.addEventListener("click", () => action(el));
    el.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      event.stopPropagation();
      action(el);
    });
    return el;
  }

  #choices(menu: Menu, key: "scope" | "grouping" | "sort", options: Record<string, string>, label?: string): Menu {
    if (label) menu.addItem((item) => item.setSection(key).setTitle(label).setIsLabel(true));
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
