import { expect, test } from "vitest";
import { prepareSearch, searchTextOf } from "../../../src/core/index/search-text";
import { compileQuery } from "../../../src/core/query/query";
import { finish } from "../../../src/core/steps";
import { indexed } from "../../support/notes";

const TEXT = Array.from({ length: 1200 }, (_, number) => `==${number < 700 ? "A" : "ß  É"}${number}==%%C%%`).join(" ");
const EXPECTED = Array.from({ length: 1200 }, (_, number) => `${number < 700 ? "a" : "ss e"}${number}\0\0c\0`);
const partsOf = (note) => note.marks.map((mark) => note.searchText.slice(mark.searchFrom, mark.searchTo));

test("a long note's text is made ahead in several steps", () => {
  const note = indexed("a.md", TEXT);
  expect([...prepareSearch([note])]).toHaveLength(3);
  expect(partsOf(note)).toEqual(EXPECTED);
  expect([...prepareSearch([note])]).toHaveLength(0);
});

test("a search may come while the text is being made ahead", () => {
  const note = indexed("a.md", TEXT);
  const steps = prepareSearch([note]);
  steps.next();
  steps.next();
  searchTextOf(note);
  expect(partsOf(note)).toEqual(EXPECTED);
  finish(steps);
  expect(partsOf(note)).toEqual(EXPECTED);
});

test.each([
  [0, false],
  [1, true],
  [2, false],
])("mark %i can be the first of its note that a query tests", (index, matches) => {
  const { marks } = indexed("a.md", "==dog== ==cat== ==dog==");
  expect(compileQuery("cat", { tagsOf: () => [] }).matches(marks[index])).toBe(matches);
});
