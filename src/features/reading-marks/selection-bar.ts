import { Component, debounce, Platform } from "obsidian";
import { RANGE_ATTRIBUTE } from "../../core/looks/mark-looks";
import { t } from "../../i18n";
import { closest } from "../../render/closest";
import { CONTROLS, DIALOGS, FIELDS } from "../../ui/marking";
import { visibleScreen, watchScreen } from "../../ui/popup";
import { type BarServices, DRAWN_MARK, fillBar } from "./bar-buttons";
import { type BarTarget, editorBarTarget, readingTarget } from "./bar-target";
import { barPosition } from "./model/bar-position";
import { createToolbar } from "./toolbar";

/** The bar waits until the selection has rested this long, so that it does not flicker along with it. */
const REST_MS = 120;
/** A click on one of these inside a mark is meant for it. */
const CLICKABLE = `${CONTROLS}, .inkmark-chip, .inkmark-change, .internal-embed.markdown-embed`;
const CARDS = ".inkmark-card, .inkmark-popover";
const OBSTACLES = `${CARDS}, .inkmark-highlighter, .notice`;

/** The bar of one window. */
export class MarkingBar extends Component {
  #shown: { el: HTMLElement; target: BarTarget; focusedBefore: Element | null } | null = null;
  #isDragging = false;
  #isTouch = Platform.isMobile;
  /** It was used or closed, and stays away until the user selects again. */
  #isDismissed = false;
  /** In an editor, the mark under the last click. */
  #clicked: HTMLElement | undefined;
  readonly #updateSoon = debounce(() => this.#update(), REST_MS, true);

  /** @param isHighlighting Whether the highlighter takes each selection in Reading view. */
  constructor(
    private readonly services: BarServices,
    private readonly doc: Document,
    private readonly isHighlighting: () => boolean,
  ) {
    super();
  }

