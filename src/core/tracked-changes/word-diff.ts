import { diffArrays } from "diff";
import type { TextChange } from "../text/text-change";

/** After this long, a diff gives up and shows the whole passage as replaced. */
const TIMEOUT_MS = 250;

/** Words, spaces and punctuation, also in scripts that put no space between words. */
export function words(text: string): string[] {
  const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** Spaces all look alike, so the diff may pair the wrong ones and count one that stays as changed. */
function withoutSharedSpace(before: string, { from, to, insert }: TextChange): TextChange {
  const shared = (old: number, now: number): number => Number(before[old] === " " && insert[now] === " ");
  const lead = from < to ? shared(from, 0) : 0;
  const tail = from + lead < to && lead < insert.length ? shared(to - 1, insert.length - 1) : 0;
  return { from: from + lead, to: to - tail, insert: insert.slice(lead, insert.length - tail) };
}

/** Makes one change of neighbours that have exactly `between` between them. */
function joined(before: string, changes: TextChange[], between: string): TextChange[] {
  const result: TextChange[] = [];
  for (const change of changes) {
    const last = result.at(-1);
    if (last && before.slice(last.to, change.from) === between) {
      last.to = change.to;
      last.insert += between + change.insert;
    } else result.push({ ...change });
  }
  return result;
}

/** The changes that turn one text into the other, in order. Each is a run of differing words with nothing unchanged in it. */
export function differingWords(before: string, after: string, split = words): TextChange[] {
  const parts = diffArrays(split(before), split(after), { timeout: TIMEOUT_MS });
  if (!parts) return [{ from: 0, to: before.length, insert: after }];
  const changes: TextChange[] = [];
  let at = 0;
  for (const { value, added, removed } of parts) {
    const text = value.join("");
    const to = added ? at : at + text.length;
    if (added || removed) changes.push({ from: at, to, insert: added ? text : "" });
    at = to;
  }
  return joined(before, changes, "");
}

/** The same for a person to read: a rewritten phrase is one change, and not one for each word. */
export function wordDiff(before: string, after: string, split = words): TextChange[] {
  return joined(before, differingWords(before, after, split), " ").map((change) => withoutSharedSpace(before, change));
}
