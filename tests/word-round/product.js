// The export and the import as plain functions, for the checks in this folder.
import { importSource } from "../support/import-source.js";

const { finish } = await importSource("core/steps.ts");
const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
const { writeDocx } = await importSource("core/word-export/write-docx.ts");
const { importReview, readDocx } = await importSource("core/word-import/import-review.ts");
const { cleanText } = await importSource("core/clean/clean-text.ts");

const OPTIONS = { properties: false, standalone: false, done: false, pictures: [] };
const VOICE = { date: "2027-01-09", style: "percent" };

export const exported = (text) => finish(writeDocx(new NoteSyntax(text), OPTIONS, new Map(), "a".repeat(24)));

/** @param sent The note as it was exported, if that is known. */
export function imported(text, bytes, sent) {
  const file = finish(readDocx(bytes));
  const copy = sent === undefined ? null : { path: "", text: sent, options: OPTIONS };
  return file.refused ? file : finish(importReview(text, file, copy, VOICE));
}

export const marksOf = (text) => new NoteSyntax(text).marks;

export const cleaned = (text, changes) => cleanText(new NoteSyntax(text), { changes, keepsHighlights: false });

/** Puts a thread or a change on some of a note's plain words. */
export function withReview(text, random) {
  const signed = "%%Ana (2026-12-21): ";
  return text.replace(/^[A-Z][\w ,']{60}/gm, (line) =>
    line.replace(/(?<= )[a-z]{5,}(?= )/, (word) =>
      random.pick([
        word,
        word,
        `==${word}==${signed}Why ${word}?%%`,
        `{~~${word}~>other~~}${signed}%%`,
        `{--${word}--}${signed}%%`,
      ]),
    ),
  );
}
