// Painting again moves text nodes, which would cut short or drop what the reader has selected in them.
import { isText } from "./runs";

type Boundary = [node: Node, offset: number];

/** A way to find a boundary again: inside the element by the number of characters before it, outside as it is. */
function remember(el: HTMLElement, [node, offset]: Boundary): () => Boundary {
  if (!el.contains(node)) return () => [node, offset];
  const before = el.doc.createRange();
  before.setStart(el, 0);
  before.setEnd(node, offset);
  const count = before.toString().length;
  return () => {
    let left = count;
    const walker = el.doc.createTreeWalker(el, NodeFilter.SHOW_TEXT);
    for (let text = walker.nextNode(); text && isText(text); text = walker.nextNode()) {
      if (left < text.length) return [text, left];
      left -= text.length;
    }
    return [el, el.childNodes.length];
  };
}

/** Notes a selection that has an end in the element. Returns the function that puts it back. */
export function keepSelection(el: HTMLElement): () => void {
  const selection = el.isConnected ? el.doc.getSelection() : null;
  const { anchorNode, focusNode } = selection ?? {};
  const isInside = anchorNode && focusNode && (el.contains(anchorNode) || el.contains(focusNode));
  if (!selection || !isInside || el.closest(".cm-editor")) return () => {};
  const anchor = remember(el, [anchorNode, selection.anchorOffset]);
  const focus = remember(el, [focusNode, selection.focusOffset]);
  return () => selection.setBaseAndExtent(...anchor(), ...focus());
}
