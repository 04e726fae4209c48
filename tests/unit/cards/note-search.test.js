import { Text } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ChunkedNote } from "../../../src/core/syntax/chunks";
import { belongsInMargin, mayBelongInMargin } from "../../../src/core/syntax/margin";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { isSettled } from "../../../src/core/syntax/thread";
import { holdsOpenThread, NoteSearch } from "../../../src/features/cards/model/note-search";
import { hasCard } from "../../../src/features/cards/model/thread";
import { runs } from "../../support/documents";

const source = (text) => Text.of(text.split("\n"));
const PLAIN = ["words\n\n", "more words\n\n\n", "==a==\n\n", "==a==%%why%%%%✓%%\n\n"];
const SIGNS = ["", "x", "\n", "```\n", "%%why%%", "%%> aside%%", "%%< aside%%", "{>>c<<}", "{++", "++}", "%%✓%%", "%%"];
const notes = fc
  .array(fc.oneof({ arbitrary: fc.constantFrom(...PLAIN), weight: 12 }, fc.constantFrom(...SIGNS)), {
    maxLength: 30,
    size: "max",
  })
  .map((parts) => parts.join(""));

test("edit by edit, the search finds an open thread just when the whole note has one", () => {
  const edit = fc.record({
    at: fc.nat(),
    length: fc.nat(20),
    insert: fc.constantFrom(...SIGNS),
    isAsked: fc.boolean(),
    withStandalone: fc.constantFrom(false, false, false, true),
  });
  fc.assert(
    fc.property(notes, fc.array(edit, { maxLength: 12 }), (first, edits) => {
      const search = new NoteSearch();
      let text = first;
      let note = ChunkedNote.of(source(text), 1);
      for (const { at, length, insert, isAsked, withStandalone } of edits) {
        const from = at % (text.length + 1);
        const to = Math.min(text.length, from + length);
        text = text.slice(0, from) + insert + text.slice(to);
        note = note.update(source(text), { from, to });
        if (!isAsked) continue;
        const whole = new NoteSyntax(text);
        const hasOne = whole.marks.some((mark) => hasCard(whole, mark, withStandalone) && !isSettled(mark));
        expect(search.finds(note, { from: 0, to: 0 }, holdsOpenThread(withStandalone))).toBe(hasOne);
      }
    }),
    runs(1000),
  );
});

test("after a keystroke in a long note without threads, only the chunks around it are in question", () => {
  const text = "A ==marked== paragraph.\n\n".repeat(4000);
  const at = text.length >> 1;
  const before = ChunkedNote.of(source(text));
  expect(new NoteSearch().finds(before, { from: 0, to: 0 }, holdsOpenThread(false))).toBe(false);
  const after = before.update(source(`${text.slice(0, at)}x${text.slice(at)}`), { from: at, to: at });
  const { from, to } = after.changedSince(before);
  expect([from <= at, at < to, to - from < 2000]).toEqual([true, true, true]);
});

test("a note with a comment for the margin is never passed over", () => {
  fc.assert(
    fc.property(notes, (text) => {
      const hasOne = new NoteSyntax(text).marks.some((mark) => belongsInMargin(text, mark));
      expect(hasOne && !mayBelongInMargin(text)).toBe(false);
    }),
    runs(300),
  );
});
