import { Notice, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { overlaps } from "../../core/text/ranges";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { readNote } from "../../vault/notes";
import { askModel } from "./ask-model";
import { userPrompt } from "./model/prompt";
import { excerpt, isUnusableReply, unusableReply } from "./model/provider";
import { fitToPlace, replacementFrom } from "./model/reply";
import type { Task } from "./model/tasks";
import { wordDiff } from "./model/word-diff";
import { isUnderWay, reportStale, type Pending, type Suggestion } from "./pending";

const FAILURE_NOTICE_MS = 12_000;
const MAX_REFUSALS_SHOWN = 5;

/** Whether it has not been cancelled, rejected or accepted. */
const isLive = ({ request }: Suggestion): boolean => !request.signal.aborted;

/** Turns tasks into suggestions. */
export class Requests {
  constructor(
    private readonly services: Needs<"app" | "settings">,
    private readonly pending: Pending,
  ) {}

  /** Asks for each task in turn. `text` is the version of the note that the tasks were read from. */
  async start(file: TFile, text: string, tasks: readonly (Task | Refusal)[]): Promise<void> {
    const { pending } = this;
    const taken = pending.in(file).flatMap((suggestion) => pending.find(suggestion, text) ?? []);
    // An undo must not revive an old suggestion underneath a new one.
    pending.remove(pending.in(file).filter(({ stale }) => stale));
    const batch: Suggestion[] = [];
    const refusals: Refusal[] = [];
    const overlapping = {
      refused: t("Some of this text already has a suggestion. Accept, reject or cancel that one first."),
    };
    for (const task of tasks) {
      if (isRefusal(task)) refusals.push(task);
      else if (taken.some((range) => overlaps(range, task.target))) {
        if (!refusals.includes(overlapping)) refusals.push(overlapping);
      } else {
        const { target, ...ask } = task;
        const original = text.slice(target.from, target.to);
        const place = { note: text, ...target };
        const request = new AbortController();
        batch.push({
          file,
          ask,
          place,
          original,
          replacement: original,
          diff: [],
          status: "queued",
          stale: false,
          request,
        });
      }
    }
    const messages = refusals.slice(0, MAX_REFUSALS_SHOWN).map(({ refused }) => refused);
    if (messages.length > 0) new Notice(messages.join("\n"));
    pending.add(batch);
    await this.#runInTurn(batch);
  }

  async #runInTurn(batch: readonly Suggestion[]): Promise<void> {
    for (const suggestion of batch) {
      if (!isLive(suggestion)) continue;
      // Obsidian throws if the note cannot be read. Whatever is thrown, the suggestion must not be left waiting.
      const refusal = await this.#run(suggestion).catch((error: unknown) => ({ refused: errorMessage(error) }));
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
  async #run(suggestion: Suggestion): Promise<Refusal | null> {
    const { services, pending } = this;
    const { file, ask, original, request } = suggestion;
    const text = await readNote(services.app, file);
    if (!isLive(suggestion)) return null;
    const target = pending.find(suggestion, text);
    if (!target) {
      reportStale(suggestion);
      pending.remove([suggestion]);
      return null;
    }
    suggestion.status = "waiting";
    pending.changed.emit();
    const syntax = new NoteSyntax(text);
    const prompt = userPrompt(syntax, { ...ask, target }, services.settings.value.suggestions.context);
    const answer = await askModel(services, prompt, ask.model, request.signal);
    if (isRefusal(answer)) return answer;
    const cleaned = replacementFrom(answer.reply, original);
    if (typeof cleaned !== "string") return cleaned;
    const replacement = fitToPlace(cleaned, syntax, target);
    if (replacement === original) return unusableReply(t("The model suggested no change."));
    const now = await readNote(services.app, file);
    if (!isLive(suggestion)) return null;
    if (!pending.find(suggestion, now)) reportStale(suggestion);
    suggestion.replacement = replacement;
    suggestion.diff = wordDiff(original, replacement);
    suggestion.status = "ready";
    pending.changed.emit();
    return null;
  }
}
