import type { CommentPlace } from "../../ui/composer";
import type { CardThread } from "./model/thread";

export interface ThreadNearView {
  thread: CardThread;
  /** The top of its mark's first line, in the window. */
  measureTop: () => number;
}

/** Threads inside these belong to another note, or to another place in this one. */
export const EMBEDDED = ".internal-embed, .markdown-embed";

/** What a margin needs of the view that it stands in: an editor in Live Preview, or Reading view. */
export interface Surface {
  readonly scroller: HTMLElement;
  /** Holds the text. A theme may make it as wide as the pane, and centre each line in it. */
  readonly sizer: HTMLElement;
  /** The lines or sections that are in the page. */
  blocks(): Element[];
  /** Tells a view that would not notice by itself that its text has another width. */
  textResized?(): void;
  /** False in a mode, or in a kind of editor, that has no margin. */
  allowsMargin(): boolean;
  /** Labels also show while comments are left in the text. */
  allowsLabels(): boolean;
  hasOpenThread(): boolean;
  hasAnnotation(): boolean;
  /** From top to bottom. */
  threadsNearView(): ThreadNearView[];
  /** A thread of an earlier text as it is now. `from` is where its mark has probably gone. */
  follow(thread: CardThread, from: number): CardThread | null;
  /** The note's thread for one that was drawn in a part of the view, such as a table's cell. */
  resolve(thread: CardThread, el: HTMLElement): CardThread | null;
  /** Lights the text of these threads and of a place that is getting its first comment, and nothing else. */
  light(threads: readonly CardThread[], place: CommentPlace | null): void;
  /** Makes a change to the layout without moving the line in use. Returns how far it has to scroll for that. */
  keepStill(change: () => void): number;
  focusText(): void;
}
