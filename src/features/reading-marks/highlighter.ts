import { Component, type MarkdownView } from "obsidian";
import { highlightPalette } from "../../core/colors/palette";
import { colorPieces } from "../../core/edits/highlight-pieces";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { watchEachDocument } from "../../ui/each-document";
import { coloringOfHeading } from "../../ui/linked-headings";
import { DIALOGS } from "../../ui/marking";
import type { SelectionEdit } from "../../ui/marking-place";
import { markdownViews } from "../../vault/notes";
import { markableLeaves } from "./bar-target";
import { addColorButtons, addToolButton, createToolbar } from "./toolbar";

const COLOR_KEY = "inkmark-highlighter-color";
/** A double click may be on its way to a triple one. */
const NEXT_CLICK_MS = 300;
/** Nothing tells when a finger lets go of a selection's handle, so a selection counts as made once it has rested. */
const TOUCH_REST_MS = 1200;

function inPalette(color: unknown): string | null {
  return highlightPalette().find(({ value }) => value === color)?.value ?? null;
}

/** While it is loaded, each selection in Reading view is highlighted at once, and every Reading view shows a sign. */
export class Highlighter extends Component {
  readonly #signs = new Map<MarkdownView, HTMLElement>();
  #timer = 0;
  #isTouch = false;
  #isPressed = false;
  /** The colour is the device's, and outlasts the mode. */
  #color: string | null;

  constructor(
    private readonly services: Needs<"app" | "marking" | "stylesChanged">,
    private readonly stop: () => void,
  ) {
    super();
    this.#color = inPalette(services.app.loadLocalStorage(COLOR_KEY));
  }

  override onload(): void {
    const { app } = this.services;
    watchEachDocument(app, this, (doc, watcher) => this.#watch(doc, watcher));
    this.registerEvent(app.workspace.on("layout-change", () => this.#showSigns()));
    this.register(this.services.stylesChanged.on(() => this.#useColor(inPalette(this.#color))));
    this.#showSigns();
    this.#markAfter(0);
  }

  override onunload(): void {
    window.clearTimeout(this.#timer);
    for (const sign of this.#signs.values()) sign.remove();
  }

  #watch(doc: Document, watcher: Component): void {
    watcher.registerDomEvent(doc, "pointerdown", ({ pointerType }) => {
      this.#isTouch = pointerType !== "mouse";
      this.#isPressed = true;
      window.clearTimeout(this.#timer);
    });
    for (const type of ["pointerup", "pointercancel"] as const) {
      watcher.registerDomEvent(doc, type, () => {
        this.#isPressed = false;
        if (this.#isTouch) this.#markAfter(TOUCH_REST_MS);
      });
    }
    watcher.registerDomEvent(doc, "mouseup", ({ button, detail }) => {
      if (button === 0 && !this.#isTouch) this.#markAfter(detail === 2 ? NEXT_CLICK_MS : 0);
    });
    watcher.registerDomEvent(doc, "selectionchange", () => {
      if (this.#isTouch && !this.#isPressed) this.#markAfter(TOUCH_REST_MS);
    });
    watcher.registerDomEvent(doc, "keyup", ({ key }) => key === "Shift" && !this.#isPressed && this.#markAfter(0));
    // A dialog that Escape closes is gone by the time the key bubbles up.
    const onKey = ({ key, target }: KeyboardEvent): void => {
      const isElsewhere = doc.querySelector(`${DIALOGS}, .inkmark-selection-bar`) !== null;
      const isReading = target === doc.body || this.services.marking.viewAround(target as Node);
      if (key === "Escape" && isReading && !isElsewhere) this.stop();
    };
    watcher.registerDomEvent(doc, "keydown", onKey, { capture: true });
  }

  #markAfter(delay: number): void {
    window.clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#mark(), delay);
  }

  async #mark(): Promise<void> {
    const { marking } = this.services;
    const { selected } = marking;
    if (!selected || selected.mark || markableLeaves(selected.range).length === 0) return;
    const place = await marking.readingPlace(selected);
    const usual: SelectionEdit = (text, pieces) => colorPieces(text, pieces, this.#color);
    const isMarked = await place?.edit(
      coloringOfHeading(this.services.app, place, this.#color) ?? usual,
      t("Highlighted."),
    );
    // Otherwise the next click anywhere would bring the same refusal again.
    if (!isMarked) marking.deselect();
  }

  #showSigns(): void {
    const views = markdownViews(this.services.app);
    for (const [view, sign] of this.#signs) {
      if (views.includes(view)) continue;
      sign.remove();
      this.#signs.delete(view);
    }
    for (const view of views.filter((each) => !this.#signs.has(each))) {
      const sign = createToolbar(view.previewMode.containerEl, "inkmark-highlighter", t("Highlighter"));
      this.#signs.set(view, sign);
      this.#fill(sign);
    }
  }

  #useColor(color: string | null): void {
    this.#color = color;
    for (const sign of this.#signs.values()) this.#fill(sign);
  }

  #fill(sign: HTMLElement): void {
    const focused = sign.findAll("button").findIndex((button) => button === sign.doc.activeElement);
    sign.empty();
    sign.createSpan({ cls: "inkmark-highlighter-name", text: t("Highlighter") });
    addColorButtons(sign, this.#color, (color) => {
      this.services.app.saveLocalStorage(COLOR_KEY, color);
      this.#useColor(color);
    });
    sign.createDiv("inkmark-marking-divider");
    addToolButton(sign, t("Turn the highlighter off"), "x", this.stop);
    sign.findAll("button")[focused]?.focus({ preventScroll: true });
  }
}
