import { describe, expect, test } from "vitest";
import { acceptChanges, rejectChanges, textIfDecided } from "../../../src/core/tracked-changes/decide";
import { changeParts } from "../../../src/core/tracked-changes/parts";
import { proposeChange } from "../../../src/core/comparing/propose";
import { replacing } from "../../../src/core/guard/edit";
import { guarded } from "../../../src/core/guard/guard";
import { adding } from "../../../src/core/guard/intent";
import { ChunkedNote } from "../../../src/core/syntax/chunks";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { parse } from "../../../src/index";
import { runs } from "../../support/documents";

const ANA = { author: "Ana", date: "2026-12-21", style: "percent" };
const NOBODY = { author: null, date: "2026-12-21", style: "percent" };

function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const some = (items, most) => Array.from({ length: below(most + 1) }, () => items[below(items.length)]).join("");
  return { below, some };
}

const applied = (text, result) => result.refused ?? applyChanges(text, result.changes);

function decided(text, decide) {
  const syntax = new NoteSyntax(text);
  return applied(text, decide(syntax, syntax.marks));
}

/** The range is between ‹ and ›. */
function proposed(marked, newText, signer = NOBODY) {
  const text = marked.replace(/[‹›]/g, "");
  const range = { from: marked.indexOf("‹"), to: marked.indexOf("›") - 1 };
  return applied(text, proposeChange(new NoteSyntax(text), range, newText, signer));
}

describe("reading", () => {
  test.each([
    ["a {++ b ++}", [["", " b "]]],
    [
      "{--a--}{~~b~>c~~}{~~~>d~~}",
      [
        ["a", ""],
        ["b", "c"],
        ["", "d"],
      ],
    ],
    ["a{--b\r\n\r\n# c\r\n\r\nd--}e", [["b\n\n# c\n\nd", ""]]],
    ["{~~a\n\nb~>c\n\nd~~}", [["a\n\nb", "c\n\nd"]]],
    [
      "| a |\n|---|\n| {++b++} |\n\n> [!note] {--c--}\n> {~~d~>e~~}",
      [
        ["", "b"],
        ["c", ""],
        ["d", "e"],
      ],
    ],
    ["{~~https://a.org~>https://b.org~~}", [["https://a.org", "https://b.org"]]],
    ["{++a `++}` b++}", [["", "a `++}` b"]]],
    [
      "{++a {--b--} c++}",
      [
        ["", "a {--b--} c"],
        ["b", ""],
      ],
    ],
    ["{++a {++b++}", [["", "b"]]],
    [
      "{--a\n\n{++b++}\n\nc--}",
      [
        ["a\n\n{++b++}\n\nc", ""],
        ["", "b"],
      ],
    ],
    ["{~~a==b~>a==c~~}", [["a==b", "a==c"]]],
    [
      "{++==++}a{++==++}",
      [
        ["", "=="],
        ["", "=="],
      ],
    ],
    ["{++a", []],
    ["{++a--}", []],
    ["{~~a~~}", []],
    ["\\{++a++}", []],
    ["`{++a++}` ${--a--}$\n\n```\n{++a++}\n```", []],
    ["---\na: {++b++}\n---", []],
  ])("%j", (text, expected) => {
    expect(parse(text).map((mark) => [mark.text, mark.replacement])).toEqual(expected);
  });

  test("a change has the heading above its opener, and the thread after its closer", () => {
    expect(parse("# A\n\nx {--b\n\n# C\n\n==d==--}{>>Ana (2026-12-21): <<} {>>why<<}%%so%% %%other%%")).toMatchObject([
      {
        kind: "change",
        heading: "A",
        line: 3,
        column: 3,
        thread: [{ author: "Ana", date: "2026-12-21", text: "" }, { text: "why" }, { text: "so" }],
      },
      { kind: "highlight", heading: "C", replacement: null },
      { kind: "comment", text: "other" },
    ]);
  });

  test("every block that a change crosses has it, once", () => {
    const syntax = new NoteSyntax("x\n\na {~~b\n\nc\n\nd~>e~~} f\n\ny");
    const counts = (find) => syntax.blocks.map((block) => find(block).length);
    expect(counts((block) => syntax.marksToDraw(block))).toEqual([0, 1, 1, 1, 0]);
    expect(counts((block) => syntax.marksNear(block))).toEqual([0, 1, 1, 1, 0]);
    expect(syntax.marksToDraw({ from: 0, to: syntax.text.length })).toHaveLength(1);
    const { removed, added, markup } = changeParts(syntax.text, syntax.marks[0]);
    const sources = [removed, added, ...markup].map(({ from, to }) => syntax.text.slice(from, to));
    expect(sources).toEqual(["b\n\nc\n\nd", "e", "{~~", "~>", "~~}"]);
  });

  test("the editor's chunks hold the same changes as the whole note, edit after edit", () => {
    const { seed, numRuns } = runs(150);
    const { below, some } = seeded(seed);
    const bits = [
      "{++",
      "++}",
      "{--",
      "--}",
      "{~~",
      "~>",
      "~~}",
      "`",
      "\n```\n",
      ...Array(14).fill("a\n\nb\n\n"),
      "- c\n",
    ];
    const sourceOf = (text) => ({ length: text.length, sliceString: (from, to) => text.slice(from, to) });
    let crossing = 0;
    for (let round = 0; round < numRuns; round++) {
      let text = some(bits, 60);
      let note = ChunkedNote.of(sourceOf(text), 1);
      for (let step = 0; step < 10; step++) {
        const from = below(text.length + 1);
        const to = Math.min(text.length, from + below(6));
        text = text.slice(0, from) + some(bits, 2) + text.slice(to);
        note = note.update(sourceOf(text), { from, to });
        const chunks = note.chunksIn({ from: 0, to: text.length });
        const found = chunks.flatMap((chunk) =>
          chunk.syntax.marks.map((mark) => [chunk.from + mark.from, chunk.from + mark.to]),
        );
        expect(found, text).toEqual(new NoteSyntax(text).marks.map((mark) => [mark.from, mark.to]));
        const at = below(text.length + 1);
        expect(note.chunksIn({ from: at, to: at })[0].syntax).toBe(chunks.findLast((chunk) => chunk.from <= at).syntax);
        crossing += found.filter(([start, end]) => end - start > 20).length;
      }
    }
    expect(crossing).toBeGreaterThan(100);
  });

  test("unclosed openers join no chunks", () => {
    const sizes = (opener) => {
      const text = `${opener}word\n\n`.repeat(3000);
      const note = ChunkedNote.of({ length: text.length, sliceString: (from, to) => text.slice(from, to) });
      return note.chunksIn({ from: 0, to: text.length }).map(({ from, to }) => to - from);
    };
    expect(sizes("{++")).toEqual(sizes("abc"));
  });
});

