import { isRefusal } from "../../core/refusal";
import { Pacer } from "../../vault/pacer";
import { DeadlineWorker } from "./deadline-worker";
import { HitMemory } from "./hit-memory";
import { overrun, type Overrun } from "./model/overrun";
import type { Find, Hit, Search } from "./model/search";
import { isTranslatable } from "./model/translate";

type Linear = typeof import("./model/linear");

/** How long searches may hold up one painting, and how long one search may hold up the app. */
const BUDGET_MS = 25;

/** Runs users' regexes so that none can freeze the app: on re2js where it can, else in a worker with a deadline. */
export class Engine {
  readonly memory = new HitMemory();
  #linear: Linear | null = null;
  readonly #worker = new DeadlineWorker();
  readonly #pacer = new Pacer();
  /** A search that was given up once is not tried again. */
  readonly #failures = new WeakMap<Search, Overrun>();
  /** The worker takes one job at a time. */
  #queue: Promise<unknown> = Promise.resolve();
  /** The milliseconds that searches have taken in the current painting, or null between paintings. */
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
    const known = this.memory.recall(search, text);
    if (known) return known;
    if (this.#spent === null) {
      this.#spent = 0;
      // A painting runs without a break, so it is over when the next microtask runs.
      queueMicrotask(() => {
        this.#spent = null;
      });
    }
    if (this.#spent > BUDGET_MS) return null;
    const start = performance.now();
    const hits = this.#withoutBacktracking(search, text);
    this.#spent += performance.now() - start;
    if (hits) this.memory.remember(search, text, hits);
    return hits;
  }

  /** The hits in each text. The app goes on running while they are searched for. */
  async later(search: Search, texts: readonly string[]): Promise<Hit[][] | Overrun> {
    await this.prepare([search]);
    const results: (Hit[] | null)[] = [];
    for (const text of texts) {
      while (this.#pacer.due) await this.#pacer.pause();
      const failure = this.#failureOf(search);
      if (failure) return failure;
      results.push(this.#withoutBacktracking(search, text));
    }
    const left = texts.filter((_, index) => !results[index]);
    const found = left.length > 0 ? await this.#inWorker(search, left) : [];
    if (isRefusal(found)) return found;
    return results.map((hits) => hits ?? found.shift()!);
  }

  /**
   * Calls `compute` until every search that it asks for has been answered. That can take several calls, since one
   * answer can lead to further searches, such as those for the rounds of a repeat.
   */
  async settle<T>(compute: (find: Find) => T): Promise<{ value: T } | Overrun> {
    /** Null stands for a text that was asked about and has no answer yet. */
    const answers = new Map<Search, Map<string, Hit[] | null>>();
    const find: Find = (search, text) => {
      const known = answers.get(search) ?? new Map<string, Hit[] | null>();
      const hits = known.get(text) ?? null;
      known.set(text, hits);
      answers.set(search, known);
      return hits;
    };
    for (;;) {
      const value = compute(find);
      let asked = false;
      for (const [search, known] of answers) {
        const texts = [...known.keys()].filter((text) => !known.get(text));
        if (texts.length === 0) continue;
        asked = true;
        const found = await this.later(search, texts);
        if (isRefusal(found)) return found;
        found.forEach((hits, index) => known.set(texts[index]!, hits));
      }
      if (!asked) return { value };
    }
  }

  /** Once the engine is stopped every search has run out of time. Nobody is told, since nobody is waiting by then. */
  #failureOf(search: Search): Overrun | undefined {
    return this.#stopped ? overrun("slow") : this.#failures.get(search);
  }

  #withoutBacktracking(search: Search, text: string): Hit[] | null {
    let start: number | undefined;
    const overdue = (): boolean => {
      // The clock starts at the first match, so that compiling does not count.
      start ??= performance.now();
      return performance.now() - start > BUDGET_MS;
    };
    return this.#linear?.linearHits(search, text, overdue) ?? null;
  }

  #inWorker(search: Search, texts: readonly string[]): Promise<Hit[][] | Overrun> {
    const job = this.#queue.then(async () => {
      const result = this.#failureOf(search) ?? (await this.#worker.run(search, texts));
      if (isRefusal(result)) this.#failures.set(search, result);
      return result;
    });
    this.#queue = job;
    return job;
  }
}
