// A copy or a drag of rendered Markdown holds the prose alone, with pending changes as if accepted.
import type { Component } from "obsidian";
import { COMMENTS_ATTRIBUTE } from "../../core/looks/mark-looks";
import { closest } from "../../render/closest";

/** While the body has this class, cards, chips and deleted text cannot be selected, so the browser leaves them out. */
const COPYING = "inkmark-copying";
const TELLING_ATTRIBUTES = [COMMENTS_ATTRIBUTE, "aria-description", "aria-label", "data-id", "data-heading"];
/** Obsidian keeps a heading's source, comments and all, in an attribute. */
const TELLING = `[${COMMENTS_ATTRIBUTE}], [data-heading], .inkmark-annotation, .inkmark-chip`;
const NOT_PROSE = ".inkmark-card, .inkmark-deleted";

/** Takes what is not prose out of the selection's reach, until the browser has read it. Returns whether there was any. */
function hideForAMoment(doc: Document): boolean {
  const selection = doc.getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
  // Whoever selects within a card means to copy from it.
  if (!range || range.collapsed || closest(range.commonAncestorContainer, NOT_PROSE)) return false;
  const touched = doc.body.findAll(`${TELLING}, ${NOT_PROSE}`).filter((el) => range.intersectsNode(el));
  const attributes = touched.flatMap((el) =>
    TELLING_ATTRIBUTES.filter((name) => el.hasAttribute(name)).map((name) => ({ el, name, value: el.getAttr(name) })),
  );
  if (touched.length === 0) return false;
  doc.body.addClass(COPYING);
  for (const { el, name } of attributes) el.removeAttribute(name);
  doc.win.setTimeout(() => {
    doc.body.removeClass(COPYING);
    for (const { el, name, value } of attributes) el.setAttr(name, value);
  });
  return true;
}

/** An editor fills the clipboard by itself. */
export function copyProseAlone(doc: Document, watcher: Component): void {
  watcher.registerDomEvent(doc, "copy", (event) => event.defaultPrevented || hideForAMoment(doc));
  // By the time a drag starts, the browser has read the selection.
  watcher.registerDomEvent(doc, "dragstart", ({ dataTransfer }) => {
    if (!dataTransfer?.types.includes("text/html") || !hideForAMoment(doc)) return;
    dataTransfer.clearData("text/html");
    if (closest(doc.getSelection()!.anchorNode, ".markdown-preview-view"))
      dataTransfer.setData("text/plain", doc.getSelection()!.toString());
  });
}
