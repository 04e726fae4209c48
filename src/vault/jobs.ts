// What jobs over many notes have done, so that each can be undone as a whole. It lasts until the plugin unloads.
import type { TFile } from "obsidian";
import { carriedOver, type MadeEdit, type Reversal } from "./reversal";
import type { Recorder } from "./writer";

export class Job {
  /** The ways back for each note that it changed, newest first. A file's object stays the same through renames. */
  readonly reversals = new Map<TFile, Reversal[]>();
  /** Each of these takes back a change that is no edit of a note: to the settings, or a file that was made. */
  readonly settingReversals: (() => unknown)[] = [];
  /** Notes that the disk failed on during an undo. They get one more try. */
  readonly failed = new Set<TFile>();
  /** Called just before a note is put back. */
  beforeRevert: (file: TFile) => void = () => {};
  /** It is being done, or being undone. */
  isBusy = true;

  constructor(readonly title: string) {}

  /** Pass this to `editNote`. */
  readonly record: Recorder = (file, reversal) => {
    this.reversals.set(file, [reversal, ...(this.reversals.get(file) ?? [])]);
  };

  get isEmpty(): boolean {
    return this.reversals.size === 0 && this.settingReversals.length === 0;
  }
}

export class JobHistory {
  /** The newest first. */
  #jobs: Job[] = [];

  /** The job that is next to be undone, unless one is under way. */
  get newest(): Job | null {
    return this.#jobs.some((job) => job.isBusy) ? null : (this.#jobs[0] ?? null);
  }

  start(title: string): Job {
    const job = new Job(title);
    this.#jobs.unshift(job);
    return job;
  }

  /** Ends the doing or undoing of a job. It is kept if something is left to undo. */
  settle(job: Job): void {
    job.isBusy = false;
    if (job.isEmpty) this.#jobs = this.#jobs.filter((other) => other !== job);
  }

  /** A later job that changed some of the same notes, and so has to be undone first. */
  blockerOf(job: Job): Job | undefined {
    const later = this.#jobs.slice(0, Math.max(0, this.#jobs.indexOf(job)));
    return later.find((other) => [...other.reversals.keys()].some((file) => job.reversals.has(file)));
  }

  /** Tells of an edit that the user did not make, such as an automatic id. Undoing will keep it, and not skip the note. */
  carryOver(file: TFile, edit: MadeEdit): void {
    let later = edit;
    for (const job of this.#jobs) {
      const reversals = job.reversals.get(file) ?? [];
      for (const [index, reversal] of reversals.entries()) {
        const carried = carriedOver(reversal, later);
        if (!carried) return;
        reversals[index] = carried.reversal;
        later = carried.earlier;
      }
    }
  }
}
