// Tells which comments a note has already. Nothing but the notes records an import, so this is what makes a second one add nothing.
import { inlineLines, typedLines } from "../../../core/edits/comment-lines";
import type { ThreadEntry } from "../../../core/syntax/mark";
import { commentOf, DONE_SIGN, parseComment } from "../../../core/syntax/thread";

const DAY_MS = 86_400_000;

/** A comment's text without what writing it may have added or taken: escapes, fences, line breaks and other white space. */
function essenceOf(text: string): string {
  const decoded = text.replace(/\\/g, "").replace(/&#(\d{1,6});/g, (_, code) => String.fromCodePoint(Number(code)));
  return inlineLines(typedLines(decoded.replace(/<br ?\/?>/gi, "\n")))
    .join("")
    .replace(/[\s\\`]/g, "");
}

/** The day depends on the time zone of the device that imported. */
function isSameDay(a: string | null, b: string | null): boolean {
  return a === b || Math.abs(Date.parse(a ?? "") - Date.parse(b ?? "")) <= DAY_MS;
}

function comparable({ author, date, text }: ThreadEntry): { date: string | null; words: string } {
  return { date, words: `${essenceOf(author ?? "")}:${essenceOf(text)}` };
}

/** The entries that are not among these comments. Each comment stands for one entry. */
export function missingFrom(comments: readonly ThreadEntry[], entries: readonly ThreadEntry[]): ThreadEntry[] {
  const unused = comments.map(comparable);
  return entries.filter((entry) => {
    const { date, words } = comparable(parseComment(commentOf(entry)));
    const index = unused.findIndex((other) => other.words === words && isSameDay(other.date, date));
    if (index !== -1) unused.splice(index, 1);
    return index === -1;
  });
}

/** The entries that someone wrote, without the signs that close a thread. */
export function writtenEntries(entries: readonly ThreadEntry[]): ThreadEntry[] {
  return entries.filter(({ text }) => text !== DONE_SIGN);
}

/** How many of the written entries are among these comments. */
export function heldCount(comments: readonly ThreadEntry[], entries: readonly ThreadEntry[]): number {
  if (comments.length === 0) return 0;
  const written = writtenEntries(entries);
  return written.length - missingFrom(comments, written).length;
}
