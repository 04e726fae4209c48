import type { Refusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";
import { isRecord, SET_ASIDE, type Problem } from "./check";
import { readSettings } from "./narrow";
import { valueAt, withValueAt, type Stored } from "./stored";

/** What the user is told is wrong: `noteIds.scope`, or `rules.list[2].flags` for the third rule's. */
export function problemName({ path }: Problem): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").slice(1) || "data.json";
}

/** What is stored, for the user to edit. */
export function textToMend(stored: Stored, { path, holder }: Problem): string {
  const value = valueAt(stored, holder);
  // An unreadable file is held as its text.
  return path.length === 0 && typeof value === "string" ? value : JSON.stringify(value, null, 2);
}

export function withoutProblem(stored: Stored, { holder }: Problem): Stored {
  return withValueAt(stored, holder, undefined) as Stored;
}

/** The stored settings with what the user typed in place of a bad value, if that mends it. */
export function mended(stored: Stored, problem: Problem, typed: string): { stored: Stored } | Refusal {
  const { path, holder } = problem;
  let value: unknown;
  let syntaxError = "";
  try {
    value = JSON.parse(typed);
  } catch (error) {
    syntaxError = `This is not valid JSON: ${errorMessage(error)}`;
    // A word or a folder's name needs no quotes.
    if (/^\s*(?:["[{]|$)/.test(typed)) return { refused: syntaxError };
    value = typed.trim();
  }
  if (holder.at(-1) === SET_ASIDE) {
    if (!isRecord(value)) return { refused: syntaxError || problem.reason };
    const since = valueAt(withoutProblem(stored, problem), path);
    return { stored: withValueAt(stored, path, overlaid(value, since)) as Stored };
  }
  const result = withValueAt(stored, holder, value) as Stored;
  const left = readSettings(result).problems.find((other) => other.holder.join() === holder.join());
  return left ? { refused: reasonOf(left) } : { stored: result };
}

/** Names the field, where the user is shown its whole item. */
export function reasonOf({ path, holder, reason }: Problem): string {
  return path.length > holder.length ? `Its “${path.at(-1)}” is missing or not valid. ${reason}` : reason;
}

/** Settings that were recovered, under those that the user has set in the meantime. A list keeps the items of both. */
function overlaid(recovered: unknown, since: unknown): unknown {
  if (Array.isArray(recovered) && Array.isArray(since)) {
    const known = new Set(recovered.map((item) => JSON.stringify(item)));
    return (recovered as unknown[]).concat(since.filter((item) => !known.has(JSON.stringify(item))));
  }
  if (!isRecord(recovered) || !isRecord(since)) return since;
  const entries = Object.entries(since).map(([key, value]) => [key, overlaid(recovered[key], value)] as const);
  return { ...recovered, ...Object.fromEntries(entries) };
}
