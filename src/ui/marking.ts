import { Component, MarkdownView, Notice, type App, type Command, type MarkdownFileInfo } from "obsidian";
import { Emitter } from "../core/emitter";
import type { NoteEdit } from "../core/guard/edit";
import { isRefusal } from "../core/refusal";
import { t } from "../i18n";
import { closest } from "../render/closest";
import type { ReadingPainter } from "../render/reading/painter";
import { markdownViews } from "../vault/notes";
import { watchEachDocument } from "./each-document";
import { editorPlace, refusalIn, type EditorPlace, type MarkingPlace, type ReadingPlace } from "./marking-place";
import { ReadingHistory } from "./reading-history";

const CHANGED = t("The note has changed since this text was selected. Select it again.");

/** Obsidian keeps editor commands from the note while one of these has the focus. */
const BESIDE_THE_TEXT = ".inline-title, .view-header-title, .metadata-container";

export const DIALOGS = ".modal-container, .menu";
export const FIELDS = "input, textarea, select, [contenteditable='true']";
/** A click on one of these among marked words is meant for it. */
export const CONTROLS = "a, button, input, summary";

/** What is selected in a Reading view. */
export interface ReadingSelection {
  view: MarkdownView;
  range: Range;
  /** The mark that was clicked, if that is how it was selected. */
  mark?: HTMLElement;
}

/** Lets one command mark text both in an editor and in Reading view. */
export class Marking extends Component {
  readonly history: ReadingHistory;
  /** What is selected in Reading view has changed. */
  readonly changed = new Emitter();
  readonly #actions = new Map<string, (place: MarkingPlace) => unknown>();
  /** The command palette takes the page's selection for its own field, so the last one is kept. */
  #selected: ReadingSelection | null = null;

  constructor(
    private readonly app: App,
    private readonly painter: ReadingPainter,
  ) {
    super();
    this.history = new ReadingHistory(app);
  }

  override onload(): void {
    watchEachDocument(this.app, this, (doc, watcher) => {
      watcher.registerDomEvent(doc, "selectionchange", () => this.#follow(doc));
      watcher.registerDomEvent(doc, "pointerdown", ({ target }) => {
        if (this.#selected && this.viewAround(target as Node)) this.select(null);
      });
    });
  }

  /** A command for `addCommand`. It is available in an editor, and in Reading view while something is selected. */
  command(naming: Pick<Command, "id" | "name" | "icon">, run: (place: MarkingPlace) => unknown): Command {
    this.#actions.set(naming.id, run);
    const checkCallback = (checking: boolean): boolean => {
      const selected = this.selected;
      if (selected && selected.view === this.app.workspace.getActiveViewOfType(MarkdownView)) {
        if (!checking) void this.readingPlace(selected).then((place) => place && run(place));
        return true;
      }
      if (!this.activeEditor()) return false;
      if (!checking) run(this.activeEditorPlace()!);
      return true;
    };
    return { ...naming, checkCallback };
  }

  /** Does what one of those commands does. */
  run(id: string, place: MarkingPlace): void {
    this.#actions.get(id)?.(place);
  }

  /** The editor that Obsidian would give to an editor command. */
  activeEditor(): MarkdownFileInfo | null {
    const info = this.app.workspace.activeEditor;
    if (info instanceof MarkdownView && info.getMode() !== "source") return null;
    return info?.editor && !activeDocument.activeElement?.closest(BESIDE_THE_TEXT) ? info : null;
  }

  activeEditorPlace(): EditorPlace | null {
    const info = this.activeEditor();
    return info?.editor ? editorPlace(info.editor, info) : null;
  }

  get selected(): ReadingSelection | null {
    // `selectionchange` comes a moment after the change.
    const selected = this.#inPage(activeDocument) ?? this.#selected;
    const isThere = selected && !selected.range.collapsed && this.viewAround(selected.range.startContainer);
    return isThere ? selected : null;
  }

  select(selected: ReadingSelection | null): void {
    this.#selected = selected;
    this.changed.emit();
  }

  /** Lets go of what is selected in Reading view. */
  deselect(): void {
    this.selected?.view.containerEl.doc.getSelection()?.removeAllRanges();
    this.select(null);
  }

  /** The Reading view that shows a node. */
  viewAround(node: Node): MarkdownView | undefined {
    if (!closest(node, ".markdown-reading-view")) return undefined;
    return markdownViews(this.app).find(
      (view) => view.getMode() === "preview" && view.previewMode.containerEl.contains(node),
    );
  }

  /** Where a selection is in its note. If that is not certain, a notice says why. */
  async readingPlace({ view, range }: ReadingSelection): Promise<ReadingPlace | null> {
    const source = await this.painter.sourceOf(range);
    const file = isRefusal(source) ? null : this.app.vault.getFileByPath(source.path);
    if (isRefusal(source) || !file) {
      new Notice(isRefusal(source) ? source.refused : CHANGED);
      return null;
    }
    const { text } = source;
    const shown = view.file;
    const selections = source.ranges.map(({ from, to }) => ({ anchor: from, head: to }));
    const edit: ReadingPlace["edit"] = async (change, done = t("Marked."), follow) => {
      const aimed: NoteEdit = (now) => {
        const followed = now === text ? selections : (follow?.(now) ?? { refused: CHANGED });
        // Selections are left out, or the cursor would move in an editor that has the note open.
        return isRefusal(followed) ? followed : { ...change(now, followed), selections: undefined };
      };
      const worked = await this.history.edit(file, aimed, { shown, done: ({ summary }) => summary ?? done });
      // The user may have gone on to select something else.
      if (worked && isSameRange(this.selected?.range, range)) this.deselect();
      return worked;
    };
    return {
      editor: null,
      file,
      text,
      selections,
      nearby: () => ({ text, selections }),
      refusalOf: (change) => refusalIn(change(text, selections)),
      edit,
    };
  }

  #inPage(doc: Document): ReadingSelection | null {
    const selection = doc.getSelection();
    const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
    const view = range && !range.collapsed && this.viewAround(range.commonAncestorContainer);
    return view ? { view, range: range.cloneRange() } : null;
  }

  #follow(doc: Document): void {
    const selected = this.#inPage(doc);
    // This runs for every key that is typed, so the page is searched for a dialog last.
    const isLetGo = !selected && this.#selected && !this.#selected.mark && !doc.querySelector(DIALOGS);
    if (selected || isLetGo) this.select(selected);
  }
}

function isSameRange(a: Range | undefined, b: Range): boolean {
  const ends = ["startContainer", "startOffset", "endContainer", "endOffset"] as const;
  return !!a && ends.every((end) => a[end] === b[end]);
}
