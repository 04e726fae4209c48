import { type App, Notice, type TFile } from "obsidian";
import type { CommentStyle } from "../../core/edits/comment-text";
import { Emitter } from "../../core/emitter";
import { isRefusal } from "../../core/refusal";
import { dayOf } from "../../core/syntax/thread";
import type { Range } from "../../core/text/ranges";
import type { TextChange } from "../../core/text/text-change";
import { t } from "../../i18n";
import { ACCEPT, type Verdict } from "../../ui/decisions";
import { editNote } from "../../vault/writer";
import { acceptEdit, type Proposal } from "./model/accept";
import { keepEdit } from "./model/keep";
import { relocate } from "./model/place";

export interface Suggestion extends Proposal {
  /** The file, not its path, so that a rename changes nothing. */
  file: TFile;
  status: "queued" | "waiting" | "ready" | "accepting";
  /** Its text was not there at the last look. An undo can bring it back. */
  stale: boolean;
  /** The name that signs it if it is kept for later. */
  model: string;
  original: string;
  /** From `original` to `replacement`, once the reply is in. */
  diff: TextChange[];
  /** Why the reply is delayed, if the service has asked for a wait. */
  delay: string;
  request: AbortController;
}

export const isUnderWay = ({ status }: Suggestion): boolean => status === "queued" || status === "waiting";
export const isReviewable = ({ status, stale }: Suggestion): boolean => status === "ready" && !stale;

/** How many characters of an instruction a notice repeats. */
const INSTRUCTION_SHOWN = 60;

export function reportStale({ file, ask }: Suggestion): void {
  const instruction = ask.instruction.slice(0, INSTRUCTION_SHOWN);
  new Notice(
    t("The suggestion for “{instruction}” is stale: its text in “{note}” has changed.", {
      instruction,
      note: file.basename,
    }),
  );
}

/** The suggestions that are being asked for or reviewed. They live in memory only. */
export class Pending {
  all: readonly Suggestion[] = [];
  readonly changed = new Emitter();
  /** Asks the active editor to scroll to a suggestion's first change. */
  readonly revealed = new Emitter<Suggestion>();

  constructor(
    private readonly app: App,
    private readonly commentStyle: () => CommentStyle,
  ) {}

  in(file: TFile | null | undefined): Suggestion[] {
    return this.all.filter((suggestion) => suggestion.file === file);
  }

  add(suggestions: readonly Suggestion[]): void {
    this.all = [...this.all, ...suggestions];
    this.changed.emit();
  }

  /** Cancels those that are under way, and rejects the others. */
  remove(suggestions: readonly Suggestion[]): void {
    if (suggestions.length === 0) return;
    this.all = this.all.filter((suggestion) => !suggestions.includes(suggestion));
    for (const { request } of suggestions) request.abort();
    this.changed.emit();
  }

  /** Where a suggestion's text is in its note's current text. The user is told when one under review goes stale. */
  find(suggestion: Suggestion, text: string): Range | null {
    const range = relocate(suggestion.place, text);
    if (range) suggestion.place = { note: text, ...range };
    if (suggestion.stale === !range) return range;
    suggestion.stale = !range;
    if (!range && suggestion.status === "ready") reportStale(suggestion);
    // Editors call this while they handle `changed`, so it is emitted again only once they are done.
    queueMicrotask(() => this.changed.emit());
    return range;
  }

  async decide(verdict: Verdict, suggestions: readonly Suggestion[]): Promise<void> {
    if (verdict === ACCEPT) await this.accept(suggestions);
    else this.remove(suggestions);
  }

  /** Writes a suggestion into its note as tracked changes, signed with the model's name. */
  async keep(suggestion: Suggestion): Promise<void> {
    if (suggestion.status !== "ready" || !this.all.includes(suggestion)) return;
    suggestion.status = "accepting";
    const signer = { author: suggestion.model, date: dayOf(new Date()), style: this.commentStyle() };
    const result = await editNote(this.app, suggestion.file, (text) => keepEdit(text, suggestion, signer));
    if (!isRefusal(result)) return this.remove([suggestion]);
    new Notice(result.refused);
    suggestion.status = "ready";
    this.changed.emit();
  }

  /** Applies suggestions of one note, as one undo step. */
  async accept(chosen: readonly Suggestion[]): Promise<void> {
    const suggestions = chosen.filter((it) => it.status === "ready" && this.all.includes(it));
    if (!suggestions[0]) return;
    for (const suggestion of suggestions) suggestion.status = "accepting";
    let stale: Suggestion[] = [];
    const result = await editNote(this.app, suggestions[0].file, (text) => {
      const edit = acceptEdit(text, suggestions);
      stale = edit.stale;
      return edit;
    });
    if (isRefusal(result)) {
      new Notice(result.refused);
      for (const suggestion of suggestions) suggestion.status = "ready";
      this.changed.emit();
    } else {
      stale.forEach(reportStale);
      this.remove(suggestions);
    }
  }
}
