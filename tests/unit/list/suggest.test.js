import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { setColorChoices } from "../../../src/core/colors/palette";
import { selectMarks } from "../../../src/core/export/select";
import { MarkIndex } from "../../../src/core/index/mark-index";
import { FIELDS } from "../../../src/core/query/parse";
import { suggestionsFor } from "../../../src/core/query/suggest";
import { finish } from "../../../src/core/steps";
import { runs } from "../../support/documents";
import { indexed } from "../../support/notes";

afterEach(() => setColorChoices([]));

const index = new MarkIndex();
index.set(
  indexed("My drafts/-Essay (old).md", '# A "b" \\\\ c\n==🔴a==%%Ana Silva (2026-12-21): x%% {={todo}b=} {={Todo}c=}'),
);
index.set(
  indexed("Notes.md", '{={math/todo}d=} <mark style="background:#fff88f">e</mark> ==🟡f==%%Diana (2026-12-21): y%%'),
);
const environment = { tagsOf: (path) => (path === "Notes.md" ? ["#idea"] : []) };

const suggest = (marked, among = index) =>
  finish(suggestionsFor(marked.replace("‸", ""), marked.indexOf("‸"), among, environment));
const completed = (marked) =>
  suggest(marked).map(({ from, to, insert }) => {
    const text = marked.replace("‸", "");
    return text.slice(0, from) + insert + text.slice(to);
  });

test("an empty place offers every operator, with what it does", () => {
  expect(
    suggest("word ‸")
      .map(({ insert }) => insert)
      .sort(),
  ).toEqual(FIELDS.map((name) => `${name}:`).sort());
  expect(suggest("‸")[0]).toMatchObject({ kind: "operator", label: "color:", description: "Highlights of a colour" });
});

test.each([
  ["a -co‸", ["a -color:", "a -comment:"]],
  ["(colou‸ b)", ["(color: b)"]],
  ["is:‸", ["is:open ", "is:done "]],
  ["id:to‸ x", ["id:todo x", "id:math/todo x"]],
  ["color:(red OR y‸)", ["color:(red OR yellow)"]],
  ["color:(red) au‸", ["color:(red) author:"]],
  ["author: ana‸", ['author: "Ana Silva" ', "author: Diana "]],
  ['author:"ana s‸', ['author:"Ana Silva" ']],
  ["tag:#i‸", ["tag:idea "]],
  ["path:‸", ['path:"My drafts/" ']],
  ["ferry‸", []],
  ['"co‸', []],
  ["/a. co‸/", []],
  ["nope:‸", []],
  ["comment:‸", []],
])("%s completes to %j", (marked, expected) => expect(completed(marked)).toEqual(expected));

test.each(["id", "color", "author", "heading", "file", "path", "tag"])(
  "each value of %s: finds as many marks as it says",
  (field) => {
    setColorChoices([{ value: "red", label: "Not so" }]);
    const values = suggest(`${field}:‸`).filter(({ label }) => label !== "none");
    expect(values).not.toEqual([]);
    for (const { insert, description } of values)
      expect(selectMarks(index.notes(), `${field}:${insert}`, environment)).toHaveLength(parseInt(description));
  },
);

test("values follow the index", () => {
  const own = new MarkIndex();
  expect(suggest("id:‸", own)).toEqual([]);
  own.set(indexed("a.md", "{={new}a=}"));
  expect(suggest("id:‸", own)).toMatchObject([{ label: "new", description: "1 mark" }]);
});

test("whatever is typed, a suggestion's range holds the cursor", () => {
  const text = fc.array(fc.constantFrom(...'id:|x:|(|)| |-|"|\\|/|.|t|OR'.split("|"))).map((parts) => parts.join(""));
  const holds = (query, at) => {
    const cursor = at % (query.length + 1);
    const outside = ({ from, to }) => from > cursor || to < cursor || to > query.length;
    expect(finish(suggestionsFor(query, cursor, index, environment)).filter(outside)).toEqual([]);
  };
  fc.assert(fc.property(text, fc.nat(), holds), runs(500));
});
