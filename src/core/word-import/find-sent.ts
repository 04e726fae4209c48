// Which of the copies that were sent a returned file was made from, if the file has lost its id.
import type { Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import { flowOf } from "../word/note-flow";
import type { SentCopy } from "../word/sent-copy";
import { likenessTo, soleBest } from "./likeness";
import type { ReturnedFile } from "./read-docx";

/** So much of the file's text has to be in a copy. */
const SURE_LIKENESS = 0.6;

/**
 * Taking the wrong copy would pass the writer's own edits off as the reviewer's. So it has to be the only one, or more
 * like the file than any other.
 */
export function* sentCopyByText(file: ReturnedFile, copies: readonly SentCopy[]): Steps<SentCopy | null> {
  const likeness = likenessTo(file);
  const scored: { item: SentCopy; score: number }[] = [];
  for (const copy of new Map(copies.map((each) => [each.text, each])).values()) {
    const runs = yield* flowOf(new NoteSyntax(copy.text), copy.options);
    scored.push({ item: copy, score: likeness(runs.map(({ text, added }) => (added ? "" : text)).join("")) });
  }
  return soleBest(scored, SURE_LIKENESS) ?? null;
}
