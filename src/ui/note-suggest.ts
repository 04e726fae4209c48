// Suggests notes after `[[` in the comment field. Obsidian's own input suggester does not take a text area.
import { prepareFuzzySearch, type App, type TFile } from "obsidian";
import { linkQueryAt, type LinkQuery } from "../core/text/link-query";
import { allNotes } from "../vault/notes";

const MAX_SUGGESTIONS = 6;

function bestNotes(app: App, query: string): TFile[] {
  const search = prepareFuzzySearch(query);
  const scored = allNotes(app).flatMap((file) => {
    const score = query === "" ? file.stat.mtime : search(query.includes("/") ? file.path : file.basename)?.score;
    return score === undefined ? [] : { file, score };
  });
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ file }) => file);
}

export class NoteSuggest {
  #link: LinkQuery | null = null;
  #notes: TFile[] = [];
  #chosen = 0;
  readonly #listEl: HTMLElement;

  constructor(
    private readonly app: App,
    private readonly field: HTMLTextAreaElement,
    private readonly sourcePath: () => string,
  ) {
    this.#listEl = createDiv({ cls: "inkmark-note-suggestions", attr: { role: "listbox" } });
    field.after(this.#listEl);
    field.addEventListener("input", () => this.#suggest());
    field.addEventListener("blur", () => this.#show([]));
    field.addEventListener("click", () => this.#show([]));
    // Losing the focus would close the list, and so move a suggestion or a button from under the pointer before the click.
    field.parentElement?.addEventListener("mousedown", (event) => {
      if (this.#notes.length > 0 && event.target !== field) event.preventDefault();
    });
  }

  /** Returns whether the list took the key. */
  handleKey({ key, shiftKey }: KeyboardEvent): boolean {
    const { length } = this.#notes;
    if (length === 0 || shiftKey) return false;
    if (key === "ArrowDown") this.#show(this.#notes, (this.#chosen + 1) % length);
    else if (key === "ArrowUp") this.#show(this.#notes, (this.#chosen + length - 1) % length);
    else if (key === "Enter" || key === "Tab") this.#insert(this.#notes[this.#chosen]!);
    else if (key === "Escape") this.#show([]);
    else return false;
    return true;
  }

  #suggest(): void {
    this.#link = linkQueryAt(this.field.value, this.field.selectionStart);
    this.#show(this.#link ? bestNotes(this.app, this.#link.query) : []);
  }

  #show(notes: TFile[], chosen = 0): void {
    this.#notes = notes;
    this.#chosen = chosen;
    this.#listEl.empty();
    for (const [index, file] of notes.entries()) {
      const attr = { role: "option", "aria-selected": index === chosen };
      const item = this.#listEl.createDiv({ cls: "suggestion-item", text: file.basename, attr });
      item.toggleClass("is-selected", index === chosen);
      if (file.parent && !file.parent.isRoot()) item.createSpan({ cls: "suggestion-note", text: file.parent.path });
      item.addEventListener("click", () => this.#insert(file));
    }
  }

  #insert(file: TFile): void {
    if (!this.#link) return;
    const link = this.app.fileManager.generateMarkdownLink(file, this.sourcePath());
    this.field.setRangeText(link, this.#link.from, this.#link.to, "end");
    this.field.trigger("input");
  }
}
