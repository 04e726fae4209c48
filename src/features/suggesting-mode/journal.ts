// Obsidian saves typing before it is written as changes. So what the note was meanwhile is kept on the device, and after a
// crash, or when a tab closes first, the typing is found again by comparing.
import { ChangeSet, type Text } from "@codemirror/state";
import { type App, Component, type MarkdownFileInfo, Notice, TextFileView, TFile } from "obsidian";
import * as v from "valibot";
import { compareNotes } from "../../core/comparing/compare";
import { trackingEdit, whyUntracked } from "../../core/comparing/outcome";
import type { Tracked } from "../../core/comparing/track";
import type { Voice } from "../../core/edits/threads";
import { isRefusal } from "../../core/refusal";
import { finish } from "../../core/steps";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { contains, hullOf } from "../../core/text/ranges";
import { sentences, t } from "../../i18n";
import { listOf } from "../../render/change-list";
import { editNote } from "../../vault/writer";

const STORAGE_KEY = "inkmark-unwritten";
/** By then the note's other tabs have the change. They would take an earlier save for a conflict, and merge it. */
const SAVE_DELAY_MS = 300;

const entrySchema = v.object({
  path: v.string(),
  text: v.string(),
  /** The lines of `text` that were typed in. */
  from: v.number(),
  to: v.number(),
});

type JournalEntry = v.InferOutput<typeof entrySchema>;

export class Journal extends Component {
  #entries: JournalEntry[] = [];
  /** The text that each open entry was made from, which tells cheaply that it still holds. */
  readonly #recorded = new WeakMap<JournalEntry, Text>();
  readonly #closing = new Set<JournalEntry>();
  readonly #timers = new Set<number>();

  constructor(
    private readonly app: App,
    private readonly voice: () => Voice,
  ) {
    super();
  }

  override onload(): void {
    const stored: unknown = this.app.loadLocalStorage(STORAGE_KEY);
    this.#entries = Array.isArray(stored) ? stored.filter((each) => v.is(entrySchema, each)) : [];
  }

  override onunload(): void {
    for (const timer of this.#timers) window.clearTimeout(timer);
    // The app goes on, and will save what has been written.
    for (const entry of this.#closing) this.#replace(entry);
  }

  /** @param back Leads from `doc` to the text before the typing. */
  record({ path }: TFile, doc: Text, back: ChangeSet): void {
    if (back.empty) return;
    const before = back.apply(doc);
    const typed = hullOf(listOf(back.invert(doc)));
    const known = this.#entryOf(path);
    if (known && contains(known, typed) && this.#recorded.get(known)?.eq(before)) return;
    const entry = {
      path,
      text: before.toString(),
      from: before.lineAt(typed.from).from,
      to: before.lineAt(typed.to).to,
    };
    this.#recorded.set(entry, before);
    this.#replace(known, entry);
  }

  /** Until the note is saved, the disk may still hold the typing without its markup. */
  closeWhenSaved(info: MarkdownFileInfo): void {
    const entry = info.file ? this.#entryOf(info.file.path) : undefined;
    if (!entry) return;
    this.#recorded.delete(entry);
    this.#closing.add(entry);
    this.#after(SAVE_DELAY_MS, async () => {
      if (info instanceof TextFileView) await info.save();
      this.#replace(entry);
    });
  }

  followRename(oldPath: string, path: string): void {
    const entry = this.#entryOf(oldPath);
    if (entry) this.#replace(entry, { ...entry, path });
  }

  settleSoon(file: TFile): void {
    this.#after(0, async () => {
      const entry = this.#entryOf(file.path);
      if (entry) await this.#settle(entry);
    });
  }

  #after(delay: number, work: () => Promise<void>): void {
    const timer = window.setTimeout(() => {
      this.#timers.delete(timer);
      void work();
    }, delay);
    this.#timers.add(timer);
  }

  /** Tracks the typing that an earlier run of the app left unwritten. */
  async settleAll(): Promise<void> {
    for (const entry of this.#entries.filter((each) => !this.#recorded.has(each))) await this.#settle(entry, true);
  }

  async #settle(entry: JournalEntry, tells = false): Promise<void> {
    const file = this.app.vault.getFileByPath(entry.path);
    if (!file) return this.#replace(entry);
    let tracked: Tracked | undefined;
    const result = await editNote(this.app, file, (text) => {
      const now = new NoteSyntax(text);
      const found = finish(
        compareNotes(new NoteSyntax(entry.text), now, { voice: this.voice(), keeps: "now", within: entry }),
      );
      if (isRefusal(found)) return found;
      tracked = found;
      return trackingEdit(now, tracked.changesFrom("now"));
    });
    const note = file.basename;
    if (isRefusal(result)) {
      // The entry stays, for another try at the next start.
      new Notice(sentences(t("Your last typing in “{note}” is not tracked yet.", { note }), result.refused), 0);
      return;
    }
    this.#replace(entry);
    const { count, untracked } = tracked!;
    const found =
      tells && count > 0 ? t("Tracked your last typing in “{note}”, as {count} changes.", { note, count }) : "";
    const message = sentences(found, ...untracked.map(whyUntracked));
    if (message) new Notice(message);
  }

  #entryOf(path: string): JournalEntry | undefined {
    return this.#entries.find((entry) => entry.path === path);
  }

  #replace(old: JournalEntry | undefined, entry?: JournalEntry): void {
    if (old) this.#closing.delete(old);
    this.#entries = [...this.#entries.filter((each) => each !== old), ...(entry ? [entry] : [])];
    this.app.saveLocalStorage(STORAGE_KEY, this.#entries.length > 0 ? this.#entries : null);
  }
}
