// A query's `/regex/`. It runs on re2js, which never backtracks, and within a time limit, so no pattern can freeze the app.
import type { RE2JS } from "re2js";
import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import { fold } from "../text/fold";
import type { Range } from "../text/ranges";
import { errorMessage } from "../text/strings";

/** One match takes at worst the program's size times the text's length in steps, and cannot be interrupted. */
const MAX_PROGRAM_SIZE = 2500;
const MAX_STEPS_AT_ONCE = 20_000_000;
const STEPS_BETWEEN_CHECKS = 100_000;
/** Hits only decorate a row, so they get little time. */
const HITS_TIME_LIMIT_MS = 50;
const MAX_HITS = 200;

/** An escape, a class, or the start of a lookaround. The first group holds what RE2 lacks. */
const CONSTRUCT = /(\(\?<?[=!]|\\[1-9]|\\k<)|\\[^]|\[(?:\\[^]|[^\\\]])*\]/g;

/** Limits how long a query's regexes may run without a pause. */
export class RegexBudget {
  /** Some text was not searched, so the results lack marks. */
  ranOut = false;
  /** The time of this run is used up. */
  isSpent = false;
  #deadline: number | null = null;
  #steps = 0;

  constructor(private readonly limitMs: number) {}

  allows(steps: number): boolean {
    if (this.#deadline === null) {
      this.#deadline = Date.now() + this.limitMs;
      // This runs as soon as the caller pauses.
      queueMicrotask(() => {
        this.#deadline = null;
        this.isSpent = false;
      });
    }
    this.#steps += steps;
    if (this.#steps > STEPS_BETWEEN_CHECKS && !this.isSpent) {
      this.#steps = 0;
      this.isSpent = Date.now() > this.#deadline;
    }
    const isAllowed = !this.isSpent && (steps <= MAX_STEPS_AT_ONCE || this.limitMs === Infinity);
    this.ranOut ||= !isAllowed;
    return isAllowed;
  }
}

export interface QueryRegex {
  /** It ignores case, and tries a text both with its accents and without. */
  test: (text: string) => boolean;
  hits(text: string): Range[];
}

/** The build turns this `require` into a function that evaluates re2js on first use. `import()` would make the API wait. */
function engine(): typeof RE2JS {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It must be both lazy and synchronous.
  return (require("./re2.js") as { RE2JS: typeof RE2JS }).RE2JS;
}

function programOf(source: string): RE2JS | Refusal {
  const pattern = `/${source}/`;
  if ([...source.matchAll(CONSTRUCT)].some(([, lacking]) => lacking))
    return { refused: t("{pattern} looks ahead, looks behind or refers back, which a search cannot do.", { pattern }) };
  const re2 = engine();
  try {
    const program = re2.compile(re2.translateRegExp(source), re2.CASE_INSENSITIVE);
    if (program.programSize() <= MAX_PROGRAM_SIZE) return program;
    return { refused: t("{pattern} repeats too much to search with.", { pattern }) };
  } catch (error) {
    const reason = errorMessage(error).replace("error parsing regexp: ", "").replace("(?i)", "");
    return { refused: t("{pattern} is not a valid regex: {reason}", { pattern, reason }) };
  }
}

export function queryRegex(source: string, budget: RegexBudget): QueryRegex | Refusal {
  const program = programOf(source);
  if ("refused" in program) return program;
  const size = program.programSize();
  const test = (text: string): boolean => budget.allows(size * text.length) && program.test(text);
  const hitsBudget = new RegexBudget(HITS_TIME_LIMIT_MS);
  return {
    test(text) {
      if (test(text)) return true;
      const bare = /[\u0080-\uffff]/.test(text) ? fold(text) : null;
      return bare !== null && bare !== text && test(bare);
    },
    hits(text) {
      const matcher = program.matcher(text);
      const hits: Range[] = [];
      while (hits.length < MAX_HITS && hitsBudget.allows(size * text.length) && matcher.find()) {
        if (matcher.end() > matcher.start()) hits.push({ from: matcher.start(), to: matcher.end() });
      }
      return hits;
    },
  };
}
