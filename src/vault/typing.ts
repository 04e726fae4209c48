import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Component, editorInfoField, type App, type TFile } from "obsidian";
import type { Indexer } from "./indexer";
import { editorOf } from "./notes";

const PAUSE_MS = 200;
/** A longer note waits for a longer pause: one more second for each million characters. */
const CHARACTERS_PER_MS = 1000;

/** Has a note indexed when typing in it pauses, which is well before Obsidian saves it. */
export class Typing extends Component {
  /** A table cell's editor reports here too. That is harmless, since the text is always taken from the note's view. */
  readonly extension: Extension = EditorView.updateListener.of((update) => {
    const file = update.docChanged && update.state.field(editorInfoField, false)?.file;
    if (file) this.schedule(file, PAUSE_MS + update.state.doc.length / CHARACTERS_PER_MS);
  });

  private readonly timers = new Map<TFile, number>();
  /** Notes whose index entry may hold text that never reached the disk. */
  private readonly typedIn = new Set<TFile>();

  constructor(
    private readonly app: App,
    private readonly indexer: Indexer,
  ) {
    super();
  }

  override onload(): void {
    const { workspace } = this.app;
    this.registerEvent(workspace.on("layout-change", () => this.refreshClosed()));
    this.registerEvent(workspace.on("file-open", () => this.refreshClosed()));
    this.indexer.isBeingTyped = (file) => this.timers.has(file);
  }

  override onunload(): void {
    for (const timer of this.timers.values()) window.clearTimeout(timer);
    this.timers.clear();
  }

  private schedule(file: TFile, delay: number): void {
    this.typedIn.add(file);
    window.clearTimeout(this.timers.get(file));
    const refresh = (): void => {
      this.timers.delete(file);
      void this.indexer.refresh(file);
    };
    this.timers.set(file, window.setTimeout(refresh, delay));
  }

  private refreshClosed(): void {
    for (const file of this.typedIn) {
      if (editorOf(this.app, file)) continue;
      this.typedIn.delete(file);
      void this.indexer.refresh(file);
    }
  }
}
