// All text that users see is written as `t("The English sentence.")`, and has a row in `strings/`.
import { STRINGS } from "./strings";
import { TRANSLATIONS, type Entry, type PluralForms, type Translation } from "./strings/entry";

type Message = keyof typeof STRINGS;

/** The names in a message's `{braces}`. */
type NamesIn<M extends string> = M extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;

type Values<M extends string> = { [Name in NamesIn<M>]: Name extends "count" ? number : string | number };

/** A message without names takes no values, and any other needs them all. */
type Arguments<M extends string> = NamesIn<M>[] extends never[] ? [] : [values: Values<M>];

interface Language {
  /** Null for English. */
  column: Translation | null;
  locale: string;
  /** Made when first needed, since they are slow to make. */
  plurals?: Intl.PluralRules;
  days?: [thisYear: Intl.DateTimeFormat, otherYear: Intl.DateTimeFormat];
  numbers?: Intl.NumberFormat;
}

const ENGLISH_LOCALE = "en-GB";

let language: Language = { column: null, locale: ENGLISH_LOCALE };

/** @param code As Obsidian names a language. One that the table lacks gives English. */
export function setLanguage(code: string): void {
  const column = TRANSLATIONS.find((each) => each === code) ?? null;
  language = { column, locale: column ?? ENGLISH_LOCALE };
}

function formsOf(message: Message): string | PluralForms {
  const entry: Entry = STRINGS[message];
  if (language.column) return entry[language.column];
  return entry.one === undefined ? message : { one: entry.one, other: message };
}

function wordingOf(message: Message, count: unknown): string {
  const forms = formsOf(message);
  if (typeof forms === "string") return forms;
  if (typeof count !== "number") return forms.other;
  language.plurals ??= new Intl.PluralRules(language.locale);
  return forms[language.plurals.select(count)] ?? forms.other;
}

/** A count with the language's grouping of digits. */
export function formatCount(count: number): string {
  language.numbers ??= new Intl.NumberFormat(language.locale);
  return language.numbers.format(count);
}

/** A date and time. In English it follows the system's region, since those differ in the order of day and month. */
export function formatTime(time: number): string {
  return new Date(time).toLocaleString(language.column ?? undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** A day that is written `YYYY-MM-DD`, in short and without this year. One that the calendar lacks stays as it is. */
export function formatDay(written: string): string {
  const day = written.slice(0, "YYYY-MM-DD".length);
  const time = new Date(`${day}T00:00Z`);
  if (Number.isNaN(time.getTime()) || !time.toISOString().startsWith(day)) return written;
  const format = (year?: "numeric"): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(language.column ?? undefined, { year, month: "short", day: "numeric", timeZone: "UTC" });
  language.days ??= [format(), format("numeric")];
  return language.days[time.getUTCFullYear() === new Date().getFullYear() ? 0 : 1].format(time);
}

/** A message in the user's language. `count` chooses between singular and plural. Values are never read as names. */
export function t<M extends Message>(message: M, ...[given]: Arguments<M>): string {
  const values: Record<string, string | number | undefined> = given ?? {};
  return wordingOf(message, values.count).replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name];
    return name === "count" && typeof value === "number" ? formatCount(value) : String(value);
  });
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return new Intl.ListFormat(language.locale).format(items);
}

/** Whole sentences, one after the other. Empty ones are left out. A full-width stop needs no space after it. */
export function sentences(...parts: string[]): string {
  const spaced = parts.filter((part) => part !== "").map((part) => (/[。！？：]$/.test(part) ? part : `${part} `));
  return spaced.join("").trimEnd();
}
