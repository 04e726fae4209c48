// What the readers of other plugins' files have in common, and what they all give.
import type { ThreadEntry } from "../../../core/syntax/mark";
import { dayOf } from "../../../core/syntax/thread";

/** The plugins' names, which no language changes. */
export const PLUGIN_NAMES = ["HiNote", "Sidebar Highlights", "SideNote", "Document Comments"] as const;

export type PluginName = (typeof PLUGIN_NAMES)[number];

/** What another plugin keeps about one place in a note. */
export interface ForeignThread {
  plugin: PluginName;
  /** The file that keeps it. Two threads from one file are about different places. */
  store: string;
  /** The notes that it may belong to, whether they exist or not. */
  paths: string[];
  /** Those of `paths` that the plugin is known to have opened, where it does not say which one it means. */
  opened?: string[];
  /** What it is about: a highlight that the note has, any text of the note, or the whole note. */
  anchor: "highlight" | "text" | "note";
  text: string;
  /** Where the text was last seen. It only ever chooses among places that have the text. */
  position: number | { line: number; column: number } | null;
  /** A `✓` among them closes the thread. */
  entries: ThreadEntry[];
  color: string | null;
  /** It has no comment, and is kept for the highlight that its plugin draws. */
  isBare?: boolean;
  /** A report note has it already. */
  isReported?: boolean;
}

export interface StoreContents {
  threads: ForeignThread[];
  /** Some of the file does not have the shape that its plugin writes. `threads` holds the rest. */
  isDamaged: boolean;
}

/** This is in 1973, so a smaller time is in seconds. */
const EARLIEST_MS = 100_000_000_000;
const MS_PER_SECOND = 1000;

export type Fields = Record<string, unknown>;

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Takes values out of a file's JSON, and remembers whether any had the wrong shape. A missing value is no damage. */
export class ShapeCheck {
  isDamaged = false;

  fields(value: unknown): Fields {
    return isFields(value) ? value : this.#instead(value, {});
  }

  /** The objects in a list, or under an object's keys. */
  records(value: unknown): Fields[] {
    const items: unknown[] = Array.isArray(value) ? value : Object.values(this.fields(value));
    if (!items.every(isFields)) this.isDamaged = true;
    return items.filter(isFields);
  }

  /** Text that a record has to have. */
  text(value: unknown): string {
    if (typeof value === "string" || typeof value === "number") return String(value).replace(/\r\n?/g, "\n");
    this.isDamaged = true;
    return "";
  }

  /** A comment with its day, or none if it is blank. None of these plugins records an author. */
  entries(content: unknown, time: unknown): ThreadEntry[] {
    const text = this.text(content).trim();
    return text === "" ? [] : [{ author: null, date: this.day(time), text }];
  }

  /** The local day of a time in milliseconds, in seconds, or in ISO form. */
  day(time: unknown): string | null {
    const isIso = typeof time === "string" && /^\d{4}-\d\d-\d\d/.test(time);
    if (isIso && !time.includes(":")) return time.slice(0, "YYYY-MM-DD".length);
    const count = countOf(time) ?? NaN;
    if (count === 0) return null;
    const milliseconds = count < EARLIEST_MS ? count * MS_PER_SECOND : count;
    const day = dayOf(new Date(isIso ? time : milliseconds));
    return /^\d{4}-/.test(day) ? day : this.#instead(time, null);
  }

  #instead<T>(value: unknown, fallback: T): T {
    if (value !== undefined && value !== null) this.isDamaged = true;
    return fallback;
  }
}

/** A number that is not negative, also if it is in quotes. */
export function countOf(value: unknown): number | null {
  const count = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof count === "number" && count >= 0 ? count : null;
}

/** A path as the vault spells it. */
export function vaultPath(path: string): string {
  return path.normalize().replaceAll("\\", "/").replaceAll("\u00A0", " ").replace(/^\/+/, "");
}
