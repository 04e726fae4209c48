import { expect, test } from "vitest";
import { toCsv } from "../../../src/core/export/formats";
import { ListModel } from "../../../src/core/groups/list-model";
import { marksFrom } from "../../../src/core/index/mark-source";
import { compileQuery } from "../../../src/core/query/query";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { updateConfigTable } from "../../../src/features/styles/model/config-table";
import { applyChanges } from "../../../src/core/text/text-change";
import { indexed } from "../../support/notes";

const NOTE = indexed(
  "a.md",
  "==a==%%Ana (2026-12-21): see **this** point<br>I don’t, 50%\\% [x](https://example.com)%%",
);
const query = (source) => compileQuery(source, { tagsOf: () => [] });

test.each([
  ['"see this point"', true],
  ['comment:"see this point"', true],
  ["/see\\sthis/", true],
  ["don't", true],
  ["comment:don't", true],
  ["50%%", true],
  ["ana example.com", true],
  ["/\\*\\*this/", true],
  ["br", false],
  ["comment:br", false],
  ["/br./", false],
])("a comment is searched as it reads: %s", (source, found) =>
  expect(query(source).matches(NOTE.marks[0])).toBe(found),
);

test("a hit shows whichever apostrophe it has", () =>
  expect(query("don't").hits("don’t")).toEqual([{ from: 0, to: 5 }]));

test("CSV holds a comment as it was typed", () => {
  const csv = toCsv(new ListModel([NOTE], () => true, "position", { grouping: "none", matches: () => true }).root);
  expect(csv).toContain("point\nI don’t, 50%% [x](https://example.com)");
  expect(csv).not.toMatch(/\\%|<br>/);
});

test("the Example cells of a style table are not listed", async () => {
  const own = '| Example |\n|-|\n| <span style="background-color: red">mine</span> |\n';
  const styles = [{ id: "todo", fontColor: "", backgroundColor: "red", fontSize: "" }];
  const marks = await marksFrom([], new NoteSyntax(applyChanges(own, updateConfigTable(own, styles, true))), "a.md");
  expect(marks.map(({ text }) => text)).toEqual(["mine"]);
});
