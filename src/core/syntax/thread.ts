// A mark's comments as a thread: who wrote each and when, and whether the thread is done.
import type { CommentNode, MarkFacts, MarkNode, ParsedComment, ThreadEntry, ThreadState } from "./types";

const DATE = String.raw`\d{4}-\d\d-\d\d(?:[ T]\d\d?:\d\d[^()\n]{0,16})?`;
const WHOLE_DATE = new RegExp(`^${DATE}$`);

/** `Name (YYYY-MM-DD): `. The name may be missing, and a time may follow the date. A comment may be nothing else. */
const SIGNATURE = new RegExp(String.raw`^\s*(?:([^():\n]{1,80}) )?\((${DATE})\):(?: |$)`);
/** The same as people type it: with full-width signs, any spaces or none, and a date such as `2026/1/5` or `2026年1月5日`. */
const TYPED_DATE = String.raw`(\d{4})[-/.年](\d\d?)[-/.月](\d\d?)日?(?:[\sT](\d\d?:\d\d[^()（）\n]{0,16}))?`;
const TYPED_SIGNATURE = new RegExp(String.raw`^\s*([^()（）:：[\]\n]{0,81})[(（]${TYPED_DATE}[)）][^\S\n]?[:：]`);
const END_OF_SIGNATURE = /[)）]\s?[:：]/;
const LONGEST_NAME = 80;

/** The whole text of the comment that closes a thread. */
export const DONE_SIGN = "✓";
/** Keyboards offer other ticks, which may bring a variation selector along. */
const ANY_DONE_SIGN = /^[✓✔✅☑][\ufe0e\ufe0f]?$/;

/** Who is writing, and on which day. Without an author, nothing is signed. */
export interface Signer {
  author: string | null;
  date: string;
}

/** The signature that a comment starts with. Its date is spelled as Inkmark spells one. */
function signatureAtStart(comment: string): { length: number; name: string; date: string } | null {
  if (!END_OF_SIGNATURE.test(comment)) return null;
  const own = SIGNATURE.exec(comment);
  if (own) return { length: own[0].length, name: own[1] ?? "", date: own[2]! };
  const typed = TYPED_SIGNATURE.exec(comment);
  if (!typed) return null;
  const [signature, name = "", year = "", month = "", day = "", time] = typed;
  const date = [year, month.padStart(2, "0"), day.padStart(2, "0")].join("-");
  return { length: signature.length, name, date: time ? `${date} ${time}` : date };
}

export function isSigned(comment: string): boolean {
  return signatureAtStart(comment) !== null;
}

export function isDate(text: string): boolean {
  return WHOLE_DATE.test(text);
}

/** Takes apart a comment that is unsigned, or signed with a name and a date. */
export function parseComment(whole: string): ParsedComment {
  const signature = signatureAtStart(whole);
  if (!signature) return { author: null, date: null, text: whole, whole };
  const { length, name, date } = signature;
  return { author: name.replace(/\s/g, " ").trim() || null, date, text: whole.slice(length).trim(), whole };
}

/** A comment that another tool has signed. Such a signature may lack the date, and hold any name. */
export function foreignComment({ author, date, text }: ThreadEntry): ParsedComment {
  const name = author?.slice(0, LONGEST_NAME) ?? null;
  const signature = [name, date && `(${date})`].filter(Boolean).join(" ");
  return { author: name, date, text, whole: signature ? `${signature}: ${text}`.trimEnd() : text };
}

/** What stands before a comment's text, such as `Ana (2026-12-21): `. */
export function signatureOf({ whole, text }: ParsedComment): string {
  return text === "" ? whole.replace(/:$/, ": ") : whole.slice(0, -text.length);
}

export function isDoneSign({ text }: Pick<ThreadEntry, "text">): boolean {
  return ANY_DONE_SIGN.test(text);
}

/** A mark's thread and its state, from all of its comments. A reply after the ✓ opens the thread again. */
export function threadFrom(comments: readonly CommentNode[]): { thread: CommentNode[]; state: ThreadState | null } {
  const thread = comments.filter(({ whole }) => whole !== "");
  if (thread.length === 0) return { thread, state: null };
  // An editor parses a note in parts, and a footnote's text may stand in another part. So any footnote counts as a reply.
  const last = comments.findLast(({ whole, form }) => whole !== "" || form === "footnote")!;
  return { thread, state: isDoneSign(last) ? "done" : "open" };
}

/** Everything that was said on a mark. A stand-alone comment is the first of its own thread. */
export function allComments<Comment>(mark: MarkFacts<Comment>): readonly Comment[] {
  return mark.kind === "comment" ? [mark.own, ...mark.thread] : mark.thread;
}

/** Whether someone says something in a comment. A footnote may be a citation, and a bare signature says nothing. */
export function isRemarkOf({ form }: MarkNode, { role, text }: CommentNode): boolean {
  return text !== "" && (role === "remark" || form === "anchor");
}

export const hasRemarks = (mark: MarkNode): boolean => mark.thread.some((comment) => isRemarkOf(mark, comment));

/** Whether a mark needs no more attention. A change needs a decision, whatever its thread says. */
export function isSettled({ kind, state }: MarkFacts): boolean {
  return state === "done" && kind !== "change";
}

/** Whether a mark has no comment that an earlier version of it, which the user saw, did not have in the same place. */
export function isRead(now: MarkFacts, seen: MarkFacts): boolean {
  return now.thread.every(({ whole }, index) => whole === seen.thread[index]?.whole);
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
