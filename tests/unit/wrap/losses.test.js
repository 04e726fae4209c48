import { expect, test } from "vitest";
import { textCommands } from "../../support/text-commands.js";

test.each([
  ["markdown-link", '[ab](https://example.com "T")', 2, "Removed the address https://example.com."],
  ["markdown-link", "![ab](cat.png)", 3, "Removed the address cat.png."],
  ["markdown-link", "[ab]()", 2, undefined],
  ["bold", "**[ab](c)**", 4, undefined],
  ["code", "```js\nab\n```", 7, "Removed the language “js”."],
])("toggle-%s on %j says what goes with the markup", (id, text, at, summary) => {
  const command = textCommands().find((each) => each.id === `toggle-${id}`);
  const edit = command.edit(text, [{ anchor: at, head: at }], "");
  expect([edit.changes.length > 0, edit.summary]).toEqual([true, summary]);
});
