import { cancelLater, later } from "../base/leaks.js";

let shown = null;
let timer = null;

function hideTooltip() {
  cancelLater(timer);
  shown?.remove();
  shown = null;
}

export function setTooltip(el, text, options) {
  el.setAttr("aria-label", text);
  if (options?.placement) el.dataset.tooltipPosition = options.placement;
  if (options?.delay !== undefined) el.dataset.tooltipDelay = options.delay;
  if (options?.classes) el.dataset.tooltipClasses = options.classes.join(" ");
}

export function displayTooltip(el, text, options) {
  hideTooltip();
  shown = el.doc.body.createDiv({ cls: ["tooltip", ...(options?.classes ?? [])], text });
  const box = el.getBoundingClientRect();
  const above = (options?.placement ?? el.dataset.tooltipPosition) === "top";
  place(
    shown,
    box.left + (box.width - shown.offsetWidth) / 2,
    above ? box.top - shown.offsetHeight - 8 : box.bottom + 8,
  );
}

/** Puts a floating element at a point, kept inside its window. */
export function place(el, x, y) {
  const left = Math.max(4, Math.min(x, el.win.innerWidth - el.offsetWidth - 4));
  const top = Math.max(4, Math.min(y, el.win.innerHeight - el.offsetHeight - 4));
  el.setCssStyles({ left: `${left}px`, top: `${top}px` });
}

/** Any element with an `aria-label` gets a tooltip under a mouse, and none under a finger. */
export function installTooltips(win) {
  win.addEventListener("pointerdown", hideTooltip, true);
  win.addEventListener("pointerover", (event) => {
    hideTooltip();
    const el = event.target.closest?.("[aria-label]");
    if (!el?.ariaLabel || event.pointerType !== "mouse" || el.getCssPropertyValue("--no-tooltip") === "true") return;
    const show = () =>
      el.isConnected && displayTooltip(el, el.ariaLabel, { classes: el.dataset.tooltipClasses?.split(" ") });
    timer = later(show, Number(el.dataset.tooltipDelay ?? 1000));
  });
}
