import { expect, test } from "vitest";
import { convertDocumentComments } from "../../../src/features/import-comments/model/document-comments";
import { edited, TIME } from "./support.js";

const AT = new Date(TIME).toISOString();
const on = (id, text) => `<!--c:${id}-->${text}<!--/c:${id}-->`;
const body = (id, lines, status = "open") =>
  [`<!--co:${id} by:Ana at:${AT} status:${status} quote:"q"`, ...lines, "-->"].join("\n");
const ana = (id) => body(id, [`Ana (${AT}): Why?`]);
const WHY = "%%Ana (2026-05-28): Why?%%";

function convert(text) {
  const edit = convertDocumentComments(text, "a.md", "percent");
  const after = edited(text, edit);
  expect(convertDocumentComments(after, "a.md", "percent").changes).toEqual([]);
  return { after, unplaced: edit.outcomes.filter(({ problem }) => problem !== null) };
}

test("keeps authors, dates, line breaks, reactions and the resolved state", () => {
  const lines = [`Ana B (${AT}): Which?\\nAny.`, `me (${AT}): Bosc.`, "Cy: Old", "+@1 👍 Ana B, Cy"];
  expect(convert(`Buy ${on("k", "pears")} now.\n${body("k", lines, "resolved")}\n\nNext`).after).toBe(
    "Buy ==pears==%%Ana B (2026-05-28): Which?<br>Any.%%%%(2026-05-28): Bosc.<br>👍 Ana B, Cy%%%%Cy: Old%%%%✓%% now.\n\nNext",
  );
});

test.each([
  ["without comments", `A ${on("k", "b")}\n${body("k", [])}`, "A ==b=="],
  ["that opens its line", `${on("k", "A")} **b**\n${ana("k")}\n\nc`, `==A==${WHY} **b**\n\nc`],
  ["beside another", `A ${on("k", "b")} ${on("m", "c")}\n${ana("m")}\n${ana("k")}\n`, `A ==b==${WHY} ==c==${WHY}\n`],
  ["in a list", `- a ${on("k", "b")}\n- c\n${ana("k")}\n`, `- a ==b==${WHY}\n- c\n`],
  ["over two paragraphs", `A ${on("k", "b\n\nc")} d\n${ana("k")}`, `A ==b==\n\n==c==${WHY} d`],
  ["around a highlight", `A ${on("k", "==🔴b==")}\n${ana("k")}`, `A ==🔴b==${WHY}`],
])("converts a thread %s", (_, text, expected) => expect(convert(text)).toEqual({ after: expected, unplaced: [] }));

test.each([
  ["on a code block", `${on("k", "\n```\ncode\n```\n")}\n${ana("k")}`, 1],
  ["without anchors", `Text\n${ana("k")}`, 1],
  ["that overlaps another", `A <!--c:k-->b <!--c:m-->c<!--/c:k--> d<!--/c:m-->\n${ana("k")}\n${ana("m")}`, 2],
  ["that is only an example in code", `\`\`\`\n${on("k", "a")}\n${ana("k")}\n\`\`\``, 0],
])("leaves a thread %s as it is", (_, text, count) => {
  const { after, unplaced } = convert(text);
  expect(after).toBe(text);
  expect(unplaced.map(({ thread }) => thread.entries[0].text)).toEqual(Array(count).fill("Why?"));
});

test.each([
  [`\u200b${on("k", "A")} b\n${ana("k")}\n\nc`, `==A==${WHY} b\n\nc`],
  [`- \u200b${on("k", "A")} b\n${ana("k")}\n`, `- ==A==${WHY} b\n`],
  [`a\u200bb\n\u200b${on("k", "c")}\n${ana("k")}`, `a\u200bb\n==c==${WHY}`],
])("the space of no width before a marker goes with it: %j", (text, after) =>
  expect(convert(text)).toEqual({ after, unplaced: [] }),
);
