// What the search field offers at its cursor: operators, or the values that an operator has in this vault.
import { t } from "../../i18n";
import type { MarkIndex } from "../index/mark-index";
import type { Steps } from "../steps";
import { fold } from "../text/fold";
import type { Range } from "../text/ranges";
import { matchAt } from "../text/strings";
import type { QueryEnvironment } from "./field-tests";
import { CHOICES, fieldNamed, regexAt, type QueryField } from "./parse";
import { valuesInUse } from "./values-in-use";

/** Choosing it puts `insert` in place of its range of the query, with the cursor after that. */
export interface QuerySuggestion extends Range {
  kind: "operator" | "value";
  insert: string;
  label: string;
  /** What an operator does, or how many marks have a value. It may be empty. */
  description: string;
}

const MAX_SUGGESTIONS = 30;

/** In the order in which they are offered. */
const DESCRIPTIONS: Record<QueryField, () => string> = {
  color: () => t("Highlights of a colour"),
  is: () => t("Threads that are open, or done"),
  author: () => t("Comments by a person"),
  comment: () => t("Words in a comment"),
  id: () => t("Annotations with an identifier"),
  overlaps: () => t("Marks that share words with an identifier"),
  kind: () => t("One kind of mark"),
  has: () => t("Marks with a comment, colour or identifier"),
  file: () => t("Part of the note's name"),
  path: () => t("Part of the note's path"),
  tag: () => t("Notes with a tag"),
  heading: () => t("Part of the heading above"),
};

const OPERATOR_TOKEN = /[a-z]+:(?!\/\/)/iy;
/** A phrase may still lack its closing quotation mark. */
const OTHER_TOKEN = /\s+|[()-]|["“”](?:\\[^]|[^"“”])*["“”]?|[^\s()]+/y;

/** The word or phrase that is being typed, which may be empty, and the operator that it belongs to. */
interface TypingPlace extends Range {
  field: QueryField | null;
}

/** Unlike the parser, this takes a query that is half typed. Null inside a regex or after an unknown operator. */
function typingPlace(text: string, cursor: number): TypingPlace | null {
  /** The operator that holds inside each open bracket. */
  const brackets: (QueryField | null)[] = [];
  let awaitsValue: QueryField | null = null;
  let at = 0;
  while (at < text.length && at <= cursor) {
    const field: QueryField | null = awaitsValue ?? brackets.at(-1) ?? null;
    const regex = regexAt(text, at)?.whole;
    const operator: string | undefined = field ? undefined : matchAt(OPERATOR_TOKEN, text, at);
    const token: string = regex ?? operator ?? matchAt(OTHER_TOKEN, text, at)!;
    const to = at + token.length;
    const isWord = !operator && !/^[\s()-]/.test(token);
    if (operator && cursor < to) return { from: at, to, field };
    if (isWord && cursor <= to) return regex ? null : { from: at, to, field };
    if (cursor < to) break;
    if (token === "(") brackets.push(field);
    if (token === ")") brackets.pop();
    if (operator) awaitsValue = fieldNamed(operator.slice(0, -1));
    else if (!/^[\s-]/.test(token)) awaitsValue = null;
    if (operator && !awaitsValue && /^\S*$/.test(text.slice(to, cursor))) return null;
    at = to;
  }
  return { from: cursor, to: cursor, field: awaitsValue ?? brackets.at(-1) ?? null };
}

/** A value as a query must spell it to be read as one word. */
function asWord(value: string): string {
  const isPlain = !/[\s()"“”]|^[-/]|^OR$/.test(value);
  return isPlain ? value : `"${value.replace(/["“”\\]/g, "\\$&")}"`;
}

function operatorsFor(typed: string, { from, to }: Range): QuerySuggestion[] {
  const start = typed.replace("colou", "colo");
  const names = (Object.keys(DESCRIPTIONS) as QueryField[]).filter((name) => name.startsWith(start));
  return names.map((name) => ({
    kind: "operator",
    from,
    to,
    insert: `${name}:`,
    label: `${name}:`,
    description: DESCRIPTIONS[name](),
  }));
}

/**
 * Suggestions for a query with the cursor at an offset. Values that start with what is typed come first, and among
 * those the most used.
 */
export function* suggestionsFor(
  text: string,
  cursor: number,
  index: MarkIndex,
  environment: QueryEnvironment,
): Steps<QuerySuggestion[]> {
  const place = typingPlace(text, cursor);
  if (!place) return [];
  const { from, to, field } = place;
  const typed = fold(text.slice(from, cursor));
  if (!field) return operatorsFor(typed, place);

  const sought = typed.replace(/^["“”#]|["“”]$/g, "").replace(/\\([^])/g, "$1");
  const choices = CHOICES[field]?.map((value) => ({ value, label: value, folded: value, count: 0 }));
  const values = choices ?? (yield* valuesInUse(field, index, environment));
  const fitting = values.filter(({ folded }) => folded.includes(sought));
  const starting = fitting.filter(({ folded }) => folded.startsWith(sought));
  const space = /[\s)]/.test(text[to] ?? "") ? "" : " ";
  return [...starting, ...fitting.filter(({ folded }) => !folded.startsWith(sought))]
    .slice(0, MAX_SUGGESTIONS)
    .map(({ value, label, count }) => {
      const description = count > 0 ? t("{count} marks", { count }) : "";
      return { kind: "value", from, to, insert: asWord(value) + space, label, description };
    });
}
