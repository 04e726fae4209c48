// Reads rendered HTML as runs of text, one for each paragraph, cell, heading or list item.
import type { RenderedText } from "../../core/rendered/match";
import { ATOM, type PredictedPassage } from "../../core/rendered/passages";

const BLOCKS =
  /^(?:P|DIV|LI|UL|OL|TD|TH|TR|TABLE|H[1-6]|BLOCKQUOTE|PRE|HR|SECTION|DETAILS|SUMMARY|DT|DD|CENTER|FIGURE|FIGCAPTION)$/;

const ATOMS = "span.math, img, .internal-embed, mark:empty";

export const HIGHLIGHTS = "mark, span[style*='background' i]";

/** Not the note's own text, or drawn by a post-processor call of its own. */
const FOREIGN = [
  "svg, button, style, script, textarea, select, title, xmp, plaintext, noscript, noembed, noframes, iframe",
  ".footnote-ref, .footnote-backref, .footnote-link, .callout-icon, .math",
  ".frontmatter, .metadata-container, .mod-header, .inline-title, .cm-editor",
  ".inkmark-list, [class*='block-language-']",
].join(", ");

/** What the text nodes that the painter has emptied held. Runs are read as Obsidian rendered them, painted or not. */
export const emptiedText = new WeakMap<Node, string>();
/** Elements that the painter has put in, whose text is not the note's. */
export const standIns = new WeakSet<Node>();

/** The inline content of one rendered block: its text nodes, and the elements that count as one character. */
export interface Run extends RenderedText {
  nodes: (Text | HTMLElement)[];
}

/** A run with the passage of the note that it shows, or null if it is from elsewhere. */
export type MatchedRun = [run: Run, passage: PredictedPassage | null];

export function isText(node: Node): node is Text {
  return node.nodeType === Node.TEXT_NODE;
}

/** How many of its run's characters a node is. */
export function lengthInRun(node: Text | HTMLElement): number {
  return isText(node) ? (emptiedText.get(node) ?? node.data).length : 1;
}

/** @param enters Matches elements whose text is wanted although another call of the post-processors draws it. */
export function runsOf(root: HTMLElement, enters?: string): Run[] {
  const runs: Run[] = [];
  let run: Run = { nodes: [], text: "" };
  const endRun = (): void => {
    if (run.text.trim() !== "") runs.push(run);
    run = { nodes: [], text: "" };
  };
  const add = (node: Text | HTMLElement, text: string): void => {
    run.nodes.push(node);
    run.text += text;
  };
  const visit = (parent: Node): void => {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (isText(node)) add(node, emptiedText.get(node) ?? node.data);
      if (node.nodeType !== Node.ELEMENT_NODE || standIns.has(node)) continue;
      const el = node as HTMLElement;
      const isBlock = BLOCKS.test(el.tagName);
      if (isBlock) endRun();
      run.hasHighlight ||= el.matches(HIGHLIGHTS);
      if (el.matches(ATOMS)) add(el, ATOM);
      else if (!el.matches(FOREIGN) || (enters && el.matches(enters))) visit(el);
      if (isBlock) endRun();
    }
  };
  visit(root);
  endRun();
  return runs;
}

/** A run's text for parsing when its source is unknown. Code is blanked out, since its backticks are gone. */
export function asSource(run: Run): string {
  const parts = run.nodes.map((node) => {
    if (!isText(node)) return ATOM;
    return node.parentElement?.closest("code, pre") ? ATOM.repeat(node.length) : node.data.replace(/[\r\n]/g, " ");
  });
  return parts.join("");
}
