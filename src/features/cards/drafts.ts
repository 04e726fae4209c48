// What the user had half written on a card that has gone, as when its tab shows another note or changes its mode.
import { resembles } from "../../core/index/find-again";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { SeenComment } from "./model/card-edits";
import { extentInNote, findThread, type CardThread } from "./model/thread";

export interface CardDraft {
  reply: string;
  rewording: (SeenComment & { typed: string }) | null;
}

function isSameThread(earlier: CardThread, later: CardThread): boolean {
  if (earlier.path !== later.path || !resembles(earlier.mark, later.mark)) return false;
  const syntax = later.note ? NoteSyntax.of(later.note.text) : later.syntax;
  return findThread(earlier, syntax)?.from === extentInNote(later).from;
}

export class Drafts {
  #onThreads: { thread: CardThread; draft: CardDraft }[] = [];
  /** By the path of the note, the text of a first comment that was never saved. */
  readonly #unsaved = new Map<string, string>();

  keep(thread: CardThread, draft: CardDraft): void {
    this.#onThreads.push({ thread, draft });
  }

  take(thread: CardThread): CardDraft | undefined {
    const found = this.#onThreads.find((each) => isSameThread(each.thread, thread));
    this.#onThreads = this.#onThreads.filter((each) => each !== found);
    return found?.draft;
  }

  keepUnsaved(path: string, typed: string): void {
    this.#unsaved.set(path, [this.takeUnsaved(path), typed].filter(Boolean).join("\n"));
  }

  takeUnsaved(path: string): string {
    const typed = this.#unsaved.get(path) ?? "";
    this.#unsaved.delete(path);
    return typed;
  }
}
