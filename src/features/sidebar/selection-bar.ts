import type { Menu } from "obsidian";
import { t } from "../../i18n";
import { asButton, iconButton, labelButton, showBelow } from "../../ui/list/icon-button";
import type { Selector } from "../../ui/list/selector";

/** Shows below the list while rows are being selected: how many, and what can be done to them. */
export class SelectionBar {
  readonly #el: HTMLElement;
  readonly #countEl: HTMLElement;
  readonly #allButton: HTMLElement;
  readonly #toolbar: HTMLElement;
  #buttons: HTMLElement[] = [];

  constructor(
    parent: HTMLElement,
    private readonly selector: Selector,
    private readonly listEl: HTMLElement,
  ) {
    this.#el = parent.createDiv("inkmark-bulk-bar");
    const status = this.#el.createDiv("inkmark-sidebar-status");
    this.#countEl = status.createDiv({ cls: "inkmark-bulk-count", attr: { role: "status" } });
    this.#allButton = asButton(status.createDiv("inkmark-text-button"), () => {
      this.#focusList();
      selector.toggleAll();
    });
    this.#toolbar = this.#el.createDiv({ cls: "nav-buttons-container", attr: { role: "toolbar" } });
    this.#addButtons();
  }

  /** The keys that act on the selection are the list's, and the bar may be about to go. */
  #focusList(): void {
    this.listEl.focus({ preventScroll: true });
  }

  #addButtons(): void {
    const { selector } = this;
    const toolbar = this.#toolbar;
    toolbar.empty();
    this.#buttons = selector.actions.map(({ icon, title }, place) =>
      iconButton(toolbar, icon, title, (el) => {
        this.#focusList();
        selector.run(selector.actions[place]!, (menu: Menu) => showBelow(menu, el));
      }),
    );
    iconButton(toolbar, "x", t("Stop selecting"), () => {
      this.#focusList();
      selector.selection.end();
    });
  }

  /** @param listed How many marks the list holds. */
  show(listed: number): void {
    const { selection } = this.selector;
    this.#el.toggle(selection.isOn);
    if (!selection.isOn) return;
    this.#countEl.setText(t("{count} selected", { count: selection.size }));
    this.#allButton.setText(listed > 0 && selection.size === listed ? t("Select none") : t("Select all"));
    const { actions } = this.selector;
    // Some are there only while a change or an annotation is selected.
    if (actions.length !== this.#buttons.length) this.#addButtons();
    for (const [place, { icon, title, appliesTo }] of actions.entries()) {
      labelButton(this.#buttons[place]!, icon, title);
      this.#buttons[place]!.setAttr("aria-disabled", String(!selection.some(appliesTo)));
    }
  }
}
