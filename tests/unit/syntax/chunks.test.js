import { Text } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ChunkedNote } from "../../../src/core/syntax/chunks";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { markedNotes, runs } from "../../support/documents";

const source = (text) => Text.of(text.split("\n"));
const marksOf = (syntax, offset) =>
  syntax.marks.map(({ kind, text, from, to }) => [kind, text, from + offset, to + offset]);

test("parsing edit by edit equals parsing afresh", () => {
  const insert = fc.oneof(
    markedNotes(2),
    fc.constantFrom("", "\n", "\n\n", "-", "---\n", "\n---", "\n===", "```", "%%\n", " "),
  );
  const edit = fc.record({ at: fc.nat(), length: fc.nat(12), insert });
  const start = fc.tuple(fc.constantFrom("", "---\n"), markedNotes(50)).map((parts) => parts.join(""));
  fc.assert(
    fc.property(start, fc.array(edit, { maxLength: 10 }), fc.constantFrom(1, 40), (first, edits, chunkSize) => {
      let text = first;
      let note = ChunkedNote.of(source(text), chunkSize);
      for (const { at, length, insert } of edits) {
        const from = at % (text.length + 1);
        const to = Math.min(text.length, from + length);
        text = text.slice(0, from) + insert + text.slice(to);
        note = note.update(source(text), { from, to });
        const chunks = note.chunksIn({ from: 0, to: text.length });
        expect(chunks.map((chunk) => chunk.syntax.text).join("")).toBe(text);
        expect(chunks.flatMap((chunk) => marksOf(chunk.syntax, chunk.from))).toEqual(marksOf(new NoteSyntax(text), 0));
      }
    }),
    runs(600),
  );
});

test.each([
  ["paragraphs", "A ==marked== paragraph.\n\n"],
  ["one list", "- A ==marked== item.\n"],
])("a keystroke in a long note of %s reads only the text around it", (_, line) => {
  const text = "---\ntags: a\n---\n" + line.repeat(40_000);
  const at = text.length >> 1;
  const edited = source(text.slice(0, at) + "x" + text.slice(at));
  let read = 0;
  const counting = {
    length: edited.length,
    sliceString: (from, to) => ((read += to - from), edited.sliceString(from, to)),
  };
  const chunks = ChunkedNote.of(source(text)).update(counting, { from: at, to: at }).chunksIn({ from: at, to: at });
  expect(chunks[0].syntax.marks.length).toBeGreaterThan(0);
  expect(read).toBeLessThan(8000);
});
