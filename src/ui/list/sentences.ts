import type { App } from "obsidian";
import type { IndexedMark, IndexedNote } from "../../core/index/indexed-note";
import { sentenceOf, type MarkSentence } from "../../core/index/sentence";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { isListable, readNote } from "../../vault/notes";

/** How many parsed notes are kept, for the rows that scroll in next. */
const KEPT_NOTES = 8;

interface Wish {
  mark: IndexedMark;
  row: HTMLElement;
  show(sentence: MarkSentence): void;
}

/** Finds the sentences of the rows that are drawn. The index holds none, so their notes are read, one at a time. */
export class Sentences {
  readonly #known = new WeakMap<IndexedMark, MarkSentence | null>();
  readonly #notes = new Map<IndexedNote, NoteSyntax | null>();
  #waiting: Wish[] = [];
  #isReading = false;

  /** @param onShown Rows that were already drawn have grown. */
  constructor(
    private readonly app: App,
    private readonly onShown: () => void,
  ) {}

  /** Calls `show` at once if it can, else later, unless the row has gone by then or the note cannot be read. */
  request(wish: Wish): void {
    if (this.#grant(wish)) return;
    this.#waiting.push(wish);
    if (!this.#isReading) void this.#readAll();
  }

  #grant(wish: Wish): boolean {
    const { mark } = wish;
    if (!this.#known.has(mark)) {
      const syntax = this.#notes.get(mark.note);
      if (syntax === undefined) return false;
      this.#known.set(mark, syntax && sentenceOf(mark, syntax));
    }
    const sentence = this.#known.get(mark);
    if (sentence) wish.show(sentence);
    return true;
  }

  async #readAll(): Promise<void> {
    this.#isReading = true;
    while (this.#waiting[0]) {
      const { note } = this.#waiting[0].mark;
      const file = this.app.vault.getFileByPath(note.path);
      const text = await (isListable(file) ? readNote(this.app, file).catch(() => null) : Promise.resolve(null));
      this.#notes.set(note, text === null ? null : new NoteSyntax(text));
      for (const old of [...this.#notes.keys()].slice(0, -KEPT_NOTES)) this.#notes.delete(old);
      this.#waiting = this.#waiting.filter((wish) => wish.row.isConnected && !this.#grant(wish));
      this.onShown();
    }
    this.#isReading = false;
  }
}
