import fc from "fast-check";
import { expect, test } from "vitest";
import { buildNote } from "../../../src/core/index/indexed-note";
import { searchTextOf } from "../../../src/core/index/search-text";
import { finish } from "../../../src/core/steps";
import { notesInRecord, recordOf } from "../../../src/vault/cache-record";
import { runs } from "../../support/documents";
import { indexed } from "../../support/notes";

const PIECES = [
  "==a== ",
  "==🔴**É**  b==%%Ana (2026-01-02): 数学%% ",
  '{={x/y}"c\\"=} ',
  "{~~old~>*new*~~} ",
  "{--gone--} ",
  "==\ud83d== ",
  "^block\n\n",
  "\n\n# H\n",
  "\n\n<mark>Quote</mark>\n> below\n\n",
];
const stored = (notes) => finish(recordOf(notes, "v"));
const restored = (record) => finish(notesInRecord(record, "v"));
const cachedNote = (text) => ({ size: text.length, note: indexed('a/"b".md', text, 1234.5) });

test("entries come back from a record as they went in", () => {
  const texts = fc.array(fc.array(fc.constantFrom(...PIECES)).map((parts) => parts.join("")));
  fc.assert(
    fc.property(texts, (all) => {
      const notes = all.map(cachedNote);
      expect(restored(stored(notes))).toEqual(notes);
    }),
    runs(100),
  );
});

test("a long note keeps every mark's heading and its part of the search text", () => {
  const text = `# H\n${Array.from({ length: 1200 }, (_, number) => `==${number < 700 ? "A" : "ß"}${number}==`).join(" ")}`;
  const [{ note }] = restored(stored([cachedNote(text)]));
  expect(note.marks.map((mark) => [mark.heading, searchTextOf(note).slice(mark.searchFrom, mark.searchTo)])).toEqual(
    Array.from({ length: 1200 }, (_, number) => ["H", `${number < 700 ? "a" : "ss"}${number}\0\0`]),
  );
});

test("each fact that few marks have is kept, even alone", () => {
  const [mark] = indexed("a.md", "==a==").marks;
  const facts = [
    { kind: "change", replacement: "" },
    { derived: true },
    { group: "g" },
    { blockId: "b" },
    { quotation: "q" },
    { headingRepeat: 1 },
  ];
  const note = finish(buildNote(mark.note, facts, (fact) => ({ ...mark, ...fact })));
  expect(restored(stored([{ size: 1, note }]))[0].note.marks).toMatchObject(facts);
});

test("a record is ignored if any one character has changed, or if it is of another version", () => {
  const record = stored([cachedNote(PIECES.join(""))]);
  const { json } = record;
  for (let at = 0; at < json.length; at++) {
    const damaged = json.slice(0, at) + String.fromCharCode(json.charCodeAt(at) ^ 1) + json.slice(at + 1);
    expect(restored({ ...record, json: damaged })).toEqual([]);
  }
  expect([restored({ ...record, version: "w" }), restored(7), restored(undefined)]).toEqual([[], [], []]);
  expect(restored(record)).toHaveLength(1);
});
