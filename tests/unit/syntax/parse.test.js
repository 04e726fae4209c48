import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../../src/index";
import { MAX_NESTING, MAX_NOTE_LENGTH, TOO_DEEP, TOO_LONG } from "../../../src/core/syntax/limits";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { plainText } from "../../../src/core/syntax/plain-text";
import { markdownNotes, markedNotes, runs } from "../../support/documents";
import { compareHighlights } from "../../support/reference";
import cases from "../cases/syntax.json";

const texts = (input) => parse(input).map((mark) => mark.text);

test.each(cases)("$name", ({ input, marks }) => expect(parse(input)).toMatchObject(marks));

test.each([
  ["indented code", "a\n\n    ==x==\n\n==y==", ["y"]],
  ["code in a list", "- a\n\t```\n\t==x==\n\t```\n- ==y==", ["y"]],
  ["a nested list that only looks like code", "- a\n    - ==x==\n        - ==y==", ["x", "y"]],
  ["a math block", "$$\na==b==c\n$$\n==y==", ["y"]],
  ["a wikilink", "[[a==b==c]] ![[d|==e==]]", []],
  ["link text", "[==a==](u) ![==b==](u)", ["a"]],
  ["a bare URL", "https://e.test/?a==b==c ==y==", ["y"]],
  ["a URL whose host ends in a dot", "www.e.==x== www.e..==y==", ["y"]],
  ["an HTML attribute", 'a <i title="==x==">b</i>', []],
  ["an HTML block", "<div>\n==x== <mark>y</mark> {={a}z=}\n</div>", ["y", "z"]],
  ["a script", "<script>\n'<mark>x</mark>'\n</script>", []],
  ["table cells", "| ==a | b== |\n|-|-|\n| ==c\\|d== | e |", ["c\\|d"]],
  ["list items", "- ==a\n- b==", []],
  ["a link definition", "[r]:\n==u==", []],
  ["a block comment", "%%\n==x==\n\ny\n%% ==z==", ["==x==\n\ny", "z"]],
  ["empty comments", "a %%%% <!-- --> b", []],
  ["an escaped closer", "<=<a>x\\=> y=>", ["x\\=> y"]],
  ["an escaped opener", "\\{={a}x=} \\<=<a>x=>", []],
  ["the other spelling's closer", "{={a}x=>y=} <=<b>x=}y=>", ["x=>y", "x=}y"]],
  ["the identifier mark", "<=<mark>x=> y</mark>", ["x"]],
  ["an annotation over emphasis", "*a {={x}b* c=}", ["b* c"]],
  ["an annotation over paragraphs", "{={x}a\n\nb=}", []],
  ["identifiers of 100 and 101 characters", `{={${"😀".repeat(100)}}a=} {={${"x".repeat(101)}}b=}`, ["a"]],
  ["a list's continuation", "- {={x}a\n      b=}", ["a\nb"]],
])("%s", (_, input, expected) => expect(texts(input)).toEqual(expected));

test("a comment belongs to the mark that it trails, else to the innermost around it", () => {
  expect(parse("{={a}x ==y== %%1%% z %%2%%=} %%3%%")).toMatchObject([
    { id: "a", text: "x ==y==  z", plain: "x y z", comments: ["2", "3"] },
    { text: "y", comments: ["1"] },
  ]);
});

test("a URL that a closer ends does not swallow the comment", () => {
  expect(parse("<=<s>https://e.test/a=>%%why%%")).toMatchObject([{ text: "https://e.test/a", comments: ["why"] }]);
});

test("an undefined footnote is no comment, and the run goes on", () => {
  expect(parse("==a==[^none]%%b%%")[0].comments).toEqual(["b"]);
});

test("a mark knows its heading and column", () => {
  expect(parse("# The *plan*\n```\n# no\n```\n> a ==b==")).toMatchObject([{ heading: "The plan", line: 5, column: 5 }]);
});

test.each([
  ["[[Plan|the plan]] and [[Note]]", "the plan and Note"],
  ["**a** _b_ ~~c~~ `d*` [e](u) \\* <b>f</b>", "a b c d* e * f"],
  ["a<br>b &amp; c\nd[^1]", "a b & c d"],
  ["snake_case_name, a [b] 2 * 3", "snake_case_name, a [b] 2 * 3"],
])("%j reads %j", (markdown, plain) => expect(plainText(markdown)).toBe(plain));

test("finds the highlights that the reference parser finds, in all but 0.2% of generated cases", () => {
  const { seed, numRuns } = runs(4000);
  // docs/syntax.md makes `====` before a comment an empty highlight, on purpose.
  const notes = fc
    .sample(markdownNotes(), { seed, numRuns })
    .filter((note) => !/====[ \t]*(%%|<!--|\^\[|\[\^)/.test(note));
  const results = notes.map((note) => compareHighlights(new NoteSyntax(note)));
  const total = results.reduce((sum, result) => sum + result.total, 0);
  const differing = results.flatMap(({ missing, extra }) => [...missing, ...extra]);
  expect(total).toBeGreaterThan(numRuns / 4);
  expect(differing.length / total, differing.join("\n")).toBeLessThanOrEqual(0.002);
});

test("line ends and a BOM make no difference", () => {
  const ends = fc.array(fc.constantFrom("\n", "\r\n", "\r"), { minLength: 1 });
  fc.assert(
    fc.property(markedNotes(), ends, (note, endings) => {
      let line = 0;
      // A lone CR before an LF would be one line end, not two.
      const saved = note.replace(/\n/g, (_, at) =>
        endings[line++ % endings.length].replace(/^\r$/, note[at + 1] === "\n" ? "\r\n" : "\r"),
      );
      expect(parse("\uFEFF" + saved)).toEqual(parse(note));
    }),
    runs(1000),
  );
});

test("any text gives well-formed marks in order", () => {
  fc.assert(
    fc.property(fc.oneof(markedNotes(), fc.string({ unit: "binary" })), (note) => {
      let previous = -1;
      for (const { from, innerFrom, textFrom, innerTo, to, end } of new NoteSyntax(note).marks) {
        const offsets = [previous + 1, from, innerFrom, textFrom, innerTo, to, end, note.length];
        expect(offsets).toEqual([...offsets].sort((a, b) => a - b));
        previous = from;
      }
    }),
    runs(3000),
  );
});

describe("limits", () => {
  test("thousands of unclosed openers are plain text", () => {
    for (const opener of ["== a ", "<=<a>", "{={a}", "a <!--", "<mark>", "[", "^[", "[a](", "<a b='"]) {
      expect(texts(`x ${opener.repeat(20_000)}\n\n==real==`)).toEqual(["real"]);
    }
  });

  test("nesting past the limit is reported, and the rest of the note is listed", () => {
    for (const deep of [">".repeat(5000) + " ==a==", "{={a}".repeat(5000) + "=}".repeat(5000)]) {
      const syntax = new NoteSyntax(`${deep}\n\n==real==`);
      expect(syntax.marks.at(-1).text).toBe("real");
      expect(syntax.marks.length).toBeLessThanOrEqual(MAX_NESTING + 1);
      expect(syntax.problem).toBe(TOO_DEEP);
    }
  });

  test("a note past the size limit is skipped with a reason", () => {
    const syntax = new NoteSyntax("==a== ".padEnd(MAX_NOTE_LENGTH + 1, "x"));
    expect([syntax.marks, syntax.problem]).toEqual([[], TOO_LONG]);
  });
});
