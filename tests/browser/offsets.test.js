// One offset stored as a float changes the layout of CodeMirror's own objects, and each keystroke in a long note then
// takes about a millisecond more. V8 tells how a number is stored only behind a flag, so this needs its own browser.
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { launchOptions } from "../host/browser.js";
import { generator } from "../bench/generate.js";
import { openSidebar } from "../support/sidebar.js";

const VARS = "\n:::vars\n##colors\n() = red\n:::\n\n";

test.each([
  ["plain", ""],
  ["with a :::vars block", VARS],
])(
  "the offsets that reach CodeMirror stay small integers after scrolling, reading and long typing: %s",
  async (_, block) => {
    const options = launchOptions();
    const browser = await chromium.launch({ ...options, args: [...options.args, "--js-flags=--allow-natives-syntax"] });
    onTestFinished(() => browser.close());
    const text = generator().note(200).replace(".\n\n", `. (red) ==a==%%b%%\n${block}\n`);
    const { app, sidebar } = await openSidebar({ "a.md": text }, { browser });
    await app.open("a.md", "reading");
    for (let step = 0; step < 20; step++) {
      await sidebar.list.evaluate((list) => ((list.scrollTop += 50), new Promise(requestAnimationFrame)));
    }
    await app.open("a.md");
    // An excerpt, a reply and its guard all work with ranges.
    await app.editor.locator(".inkmark-chip").first().click();
    await app.page.keyboard.press("Enter");
    await app.page.keyboard.type("a *reply*");
    await app.page.keyboard.press("Enter");
    await expect.poll(() => app.text()).toContain("a *reply*");
    await app.page.evaluate(() => window.app.workspace.activeEditor.editor.setCursor(4, 0));
    await app.page.keyboard.type("typed ");
    // Enough for V8 to optimise the code that follows an edit.
    await app.page.evaluate(() => {
      let { state } = window.app.workspace.activeEditor.editor.cm;
      for (let count = 0; count < 10_000; count++)
        state = state.update({ changes: count % 2 ? { from: 100, to: 101 } : { from: 100, insert: "x" } }).state;
    });
    await app.page.keyboard.type("more ");
    await app.editor.locator(".cm-line .inkmark-highlight").first().waitFor();
    expect(await app.editor.locator(".inkmark-vars-swatch").count()).toBe(block ? 1 : 0);
    const isInteger = await app.page.evaluate(
      `(() => {
      const { cm } = app.workspace.activeEditor.editor;
      const sets = cm.state.facet(cm.constructor.outerDecorations).flatMap((set) => (set.call ? set(cm) : []));
      return [...sets.map((set) => set.iter().from), cm.viewState.heightMap.length].map((value) => %IsSmi(value));
    })()`,
    );
    // The lit text, the marks, and the note's length.
    expect(isInteger).toEqual([true, true, true]);
  },
);
