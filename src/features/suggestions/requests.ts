import { Notice, type App, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { overlaps } from "../../core/text/ranges";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import { readNote } from "../../vault/notes";
import { askModel } from "./ask-model";
import { promptFor, sentPassage } from "./model/prompt";
import { excerpt, isUnusableReply } from "./model/provider";
import { replacementFor } from "./model/reply";
import type { Task } from "./model/tasks";
import { wordDiff } from "../../core/comparing/word-diff";
import { isUnderWay, reportStale, type Pending, type Suggestion } from "./pending";
import type { SuggestionOptions } from "./schema";

const FAILURE_NOTICE_MS = 12_000;
const MAX_REFUSALS_SHOWN = 5;

/** Whether it has not been cancelled, rejected or accepted. */
const isLive = ({ request }: Suggestion): boolean => !request.signal.aborted;

/** A note and the settings as they were when the user asked. Whatever changes later, what is sent comes from this. */
export interface Occasion {
  file: TFile;
  syntax: NoteSyntax;
  options: SuggestionOptions;
}

/** Turns tasks into suggestions. */
export class Requests {
  constructor(
    private readonly app: App,
    private readonly pending: Pending,
  ) {}

  /** Asks for each task in turn. */
  async start(occasion: Occasion, tasks: readonly (Task | Refusal)[]): Promise<void> {
    const { pending } = this;
    const { file, syntax } = occasion;
    const { text } = syntax;
    const taken = pending.in(file).flatMap((suggestion) => pending.find(suggestion, text) ?? []);
    // An undo must not revive an old suggestion underneath a new one.
    pending.remove(pending.in(file).filter(({ stale }) => stale));
    const batch = new Map<Suggestion, Task>();
    const refusals: Refusal[] = [];
    const overlapping = {
      refused: t("Some of this text already has a suggestion. Accept, reject or cancel that one first."),
    };
    for (const task of tasks) {
      if (isRefusal(task)) refusals.push(task);
      else if (taken.some((range) => overlaps(range, task.target))) {
        if (!refusals.includes(overlapping)) refusals.push(overlapping);
      } else if (!sentPassage(syntax, task.target).trim()) {
        refusals.push({ refused: t("The instruction has no text to change.") });
      } else {
        const { target, ...ask } = task;
        const original = text.slice(target.from, target.to);
        const place = { note: text, ...target };
        const request = new AbortController();
        const suggestion: Suggestion = {
          file,
          ask,
          place,
          model: "",
          original,
          replacement: original,
          diff: [],
          status: "queued",
          stale: false,
          delay: "",
          request,
        };
        batch.set(suggestion, task);
      }
    }
    const messages = refusals.slice(0, MAX_REFUSALS_SHOWN).map(({ refused }) => refused);
    if (messages.length > 0) new Notice(messages.join("\n"));
    pending.add([...batch.keys()]);
    await this.#runInTurn(occasion, batch);
  }

  async #runInTurn(occasion: Occasion, tasks: Map<Suggestion, Task>): Promise<void> {
    const batch = [...tasks.keys()];
    for (const [suggestion, task] of tasks) {
      if (!isLive(suggestion)) continue;
      // Obsidian throws if the note cannot be read. Whatever is thrown, the suggestion must not be left waiting.
      const refusal = await this.#run(occasion, task, suggestion).catch((error: unknown) => ({
        refused: errorMessage(error),
      }));
      if (refusal && isLive(suggestion)) this.#giveUp(suggestion, batch, refusal);
    }
    const ready = batch.filter((it) => isLive(it) && !it.stale);
    if (!ready[0]) return;
    new Notice(t("{count} suggestions to review in “{note}”.", { count: ready.length, note: ready[0].file.basename }));
  }

  #giveUp(suggestion: Suggestion, batch: readonly Suggestion[], refusal: Refusal): void {
    // What stopped this request, such as a missing login, would stop the rest too.
    const failed = isUnusableReply(refusal) ? [suggestion] : batch.filter(isLive).filter(isUnderWay);
    const reason = refusal.refused;
    const instruction = excerpt(suggestion.ask.instruction);
    const lines = [batch.length > 1 ? t("“{instruction}”: {reason}", { instruction, reason }) : reason];
    if (failed.length > 1) lines.push(t("Not sent: {count} further instructions.", { count: failed.length - 1 }));
    new Notice(lines.join("\n"), FAILURE_NOTICE_MS);
    this.pending.remove(failed);
  }

  /** Asks for one suggestion. Null if that worked, or if it was cancelled or went stale before it was sent. */
  async #run({ file, syntax, options }: Occasion, task: Task, suggestion: Suggestion): Promise<Refusal | null> {
    const { app, pending } = this;
    const text = await readNote(app, file);
    if (!isLive(suggestion)) return null;
    if (!pending.find(suggestion, text)) {
      reportStale(suggestion);
      pending.remove([suggestion]);
      return null;
    }
    suggestion.status = "waiting";
    pending.changed.emit();
    const prompt = promptFor(syntax, task, options);
    const answer = await askModel(app, options, prompt, {
      cancelled: suggestion.request.signal,
      onWait(message) {
        suggestion.delay = message;
        pending.changed.emit();
      },
    });
    if (isRefusal(answer)) return answer;
    const replacement = replacementFor(syntax, task, answer.reply, prompt.user);
    if (typeof replacement !== "string") return replacement;
    const now = await readNote(app, file);
    if (!isLive(suggestion)) return null;
    if (!pending.find(suggestion, now)) reportStale(suggestion);
    suggestion.model = prompt.model || (options.provider === "cli" ? "Claude" : answer.from);
    suggestion.replacement = replacement;
    suggestion.diff = wordDiff(suggestion.original, replacement);
    suggestion.status = "ready";
    pending.changed.emit();
    return null;
  }
}
