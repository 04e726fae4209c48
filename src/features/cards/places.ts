// From what is on screen to the thread that it shows, and from a place in a note to the screen.
import { EditorView } from "@codemirror/view";
import { resembles } from "../../core/index/find-again";
import type { MarkNode } from "../../core/syntax/types";
import { closest } from "../../render/closest";
import { elementAt } from "../../render/reading/selected-text";
import type { CommentPlace } from "../../ui/composer";
import { CHIP } from "./chip";
import { threadAtOffset, threadsIn } from "./editor-threads";
import { foldAround, foldsIn } from "./fold-state";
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
  if (!view) return rendered;
  const { state } = view;
  const at = view.posAtDOM(el);
  const here = { from: at, to: at };
  const fold = el.matches(CHIP) ? foldAround(foldsIn(state, here), at) : undefined;
  if (fold) return threadsIn(state, here).find(({ mark }) => mark === fold.mark);
  // One character in, so that a thread which only ends here is not taken.
  return threadAtOffset(state, Math.min(at + 1, state.doc.length));
}

export function elementOfPlace(place: CommentPlace): HTMLElement | null {
  return "view" in place ? place.view.contentDOM : elementAt(place.rendered.startContainer);
}

/** The thread of a mark that lies at a place, as the view there knows it. */
export function threadOfPlace(place: CommentPlace, mark: MarkNode): CardThread | undefined {
  const isTheMark = (thread: CardThread | undefined): boolean => !!thread && resembles(thread.mark, mark);
  if ("view" in place) return threadsIn(place.view.state, place.range).findLast(isTheMark);
  const around: (CardThread | undefined)[] = [];
  for (let el = closest(place.rendered.startContainer, THREAD_TEXT); el; el = closest(el.parentElement, THREAD_TEXT))
    around.push(renderedThreadOf(el));
  return around.find(isTheMark);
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
