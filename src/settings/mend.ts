// What the user can do about a stored value that is not valid: see it, replace it or remove it.
import type { Refusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";
import { sentences, t } from "../i18n";
import { isRecord, SET_ASIDE, type Problem } from "./check";
import type { SettingsFormat } from "./format";
import { valueAt, withValueAt, type StoredSettings } from "./stored";

/** What the user is told is wrong: `noteIds.scope`, or `rules.list[2].flags` for the third rule's. */
export function problemName({ path }: Problem): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  return steps.join("").slice(1) || "data.json";
}

/** What is stored, for the user to edit. */
export function textToMend(stored: StoredSettings, { path, holder }: Problem): string {
  const value = valueAt(stored, holder);
  // An unreadable file is held as its text.
  return path.length === 0 && typeof value === "string" ? value : JSON.stringify(value, null, 2);
}

export function withoutProblem(stored: StoredSettings, { holder }: Problem): StoredSettings {
  return withValueAt(stored, holder, undefined) as StoredSettings;
}

/** The stored settings with what the user typed in place of a bad value, if that mends it. */
export function withMendedValue(
  format: SettingsFormat,
  stored: StoredSettings,
  problem: Problem,
  typed: string,
): { stored: StoredSettings } | Refusal {
  const { path, holder } = problem;
  let value: unknown;
  let syntaxError = "";
  try {
    value = JSON.parse(typed);
  } catch (error) {
    syntaxError = t("This is not valid JSON: {error}", { error: errorMessage(error) });
    // A word or a folder's name needs no quotes.
    if (/^\s*(?:["[{]|$)/.test(typed)) return { refused: syntaxError };
    value = typed.trim();
  }
  if (holder.at(-1) === SET_ASIDE) {
    if (!isRecord(value)) return { refused: syntaxError || problem.reason };
    const since = valueAt(withoutProblem(stored, problem), path);
    return { stored: withValueAt(stored, path, overlaid(value, since)) as StoredSettings };
  }
  const result = withValueAt(stored, holder, value) as StoredSettings;
  const left = format.read(result).problems.find((other) => other.holder.join() === holder.join());
  return left ? { refused: describeProblem(left) } : { stored: result };
}

/** Why a value is not valid. Where the user is shown its whole list item, this names the field too. */
export function describeProblem({ path, holder, reason }: Problem): string {
  if (path.length <= holder.length) return reason;
  return sentences(t("Its “{field}” is missing or not valid.", { field: String(path.at(-1)) }), reason);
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
