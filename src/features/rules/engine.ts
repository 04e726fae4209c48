import { Pacer } from "../../vault/pacer";
import { DeadlineWorker } from "./deadline-worker";
import { carryOver } from "./model/carry-over";
import type { Find, Hit, Search } from "./model/search";
import { isTranslatable } from "./model/translate";

type Linear = typeof import("./model/linear");

/** How long searches may hold up one painting, and how long one search may hold up the app. */
const BUDGET_MS = 25;
/** The hits in this many texts are kept for each search, and all recent ones, since a painting may be waiting for more. */
const KEPT_TEXTS = 100;
const KEPT_MS = 10_000;

interface Remembered {
  hits: Hit[];
  time: number;
}

/** A search that was given up. The message says why, as the end of a sentence. */
export class Overrun extends Error {}

/** Runs users' regexes so that none can freeze the app: on re2js where it can, else in a worker with a deadline. */
export class Engine {
  #linear: Linear | null = null;
  readonly #worker = new DeadlineWorker();
  readonly #pacer = new Pacer();
  readonly #memory = new WeakMap<Search, Map<string, Remembered>>();
  readonly #failures = new WeakMap<Search, Overrun>();
  #queue: Promise<unknown> = Promise.resolve();
  #spent: number | null = null;
  #stopped = false;

  /** Evaluates re2js if it can run one of these searches. The worker has no use for it. */
  async prepare(searches: readonly Search[]): Promise<void> {
    if (this.#linear || !searches.some(isTranslatable)) return;
    this.#linear = await import("./model/linear");
  }

  stop(): void {
    this.#stopped = true;
    this.#worker.stop();
  }

  /** The hits if they are remembered or quickly found, else null. */
  now(search: Search, text: string): Hit[] | null {
    const known = this.#memory.get(search)?.get(text);
    // A text that is still being drawn must not be forgotten.
    if (known) return this.remember(search, text, known.hits);
    if (this.#spent === null) queueMicrotask(() => (this.#spent = null));
    if ((this.#spent ??= 0) > BUDGET_MS) return null;
    const start = performance.now();
    const hits = this.#withoutBacktracking(search, text);
    this.#spent += performance.now() - start;
    return hits && this.remember(search, text, hits);
  }

  /** The hits in each text, in good time. Rejects with an `Overrun`. */
  async later(search: Search, texts: readonly string[]): Promise<Hit[][]> {
    await this.prepare([search]);
    const results: (Hit[] | null)[] = [];
    for (const text of texts) {
      while (this.#pacer.due) await this.#pacer.pause();
      this.#checkWanted(search);
      results.push(this.#withoutBacktracking(search, text));
    }
    const left = texts.filter((_, index) => !results[index]);
    const found = left.length > 0 ? await this.#inWorker(search, left) : [];
    let next = 0;
    return results.map((hits) => hits ?? found[next++]!);
  }

  /** Calls `compute` until every search that it asks for has been answered. Rejects with an `Overrun`. */
  async settle<T>(compute: (find: Find) => T): Promise<T> {
    const answers = new Map<Search, Map<string, Hit[] | null>>();
    for (;;) {
      const result = compute((search, text) => {
        const known = answers.get(search) ?? new Map<string, Hit[] | null>();
        answers.set(search, known.set(text, known.get(text) ?? null));
        return known.get(text) ?? null;
      });
      let asked = false;
      for (const [search, known] of answers) {
        const texts = [...known.keys()].filter((text) => !known.get(text));
        if (texts.length === 0) continue;
        asked = true;
        (await this.later(search, texts)).forEach((hits, index) => known.set(texts[index]!, hits));
      }
      if (!asked) return result;
    }
  }

  remember(search: Search, text: string, hits: Hit[]): Hit[] {
    const memory = this.#memory.get(search) ?? new Map<string, Remembered>();
    const time = performance.now();
    memory.delete(text);
    for (const [old, entry] of memory) {
      if (time - entry.time < KEPT_MS || memory.size <= KEPT_TEXTS) break;
      memory.delete(old);
    }
    this.#memory.set(search, memory.set(text, { hits, time }));
    return hits;
  }

  /** What the hits probably are, going by the text as it was a moment ago. */
  guess(search: Search, text: string): Hit[] {
    for (const [before, { hits }] of [...(this.#memory.get(search) ?? [])].reverse()) {
      const moved = carryOver(before, hits, text);
      if (moved) return moved;
    }
    return [];
  }

  #checkWanted(search: Search): void {
    const failure = this.#stopped ? new Overrun("it was stopped") : this.#failures.get(search);
    if (failure) throw failure;
  }

  #withoutBacktracking(search: Search, text: string): Hit[] | null {
    let start: number | undefined;
    // The clock starts at the first match, so that compiling does not count.
    return (
      this.#linear?.linearHits(search, text, () => performance.now() - (start ??= performance.now()) > BUDGET_MS) ??
      null
    );
  }

  #inWorker(search: Search, texts: readonly string[]): Promise<Hit[][]> {
    const job = this.#queue.then(async () => {
      this.#checkWanted(search);
      const result = await this.#worker.run(search, texts);
      if (typeof result !== "string") return result;
      const failure = new Overrun(result);
      this.#failures.set(search, failure);
      throw failure;
    });
    this.#queue = job.catch(() => undefined);
    return job;
  }
}
