// Formatting, annotating and marks of your own, away from the main window's editor.
import { describe, expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { unpadded } from "../support/tables.js";

const OTHER = { "Plan.md": "{={todo}x=} {={a|b}y=}" };
const PHONE = { mobile: true, touch: true, viewport: { width: 390, height: 800 } };

describe("in a table cell's editor", () => {
  const table = (cell, below = "") => `x\n\n| a | b |\n|---|---|\n| ${cell} | c |\n| d | e |\n${below}`;

  async function openCells() {
    const app = await openApp({ files: { "a.md": "", ...OTHER } });
    await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.ready);
    await app.open("a.md");
    const enter = async (cell) => {
      await app.setMarked(`‸${table(cell)}`);
      await app.editor.locator("td").first().click();
      await app.editor.locator("td .cm-editor").waitFor();
    };
    return { app, enter };
  }

  test("an identifier is completed, unless it would end the cell", async () => {
    const { app, enter } = await openCells();
    await enter("one");
    await app.page.keyboard.type(" <=<to");
    await app.page.locator(".suggestion-item", { hasText: "todo" }).waitFor();
    await app.page.keyboard.press("Enter");
    await app.page.keyboard.type("two");
    expect(unpadded(await app.text())).toBe(table("one <=\\<todo>two=>"));

    await enter("one");
    await app.page.keyboard.type(" {={a");
    await app.page.locator(".suggestion-item", { hasText: "a|b" }).click();
    expect(unpadded(await app.text())).toBe(table("one {={a"));
    expect(await app.notices()).toEqual([expect.stringContaining("cannot be used in a table")]);
  });

  test("commands stay in the cell, and line commands leave the table whole", async () => {
    const { app, enter } = await openCells();
    for (const [id, before, after] of [
      ["toggle-highlight-red", "one", table("==🔴one==")],
      ["toggle-italic", "*one*", table("one")],
      ["toggle-code", "", table("``")],
      ["toggle-comment", "one", table("%%one%%")],
      ["toggle-wikilink", "[[Plan\\|it]]", table("Plan\\|it")],
      ["switch-case", "one", table("One")],
      ["delete-word", "one two", table("one")],
      ["cycle-heading", "", table("")],
      ["toggle-callout-label", "", table("")],
      ["insert-line", "one", table("one", "\n")],
    ]) {
      await enter(before);
      await app.command(id);
      expect(unpadded(await app.text()), id).toBe(after);
    }
  });
});

describe.each([
  ["in a pop-out window", {}],
  ["on a phone", PHONE],
])("%s", (_, device) => {
  async function show(text, mode, data) {
    const app = await openApp({ ...device, data, files: { "a.md": text, ...OTHER } });
    await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.ready);
    await app.open("a.md", mode);
    const page = device.mobile ? app.page : await app.popOut();
    const view = page.locator(mode === "live" ? ".markdown-source-view" : ".markdown-reading-view");
    const press = (locator) => (device.mobile ? locator.tap() : locator.click());
    if (mode === "live") await press(view.locator(".cm-line").first());
    return { app, page, view, press };
  }

  test("formatting, annotating and completing work", async () => {
    const { app, page, press } = await show("x", "live");
    const choose = (text) => press(page.locator(".suggestion-item", { hasText: text }).first());
    await app.setMarked("«one»");
    await page.keyboard.type("==");
    await app.command("toggle-bold");
    expect(await app.marked()).toBe("==**«one»**==");

    await app.setMarked("a ‸");
    await app.command("annotate");
    await choose("todo");
    await page.keyboard.type("b");
    expect(await app.marked()).toBe("a <=\\<todo>b‸=>");

    await app.setMarked("‸");
    await page.keyboard.type("{={to");
    await choose("todo");
    expect(await app.marked()).toBe("{={todo}‸=}");

    await app.setMarked("Pl‸a");
    await app.command("toggle-wikilink");
    await choose("Plan");
    expect(await app.text()).toBe("[[Plan]]");

    await page.evaluate(() => navigator.clipboard.writeText("https://e.test/"));
    await app.setMarked("c‸at");
    await app.command("toggle-markdown-link");
    await expect.poll(app.marked).toBe("[c‸at](https://e.test/)");

    for (const copy of ["a.md", device.mobile ? "/" : expect.stringMatching(/.\/a\.md$/)]) {
      await app.command("copy-path");
      await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toEqual(copy);
    }
  });

  test.each(["live", "reading"])("rules, wrappers and the outliner are drawn (%s)", async (mode) => {
    const list = [{ pattern: "TODO" }, { pattern: String.raw`\b(\w+) \1\b` }];
    const text = "Top\n\n:::vars\n() = #ff0000\nmy_size = 9\n:::\n\nTODO (red) so so\n\n-- level";
    const { app, view, press } = await show(text, mode, { features: { outline: true }, rules: { list } });
    const texts = (selector) => expect.poll(() => view.locator(selector).allTextContents());
    await texts(".inkmark-rule").toEqual(["TODO", "so so"]);
    await texts(".inkmark-wrapped, .rv-level-2").toEqual(["red", "◦level"]);
    const size = (el) => el.win.getComputedStyle(el).getPropertyValue("--my_size");
    await expect.poll(() => view.locator(".inkmark-wrapped").evaluate(size)).toBe("9px");
    if (mode === "reading") return;

    await view.locator(".inkmark-vars-swatch").fill("#00ff00");
    expect(await app.text()).toBe(text.replace("ff0000", "00ff00"));
    await press(view.getByLabel("Fold this block"));
    await press(view.locator(".inkmark-vars-summary"));
    await texts(".inkmark-vars-line").toHaveLength(4);
  });
});

test("the settings for rules fit a phone, and its keyboard leaves their letter case alone", async () => {
  const list = [{ pattern: "a", scopes: [{ type: "path", value: "b", exclude: false }] }];
  const app = await openApp({ ...PHONE, data: { rules: { list } } });
  const page = await app.openSettings();
  await page.getByText("Marks of your own", { exact: true }).tap();
  await page.getByText("Regex rules", { exact: true }).tap();
  await page.getByLabel("Edit").tap();
  expect(await page.getByLabel("Condition", { exact: true }).getAttribute("autocapitalize")).toBe("off");
  const overflows = (rows) => rows.filter((row) => row.scrollWidth > row.clientWidth).map((row) => row.textContent);
  expect(await page.locator(".inkmark-rule-wide").evaluateAll(overflows)).toEqual([]);
});
