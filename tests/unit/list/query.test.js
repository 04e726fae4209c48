import fc from "fast-check";
import { expect, test } from "vitest";
import { readBlock } from "../../../src/features/embed/model/block-options";
import { compileQuery } from "../../../src/core/query/query";
import { selectMarks } from "../../../src/core/export/select";
import { runs } from "../../support/documents";
import { indexed } from "../../support/notes";

const notes = [
  indexed("Drafts/Café.md", "# Intro\n==🔴Crème brûlée==%%too sweet%% ==plain words==\n\n%%summary%%"),
  indexed(
    "Study/Maths.md",
    "{={Math}root=} {={math/hot}key [[x|formula]]=} {={mathe\u0301}Straße=} ==が 10:30== ==e\u0301te\u0301==",
  ),
];
const environment = { tagsOf: (path) => (path.startsWith("Study") ? ["#School/maths"] : []) };
const found = (query) => selectMarks(notes, query, environment).map((mark) => mark.plain.split(" ")[0]);

test.each([
  ["CREME", ["Crème"]],
  ["été", ["e\u0301te\u0301"]],
  ["strasse", ["Straße"]],
  ["か", []],
  ["か\u3099", ["が"]],
  ["10:30", ["が"]],
  ["sweet", ["Crème"]],
  ['"key formula"', ["key"]],
  ['"words plain"', []],
  ["words plain", ["plain"]],
  ["path:drafts -sweet", ["plain"]],
  ["root OR key formula", ["root", "key"]],
  ["(root OR key) formula", ["key"]],
  ["-(kind:highlight OR id:math*)", []],
  ["id:math", ["root"]],
  ["id:math/*", ["key"]],
  ["id:(mathe OR */hot)", ["key", "Straße"]],
  ["colour:RED", ["Crème"]],
  ["color:none file:cafe", ["plain"]],
  ["has:comment", ["Crème"]],
  ["file:study", []],
  ["tag:#school kind:annotation -id:math*/*", ["root", "Straße"]],
  ["tag:scho", []],
  ["heading:intro comment:sweet", ["Crème"]],
  ["summary", []],
  ["kind:comment", ["summary"]],
  [".*", []],
])("%s", (query, expected) => expect(found(query)).toEqual(expected));

test("the stroke of ≠ is not an accent", () => {
  expect(selectMarks([indexed("a.md", "==a = b== ==a ≠ b==")], "≠", environment)).toMatchObject([{ text: "a ≠ b" }]);
});

test("no query gives every mark", () => expect(found("")).toHaveLength(8));

test.each([
  ['"open', /quotation mark/],
  ["(a", /missing its “\)”/],
  ["a)", /without a “\(”/],
  ["()", /nothing inside/],
  ["a OR", /both sides/],
  ["a - b", /“-” needs/],
  ["id:", /needs a value/],
  ["kind:note", /highlight, annotation, change or comment/],
  ["size:big", /“size:” is not an operator/],
  ["(".repeat(100), /nest/],
])("%s gets a hint", (query, hint) => expect(compileQuery(query, environment).refused).toMatch(hint));

test("hits are ranges of the text as written", () => {
  expect(compileQuery("creme -x id:y", environment).hits("x Cre\u0300me")).toEqual([{ from: 2, to: 8 }]);
});

test("any query either runs or is refused with a hint", () => {
  const parts = fc.constantFrom(
    "(",
    ")",
    '"',
    "-",
    " ",
    " OR ",
    "id:",
    "kind:",
    "tag:",
    "*",
    "\\",
    "a",
    "é",
    "[",
    "\u0301",
  );
  const queries = fc.oneof(
    fc.array(parts).map((all) => all.join("")),
    fc.string({ unit: "binary" }),
    fc.string({ unit: "grapheme" }),
  );
  fc.assert(
    fc.property(queries, (query) => {
      const result = selectMarks(notes, query, environment);
      expect(Array.isArray(result) || result.refused.endsWith(".")).toBe(true);
    }),
    runs(1500),
  );
});

test("a phrase finds itself", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", minLength: 1 }), (text) => {
      fc.pre(text.trim() !== "");
      expect(compileQuery(`"${text.replace(/["“”\\]/g, "\\$&")}"`, environment).hits(text)).not.toEqual([]);
    }),
    runs(500),
  );
});

test("a code block holds options and a query", () => {
  expect(readBlock("")).toEqual({ query: "", scope: "note", grouping: "identifier", sort: "position" });
  expect(readBlock("Group: Colour\nhas:comment\nsort: modified\n-x")).toEqual({
    query: "has:comment -x",
    scope: "vault",
    grouping: "color",
    sort: "modified",
  });
  expect(readBlock("group: author\nsort: text\ndone: hide\ncontext: show\nis:open")).toMatchObject({
    query: "is:open",
    grouping: "author",
    sort: "text",
    hidesDone: true,
    inSentences: true,
  });
  expect(readBlock("done: maybe").refused).toMatch(/show, hide/);
  expect(readBlock("sort: size").refused).toMatch(/position, name, modified/);
});
