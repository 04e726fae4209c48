// What is wrong with a request. It may come from JavaScript or JSON, so its types are checked too.
import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import { signableName } from "../syntax/thread";
import { isDecision, type ReviewRequest } from "./request";

/** Gives an option's name as the caller writes it, such as `--whole-note` for `wholeNote`. */
export type OptionSpelling = (name: string) => string;

const asInCode: OptionSpelling = (name) => name;

const hasText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

const needsText = (option: string): Refusal => ({ refused: t("{option} needs some text.", { option }) });

export function authorProblem(author: unknown, spell = asInCode): Refusal | null {
  if (author === undefined || (hasText(author) && signableName(author))) return null;
  return { refused: t("{option} needs a name.", { option: spell("author") }) };
}

export function switchProblem(value: unknown, option: string): Refusal | null {
  if (value === undefined || typeof value === "boolean") return null;
  return { refused: t("{option} needs true or false.", { option }) };
}

/** A request names some text, or else has the one switch that stands for everything. */
function targetProblem(request: ReviewRequest, spell: OptionSpelling): Refusal | null {
  if (request.action === "suggest") return hasText(request.on) ? null : needsText(spell("on"));
  const decides = isDecision(request);
  const other = spell(decides ? "all" : "wholeNote");
  const everything = decides ? request.all : request.wholeNote;
  if (everything === true) {
    const excluded = decides ? (["on", "line", "column"] as const) : (["on"] as const);
    const given = excluded.find((name) => request[name] !== undefined);
    if (!given) return null;
    return { refused: t("{option} and {other} cannot be given together.", { option: spell(given), other }) };
  }
  // A change may be of white space alone.
  const isNamed = hasText(request.on) || (decides && typeof request.on === "string" && request.on !== "");
  const unnamed = { refused: t("{option} needs some text, unless you give {other}.", { option: spell("on"), other }) };
  return switchProblem(everything, other) ?? (isNamed ? null : unnamed);
}

function wordingProblem(request: ReviewRequest, spell: OptionSpelling): Refusal | null {
  if (request.action === "comment" && !hasText(request.text)) return needsText(spell("text"));
  if (request.action !== "suggest") return null;
  if (typeof request.with !== "string")
    return { refused: t("{option} needs the new text, which may be empty.", { option: spell("with") }) };
  return request.reason === undefined || typeof request.reason === "string" ? null : needsText(spell("reason"));
}

function placeProblem(request: ReviewRequest, spell: OptionSpelling): Refusal | null {
  for (const name of ["line", "column"] as const) {
    const value = request[name];
    if (value !== undefined && !(Number.isInteger(value) && value >= 1))
      return { refused: t("{option} needs a whole number, from 1.", { option: spell(name) }) };
  }
  return null;
}

export function requestProblem(request: ReviewRequest, spell = asInCode): Refusal | null {
  return (
    targetProblem(request, spell) ??
    wordingProblem(request, spell) ??
    authorProblem(request.author, spell) ??
    placeProblem(request, spell)
  );
}
