import { Notice, type App, type TFile } from "obsidian";
import type { Edit } from "../core/guard/edit";
import { isRefusal } from "../core/refusal";
import type { Reversal } from "../vault/reversal";
import { revertNote } from "../vault/revert";
import { offerUndo } from "../vault/undo-notice";
import { editNote, type AimedEdit, type Recorder } from "../vault/writer";

const STEPS_KEPT = 100;

interface ReadingStep {
  /** The note that was being read. It differs from the changed one when that is embedded. */
  shown: TFile | null;
  changed: TFile;
  reversal: Reversal;
}

interface StepToRecord extends Pick<ReadingStep, "shown"> {
  /** What the edit did, as a sentence. */
  done: (edit: Edit) => string;
}

/** The changes made in Reading view, which has no undo of its own. */
export class ReadingHistory {
  #steps: ReadingStep[] = [];
  #notice: Notice | null = null;

  constructor(private readonly app: App) {}

  /**
   * Edits a note, or shows why not. Returns whether it worked.
   * @param step Null if the edit is made in an editor that the user is in, whose own history can undo it.
   */
  async edit(file: TFile, edit: AimedEdit, step: StepToRecord | null): Promise<boolean> {
    let reversal: Reversal | undefined;
    const record: Recorder = (_, wayBack) => {
      reversal = wayBack;
    };
    const result = await editNote(this.app, file, edit, step ? record : undefined);
    if (isRefusal(result)) {
      new Notice(result.refused);
      return false;
    }
    if (step && reversal) this.#add({ shown: step.shown, changed: file, reversal }, step.done(result));
    return true;
  }

  /** Says what was done, with Undo. The notice replaces the last one, so that marking a page does not bury it. */
  #add(step: ReadingStep, message: string): void {
    this.#steps = [...this.#steps.slice(1 - STEPS_KEPT), step];
    this.#notice?.hide();
    this.#notice = offerUndo(message, () => this.#revert(step));
  }

  canUndo(shown: TFile | null): boolean {
    return this.#steps.some((step) => step.shown === shown);
  }

  /** Takes back the last change that was made while reading a note. */
  async undo(shown: TFile | null): Promise<void> {
    const step = this.#steps.findLast((each) => each.shown === shown);
    this.#notice?.hide();
    if (step) await this.#revert(step);
  }

  async #revert(step: ReadingStep): Promise<void> {
    this.#steps = this.#steps.filter((other) => other !== step);
    const refusal = await revertNote(this.app, step.changed, step.reversal);
    if (refusal) new Notice(refusal.refused);
  }
}
