import type { Steps } from "../core/steps";

const SLICE_MS = 5;

/**
 * Cuts long work into slices. Before each step, `while (pacer.due) await pacer.pause()`. The check must come right
 * before the step, with no `await` between them: jobs that wait together wake together, and would all pass it.
 */
export class Pacer {
  #sliceStart = performance.now();
  #pause: Promise<void> | null = null;
  #channel?: MessageChannel;

  get due(): boolean {
    return performance.now() - this.#sliceStart > SLICE_MS;
  }

  /** Resolves in a task of its own. Unlike a timer, a message is neither clamped nor slowed in a background window. */
  pause(): Promise<void> {
    this.#pause ??= new Promise((resolve) => {
      this.#channel ??= new MessageChannel();
      const { port1, port2 } = this.#channel;
      port1.onmessage = () => {
        port1.onmessage = null;
        this.#pause = null;
        this.#sliceStart = performance.now();
        resolve();
      };
      port2.postMessage(null);
    });
    return this.#pause;
  }

  /** Runs the steps in slices. Undefined if, after a pause, they are no longer wanted. */
  async run<T>(steps: Steps<T>, isWanted: () => boolean): Promise<T | undefined> {
    for (;;) {
      while (this.due) await this.pause();
      if (!isWanted()) return undefined;
      const step = steps.next();
      if (step.done) return step.value;
    }
  }
}

/** Runs long work in slices, to its end. */
export async function paced<T>(steps: Steps<T>): Promise<T> {
  return (await new Pacer().run(steps, () => true))!;
}