test.each([
  ["{~~a\n\nx\n\ny\n\nb ‸~> c\n\nz\n\nd~~}", "\\"],
  ["{--a\n\nx\n\ny\n\nz\n\nb--}‸{>>c<<}", "."],
])("the guard sees a change that opens far above the edit: %j", (marked, insert) => {
  const at = { from: marked.indexOf("‸"), to: marked.indexOf("‸") };
  const edit = { changes: [{ ...at, insert }], intent: [adding(at, "text")] };
  expect(guarded(marked.replace("‸", ""), edit).refused).toMatch(/CriticMarkup|a comment/);
});

test("the guard keeps the thread of a change whose text is rewritten", () => {
  const changes = [
    { from: 3, to: 4, insert: "b" },
    { from: 7, to: 12, insert: "" },
  ];
  expect(guarded("{--a--}%%c%%", replacing(changes)).refused).toMatch(/a comment/);
});

describe("deciding", () => {
  test.each([
    ["a {~~b ~> c~~} d", "a  c d", "a b  d"],
    ["a{++\n\n++}b", "a\n\nb", "ab"],
    ["{++# ++}a\nb", "# a\nb", "a\nb"],
    ["{++**++}a{++**++}", "**a**", "a"],
    ["- a{--\n- b--}\n- c", "- a\n- c", "- a\n- b\n- c"],
    ["{--a--}{>>x<<} {>>y<<}%%z%% b", " b", "a b"],
    [
      "{++a++}{>>x<<}[^1]<!--SR:!2025-01-05,40,270-->\n\n[^1]: c",
      "a[^1]<!--SR:!2025-01-05,40,270-->\n\n[^1]: c",
      "[^1]<!--SR:!2025-01-05,40,270-->\n\n[^1]: c",
    ],
    ["{++a++} %%mine%%", "a %%mine%%", " %%mine%%"],
    ['{author="B"++a++}{~~{"author":"A"}@@b~>c~~}{{author="C">>d<<}}', "ac", "b"],
  ])("%j", (text, accepted, rejected) => {
    expect([decided(text, acceptChanges), decided(text, rejectChanges)]).toEqual([accepted, rejected]);
  });

  test("a change that would turn the rest of the note into code is refused", () => {
    expect(decided("{++```++}\n\na\n\nb\n\n==c==\n\nd", acceptChanges)).toMatch(/would also change/);
  });
});

