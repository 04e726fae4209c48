import type { Steps } from "../core/steps";

const SLICE_MS = 5;

/** Resolves in a task of its own. Unlike a timer, this is neither clamped nor slowed in a background window. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.onmessage = null;
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Cuts long work into slices. Await `breathe()` between steps; it lets the app run when the slice is used up. */
export class Pacer {
  #sliceStart = performance.now();
  #pause: Promise<void> | null = null;

  get due(): boolean {
    return performance.now() - this.#sliceStart > SLICE_MS;
  }

  async breathe(): Promise<void> {
    while (this.due) {
      await (this.#pause ??= nextTask().then(() => {
        this.#pause = null;
        this.#sliceStart = performance.now();
      }));
    }
  }

  /** Runs the steps in slices. Undefined if, after a pause, they are no longer wanted. */
  async run<T>(steps: Steps<T>, isWanted: () => boolean): Promise<T | undefined> {
    while (isWanted()) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.breathe();
    }
    return undefined;
  }
}
