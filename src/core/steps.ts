/** Long work that pauses now and then, so that its caller can let other work run. */
export type Steps<T = void> = Generator<void, T, void>;

/** Does all of it at once. */
export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
