// What the stand-in copies from Obsidian's versions, layout and settings. host.test.js has the rest.
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const bare = (options) => openApp({ inkmark: false, ...options });

test.each([
  ["1.13", "--text-highlight-bg", "🟥hot", 0],
  ["1.14", "--highlight-background", "hot", 1],
])("Obsidian %s defines %s, and shows the highlight as %s", async (version, variable, shown, colored) => {
  const app = await bare({ version, files: { "a.md": "top\n\n==🟥hot==" } });
  await app.open("a.md");
  const defined = await app.page.evaluate(() =>
    ["--text-highlight-bg", "--highlight-background"].filter((name) =>
      getComputedStyle(document.body).getPropertyValue(name),
    ),
  );
  expect(defined).toEqual([variable]);
  expect(await app.editor.locator(".cm-highlight").textContent()).toBe(shown);
  await app.select("h‸ot");
  expect(await app.editor.locator(".highlight-swatch[data-highlight=red]").count()).toBe(colored);
});

test("Live Preview draws inline HTML away from the selection, and pads a column as a cell is typed in", async () => {
  const app = await bare({
    files: { "a.md": "top\n\na <mark>b</mark> `<u>c</u>`\n\n| h | i |\n| - | - |\n| x | y |\n" },
  });
  await app.open("a.md");
  expect(await app.editor.locator(".cm-html-embed").allInnerTexts()).toEqual(["b"]);
  await app.select("<mark>‸b");
  expect(await app.editor.locator(".cm-html-embed").count()).toBe(0);
  await app.editor.locator("td").first().click();
  await app.page.keyboard.type(" z w");
  expect(await app.marked()).toContain("| h     | i |\n| ----- | - |\n| x z w‸ | y |\n");
});

test("a tab's definitions are kept until update(), rows are reused, and two of one name are an error", async () => {
  const source = `const { Plugin, PluginSettingTab } = require("obsidian");
    window.names = ["One"];
    const render = (row) => void row.addToggle(() => {}).descEl.createSpan({ text: "+" });
    class Tab extends PluginSettingTab { getSettingDefinitions() { return names.map((name) => ({ name, render })); } }
    module.exports = class extends Plugin { onload() { this.addSettingTab(window.tab = new Tab(this.app, this)); } };`;
  const app = await bare({ plugins: [{ id: "test", source }] });
  await app.page.evaluate(() => window.names.push("Two"));
  const page = await app.openSettings("test");
  const rows = () => page.locator(".setting-item").allTextContents();
  expect(await rows()).toEqual(["One+"]);
  await app.page.evaluate(() => window.tab.update());
  expect([await rows(), await page.locator(".checkbox-container").count()]).toEqual([["One++", "Two+"], 2]);
  await app.page.evaluate(() => window.names.push("Two") && window.tab.update());
  await expect.poll(() => app.errors.length).toBe(1);
  expect(app.errors.pop().message).toBe('Two settings are named "Two"');
});

test("plugins get Lezer, a rooted path, a scope stack for each window, and page preview", async () => {
  const app = await bare({ files: { "a.md": "", "b.md": "**inside**", ".x/a": "hidden" } });
  await app.open("a.md");
  const popOut = await app.popOut();
  await app.page.locator(".status-bar").click();
  const found = await app.page.evaluate(async () => {
    const scope = new (window.host.require("obsidian").Scope)();
    window.keys = [];
    scope.register([], null, ({ key }) => void window.keys.push(key));
    window.app.keymap.pushScope(scope);
    window.app.workspace.trigger("hover-link", { hoverParent: {}, targetEl: document.body, linktext: "b" });
    return [typeof window.host.require("@lezer/lr").LRParser, await window.app.vault.adapter.read("/.x/a")];
  });
  expect(found).toEqual(["function", "hidden"]);
  await popOut.keyboard.press("p");
  await app.page.keyboard.press("m");
  expect(await app.page.evaluate(() => window.keys)).toEqual(["m"]);
  expect(await app.page.locator(".hover-popover strong").textContent()).toBe("inside");
});
