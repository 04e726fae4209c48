import { Notice, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { counted, errorMessage } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { readNote } from "../../vault/notes";
import { askModel } from "./ask-model";
import { overlap } from "./model/place";
import { userPrompt } from "./model/prompt";
import { excerpt, UnusableReply } from "./model/provider";
import { fitToPlace, replacementFrom } from "./model/reply";
import type { Task } from "./model/tasks";
import { wordDiff } from "./model/word-diff";
import { isUnderWay, reportStale, type Pending, type Suggestion } from "./pending";

const FAILURE_NOTICE_MS = 12_000;

/** Turns tasks into suggestions. */
export class Requests {
  constructor(
    private readonly services: Services,
    private readonly pending: Pending,
  ) {}

  /** Asks for each task in turn. `text` is the version of the note that the tasks were read from. */
  async start(file: TFile, text: string, tasks: readonly (Task | Refusal)[]): Promise<void> {
    const { pending } = this;
    const taken = pending.in(file).flatMap((suggestion) => pending.find(suggestion, text) ?? []);
    // An undo must not revive an old suggestion underneath a new one.
    pending.remove(pending.in(file).filter(({ stale }) => stale));
    const batch: Suggestion[] = [];
    const refusals = new Set<string>();
    for (const task of tasks) {
      if (isRefusal(task)) refusals.add(task.refused);
      else if (taken.some((range) => overlap(range, task.target))) {
        refusals.add("Some of this text already has a suggestion. Accept, reject or cancel that one first.");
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
    if (refusals.size > 0) new Notice([...refusals].slice(0, 5).join("\n"));
    pending.add(batch);
    await this.#runInTurn(batch);
  }

  async #runInTurn(batch: readonly Suggestion[]): Promise<void> {
    const isLive = ({ request }: Suggestion): boolean => !request.signal.aborted;
    for (const suggestion of batch) {
      try {
        if (isLive(suggestion)) await this.#run(suggestion);
      } catch (error) {
        if (!isLive(suggestion)) continue;
        // What stopped this request, such as a missing login, would stop the rest too.
        const failed = error instanceof UnusableReply ? [suggestion] : batch.filter(isLive).filter(isUnderWay);
        const rest = failed.length > 1 ? `\nNot sent: ${counted(failed.length - 1, "further instruction")}.` : "";
        const which = batch.length > 1 ? `“${excerpt(suggestion.ask.instruction)}”: ` : "";
        new Notice(which + errorMessage(error) + rest, FAILURE_NOTICE_MS);
        this.pending.remove(failed);
      }
    }
    const ready = batch.filter((it) => isLive(it) && !it.stale);
    if (ready[0]) new Notice(`${counted(ready.length, "suggestion")} to review in “${ready[0].file.basename}”.`);
  }

  async #run(suggestion: Suggestion): Promise<void> {
    const { services, pending } = this;
    const { file, ask, original, request } = suggestion;
    const text = await readNote(services.app, file);
    request.signal.throwIfAborted();
    const target = pending.find(suggestion, text);
    if (!target) {
      reportStale(suggestion);
      return pending.remove([suggestion]);
    }
    suggestion.status = "waiting";
    pending.changed.emit();
    const syntax = new NoteSyntax(text);
    const prompt = userPrompt(syntax, { ...ask, target }, services.settings.value.suggestions.context);
    const { reply } = await askModel(services, prompt, ask.model, request.signal);
    const replacement = fitToPlace(replacementFrom(reply, original), syntax, target);
    if (replacement === original) throw new UnusableReply("The model suggested no change.");
    const now = await readNote(services.app, file);
    request.signal.throwIfAborted();
    if (!pending.find(suggestion, now)) reportStale(suggestion);
    suggestion.replacement = replacement;
    suggestion.diff = wordDiff(original, replacement);
    suggestion.status = "ready";
    pending.changed.emit();
  }
}
