import type { EditorView } from "@codemirror/view";
import type { Range as TextRange } from "../core/text/ranges";

/** What is being commented on: a range of an editor's text, or of rendered Markdown. */
export type CommentPlace = { view: EditorView; range: TextRange } | { rendered: Range };

export interface CommentRequest {
  path: string;
  place: CommentPlace;
  /** The text that is being commented on. */
  quote: string;
  /** Writes the comment, and returns whether that worked. If not, the card stays open, so that nothing typed is lost. */
  submit(typed: string): Promise<boolean> | boolean;
}

/** Opens a card with the focus in it. Where the place lies in a mark that has a thread, that is the thread's own card. */
export interface Composer {
  open(request: CommentRequest): void;
}
