import { Notice, type App, type TFile } from "obsidian";
import type { Reversal } from "../vault/reversal";
import { revertNote } from "../vault/revert";
import { offerUndo } from "../vault/undo-notice";

const STEPS_KEPT = 100;

interface ReadingStep {
  /** The note that was being read. It differs from the changed one when that is embedded. */
  shown: TFile | null;
  changed: TFile;
  reversal: Reversal;
}

/** The changes made in Reading view, which has no undo of its own. */
export class ReadingHistory {
  #steps: ReadingStep[] = [];
  #notice: Notice | null = null;

  constructor(private readonly app: App) {}

  /** Says what was done, with Undo. The notice replaces the last one, so that marking a page does not bury it. */
  add(step: ReadingStep, message: string): void {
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
