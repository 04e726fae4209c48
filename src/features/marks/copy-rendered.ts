// A copy or a drag of rendered Markdown holds the prose alone, with pending changes as if accepted.
import type { Component } from "obsidian";
import { COMMENTS_ATTRIBUTE } from "../../core/looks/mark-looks";
import { closest } from "../../render/closest";
import { forgetCopy } from "../../ui/last-copy";

/** While the body has this class, cards, chips and deleted text cannot be selected, so the browser leaves them out. */
const COPYING = "inkmark-copying";
const TELLING_ATTRIBUTES = [COMMENTS_ATTRIBUTE, "aria-description", "aria-label", "data-id", "data-heading", "role"];
/** Obsidian keeps a heading's source, comments and all, in an attribute. */
const TELLING = `[${COMMENTS_ATTRIBUTE}], [data-heading], .inkmark-annotation, .inkmark-chip, .inkmark-inserted`;
const NOT_PROSE = ".inkmark-card, .inkmark-deleted";

/** Puts one element in another's place, with its children and the selection among them. */
function swap(el: HTMLElement, other: HTMLElement): void {
  const selection = el.doc.getSelection()!;
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  const inOther = (node: Node): Node => (node === el ? other : node);
  other.append(...Array.from(el.childNodes));
  el.replaceWith(other);
  if (anchorNode && focusNode)
    selection.setBaseAndExtent(inOther(anchorNode), anchorOffset, inOther(focusNode), focusOffset);
}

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
  // Obsidian takes a replacement's tildes for a `<del>`, which another program would strike out, new words and all.
  const unstruck = doc.body.findAll("del.inkmark-unstruck").filter((el) => range.intersectsNode(el));
  const shells = unstruck.map((el) => ({ el, shell: createSpan() }));
  for (const { el, shell } of shells) swap(el, shell);
  doc.win.setTimeout(() => {
    for (const { el, shell } of shells) swap(shell, el);
    doc.body.removeClass(COPYING);
    for (const { el, name, value } of attributes) el.setAttr(name, value);
  });
  return true;
}

/** An editor fills the clipboard by itself. */
export function copyProseAlone(doc: Document, watcher: Component): void {
  watcher.registerDomEvent(doc, "copy", (event) => {
    if (event.defaultPrevented) return;
    forgetCopy();
    hideForAMoment(doc);
  });
  // By the time a drag starts, the browser has read the selection.
  watcher.registerDomEvent(doc, "dragstart", ({ dataTransfer }) => {
    if (!dataTransfer?.types.includes("text/html") || !hideForAMoment(doc)) return;
    dataTransfer.clearData("text/html");
    if (closest(doc.getSelection()!.anchorNode, ".markdown-preview-view"))
      dataTransfer.setData("text/plain", doc.getSelection()!.toString());
  });
}
