import fc from "fast-check";
import { expect, test } from "vitest";
import { ChunkedNote, startInNote } from "../../../src/core/syntax/chunks";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { parse } from "../../../src/core/syntax/parse";
import { runs } from "../../support/documents";

test("a mark reads as if the changes in it were accepted, and keeps its source", () => {
  const [mark] = parse("{={a}I {~~x~>y~~}%%Ana (2026-12-21): %% z{++ n++}{-- o--}=}");
  expect(mark).toMatchObject({ plain: "I y z n", text: "I {~~x~>y~~} z{++ n++}{-- o--}" });
});

const read = (text) => parse(text).map(({ kind, text, comments }) => [kind, text, ...comments].join("|"));

test.each([
  ["It was %%(k3%%dark.\n\nAnd cold%%k3)%%%%Cut both?%%.", ["highlight|dark.\n\nAnd cold|Cut both?"]],
  ["%%(aa%%a %%(bb%%b%%aa)%%%%1%% c%%bb)%%%%2%%", ["highlight|a b|1", "highlight|b c|2"]],
  ["==a %%(aa%%b==%%1%% c%%aa)%%%%2%%", ["highlight|a b|1", "highlight|b c|2"]],
  ["%%(aa%%a ==b%%aa)%%%%2%% c==%%1%%", ["highlight|a b|2", "highlight|b c|1"]],
  ["==a==%%1%%%%(aa%%b%%aa)%%", ["highlight|a|1", "highlight|b"]],
  ["%%(aa%%a %%alone%% b%%aa)%%", ["highlight|a  b", "comment|alone"]],
  ["%%(aa%%a {++b++}{>>c<<}%%aa)%%%%d%%", ["highlight|a b|d", "change||c"]],
  ["%%(h7%%\n## Budget\n%%h7)%%%%Early?%%", ["highlight|Budget|Early?"]],
  ["%%(h7%%\n```js\na == b\n```\n%%h7)%%%%c%%", ["highlight|a == b|c"]],
  ["- %%(aa%%a\n> b%%aa)%%", ["highlight|a\nb"]],
  ["|%%(aa%%a|b%%aa)%%|\n|-|-|", ["highlight|a b"]],
  ["%%(aa%%a%%aa)%% %%(aa%%b%%aa)%%", ["highlight|a", "highlight|b"]],
  ["%%(aa%%a %%(aa%%b%%aa)%% c%%aa)%%", ["highlight|a b c", "highlight|b"]],
  ["a %%(sic%% b", ["comment|(sic"]],
  ["%%aa)%% a %%(aa%%", ["comment|aa)", "comment|(aa"]],
  ["%%(A1%%a%%A1)%% %%(a%%b%%a)%%", ["comment|(A1", "comment|A1)", "comment|(a", "comment|a)"]],
  ["`%%(aa%%` a%%aa)%%", ["comment|aa)"]],
])("%j", (text, marks) => {
  expect(read(text)).toEqual(marks);
  expect(read(`\uFEFF${text.replaceAll("\n", "\r\n")}`)).toEqual(marks);
});

test("a label gives a colour or an identifier, and the mark knows its lines and its heading", () => {
  expect(parse("# A\n%%(aa 🔴%%a\n# B\n%%(bb theme/money%%b%%aa)%%\n\nc%%bb)%%")).toMatchObject([
    { kind: "highlight", color: "red", line: 2, endLine: 4, heading: "A" },
    { kind: "annotation", id: "theme/money", line: 4, endLine: 6, heading: "B" },
  ]);
});

test.each([
  ["its words", "a %%(aa%%%%aa)%%%%Ana (2026-12-21): x%%%%y%%"],
  ["its opener", "a%%aa)%%%%Ana (2026-12-21): x%%%%y%%"],
  ["its closer", "%%(aa%%a%%Ana (2026-12-21): x%%%%y%%"],
  ["its closer, below a heading", "%%(aa%%\n# A\n%%Ana (2026-12-21): x%%%%y%%"],
])("a thread that has lost %s says that its words are gone", (_, text) => {
  const mark = new NoteSyntax(text).marks.at(-1);
  expect([mark.wordsGone, mark.thread.at(-1).text]).toEqual([true, "y"]);
});

test("an editor's chunks give the ranges of the whole note, edit after edit", () => {
  const PIECES = [
    "%%(aa%%",
    "%%aa)%%",
    "%%(bb x%%",
    "%%bb)%%%%c%%",
    "%%aa)%%%%✓%%",
    "w",
    "w\n\nw\n\n",
    "\n\n",
    "- i\n",
    "```\n",
  ];
  const piece = fc.constantFrom(...PIECES);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), piece), { maxLength: 6 });
  const source = (text) => ({ length: text.length, sliceString: (from, to) => text.slice(from, to) });
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: "max" }), edits, (pieces, steps) => {
      let text = pieces.join("");
      let note = ChunkedNote.of(source(text), 1);
      for (const [at, length, insert] of steps) {
        const from = at % (text.length + 1);
        const to = Math.min(text.length, from + length);
        text = text.slice(0, from) + insert + text.slice(to);
        note = note.update(source(text), { from, to });
        const inChunks = note
          .chunksIn({ from: 0, to: text.length })
          .flatMap((chunk) =>
            chunk.syntax.marks
              .filter((mark) => mark.form !== "range" || mark.innerTo < mark.to)
              .map((mark) => [startInNote(note, chunk, mark), chunk.from + mark.end, mark.kind, mark.state].join()),
          );
        const whole = new NoteSyntax(text).marks.map((mark) => [mark.from, mark.end, mark.kind, mark.state].join());
        expect(inChunks.sort()).toEqual(whole.sort());
      }
    }),
    runs(400),
  );
});

test("a keystroke inside a range over the whole note leaves the other chunks as they were", () => {
  const text = `%%(aa%%${"A paragraph of some words.\n\n".repeat(400)}End%%aa)%%%%c%%`;
  const source = (of) => ({ length: of.length, sliceString: (from, to) => of.slice(from, to) });
  const syntaxes = (note) => note.chunksIn({ from: 0, to: note.length }).map(({ syntax }) => syntax);
  const before = ChunkedNote.of(source(text));
  const old = new Set(syntaxes(before));
  const after = before.update(source(`${text.slice(0, 5000)}x${text.slice(5000)}`), { from: 5000, to: 5000 });
  expect(old.size).toBeGreaterThan(20);
  expect(syntaxes(after).filter((syntax) => !old.has(syntax)).length).toBeLessThanOrEqual(2);
});
