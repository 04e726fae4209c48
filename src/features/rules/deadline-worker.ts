import { MAX_HITS, nativeHits, type Hit, type Search } from "./model/search";

const TICK_MS = 100;
/** The deadline is counted in ticks, so that a pause of the app itself is not held against a pattern. */
const TICKS = 10;
const START_TICKS = 200;
const CHARACTERS_PER_EXTRA_TICK = 100_000;

const SCRIPT = `const hits = ${nativeHits.toString()};
onmessage = ({ data }) => {
  postMessage("started");
  try { postMessage(data.texts.map((text) => hits(data.search, text, ${MAX_HITS}))); } catch { postMessage("failed"); }
};`;

const TOO_SLOW = "its pattern took too long";
const NO_WORKER = "its pattern needs a background worker, which this device does not allow";

/** Runs the engine's own regexes in a worker, which is ended when one takes too long. It starts on first use. */
export class DeadlineWorker {
  #worker: Worker | null = null;
  #url = "";
  #abort: (() => void) | null = null;

  /** The hits in each text, or why there are none, as the end of a sentence. Call it again only after it has settled. */
  run(search: Search, texts: readonly string[]): Promise<Hit[][] | string> {
    return new Promise((resolve) => {
      let ticks = TICKS + texts.reduce((sum, text) => sum + text.length, 0) / CHARACTERS_PER_EXTRA_TICK;
      let startTicks = START_TICKS;
      let started = false;
      const timer = window.setInterval(() => {
        if ((started ? --ticks : --startTicks) < 0) finish(started ? TOO_SLOW : NO_WORKER);
      }, TICK_MS);
      const finish = (result: Hit[][] | string): void => {
        window.clearInterval(timer);
        this.#abort = null;
        if (typeof result === "string") this.stop();
        resolve(result);
      };
      this.#abort = () => finish(TOO_SLOW);
      try {
        this.#url ||= URL.createObjectURL(new Blob([SCRIPT], { type: "text/javascript" }));
        this.#worker ??= new Worker(this.#url);
        this.#worker.onerror = (event) => {
          event.preventDefault();
          finish(NO_WORKER);
        };
        this.#worker.onmessage = ({ data }: MessageEvent<Hit[][] | "started" | "failed">) => {
          if (data === "started") started = true;
          else finish(data === "failed" ? "its pattern is too complex" : data);
        };
        this.#worker.postMessage({ search, texts });
      } catch {
        finish(NO_WORKER);
      }
    });
  }

  stop(): void {
    this.#abort?.();
    this.#worker?.terminate();
    this.#worker = null;
    URL.revokeObjectURL(this.#url);
    this.#url = "";
  }
}
