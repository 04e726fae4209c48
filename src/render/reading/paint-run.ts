// Draws spans on the nodes of one run, in a way that can be taken back.
import type { Look, Span } from "../../core/looks/span";
import type { Range } from "../../core/text/ranges";
import { countLeading, lastAtMost } from "../../core/text/sorted";
import { applyLook } from "../look";
import { emptiedText, isText, standIns, type Run } from "./runs";

export type UnpaintStep = () => void;

const HIDDEN: Look = { classes: ["inkmark-hidden"] };

/** A run's nodes, split so that every boundary falls between two. */
class Pieces {
  readonly nodes: (Text | HTMLElement)[] = [];
  readonly #starts: number[] = [];

  constructor(run: Run, boundaries: readonly number[], undo: UnpaintStep[]) {
    const cuts = [...new Set(boundaries)].sort((a, b) => b - a);
    let at = 0;
    for (const whole of run.nodes) {
      const end = at + (isText(whole) ? whole.length : 1);
      if (end === at) continue;
      let node = whole;
      while (at < end) {
        while (cuts.length > 0 && cuts.at(-1)! <= at) cuts.pop();
        const cut = Math.min(cuts.at(-1) ?? end, end);
        this.nodes.push(node);
        this.#starts.push(at);
        if (cut < end && isText(node)) node = split(node, cut - at, undo);
        at = cut;
      }
    }
  }

