// A page goes on moving after a jump: the margin takes its room, images load, and guessed heights are measured.
import { Component, type MarkdownView } from "obsidian";

const CHECK_MS = 40;
const HOLD_MS = 3000;

/** Whether a line lies whole in the part of a scroller that shows. Of anything taller, its top is enough. */
export function isInSight(box: Pick<DOMRect, "top" | "bottom">, scroller: Element): boolean {
  const sight = scroller.getBoundingClientRect();
  const isTall = box.bottom - box.top > sight.height / 2;
  return box.top >= sight.top - 1 && (isTall ? box.top : box.bottom) <= sight.bottom + 1;
}

/** Keeps something in view until the page has had time to settle, or the user does something. */
export class HoldInView extends Component {
  /** @param bringBack Scrolls to it if it is out of sight. */
  constructor(
    private readonly view: MarkdownView,
    private readonly bringBack: () => void,
  ) {
    super();
  }

  override onload(): void {
    const { view } = this;
    const { file, containerEl } = view;
    const mode = view.getMode();
    const letGo = (): void => this.unload();
    const early = { capture: true, passive: true };
    this.registerDomEvent(containerEl, "wheel", letGo, early);
    this.registerDomEvent(containerEl.doc, "pointerdown", letGo, early);
    this.registerDomEvent(containerEl.doc, "keydown", letGo, early);
    let checksLeft = HOLD_MS / CHECK_MS;
    const check = (): void => {
      checksLeft--;
      if (checksLeft < 0 || view.file !== file || view.getMode() !== mode || !containerEl.isShown()) letGo();
      else this.bringBack();
    };
    this.registerInterval(window.setInterval(check, CHECK_MS));
  }
}
