import { expect, test } from "vitest";
import { toCsv, toJson, toMarkdown } from "../../../src/core/export/formats";
import { checkTemplate, DEFAULT_TEMPLATE } from "../../../src/core/export/template";
import { ListModel } from "../../../src/core/groups/list-model";
import { parse } from "../../../src/index";
import { indexed } from "../../support/notes";

const listed = (text, grouping = "none") =>
  new ListModel([indexed("d/A.md", text)], () => true, "position", { grouping, matches: () => true }).root;
const links = () => ({ link: "[[A]]" });

test("Markdown has a heading for each group and a line for each comment", () => {
  expect(toMarkdown(listed("{={a/b}x\ny=}%%1%%%%2%% ==z==", "identifier"), DEFAULT_TEMPLATE, links)).toBe(
    "## a\n\n### b\n\n- x\n  y ([[A]])\n\t- 1\n\t- 2\n\n## Highlights\n\n- z ([[A]])\n",
  );
});

test("a value stays in its quote, and is never read as a template", () => {
  const template = "> {{text}}\n> {{Colour}} {{identifier}}\n{{heading}}: {{comments}} {{note}}:{{line}}";
  expect(toMarkdown(listed("# H\n==$& {{note}}\nb==%%1%%%%2%%"), template, links)).toBe(
    "> $& {{note}}\n> b\nH: 1; 2 A:2\n",
  );
});

test("an unknown placeholder is named", () => {
  expect([checkTemplate("{{txet}}")?.refused, checkTemplate(DEFAULT_TEMPLATE)?.refused]).toEqual([
    "{{txet}} is not a placeholder.",
    undefined,
  ]);
});

test("no CSV cell is a formula", () => {
  expect(toCsv(listed('# @h\n{={-x}\\=SUM("a",1)=}%%+1%%')).split("\r\n")[1]).toBe(
    `"annotation","'=SUM(""a"",1)","'+1","'-x","","'@h","d/A.md","2","[{""author"":null,""date"":null,""text"":""+1""}]","false","","",""`,
  );
});

test("JSON is what `parse` gives, with the path", () => {
  expect(JSON.parse(toJson(listed("==a==%%b%%")))).toEqual([{ path: "d/A.md", ...parse("==a==%%b%%")[0] }]);
});