  between({ from, to }: Range): (Text | HTMLElement)[] {
    return this.nodes.slice(lastAtMost(this.#starts, from - 1) + 1, lastAtMost(this.#starts, to - 1) + 1);
  }

  /** Puts an element at a boundary. */
  insert(el: HTMLElement, at: number): void {
    const before = this.nodes[lastAtMost(this.#starts, at - 1)];
    if (before) before.after(el);
    else this.nodes[0]?.before(el);
  }
}

function split(node: Text, offset: number, undo: UnpaintStep[]): Text {
  const rest = node.splitText(offset);
  undo.push(() => {
    // Another plugin may have moved one half since.
    if (node.nextSibling !== rest) return;
    node.appendData(rest.data);
    rest.remove();
  });
  return rest;
}

/** The fewest runs of siblings that hold exactly these nodes: one, unless the span straddles an element's edge. */
function siblingGroups(nodes: readonly ChildNode[]): [first: ChildNode, last: ChildNode][] {
  let first = nodes[0]!;
  let last = nodes.at(-1)!;
  while (!first.previousSibling && first.parentElement && !first.parentElement.contains(last))
    first = first.parentElement;
  while (!last.nextSibling && last.parentElement && !last.parentElement.contains(first)) last = last.parentElement;
  return first.parentNode === last.parentNode ? [[first, last]] : nodes.map((node) => [node, node]);
}

/** @param unseen The nodes that will be emptied. Wrapped alone, one would be taken for an empty mark. */
function wrap(
  nodes: readonly (Text | HTMLElement)[],
  span: Span,
  undo: UnpaintStep[],
  unseen?: ReadonlySet<Node>,
): void {
  const node = nodes[0]!;
  const el = isText(node) ? node.parentElement : node;
  const adopted = span.adopts ? el?.closest<HTMLElement>(span.adopts) : null;
  if (adopted?.contains(nodes.at(-1)!)) {
    undo.push(applyLook(adopted, span));
    return;
  }
  const groups = siblingGroups(nodes);
  const seen = groups.filter(([first, last]) => first !== last || !unseen?.has(first));
  for (const [first, last] of seen.length > 0 ? seen : groups) {
    const wrapper = createSpan();
    applyLook(wrapper, span);
    first.before(wrapper);
    while (wrapper.lastChild !== last) wrapper.append(wrapper.nextSibling!);
    undo.push(() => wrapper.replaceWith(...Array.from(wrapper.childNodes)));
  }
}

function hide(node: Text, undo: UnpaintStep[]): void {
  // Fenced code keeps its text, from which Prism builds it anew and the copy button copies it.
  if (node.parentElement?.closest("pre")) return wrap([node], { from: 0, to: 0, ...HIDDEN }, undo);
  if (emptiedText.has(node)) return;
  const { data } = node;
  emptiedText.set(node, data);
  node.data = "";
  undo.push(() => {
    emptiedText.delete(node);
    node.data = data;
  });
  // Obsidian may have made a link or code of an identifier. Its icon or background would still show.
  const shell = node.parentElement?.closest<HTMLElement>("a, code");
  if (shell?.textContent === "" && !shell.querySelector("img, .math")) undo.push(applyLook(shell, HIDDEN));
}

/** Elements that lie within a line of text. */
const INLINE = "span, mark, a, strong, em, del, code, b, i, u, s, sub, sup, font";

function addBadge(nodes: readonly ChildNode[], span: Span, undo: UnpaintStep[]): void {
  const isBefore = span.badge === "before";
  let edge = isBefore ? nodes[0] : nodes.at(-1);
  if (!edge) return;
  while (!(isBefore ? edge.previousSibling : edge.nextSibling) && edge.parentElement?.matches(INLINE))
    edge = edge.parentElement;
  const el = createSpan();
  applyLook(el, span);
  standIns.add(el);
  if (isBefore) edge.before(el);
  else edge.after(el);
  undo.push(() => el.remove());
}

/**
 * Draws spans on a run. Existing nodes are moved, never rebuilt, so links and formulas keep working.
 * @param offsets The source offset of each of the run's characters.
 * @param undo Receives the steps that take the painting off again, to be run last to first.
 */
export function paintRun(run: Run, offsets: readonly number[], spans: readonly Span[], undo: UnpaintStep[]): void {
  const indexOf = (offset: number): number => countLeading(offsets, (each) => each < offset);
  const place = ({ from, to }: Range): Range => ({ from: indexOf(from), to: indexOf(to) });
  // A character with a fractional offset is not in the source (see `align`), so it is no part of a delimiter.
  const exactParts = (delimiter: Range): Range[] => {
    const { from, to } = place(delimiter);
    const parts: Range[] = [];
    for (let index = from; index < to; index++) {
      if (!Number.isInteger(offsets[index])) continue;
      if (parts.at(-1)?.to === index) parts.at(-1)!.to++;
      else parts.push({ from: index, to: index + 1 });
    }
    return parts;
  };
  const placed = spans.map((span) => ({
    span,
    // An empty element counts as the character after the span.
    range: place(span.adopts && span.from === span.to ? { from: span.from, to: span.to + 1 } : span),
    hidden: span.keepDelimiters ? [] : (span.delimiters ?? []).flatMap(exactParts),
  }));
  const ranges = placed.flatMap(({ range, hidden }) => [range, ...hidden]);
  const pieces = new Pieces(
    run,
    ranges.flatMap(({ from, to }) => [from, to]),
    undo,
  );

  const unseen = new Set(placed.flatMap(({ hidden }) => hidden.flatMap((part) => pieces.between(part))));
  for (const { span, range, hidden } of placed) {
    const nodes = pieces.between(range);
    // Of a span that has text, one delimiter alone means that the text is in another run.
    const delimitersNeeded = span.from === span.to ? 1 : 2;
    if (nodes.length > 0 && !span.badge) wrap(nodes, span, undo, unseen);
    else if (hidden.length >= delimitersNeeded && !span.badge) {
      // Nothing shows between the delimiters, so an element stands in for the span.
      const el = createSpan({ text: span.standIn });
      applyLook(el, span);
      standIns.add(el);
      pieces.insert(el, range.from);
      undo.push(() => el.remove());
    }
    for (const node of hidden.flatMap((part) => pieces.between(part)).filter(isText)) hide(node, undo);
  }
  // Badges come last, so that each can stand outside what was wrapped around its text.
  for (const { span, range } of placed) if (span.badge) addBadge(pieces.between(range), span, undo);
}
