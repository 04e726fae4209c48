// The identifiers of a view's annotations, as labels with a stripe along their lines. They stand between the text and the
// cards. Where that gap is narrow, those at the cursor borrow the cards' column if it is free there. Otherwise, as on a phone, the
// labels run down the page beside their stripes.
import { setTooltip } from "obsidian";
import { clamp } from "../../core/clamp";
import type { Look } from "../../core/looks/span";
import { splitIdentifier } from "../../core/syntax/identifier";
import { applyLook } from "../../render/look";
import type { CardServices } from "./card";
import type { Column } from "./column";
import { type DrawnStripe, drawnAnnotationsIn, stripesOf } from "./drawn-annotations";
import type { MarginRoom } from "./margin-room";
import { labelTops, lanesOf, type Stripe } from "./model/stripes";
import type { Surface } from "./surface";

/** The gap that labels need in order to be written level. */
const LEAST_GAP = 84;
const BESIDE_TEXT = { level: 10, upright: 2 };
/** What a level label takes of the height, with the space below it. */
const LEVEL_LABEL = 19;
/** What a narrow gap keeps for the labels, when it has many stripes to hold. */
const UPRIGHT_LABEL = 13;
const LANE = { least: 2, upright: 3, level: 5 };
/** Labels start after this many lanes at least, so that they line up. */
const USUAL_LANES = 3;
/** How far below its stripe a label may start. */
const FURTHEST = { level: 44, upright: 0 };
/** Labels follow the cursor once it has rested this long. */
const REST_MS = 100;

interface ShownLabel extends Stripe {
  el: HTMLElement;
  height: number;
}

export class Labels {
  #shown: ShownLabel[] = [];
  #stripes: DrawnStripe[] = [];
  /** What was last drawn. While that stays the same, so do the elements. */
  #drawn = "";
  #timer = 0;
  readonly #el = createDiv({ cls: "inkmark-labels", attr: { "aria-hidden": "true" } });

  constructor(
    private readonly surface: Surface,
    private readonly room: MarginRoom,
    private readonly column: Column,
    private readonly services: CardServices,
  ) {
    // A press would take the cursor out of the words, and their label away with it.
    this.#el.addEventListener("mousedown", (event) => event.preventDefault());
  }

