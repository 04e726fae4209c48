import { isRefusal } from "../../core/refusal";
import { overrun, type Overrun } from "./model/overrun";
import { MAX_HITS, nativeHits, type Hit, type Search } from "./model/search";

const TICK_MS = 100;
/** The deadline is counted in ticks, so that a pause of the app itself is not held against a pattern. */
const TICKS = 10;
/** How long the worker may take to answer at all, before the device is taken not to allow one. */
const START_TICKS = 200;
/** More text earns more time. */
const CHARACTERS_PER_EXTRA_TICK = 100_000;

/** The worker's whole program. It can reach no import, so `nativeHits` goes in as source text. */
const SCRIPT = `const hits = ${nativeHits.toString()};
onmessage = ({ data }) => {
  postMessage("started");
  try { postMessage(data.texts.map((text) => hits(data.search, text, ${MAX_HITS}))); } catch { postMessage("failed"); }
};`;

type WorkerReply = Hit[][] | "started" | "failed";

/** Runs JavaScript's own regexes in a worker, which is ended when one takes too long. It starts on first use. */
export class DeadlineWorker {
  #worker: Worker | null = null;
  #url = "";
  #abort: (() => void) | null = null;

  /** The hits in each text, or why there are none. Call it again only after it has settled. */
  run(search: Search, texts: readonly string[]): Promise<Hit[][] | Overrun> {
    return new Promise((resolve) => {
      const characters = texts.reduce((sum, text) => sum + text.length, 0);
      let ticksLeft = START_TICKS;
      let started = false;
      const timer = window.setInterval(() => {
        ticksLeft--;
        if (ticksLeft < 0) finish(overrun(started ? "slow" : "noWorker"));
      }, TICK_MS);
      const finish = (result: Hit[][] | Overrun): void => {
        window.clearInterval(timer);
        this.#abort = null;
        if (isRefusal(result)) this.stop();
        resolve(result);
      };
      this.#abort = () => finish(overrun("slow"));
      try {
        this.#url ||= URL.createObjectURL(new Blob([SCRIPT], { type: "text/javascript" }));
        this.#worker ??= new Worker(this.#url);
        this.#worker.onerror = (event) => {
          event.preventDefault();
          finish(overrun("noWorker"));
        };
        this.#worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => {
          if (data === "started") {
            started = true;
            ticksLeft = TICKS + characters / CHARACTERS_PER_EXTRA_TICK;
          } else {
            finish(data === "failed" ? overrun("complex") : data);
          }
        };
        this.#worker.postMessage({ search, texts });
      } catch {
        finish(overrun("noWorker"));
      }
    });
  }

  /** Ends the worker. A search that is under way has run out of time. */
  stop(): void {
    this.#abort?.();
    this.#worker?.terminate();
    this.#worker = null;
    URL.revokeObjectURL(this.#url);
    this.#url = "";
  }
}
