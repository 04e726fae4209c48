// How the two ends of a range are spelled: `%%(k3%%`, or `%%(k3 theme/money%%` with a label, and `%%k3)%%`.
import type { Range } from "../text/ranges";
import { hash } from "../text/strings";
import { COLOR_EMOJI, type ColorName, emojiColorAt } from "./colors";
import { IDENTIFIER } from "./identifier";
import type { KindFacts } from "./types";

const ID = String.raw`[a-z\d]{2,8}`;
const END = new RegExp(String.raw`^(?:\((${ID})(?: (${IDENTIFIER}) ?)?|(${ID})\))$`, "u");
const MAYBE_END = new RegExp(String.raw`%%(?:\(${ID}[ %]|${ID}\)%%)`);

/** Ids of three characters number this many. A note that holds a good share of them gets longer ones. */
const SHORT_IDS = 36 ** 3;
const SHORT_TRIES = 20;

/** A comment that is spelled like an end. It is one only if it has a partner. */
export interface RangeEnd extends Range {
  id: string;
  opens: boolean;
  /** A colour's emoji or an identifier. Only an opener can have one. */
  label: string | null;
}

export const mayHoldRangeEnd = (text: string): boolean => MAYBE_END.test(text);

/** @param inner The text between `%%` and `%%`. */
export function readRangeEnd(inner: string): Omit<RangeEnd, keyof Range> | null {
  const [whole, opened, label = null, closed] = END.exec(inner) ?? [];
  return whole ? { id: (opened ?? closed)!, opens: opened !== undefined, label } : null;
}

export function rangeDelimiters(id: string, label: string | null): [open: string, close: string] {
  const padded = label?.endsWith("%") ? `${label} ` : label;
  return [padded === null ? `%%(${id}%%` : `%%(${id} ${padded}%%`, `%%${id})%%`];
}

export const labelForColor = (color: ColorName | null): string | null => color && COLOR_EMOJI[color];

export function factsOfLabel(label: string | null): KindFacts & { kind: "highlight" | "annotation" } {
  const emoji = label === null ? null : emojiColorAt(label, 0);
  if (label === null || emoji?.length === label.length) return { kind: "highlight", color: emoji?.color ?? null };
  return { kind: "annotation", id: label };
}

/**
 * Returns a function that gives ids which the note does not hold, a new one for each call. An id comes from the words
 * that it marks, so that two devices which mark different words are unlikely to choose the same.
 */
export function rangeIdMaker(noteText: () => string): (words: string) => string {
  const given = new Set<string>();
  return (words) => {
    for (let attempt = 0; ; attempt++) {
      const number = Math.abs(hash(`${attempt} ${words}`));
      const id = (attempt < SHORT_TRIES ? number % SHORT_IDS : number).toString(36).padStart(3, "0");
      if (given.has(id) || new RegExp(String.raw`%%\(${id}\b|%%${id}\)`).test(noteText())) continue;
      given.add(id);
      return id;
    }
  };
}
