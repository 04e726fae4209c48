import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Component, editorInfoField, type TFile } from "obsidian";
import { encodingWatcher } from "./encoding";
import type { Indexer } from "./indexer";
import { loadWatcher } from "./notes";

const PAUSE_MS = 200;
/** A longer note waits for a longer pause: one more second for each million characters. */
const CHARACTERS_PER_MS = 1000;

/** Has a note indexed when typing in it pauses, which is well before Obsidian saves it. */
export class Typing extends Component {
  /** A table cell's editor reports here too. That is harmless, since the text is always taken from the note's view. */
  readonly extension: Extension = [
    loadWatcher,
    encodingWatcher,
    EditorView.updateListener.of((update) => {
      if (!update.docChanged) return;
      const file = update.state.field(editorInfoField, false)?.file;
      if (file) this.#schedule(file, PAUSE_MS + update.state.doc.length / CHARACTERS_PER_MS);
    }),
  ];

  readonly #timers = new Map<TFile, number>();

  constructor(private readonly indexer: Indexer) {
    super();
    indexer.isBeingTyped = (file) => this.#timers.has(file);
  }

  override onunload(): void {
    for (const timer of this.#timers.values()) window.clearTimeout(timer);
    this.#timers.clear();
  }

  #schedule(file: TFile, delay: number): void {
    window.clearTimeout(this.#timers.get(file));
    const refresh = (): void => {
      this.#timers.delete(file);
      void this.indexer.refresh(file);
    };
    this.#timers.set(file, window.setTimeout(refresh, delay));
  }
}