  clear(): void {
    window.clearTimeout(this.#timer);
    [this.#shown, this.#stripes, this.#drawn] = [[], [], ""];
    this.#el.remove();
  }

  followCursor(): void {
    window.clearTimeout(this.#timer);
    if (this.#setting === "cursor") this.#timer = window.setTimeout(() => this.refresh(), REST_MS);
  }

  refresh(): void {
    const { scroller } = this.surface;
    const stripes = this.#wanted();
    if (stripes.length === 0) return this.clear();
    const origin = scroller.getBoundingClientRect().top + scroller.clientTop - scroller.scrollTop;
    this.#stripes = stripes.map((stripe) => ({
      ...stripe,
      top: Math.round(stripe.top - origin),
      bottom: Math.round(stripe.bottom - origin),
    }));
    const gap = this.#gap();
    const drawn = JSON.stringify([gap, this.#stripes.map(({ id, top, bottom }) => [this.#lookOf(id), top, bottom])]);
    if (drawn !== this.#drawn) this.#draw(gap);
    this.#drawn = drawn;
    this.place();
  }

  /** Measures nothing, so it can follow scrolling. */
  place(): void {
    if (this.#shown.length === 0) return;
    // The labels at the cursor are all about the same words.
    const furthest =
      this.#setting === "cursor" ? Infinity : FURTHEST[this.#el.hasClass("is-upright") ? "upright" : "level"];
    const tops = labelTops(this.#shown, this.surface.scroller.scrollTop, furthest);
    for (const [index, top] of tops.entries()) {
      const { el } = this.#shown[index]!;
      el.toggle(top !== null);
      el.setCssStyles({ top: `${top ?? 0}px` });
    }
  }

  get #setting(): string {
    return this.services.settings.value.cards.labels;
  }

  #gap(): { start: number; width: number } {
    const { gap, cardWidth } = this.room;
    if (gap.width >= LEAST_GAP || this.#setting !== "cursor") return gap;
    const stripes = this.#stripes;
    const top = Math.min(...stripes.map((each) => each.top));
    const bottom = Math.max(
      ...stripes.map((each, at) => Math.max(each.bottom, each.top + (stripes.length - at) * LEVEL_LABEL)),
    );
    return this.column.isFreeBetween(top, bottom) ? { ...gap, width: gap.width + cardWidth } : gap;
  }

  #wanted(): DrawnStripe[] {
    const { sizer } = this.surface;
    if (this.#setting === "never" || !this.surface.allowsLabels()) return [];
    const parts = drawnAnnotationsIn(sizer);
    if (this.#setting === "always" || parts.length === 0) return stripesOf(parts);
    const selection = sizer.doc.getSelection();
    const selected = selection?.rangeCount ? selection.getRangeAt(0) : null;
    const touched = new Set(parts.filter((el) => selected?.intersectsNode(el)));
    const ids = new Set([...touched].map(({ dataset }) => dataset.id));
    const stripes = stripesOf(parts.filter(({ dataset }) => ids.has(dataset.id)));
    return stripes.filter((stripe) => stripe.parts.some((el) => touched.has(el)));
  }

  #lookOf(id: string): Look {
    return { classes: ["inkmark-styled"], attributes: { "data-id": id }, css: this.services.styles.styleSheet.css(id) };
  }

  #draw(gap: { start: number; width: number }): void {
    const layer = this.#el;
    const manner = gap.width < LEAST_GAP ? "upright" : "level";
    const width = gap.width - BESIDE_TEXT[manner];
    const lanes = lanesOf(this.#stripes);
    const count = Math.max(USUAL_LANES, ...lanes.map((lane) => lane + 1));
    const laneWidth = clamp(Math.floor((width - UPRIGHT_LABEL) / count), LANE.least, LANE[manner]);
    layer.empty();
    layer.toggleClass("is-upright", manner === "upright");
    layer.toggleClass("is-at-cursor", this.#setting === "cursor");
    layer.setCssStyles({ insetInlineStart: `${gap.start + BESIDE_TEXT[manner]}px`, width: `${width}px` });
    layer.setCssProps({ "--inkmark-lane": `${laneWidth}px`, "--inkmark-lanes": String(count) });
    const labels = this.#stripes.map(({ id, top, bottom }, index) => {
      const stripe = layer.createDiv("inkmark-stripe");
      const label = layer.createDiv("inkmark-label");
      const { parent, child } = splitIdentifier(id);
      if (parent && child) label.createSpan({ cls: "inkmark-label-parent", text: parent });
      label.createSpan({ text: parent && child ? `/${child}` : id });
      for (const el of [stripe, label]) {
        applyLook(el, this.#lookOf(id));
        el.addEventListener("mouseenter", () => this.#light(this.#stripes[index]));
        el.addEventListener("mouseleave", () => this.#light());
      }
      setTooltip(stripe, id);
      const insetInlineStart = `${lanes[index]! * laneWidth}px`;
      stripe.setCssStyles({ insetInlineStart, top: `${top}px`, height: `${bottom - top}px` });
      return { el: label, top, bottom };
    });
    this.surface.scroller.append(layer);
    this.#shown = labels.map((label) => ({ ...label, height: label.el.offsetHeight }));
    const isCut = (el: Element): boolean => el.scrollWidth > el.clientWidth || el.scrollHeight > el.clientHeight;
    for (const { el } of this.#shown) if (el.findAll("span").some(isCut)) setTooltip(el, el.dataset.id!);
  }

  /** Shows which words a label is about. An editor would take a class off its own elements, so boxes lie over them. */
  #light(stripe?: DrawnStripe): void {
    const layer = this.#el;
    for (const box of layer.findAll(".inkmark-label-words")) box.remove();
    if (!stripe) return;
    const origin = layer.getBoundingClientRect();
    for (const { left, top, width, height } of stripe.parts.flatMap((el) => Array.from(el.getClientRects()))) {
      const box = layer.createDiv("inkmark-label-words");
      applyLook(box, this.#lookOf(stripe.id));
      box.setCssStyles({
        left: `${left - origin.left}px`,
        top: `${top - origin.top}px`,
        width: `${width}px`,
        height: `${height}px`,
      });
    }
  }
}