  override onload(): void {
    const { doc, services } = this;
    const { workspace } = services.app;
    const capture = { capture: true };
    this.registerDomEvent(doc, "pointerdown", (event) => this.#onPress(event), capture);
    for (const type of ["pointerup", "pointercancel", "dragend"] as const)
      this.registerDomEvent(doc, type, () => this.#onRelease(), capture);
    this.registerDomEvent(doc, "click", (event) => this.#onClick(event));
    this.registerDomEvent(doc, "keydown", (event) => this.#onKey(event), capture);
    this.registerDomEvent(doc, "selectionchange", () => this.#onSelect());
    // A right click opens the app's own menu. On a phone the same event comes with every long press.
    this.registerDomEvent(doc, "contextmenu", () => !this.#isTouch && this.#dismiss(), capture);
    this.registerDomEvent(doc, "scroll", () => this.#place(), { capture: true, passive: true });
    watchScreen(this, doc.win, () => this.#place());
    this.register(services.marking.changed.on(() => this.#onSelect()));
    this.register(services.settings.watch((settings) => settings.selectionBar, this.#updateSoon));
    this.registerEvent(workspace.on("layout-change", this.#updateSoon));
    this.registerEvent(workspace.on("active-leaf-change", this.#updateSoon));
  }

  override onunload(): void {
    this.#updateSoon.cancel();
    this.#hide();
  }

  /** Shows the bar even if it is switched off, and gives it the focus. */
  focus(): void {
    if (!this.#shown) this.#show(this.#target({ inReading: true, inEditor: true }));
    this.#shown?.el.find("button").focus({ preventScroll: true });
  }

  #holds(node: EventTarget | null): boolean {
    return this.#shown?.el.contains(node as Node | null) ?? false;
  }

  #onPress({ target, pointerType }: PointerEvent): void {
    if (this.#holds(target)) return;
    this.#isTouch = pointerType !== "mouse";
    this.#isDragging = !this.#isTouch;
    // A press on a card leaves the mark selected, but the user has turned to something else.
    this.#isDismissed = !closest(target, ".markdown-reading-view, .markdown-source-view");
    this.#clicked = this.#markAt(target, ".cm-content");
    this.#hide();
  }

  #onRelease(): void {
    this.#isDragging = false;
    this.#updateSoon();
  }

  #onSelect(): void {
    if (this.#shown?.target.isInEditor === false && !this.#holds(this.doc.activeElement)) this.#hide();
    // The handles of a selection move it without any press that the page hears of.
    if (this.#isTouch && this.services.marking.selected) this.#isDismissed = false;
    this.#updateSoon();
  }

  #markAt(target: EventTarget | null, within: string): HTMLElement | undefined {
    const el = closest(target, `${DRAWN_MARK}, ${CLICKABLE}, ${CARDS}`);
    return el?.matches(DRAWN_MARK) && el.closest(within) && !el.closest(`a, ${CARDS}`) ? el : undefined;
  }

  #onClick({ target }: MouseEvent): void {
    const { marking, settings } = this.services;
    const mark = this.#markAt(target, ".markdown-reading-view");
    const view = mark && marking.viewAround(mark);
    if (!mark || !view || !settings.value.selectionBar.inReading || !this.doc.getSelection()?.isCollapsed) return;
    const range = this.doc.createRange();
    const id = mark.getAttribute(RANGE_ATTRIBUTE);
    const drawn =
      id === null ? [mark] : mark.closest<HTMLElement>(".markdown-rendered")?.findAll(`[${RANGE_ATTRIBUTE}]`);
    const parts = drawn?.filter((el) => el.getAttribute(RANGE_ATTRIBUTE) === id) ?? [mark];
    range.selectNodeContents(parts.at(-1)!);
    range.setStart(parts[0]!, 0);
    marking.select({ view, range, mark });
  }

  #onKey(event: KeyboardEvent): void {
    const isInside = this.#holds(event.target);
    if (event.key === "Escape" && this.#shown) {
      if (isInside) event.stopPropagation();
      this.#dismiss();
    } else if (event.key === "Tab" && !event.shiftKey && !isInside && this.#takesTab(event)) {
      event.preventDefault();
      this.focus();
    } else if (!isInside && event.key !== "Shift") {
      this.#clicked = undefined;
      if (event.shiftKey || event.key.toLowerCase() === "a") this.#isDismissed = false;
      if (this.#shown?.target.isInEditor) this.#updateSoon();
    }
  }

  /** In an editor, Tab indents. */
  #takesTab({ target, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
    const isElsewhere = closest(target, `${FIELDS}, ${CARDS}`);
    return this.#shown?.target.isInEditor === false && !isElsewhere && !ctrlKey && !altKey && !metaKey;
  }

  #target({ inReading, inEditor }: { inReading: boolean; inEditor: boolean }): BarTarget | null {
    const { marking } = this.services;
    const selected = inReading ? marking.selected : null;
    if (selected?.view.containerEl.doc === this.doc)
      return selected.mark || !this.isHighlighting() ? readingTarget(marking, selected) : null;
    return inEditor ? editorBarTarget(marking, this.doc, this.#clicked) : null;
  }

  #update(): void {
    if (this.#holds(this.doc.activeElement) && this.#shown?.target.pane.isShown()) return;
    const isWanted = !this.#isDragging && !this.#isDismissed;
    const target = isWanted ? this.#target(this.services.settings.value.selectionBar) : null;
    const isElsewhere = this.doc.querySelector(DIALOGS) ?? this.doc.activeElement?.closest(CARDS);
    this.#show(isElsewhere ? null : target);
  }

  #show(target: BarTarget | null): void {
    const shown = this.#shown;
    // A button that is being pressed has to stay the same element.
    if (shown && target && shown.target.mark === target.mark && shown.target.isMarked === target.isMarked) {
      shown.target = target;
      return this.#place();
    }
    this.#hide();
    if (!target) return;
    const el = createToolbar(this.doc.body, "inkmark-selection-bar", t("Mark the selection"));
    fillBar(el, this.services, target, (action) => {
      const acting = this.#shown?.target;
      this.#dismiss();
      void acting?.place().then((place) => place && action(place));
    });
    this.#shown = { el, target, focusedBefore: this.doc.activeElement };
    this.#place();
  }

  #place(): void {
    if (!this.#shown) return;
    const { el, target } = this.#shown;
    const position = barPosition({
      size: { width: el.offsetWidth, height: el.offsetHeight },
      selection: target.range.getBoundingClientRect(),
      pane: target.pane.getBoundingClientRect(),
      screen: visibleScreen(this.doc.win),
      obstacles: this.doc.body.findAll(OBSTACLES).map((each) => each.getBoundingClientRect()),
      hasSystemMenu: this.#isTouch && !target.mark,
    });
    el.toggleClass("is-out-of-sight", !position);
    if (position) el.setCssProps({ "--inkmark-x": `${position.x}px`, "--inkmark-y": `${position.y}px` });
  }

  #dismiss(): void {
    this.#isDismissed = true;
    this.#hide();
  }

  #hide(): void {
    if (!this.#shown) return;
    const { el, focusedBefore } = this.#shown;
    if (this.#holds(this.doc.activeElement)) (focusedBefore as HTMLElement | null)?.focus({ preventScroll: true });
    el.remove();
    this.#shown = null;
  }
}
