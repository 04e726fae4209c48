// The switch in each note's header. While the mode is on, it says so in words.
import { type App, Component, MarkdownView, TFile } from "obsidian";
import { t } from "../../i18n";
import { markdownViews } from "../../vault/notes";

export class HeaderButtons extends Component {
  readonly #buttons = new Map<MarkdownView, HTMLElement>();

  constructor(
    private readonly app: App,
    private readonly isOn: (file: TFile | null) => boolean,
    private readonly toggle: (file: TFile) => unknown,
  ) {
    super();
  }

  override onunload(): void {
    for (const view of this.#buttons.keys()) this.#remove(view);
  }

  update(): void {
    const views = markdownViews(this.app);
    for (const view of this.#buttons.keys()) if (!views.includes(view)) this.#remove(view);
    for (const view of views) {
      const button = this.#buttons.get(view) ?? this.#add(view);
      const isOn = this.isOn(view.file);
      button.toggleClass("is-active", isOn);
      button.setAttr("aria-pressed", String(isOn));
      view.containerEl.toggleClass("inkmark-suggesting", isOn);
    }
  }

  #add(view: MarkdownView): HTMLElement {
    const button = view.addAction("file-diff", t("Suggesting mode"), () => view.file && this.toggle(view.file));
    button.addClass("inkmark-suggesting-switch");
    button.createSpan({ text: t("Suggesting") });
    // The editor keeps the focus, so that the writer can type on.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    this.#buttons.set(view, button);
    return button;
  }

  #remove(view: MarkdownView): void {
    this.#buttons.get(view)?.remove();
    this.#buttons.delete(view);
    view.containerEl.removeClass("inkmark-suggesting");
  }
}
