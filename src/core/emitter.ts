/** A list of listeners. One that throws is reported and does not keep the others from hearing. */
export class Emitter<T = void> {
  /** It is replaced and never changed, so listeners may come and go while they are being called. */
  #listeners: readonly ((value: T) => void)[] = [];

  /** Returns the function that stops listening. */
  on(listener: (value: T) => void): () => void {
    // Wrapped, so that one function can listen twice and stop once.
    const entry = (value: T): void => listener(value);
    this.#listeners = [...this.#listeners, entry];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== entry);
    };
  }

  emit(value: T): void {
    for (const listener of this.#listeners) {
      try {
        listener(value);
      } catch (error) {
        console.error("Inkmark: a listener failed.", error);
      }
    }
  }
}
