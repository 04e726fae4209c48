import type { InlineRun } from "../../core/syntax/inline-runs";
import type { Range } from "../../core/text/ranges";

/** If the first hit lies further into the text than this, an excerpt starts `LEAD_IN` characters before it. */
const HIT_IN_VIEW = 80;
const LEAD_IN = 30;

export interface ShownRun extends InlineRun {
  isHit: boolean;
  /** The text of the run that it was cut from. */
  whole: string;
}

const ELLIPSIS: ShownRun = { type: "text", text: "…", whole: "…", styles: [], link: null, isHit: false };

/** Moves an offset out of the middle of a character. */
function atCharacter(text: string, offset: number): number {
  return /[\udc00-\udfff]/.test(text[offset] ?? "") ? offset + 1 : offset;
}

function shownRange(text: string, hits: readonly Range[], length: number): Range {
  const first = hits[0]?.from ?? 0;
  const from = length !== Infinity && first > Math.min(HIT_IN_VIEW, length) ? Math.max(0, first - LEAD_IN) : 0;
  const to = Math.min(text.length, Math.max(from + length, first + 1));
  return { from: atCharacter(text, from), to: atCharacter(text, to) };
}

/** The runs that show in about `length` characters, split where a hit starts or ends. A formula is never cut. */
export function excerptOf(
  runs: readonly InlineRun[],
  findHits?: (text: string) => Range[],
  length = Infinity,
): ShownRun[] {
  const text = runs.map((run) => run.text).join("");
  const hits = findHits?.(text).filter(({ from, to }) => to > from) ?? [];
  const range = shownRange(text, hits, length);
  const shown: ShownRun[] = range.from > 0 ? [ELLIPSIS] : [];
  let nextHit = 0;
  let runEnd = 0;
  let at = range.from;
  for (const run of runs) {
    runEnd += run.text.length;
    while (at < Math.min(runEnd, range.to)) {
      while ((hits[nextHit]?.to ?? Infinity) <= at) nextHit++;
      const hit = hits[nextHit] ?? { from: text.length, to: text.length };
      const isWhole = run.type === "math";
      const isHit = isWhole ? hit.from < runEnd : hit.from <= at;
      const to = isWhole ? runEnd : Math.min(runEnd, range.to, isHit ? hit.to : hit.from);
      shown.push({ ...run, text: isWhole ? run.text : text.slice(at, to), whole: run.text, isHit });
      at = to;
    }
  }
  return at < text.length ? [...shown, ELLIPSIS] : shown;
}
