// A mark's comments as a thread: who wrote each and when, and whether the thread is done.
import type { MarkFacts, ThreadEntry } from "./mark";

/** `Name (YYYY-MM-DD): `. The name may be missing, and a time may follow the date. A comment may be nothing else. */
const SIGNATURE = /^\s*(?:([^():\n]{1,80}) )?\((\d{4}-\d\d-\d\d(?:[ T]\d\d?:\d\d[^()\n]{0,16})?)\):(?: |$)/;
const LONGEST_NAME = 80;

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

export function entryOf(comment: string): ThreadEntry {
  const signature = SIGNATURE.exec(comment);
  if (!signature) return { author: null, date: null, text: comment };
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
