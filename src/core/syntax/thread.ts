// A mark's comments as a thread: who wrote each and when, and whether the thread is done.
import type { MarkFacts, ThreadEntry } from "./mark";

const DATE = String.raw`\d{4}-\d\d-\d\d(?:[ T]\d\d?:\d\d[^()\n]{0,16})?`;
const WHOLE_DATE = new RegExp(`^${DATE}$`);

/** `Name (YYYY-MM-DD): `. The name may be missing, and a time may follow the date. A comment may be nothing else. */
const SIGNATURE = new RegExp(String.raw`^\s*(?:([^():\n]{1,80}) )?\((${DATE})\):(?: |$)`);
const LONGEST_NAME = 80;

/**
 * CriticMarkup's signatures may lack a date or hold any name, while `%%Note: x%%` has no author. So the parser spells
 * them like Inkmark's own, but ends them with this space, and a comment's text alone still tells who wrote it.
 */
const FOREIGN_SPACE = "\u2005";
const FOREIGN_SIGNATURE = new RegExp(String.raw`^(.{0,80}?)(?: ?\((${DATE})\))?:${FOREIGN_SPACE}`);

/** The whole text of the comment that closes a thread. */
export const DONE_SIGN = "✓";

type Commented = Pick<MarkFacts, "comments">;

/** Who is writing, and on which day. Without an author, nothing is signed. */
export interface Signer {
  author: string | null;
  date: string;
}

export function isSigned(comment: string): boolean {
  return SIGNATURE.test(comment);
}

export function isDate(text: string): boolean {
  return WHOLE_DATE.test(text);
}

export function withForeignSignature({ author, date, text }: ThreadEntry): string {
  const signature = [author?.slice(0, LONGEST_NAME), date && `(${date})`].filter(Boolean).join(" ");
  return signature ? `${signature}:${FOREIGN_SPACE}${text}` : text;
}

export function foreignEntryOf(comment: string): ThreadEntry | null {
  const signature = comment.includes(FOREIGN_SPACE) ? FOREIGN_SIGNATURE.exec(comment) : null;
  if (!signature) return null;
  const [whole, author, date = null] = signature;
  return { author: author || null, date, text: comment.slice(whole.length).trim() };
}

/** A comment as it leaves the plugin, with an ordinary space after any signature. */
export function publicComment(comment: string): string {
  return foreignEntryOf(comment) ? comment.replace(`:${FOREIGN_SPACE}`, ": ").trimEnd() : comment;
}

/** It only says who proposed a change or made a highlight. */
export function isBareSignature(comment: string): boolean {
  return /:\s?$/.test(comment) && entryOf(comment).text === "";
}

export function entryOf(comment: string): ThreadEntry {
  const signature = comment.includes("):") ? SIGNATURE.exec(comment) : null;
  if (!signature) return foreignEntryOf(comment) ?? { author: null, date: null, text: comment };
  const [whole, author, date] = signature;
  return { author: author?.trim() || null, date: date!, text: comment.slice(whole.length).trim() };
}

export function threadOf({ comments }: Commented): ThreadEntry[] {
  return comments.map(entryOf);
}

export function isDoneComment(comment: string): boolean {
  return comment.endsWith(DONE_SIGN) && entryOf(comment).text === DONE_SIGN;
}

/** A later reply opens the thread again. */
export function isDone({ comments }: Commented): boolean {
  const last = comments.at(-1);
  return last !== undefined && isDoneComment(last);
}

/** A name without the characters that would end a signature or the comment around it. */
export function signableName(name: string): string {
  const words = name.replace(/[():%<>[\]{}|`\\]|-{2,}/g, " ").replace(/\s+/g, " ");
  const kept = words.trim().slice(0, LONGEST_NAME);
  // The cut may fall inside a character.
  return kept.replace(/[\ud800-\udbff]$/, "").trim();
}

/** The comment that reads back as this entry. A signature needs a date, so an entry without one is its text alone. */
export function commentOf({ author, date, text }: ThreadEntry): string {
  if (date === null) return text;
  const name = signableName(author ?? "");
  return name ? `${name} (${date}): ${text}` : `(${date}): ${text}`;
}

/** The local day, as a signature spells it. */
export function dayOf(time: Date): string {
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  return `${time.getFullYear()}-${twoDigits(time.getMonth() + 1)}-${twoDigits(time.getDate())}`;
}
