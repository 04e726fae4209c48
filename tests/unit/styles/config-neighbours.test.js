import { describe, expect, test } from "vitest";
import { applyChanges } from "../../../src/core/text/text-change";
import { copyConfigRows, updateConfigTable } from "../../../src/features/styles/model/config-table";
import { readConfigTable } from "../../../src/features/styles/model/read-table";

const style = (id, fontColor) => ({ id, fontColor, backgroundColor: "", fontSize: "" });
const STYLES = [style("a", "blue"), style("new", "teal")];
const TABLE = "| Identifier | Font Color |\n|-|-|\n| a | red |";
const UPDATED = [
  "| Identifier | Font Color | Background Color | Font Size | Example |",
  "| - | - | --- | --- | --- |",
  '| a | blue |  |  | <span style="color: blue">Example</span> |',
  '| new | teal |  |  | <span style="color: teal">Example</span> |',
].join("\n");
const update = (text) => applyChanges(text, updateConfigTable(text, STYLES, true));

describe.each(["\n", "\n\n"])("after the table and %j", (gap) => {
  test.each([
    String.raw`See [[A\|b]]`,
    "See [[A|b]]",
    String.raw`[[A\|b]]`,
    "![[pic.png|300]]",
    "Use `a | b` here",
    "`a|b`",
    "$|x|$ is its size",
    String.raw`either\|or`,
    "Note | this is prose",
    "one thing | another | and a third | and more",
    "## Mine | red",
    "- a | red",
    "> | a | red |",
    "%% a | red %%",
    "$$\n| a | red |\n$$",
    "---",
    "^styles",
    "| Name | Age |\n|-|-|\n| a | 100 |",
  ])("%j stays as it is", (below) => {
    expect(update(TABLE + gap + below)).toBe(UPDATED + gap + below);
    expect(update(UPDATED + gap + below)).toBe(UPDATED + gap + below);
    expect(readConfigTable(TABLE + gap + below).styles[0]).toEqual(style("a", "red"));
  });
});

const UNRELATED = [
  "| ID | Size |\n|-|-|\n| a | 14 |",
  "| ID | Size |\n|-|-|\n| a | large |\n| b | small |",
  "| ID | Size |\n|-|-|",
  "| Identifier | Size |\n|-|-|\n| a | 10 MB |",
  "| ID | Name | Background |\n|-|-|-|\n| a | Ann | Law |",
  "| ID | Color |\n|-|-|\n| 1 | red |\n| 2 | blue |",
];
const AMBIGUOUS = ["| ID | Color | Price |\n|-|-|-|\n| a | red | 5 |"];

test.each([...UNRELATED, ...AMBIGUOUS])("the table %j is never changed", (other) => {
  expect(update(`${other}\n\n${TABLE}`)).toBe(`${other}\n\n${UPDATED}`);
  expect(update(`${TABLE}\n\n${other}`)).toBe(`${UPDATED}\n\n${other}`);
  expect(update(`${TABLE}\n${other}`)).toBe(`${UPDATED}\n${other}`);
  expect(update(other).startsWith(`${other}\n\n| Identifier | Font Color |`)).toBe(true);
  expect(copyConfigRows(other, (id) => `${id}2`)).toEqual([]);
});

test.each(UNRELATED)("the table %j gives no styles and no complaints", (other) => {
  expect(readConfigTable(`${TABLE}\n\n${other}`)).toEqual({ styles: [style("a", "red")], problems: [] });
});

test("a table with vague headings is changed only where there is no clearer one", () => {
  const vague = "| Id | Color |\n|-|-|\n| a | red |";
  expect(update(vague)).toContain("| a | blue |");
  expect(update(`${vague}\n\n${TABLE}`)).toBe(`${vague}\n\n${UPDATED}`);
  expect(readConfigTable("| Id | Size |\n|-|-|\n| a | 1.2em |").styles).toMatchObject([{ fontSize: "1.2em" }]);
});

test("prose between rows stays, and the rows below it are still read", () => {
  const text = `${TABLE}\nSee [[A|b]]\n| c | green |`;
  expect(update(text)).toContain("\nSee [[A|b]]\n| c | green |  |  | <span");
  expect(readConfigTable(text)).toEqual({ styles: [style("a", "red"), style("c", "green")], problems: [] });
});

test("a link or code with a | in it stays whole in its cell", () => {
  const text = "| Identifier | Color | Note |\n|-|-|-|\n| a | red | [[A|b]] `x|y` |";
  expect(update(text)).toContain("| a | blue | [[A|b]] `x|y` |");
});

test("a table that is up to date keeps its padding", () => {
  const padded = UPDATED.replaceAll(" | ", "   |  ");
  expect(update(padded)).toBe(padded);
});
