import { Component } from "../base/events.js";
import { Keymap } from "../base/keymap.js";
import { cancelLater, later } from "../base/leaks.js";
import { getLinkpath } from "../base/util.js";
import { MarkdownRenderer } from "../reading/renderer.js";

export const PopoverState = { Showing: 0, Shown: 1, Hiding: 2, Hidden: 3 };
const GAP = 10;

/** Shows after a wait, and hides once the pointer has been off it and its target for as long. */
export class HoverPopover extends Component {
  state = PopoverState.Showing;
  hoverEl = createDiv("popover hover-popover");
  #timer;

  constructor(parent, targetEl, waitTime = 300, staticPos = null) {
    super();
    Object.assign(this, { parent, targetEl, waitTime, staticPos });
    this.#timer = later(() => this.#show(), waitTime);
    for (const el of [targetEl, this.hoverEl].filter(Boolean)) {
      this.registerDomEvent(el, "mouseenter", () => this.#stay());
      this.registerDomEvent(el, "mouseleave", () => this.#leave());
    }
  }
  onunload() {
    cancelLater(this.#timer);
    this.state = PopoverState.Hidden;
    this.hoverEl.remove();
    if (this.parent.hoverPopover === this) this.parent.hoverPopover = null;
  }
  #show() {
    this.parent.hoverPopover?.unload();
    this.parent.hoverPopover = this;
    this.state = PopoverState.Shown;
    const { body } = this.targetEl?.doc ?? activeDocument;
    body.append(this.hoverEl);
    const box = this.targetEl?.getBoundingClientRect();
    const { x, y } = this.staticPos ?? { x: box?.left ?? 0, y: (box?.bottom ?? 0) + GAP };
    const left = Math.max(0, Math.min(x, body.clientWidth - this.hoverEl.offsetWidth - GAP));
    const top = Math.max(0, Math.min(y, body.clientHeight - this.hoverEl.offsetHeight - GAP));
    this.hoverEl.setCssStyles({ left: `${left}px`, top: `${top}px` });
    this.load();
  }
  #stay() {
    if (this.state !== PopoverState.Hiding) return;
    cancelLater(this.#timer);
    this.state = PopoverState.Shown;
  }
  #leave() {
    cancelLater(this.#timer);
    if (this.state === PopoverState.Showing) {
      // Only a loaded component lets go of its listeners.
      this.load();
      this.unload();
      return;
    }
    this.state = PopoverState.Hiding;
    this.#timer = later(() => this.unload(), this.waitTime);
  }
}

/** The Page preview core plugin: answers `hover-link` with the whole note in a popover. */
export function addPagePreview(app) {
  app.workspace.on("hover-link", ({ event, source, hoverParent, targetEl, linktext, sourcePath = "" }) => {
    if (app.workspace.hoverLinkSources[source]?.defaultMod && !Keymap.isModifier(event, "Mod")) return;
    const file = app.metadataCache.getFirstLinkpathDest(getLinkpath(linktext), sourcePath);
    if (!file || hoverParent.hoverPopover?.targetEl === targetEl) return;
    const popover = new HoverPopover(hoverParent, targetEl);
    const el = popover.hoverEl.createDiv("markdown-preview-view markdown-rendered");
    popover.onload = async () => MarkdownRenderer.render(app, await app.vault.cachedRead(file), el, file.path, popover);
  });
}
