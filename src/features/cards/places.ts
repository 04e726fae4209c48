// From what is on screen to the thread that it shows, and from a place in a note to the screen.
import { EditorView } from "@codemirror/view";
import { closest } from "../../render/closest";
import { elementAt } from "../../render/reading/selected-text";
import type { CommentPlace } from "../../ui/composer";
import { CHIP } from "./chip";
import { threadAtOffset } from "./editor-threads";
import type { CardThread } from "./model/thread";
import { renderedThreadOf, THREAD_TEXT } from "./rendered-threads";

export type Box = Pick<DOMRect, "left" | "top" | "bottom">;

/** A chip, or text that may belong to a thread. */
export const THREAD_PART = `${CHIP}, ${THREAD_TEXT}, .cm-line :is(.inkmark-highlight, .inkmark-annotation, .inkmark-change, mark)`;

/** The thread of such an element, as the rendering or the editor that drew it knows it. */
export function threadDrawnAs(el: HTMLElement): CardThread | undefined {
  const rendered = renderedThreadOf(el);
  const editor = rendered ? null : el.closest<HTMLElement>(".cm-editor");
  const view = editor && EditorView.findFromDOM(editor);
  // One character in, so that a thread which only ends here is not taken.
  return view ? threadAtOffset(view.state, Math.min(view.posAtDOM(el) + 1, view.state.doc.length)) : rendered;
}

export function elementOfPlace(place: CommentPlace): HTMLElement | null {
  return "view" in place ? place.view.contentDOM : elementAt(place.rendered.startContainer);
}

/** The thread of the mark that holds all of a place. */
export function threadOfPlace(place: CommentPlace): CardThread | undefined {
  if ("view" in place) {
    const [first, last] = [place.range.from, place.range.to].map((at) => threadAtOffset(place.view.state, at));
    return first?.mark === last?.mark ? first : undefined;
  }
  const { startContainer, endContainer } = place.rendered;
  const [first, last] = [startContainer, endContainer].map((node) => closest(node, THREAD_TEXT));
  const thread = first ? renderedThreadOf(first) : undefined;
  return last && renderedThreadOf(last) === thread ? thread : undefined;
}

export function boxOfPlace(place: CommentPlace): Box {
  if (!("view" in place)) return place.rendered.getBoundingClientRect();
  const { view, range } = place;
  // In a table, the place is in the editor of a cell.
  const cell = view.contentDOM.querySelector(".cm-editor:focus-within");
  if (cell) return cell.getBoundingClientRect();
  const start = view.coordsAtPos(range.from) ?? view.scrollDOM.getBoundingClientRect();
  return { left: start.left, top: start.top, bottom: view.coordsAtPos(range.to, -1)?.bottom ?? start.top };
}