describe("proposing", () => {
  test.each([
    [
      "‹the old ferry leaves at dawn›",
      "the ferry leaves at dusk today",
      "the {--old --}ferry leaves at {~~dawn~>dusk today~~}",
    ],
    ["‹我们明天去北京›", "我们今天去北京", "我们{~~明天~>今天~~}去北京"],
    ["a‹›", " b", "a{++ b++}"],
    [
      "‹run `a b` and see [[c d]]›",
      "run `a x` and see [[c y]]",
      "run {~~`a b`~>`a x`~~} and see {~~[[c d]]~>[[c y]]~~}",
    ],
    ["‹a›[^1]\n\n[^1]: b", "c", "{~~a~>c~~}[^1]\n\n[^1]: b"],
    ["‹a {++b++} and c›", "a {++b++} and d", "a {++b++} and {~~c~>d~~}"],
    ["`a ‹b› c`", "x", "{~~`a b c`~>`a x c`~~}"],
    ["$a ‹b› c$", "x", "{~~$a b c$~>$a x c$~~}"],
    ["[[a ‹b›]]", "x", "{~~[[a b]]~>[[a x]]~~}"],
    ["a\n\n```\n‹b›\n```\n", "x", "a\n{~~\n```\nb\n```\n~>\n```\nx\n```\n~~}"],
    ["‹a›%%mine%%", "x", "{~~a%%mine%%~>x%%mine%%~~}"],
    ["{++a ‹b› c++}", "x", "{++a x c++}"],
    ["‹same›", "same", "same"],
  ])("%j as %j", (marked, newText, expected) => expect(proposed(marked, newText)).toBe(expected));

  test("each change is signed", () => {
    const text = proposed("‹a›", "b", ANA);
    expect(text).toBe("{~~a~>b~~}%%Ana (2026-12-21): %%");
    expect(parse(text)[0].thread).toEqual([{ author: "Ana", date: ANA.date, text: "" }]);
  });

  test.each([
    ["---\na: ‹b›\n---", "x", /properties/],
    ["{--a\n\n‹b›\n\nc--}", "x", /already has/],
    ["‹a›", "x ++} y", /delimiters/],
    ["‹a <!--SR:!2025-01-05,40,270-->›", "x", /marker/],
  ])("%j as %j is refused", (marked, newText, reason) => expect(proposed(marked, newText)).toMatch(reason));

  test("random edits give the new text when accepted, and the old when rejected", () => {
    const { seed, numRuns } = runs(600);
    const { below, some } = seeded(seed + 1);
    const bits = [
      ..."sea |ferry |at |dawn|, |. | |  |\n|\n\n|\n- |\n> |\n# |**b** |==h== |~~s~~ |`c d`|[[L]]|北京|明天|😀|+|-".split(
        "|",
      ),
    ];
    let written = 0;
    for (let round = 0; round < numRuns; round++) {
      const [head, tail] = [some(bits, 6), some(bits, 6)];
      const middle = Array.from({ length: below(10) }, () => some(bits, 1));
      const newText = middle.map((bit) => (below(3) === 0 ? some(bits, 2) : bit)).join("");
      const old = head + middle.join("") + tail;
      const range = { from: head.length, to: old.length - tail.length };
      const result = proposeChange(new NoteSyntax(old), range, newText, round % 2 ? ANA : NOBODY);
      // Deleting all of a range also takes the lines that it fills, which as-written.test.js tries.
      if (result.refused || result.changes.length === 0 || newText === "") continue;
      written++;
      const text = applied(old, result);
      const expected = [head + newText + tail, old];
      expect([decided(text, acceptChanges), decided(text, rejectChanges)], text).toEqual(expected);
      expect(["accept", "reject"].map((way) => textIfDecided(new NoteSyntax(text), way))).toEqual(expected);
    }
    expect(written).toBeGreaterThan(350);
  });
});
