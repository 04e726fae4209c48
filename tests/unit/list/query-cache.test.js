// A query and a list remember answers from one mark to the next. Each test here needs one of those to be thrown away.
import { expect, test } from "vitest";
import { grouperFor } from "../../../src/core/groups/grouping";
import { ListModel } from "../../../src/core/groups/list-model";
import { searchTextOf } from "../../../src/core/index/search-text";
import { compileQuery } from "../../../src/core/query/query";
import { indexed } from "../../support/notes";

const marksOf = (text, path = "a.md") => indexed(path, text).marks;
const answers = (source, marks) => marks.map(compileQuery(source, { tagsOf: () => [] }).matches);
const all = () => true;

test("a word's place in one note does not answer for the next note", () => {
  expect(answers("cat", [...marksOf("==cat=="), ...marksOf("==dog=="), ...marksOf("==cat==")])).toEqual([
    true,
    false,
    true,
  ]);
});

test("a word is looked for again when marks come out of order", () => {
  expect(answers("cat", marksOf("==cat== ==dog==").toReversed())).toEqual([false, true]);
});

test("a word is looked for again once its place has been passed", () => {
  expect(answers("cat", marksOf("==cat== ==dog== ==cat=="))).toEqual([true, false, true]);
});

test("a note that lacks the word is searched only once", () => {
  const marks = marksOf("==a== ==b== ==c==");
  const { note } = marks[0];
  const searchText = searchTextOf(note);
  let searches = 0;
  Object.defineProperty(note, "searchText", {
    get() {
      searches++;
      return searchText;
    },
  });
  expect([answers("cat", marks), searches]).toEqual([[false, false, false], 1]);
});

test.each([
  ["path:one", [...marksOf("==a==", "one.md"), ...marksOf("==a==", "two.md")]],
  ["heading:one", marksOf("# One\n==a==\n# Two\n==a==")],
  ["id:one", marksOf("{={one}a=} {={two}a=}")],
])("%s is asked again of a mark that differs", (source, marks) => {
  expect(answers(source, [...marks, ...marks])).toEqual([true, false, true, false]);
});

test("a note's tags are asked for again once they are forgotten", () => {
  let tags = [];
  const query = compileQuery("tag:x", { tagsOf: () => tags });
  const [mark] = marksOf("==a==");
  expect(query.matches(mark)).toBe(false);
  tags = ["#x"];
  query.forgetTags();
  expect(query.matches(mark)).toBe(true);
});

test("a mark's groups are named anew for another heading or note", () => {
  const grouper = grouperFor("heading");
  const marks = [...marksOf("# One\n==a==\n# Two\n==a=="), ...marksOf("# Two\n==a==", "b.md")];
  const names = marks.map((mark) =>
    grouper(mark, "")
      .map(({ label }) => label)
      .join("/"),
  );
  expect(names).toEqual(["a/One", "a/Two", "b/Two"]);
});

test("a list forgets its marks' groups when the grouping changes", () => {
  const model = new ListModel([indexed("a.md", "{={x}a=}")], all, "position", { grouping: "identifier", matches: all });
  model.filter({ grouping: "note", matches: all });
  expect(model.root.children.map(({ name, count }) => [name.label, count])).toEqual([["a", 1]]);
});

test("a list does not take in a note that it already has", () => {
  const note = indexed("a.md", "==a==");
  const model = new ListModel([note], all, "position", { grouping: "none", matches: all });
  model.apply({ path: "a.md", after: note });
  expect(model.root.count).toBe(1);
});
