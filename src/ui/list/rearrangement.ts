import type { ListModel } from "../../core/groups/list-model";
import type { IndexChange } from "../../core/index/mark-index";
import type { Steps } from "../../core/steps";
import { Pacer } from "../../vault/pacer";

/** A list that takes no more steps than this, which is one of a few thousand marks, shows at once. */
const STEPS_AT_ONCE = 6;

/** Makes a list's next model in slices, while the list goes on showing the one that it has. */
export class Rearrangement {
  /** What has changed since the work under way began. Null while there is none. */
  #changes: IndexChange[] | null = null;

  get isUnderWay(): boolean {
    return this.#changes !== null;
  }

  /** Drops any earlier work. Calls `onDone` with a model that is up to date, before returning if that is quick. */
  start(steps: Steps<ListModel>, onDone: (model: ListModel) => void): void {
    this.cancel();
    for (let count = 0; count < STEPS_AT_ONCE; count++) {
      const step = steps.next();
      if (step.done) return onDone(step.value);
    }
    void this.#finishInSlices(steps, onDone);
  }

  follow(change: IndexChange): void {
    this.#changes?.push(change);
  }

  cancel(): void {
    this.#changes = null;
  }

  async #finishInSlices(steps: Steps<ListModel>, onDone: (model: ListModel) => void): Promise<void> {
    const changes: IndexChange[] = [];
    this.#changes = changes;
    const isWanted = (): boolean => this.#changes === changes;
    const pacer = new Pacer();
    await pacer.pause();
    const model = await pacer.run(steps, isWanted);
    if (!model) return;
    // The drawing gets a task of its own.
    await pacer.pause();
    for (const change of changes) {
      while (pacer.due) await pacer.pause();
      model.apply(change);
    }
    if (!isWanted()) return;
    this.cancel();
    onDone(model);
  }
}
