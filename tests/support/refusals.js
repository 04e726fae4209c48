import { expect } from "vitest";

/**
 * Counts refusals in a property test, which would otherwise pass if every edit were refused. Right refusals count too,
 * and the notes of documents.js are full of code blocks and unclosed comments, so limits on those are high.
 */
export class Refusals {
  #tries = 0;
  #refused = 0;

  /** Gives the result back. */
  count(result) {
    this.#tries++;
    if (result.refused !== undefined) this.#refused++;
    return result;
  }

  expectAtMost(share) {
    expect(this.#tries).toBeGreaterThan(0);
    expect(this.#refused / this.#tries, `${this.#refused} of ${this.#tries} were refused`).toBeLessThanOrEqual(share);
  }
}
