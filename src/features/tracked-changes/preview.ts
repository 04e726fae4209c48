import { ButtonComponent, Component, MarkdownRenderer, Modal, type App, type TFile } from "obsidian";
import { trackedChangesOf } from "../../core/tracked-changes/parts";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import { ACCEPT, REJECT, type Verdict } from "../../ui/decisions";
import { previewText } from "./model/preview-text";

const CHOICES = [
  { verdict: ACCEPT, label: t("If all accepted") },
  { verdict: REJECT, label: t("If all rejected") },
];

/** Shows a note as it would read with every change accepted, or every change rejected. It writes nothing. */
export class DecidedPreview extends Modal {
  readonly #buttons = new Map<Verdict, ButtonComponent>();
  readonly #statusEl = createDiv({ cls: "inkmark-hint", attr: { role: "status" } });
  readonly #scroller = createDiv({ cls: "inkmark-decided-note", attr: { tabindex: 0 } });
  #rendering: Component | null = null;

  constructor(
    app: App,
    private readonly file: TFile,
    private readonly syntax: NoteSyntax,
    private readonly first: Verdict,
  ) {
    super(app);
  }

  override onOpen(): void {
    this.setTitle(t("Preview of “{note}”", { note: this.file.basename }));
    this.modalEl.addClass("inkmark-decided");
    const bar = this.contentEl.createDiv("inkmark-decided-bar");
    bar.append(this.#statusEl);
    for (const { verdict, label } of CHOICES) {
      const button = new ButtonComponent(bar).setButtonText(label).onClick(() => this.#show(verdict));
      this.#buttons.set(verdict, button);
    }
    this.contentEl.append(this.#scroller);
    // A task's box would be ticked in no note.
    this.#scroller.addEventListener("click", (event) => {
      if ((event.target as HTMLElement).matches("input")) event.preventDefault();
    });
    void this.#show(this.first);
    this.#scroller.focus();
  }

  override onClose(): void {
    this.#rendering?.unload();
  }

  async #show(verdict: Verdict): Promise<void> {
    const count = trackedChangesOf(this.syntax).length;
    this.#statusEl.setText(
      verdict === ACCEPT
        ? t("A preview with {count} changes accepted. The note itself is unchanged.", { count })
        : t("A preview with {count} changes rejected. The note itself is unchanged.", { count }),
    );
    for (const [each, { buttonEl }] of this.#buttons) {
      buttonEl.toggleClass("mod-cta", each === verdict);
      buttonEl.setAttr("aria-pressed", String(each === verdict));
    }
    this.#rendering?.unload();
    const rendering = new Component();
    this.#rendering = rendering;
    rendering.load();
    const el = createDiv("markdown-rendered");
    // Links resolve from the note's folder. Under the note's own path, its changes would be drawn on this text.
    const path = `${this.file.path}.preview`;
    await MarkdownRenderer.render(this.app, previewText(this.syntax, verdict.name), el, path, rendering);
    if (this.#rendering === rendering) this.#scroller.replaceChildren(el);
  }
}
