// Checks stored data against a schema value by value, and says what is wrong with each bad one.
import * as v from "valibot";
import { t } from "../i18n";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The way to a value in `data.json`. A number is a place in a list as it is stored. */
export type Path = readonly (string | number)[];

/**
 * If a section is stored as something other than a group, and the user then changes one of its settings, the old value
 * moves under this key so that it is not lost. An unreadable file is kept in the same way.
 */
export const SET_ASIDE = "setAside";

/** A stored value that is not valid. */
export interface Problem {
  path: Path;
  /** What the user edits or removes to mend it: the value, or its list item if that is of no use without it. */
  holder: Path;
  /** As a sentence. */
  reason: string;
  /** What applies once the holder is removed. A list item and a section have none. */
  fallback?: unknown;
}

type AnySchema = v.GenericSchema & { wrapped?: AnySchema; item?: AnySchema; entries?: Record<string, AnySchema> };

const INVALID = Symbol("invalid");

const REASONS: Record<string, string> = {
  string: t("It must be text."),
  boolean: t("It must be true or false."),
  number: t("It must be a number."),
  integer: t("It must be a whole number."),
  array: t("It must be a list, in square brackets."),
};
const NOT_A_GROUP = t("It must be a group of settings, in curly brackets.");

const places = new WeakMap<readonly unknown[], number[]>();

/** For each item of a checked list, its place in the stored list. */
export function storedPlaces(list: readonly unknown[]): readonly number[] {
  return places.get(list) ?? [];
}

/**
 * Checks stored data value by value, so that a bad one does not spoil the rest: it falls back to its default, and a list item
 * that lacks one is passed over. Bad values are added to `problems`. `narrow.ts` deals with defaults that go too far.
 */
export function checkSettings<T extends v.GenericSchema>(
  schema: T,
  data: unknown,
  problems: Problem[],
): v.InferOutput<T> {
  return check(schema, data ?? undefined, [], problems);
}

function check(schema: AnySchema, data: unknown, path: Path, problems: Problem[]): unknown {
  if (schema.entries) return checkGroup(schema.entries, data, path, problems);
  const { item } = schema.wrapped ?? schema;
  if (item && Array.isArray(data)) return checkList(item, data, path, problems);
  const parsed = v.safeParse(schema, data);
  if (parsed.success) return parsed.output;
  const reason = reasonFor(parsed.issues[0]);
  const fallback = v.safeParse(schema, undefined);
  if (fallback.success) {
    problems.push({ path, holder: path, reason, fallback: fallback.output });
    return fallback.output;
  }
  problems.push({ path, holder: isItem(path) ? path : path.slice(0, -1), reason });
  return INVALID;
}

function checkGroup(entries: Record<string, AnySchema>, data: unknown, path: Path, problems: Problem[]): unknown {
  if (data !== undefined && !isRecord(data)) {
    problems.push({ path, holder: path, reason: NOT_A_GROUP });
    if (isItem(path)) return INVALID;
  }
  const result = isRecord(data) ? { ...data } : {};
  if (SET_ASIDE in result && !isItem(path)) problems.push({ path, holder: [...path, SET_ASIDE], reason: NOT_A_GROUP });
  for (const [key, entry] of Object.entries(entries)) {
    result[key] = check(entry, result[key], [...path, key], problems);
    if (result[key] === INVALID) return INVALID;
  }
  return result;
}

function checkList(schema: AnySchema, data: unknown[], path: Path, problems: Problem[]): unknown[] {
  const checked = data.map((item, place) => check(schema, item, [...path, place], problems));
  const list = checked.filter((item) => item !== INVALID);
  places.set(
    list,
    [...checked.keys()].filter((place) => checked[place] !== INVALID),
  );
  return list;
}

export function isItem(path: Path): boolean {
  return typeof path.at(-1) === "number";
}

function reasonFor({ type, expected, requirement, message }: v.BaseIssue<unknown>): string {
  if (type === "picklist") {
    // Valibot writes the choices as `("a" | "b")`.
    const choices = String(expected).replace(/[()]/g, "").replaceAll(" |", ",");
    return t("It must be one of {choices}.", { choices });
  }
  if (type === "min_value") return t("It must be at least {limit}.", { limit: String(requirement) });
  if (type === "max_value") return t("It must be at most {limit}.", { limit: String(requirement) });
  // The other checks are Inkmark's own, and bring their sentence.
  return REASONS[type] ?? message;
}
