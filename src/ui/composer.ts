import type { EditorView } from "@codemirror/view";
import type { MarkdownView } from "obsidian";
import type { NoteSyntax } from "../core/syntax/note-syntax";
import type { MarkNode } from "../core/syntax/types";
import type { Range as TextRange } from "../core/text/ranges";

/** What is being commented on: a range of an editor's text, or of rendered Markdown. */
export type CommentPlace = { view: EditorView; range: TextRange } | { rendered: Range };

/** The text that a card is opened for. */
export interface WordsOnScreen {
  path: string;
  place: CommentPlace;
  /** The whole note, and what is selected in it. */
  text: string;
  selected: TextRange;
}

export interface CommentRequest extends WordsOnScreen {
  /** The text that is being commented on. */
  quote: string;
  /** The mark whose thread the comment would join. */
  answers: MarkNode | undefined;
  /** Writes the comment, and returns whether that worked. If not, the card stays open, so that nothing typed is lost. */
  submit(typed: string): Promise<boolean> | boolean;
}

/** Asks for other words in place of those that are selected. */
export interface WordingRequest extends WordsOnScreen, Pick<CommentRequest, "submit"> {
  old: string;
  placeholder: string;
  action: string;
}

/** Opens a card with the focus in it. Where the comment would join a thread, that is the thread's own card. */
export interface Composer {
  open(request: CommentRequest): void;
  askForWording(request: WordingRequest): void;
  /** Scrolls to a mark of the view's note and gives its card the keys. Returns false if it has no card there. */
  focusCard(view: MarkdownView, syntax: NoteSyntax, mark: MarkNode): Promise<boolean>;
  /** The mark whose card is open or active in a view. */
  activeMark(view: MarkdownView, syntax: NoteSyntax): MarkNode | null;
}
