// What a selection in the page holds of the text that a reader sees.
import { trimRange, type Range as Offsets } from "../../core/text/ranges";
import { isText, lengthInRun, standIns, type Run } from "./runs";

/** What Obsidian shows around a note's text. A selection passes over it. */
const TRIMMINGS = [
  "svg, button, .footnote-ref, .footnote-backref, .callout-icon, .math-block, .markdown-embed-title",
  ".mod-header, .mod-footer, .inline-title, .frontmatter, .metadata-container",
].join(", ");

/** Drawn in the text, but not as text. */
const PICTURES = "span.math, img, mark:empty, .internal-embed:not(.markdown-embed)";

export function elementAt(node: Node): HTMLElement | null {
  return node.nodeType === Node.ELEMENT_NODE ? (node as HTMLElement) : node.parentElement;
}

/** The part of a text node that is selected, without white space at its ends. */
function selectedIn(node: Text, range: Range): Offsets {
  const from = node === range.startContainer ? range.startOffset : 0;
  const to = node === range.endContainer ? range.endOffset : node.length;
  return trimRange(node.data, { from, to });
}

/** The text nodes and pictures of which something is selected, in order. What is folded away or hidden is not. */
export function selectedLeaves(range: Range): (Text | HTMLElement)[] {
  const leaves: (Text | HTMLElement)[] = [];
  const visit = (node: Node): void => {
    if (!range.intersectsNode(node) || standIns.has(node)) return;
    if (isText(node)) {
      const { from, to } = selectedIn(node, range);
      if (from < to && node.parentElement?.isShown()) leaves.push(node);
    } else if (node.nodeType === Node.ELEMENT_NODE) {
      const el = node as HTMLElement;
      if (el.matches(TRIMMINGS)) return;
      if (!el.matches(PICTURES)) for (const child of Array.from(el.childNodes)) visit(child);
      else if (el.isShown()) leaves.push(el);
    }
  };
  const root = elementAt(range.commonAncestorContainer);
  if (root && !range.collapsed && !root.closest(TRIMMINGS)) visit(root.closest(PICTURES) ?? root);
  return leaves;
}

/** The characters of a run from the first selected one to the last, or null if none is. */
export function selectedInRun(run: Run, range: Range, leaves: ReadonlySet<Node>): Offsets | null {
  let found: Offsets | null = null;
  let start: number | undefined;
  let at = 0;
  for (const node of run.nodes) {
    if (leaves.has(node)) {
      const { from, to } = isText(node) ? selectedIn(node, range) : { from: 0, to: 1 };
      start ??= at + from;
      found = { from: start, to: at + to };
    }
    at += lengthInRun(node);
  }
  return found;
}
