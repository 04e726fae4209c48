import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const NOTE = "top\n\n==plain== ==🔴circle== ==🟦square==";
const background = (locator) => locator.evaluate((el) => getComputedStyle(el).backgroundColor);

/** The background of each of the words in Live Preview, in Reading view and in the sidebar. */
async function backgrounds(options, words) {
  const app = await openApp({ files: { "a.md": NOTE }, ...options });
  if (options.css) await app.page.addStyleTag({ content: options.css });
  const read = (within, selector) =>
    Promise.all(words.map((hasText) => background(within.locator(selector, { hasText }))));
  await app.open("a.md");
  await app.editor.locator(".inkmark-color-red").waitFor();
  const live = await read(app.editor, ".cm-highlight");
  await app.open("a.md", "reading");
  await app.reading.locator(".inkmark-color-red").waitFor();
  const reading = await read(app.reading, "mark");
  await app.command("show-sidebar");
  return { live, reading, list: await read(app.page, ".inkmark-row-highlight") };
}

test.each(["1.13", "1.14"])("in Obsidian %s, a list shows a highlight in the note's colour", async (version) => {
  const { live, reading, list } = await backgrounds({ version }, ["plain", "circle"]);
  expect(new Set([...live, "rgba(0, 0, 0, 0)"]).size).toBe(3);
  expect({ reading, list }).toEqual({ reading: live, list: live });
});

test.each([
  ["1.13", "--text-highlight-bg"],
  ["1.14", "--text-highlight-bg"],
  ["1.14", "--highlight-background"],
])("in Obsidian %s, a theme's %s wins, and so do its colours", async (version, variable) => {
  const css = `body { ${variable}: rgb(1, 2, 3); --highlight-background-red: rgb(4, 5, 6) }`;
  const themed = ["rgb(1, 2, 3)", "rgb(4, 5, 6)"];
  expect(await backgrounds({ version, css }, ["plain", "circle"])).toEqual({
    live: themed,
    reading: themed,
    list: themed,
  });
});
