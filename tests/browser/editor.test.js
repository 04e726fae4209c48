import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { expectIndex } from "../support/sidebar.js";

const lines = (app) => app.editor.locator(".cm-line").allTextContents();
const css = (locator, property) => locator.evaluate((el, property) => getComputedStyle(el)[property], property);

test("Live Preview hides the delimiters, at the cursor too unless comments show as typed", async () => {
  const app = await openApp({
    files: { "a.md": "top\n\nx <=\\<note>one **two** [[b]]=> {={a/b}three\nfour=} {={todo}=}", "b.md": "" },
  });
  await app.open("a.md");
  await expect.poll(() => lines(app)).toEqual(["top", "", "x one two b three", "four "]);
  expect(await app.editor.locator('.inkmark-annotation[data-id="note"]').allTextContents()).toEqual(["one two b"]);
  expect(await app.editor.locator('.inkmark-annotation[data-id="todo"]').isVisible()).toBe(true);
  await app.select("fo‸ur");
  expect(await lines(app)).toEqual(["top", "", "x one two b three", "four "]);
  await app.host.setData({ cards: { show: "text" } });
  await expect.poll(() => lines(app)).toEqual(["top", "", "x one two b {={a/b}three", "four=} "]);
  await app.editor.getByText("b", { exact: true }).click();
  await expect.poll(() => app.activePath()).toBe("b.md");
});

test("Source mode always shows them, dimmed, and never in code", async () => {
  const app = await openApp({ files: { "a.md": "top\n\n{={a}x=} `{={b}y=}`" } });
  await app.open("a.md", "source");
  await expect.poll(() => app.editor.locator(".inkmark-delimiter").allTextContents()).toEqual(["{={a}", "=}"]);
  expect(Number(await css(app.editor.locator(".inkmark-delimiter").first(), "opacity"))).toBeLessThan(1);
});

test.each(["light", "dark"])(
  "identifiers get colours of their own that are readable in the %s theme",
  async (theme) => {
    const ids = Array.from({ length: 60 }, (_, number) => `id${number}`);
    const app = await openApp({ theme, files: { "a.md": "top\n\n" + ids.map((id) => `{={${id}}x=}`).join(" ") } });
    await app.open("a.md");
    await expect.poll(() => app.editor.locator(".inkmark-annotation").count()).toBe(60);
    const results = await app.editor.locator(".inkmark-annotation").evaluateAll((spans) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      const luminance = (...layers) => {
        for (const layer of layers) {
          context.fillStyle = layer;
          context.fillRect(0, 0, 1, 1);
        }
        const [r, g, b] = [...context.getImageData(0, 0, 1, 1).data].map(
          (value) => ((value / 255 + 0.055) / 1.055) ** 2.4,
        );
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
      };
      return spans.map((span) => {
        const { color, backgroundColor } = getComputedStyle(span);
        const pair = [
          luminance(color),
          luminance(getComputedStyle(span).getPropertyValue("--background-primary"), backgroundColor),
        ];
        return { color, contrast: Math.max(...pair) / Math.min(...pair) };
      });
    });
    expect(Math.min(...results.map((result) => result.contrast))).toBeGreaterThan(4.5);
    expect(new Set(results.map((result) => result.color)).size).toBeGreaterThan(50);
  },
);

test.each(["1.13", "1.14"])("an emoji colours a highlight in Obsidian %s", async (version) => {
  const app = await openApp({ version, files: { "a.md": "top\n\n==🔴red== ==plain==" } });
  for (const [mode, view, selector] of [
    ["live", app.editor, ".cm-highlight"],
    ["reading", app.reading, "mark"],
  ]) {
    await app.open("a.md", mode);
    await expect.poll(() => view.locator(".inkmark-color-red").allTextContents()).toContain("red");
    const backgrounds = ["red", "plain"].map((hasText) => css(view.locator(selector, { hasText }), "backgroundColor"));
    expect(new Set(await Promise.all(backgrounds)).size).toBe(2);
  }
});

test("only the viewport of a long note is decorated, and typing a fence takes effect below", async () => {
  const app = await openApp({ files: { "a.md": "top\n\n" + "{={a}x=} y\n\n".repeat(5000) } });
  await app.open("a.md");
  const count = () => app.editor.locator(".inkmark-annotation").count();
  await expect.poll(count).toBeGreaterThan(5);
  expect(await count()).toBeLessThan(200);
  await app.select("top‸");
  await app.page.keyboard.type("\n~~~");
  await expect.poll(count).toBe(0);
  await app.page.keyboard.press("Backspace");
  await expect.poll(count).toBeGreaterThan(5);
});

test("an input method composes inside an annotation undisturbed", async () => {
  const app = await openApp({ files: { "a.md": "x {={数学}公=} y" } });
  await app.open("a.md");
  await app.select("公‸");
  const input = await app.context.newCDPSession(app.page);
  const textNode = await app.page.evaluateHandle(() => getSelection().focusNode);
  for (const text of ["s", "sh", "shi"]) {
    await input.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    expect(await textNode.evaluate((node) => node.isConnected)).toBe(true);
  }
  await input.send("Input.insertText", { text: "式" });
  await expect.poll(() => app.text()).toBe("x {={数学}公式=} y");
  await expect.poll(() => app.editor.locator(".inkmark-annotation").allTextContents()).toEqual(["公式"]);
});

test("a table cell's editor is drawn, and never indexed as the note", async () => {
  const app = await openApp({ files: { "a.md": "==top==\n\n| h |\n|-|\n| {={a}cell=} end |\n" } });
  await app.open("a.md");
  await app.editor.locator("td").click();
  await app.page.keyboard.press("End");
  await app.page.keyboard.type(" ==new==");
  await expect.poll(() => app.editor.locator("td .cm-editor .inkmark-annotation").allTextContents()).toEqual(["cell"]);
  await expectIndex(app).toEqual(["a.md:top", "a.md:cell", "a.md:new"]);
});

test("Live Preview shows an empty highlight as a dot", async () => {
  const app = await openApp({ files: { "a.md": "top\n\nhere ====%%why%%" } });
  await app.open("a.md");
  await expect.poll(() => app.editor.locator(".inkmark-highlight:empty").isVisible()).toBe(true);
});

test("a callout or table is drawn from its own place in the editor, without reading the whole note", async () => {
  const blocks = (id) =>
    `> [!note] Title\n> <=\\<${id}>same=>\n\n| h |\n|---|\n| {={${id}}same=} |\n| ==same==%%${id}%% |`;
  const twins = blocks("first").replace("{first}", "{both}") + "\n\n" + blocks("second").replace("{second}", "{both}");
  const app = await openApp({ files: { "a.md": `${"filler\n\n".repeat(2000)}${twins}\n\nend` } });
  await app.open("a.md");
  await expectIndex(app).toHaveLength(6);
  const reads = await app.page.evaluate(async () => {
    const { editor } = window.app.workspace.activeEditor;
    const getValue = editor.getValue.bind(editor);
    let count = 0;
    editor.getValue = () => (count++, getValue());
    editor.setCursor(editor.lastLine(), 0);
    editor.cm.dispatch({ scrollIntoView: true });
    await window.host.settle();
    return count;
  });
  const values = (selector, name) =>
    app.editor.locator(selector).evaluateAll((all, name) => all.map((el) => el.getAttribute(name)), name);
  await expect.poll(() => values(".cm-callout .inkmark-annotation", "data-id")).toEqual(["first", "second"]);
  expect(await values("td mark", "aria-description")).toEqual(["first", "second"]);
  expect(reads).toBe(0);
});

test("a callout's mark finds its footnote elsewhere in the note, and follows its edits", async () => {
  const text = `top\n\n> [!note] Title\n> ==marked==[^1]\n\n${"filler\n\n".repeat(200)}[^1]: far below`;
  const app = await openApp({ files: { "a.md": text } });
  await app.open("a.md");
  await expect.poll(() => app.editor.locator(".cm-callout mark").getAttribute("aria-description")).toBe("far below");
  await app.page.evaluate(() => {
    const { editor } = window.app.workspace.activeEditor;
    editor.replaceRange("!", editor.offsetToPos(editor.getValue().length));
    return window.host.saveAll();
  });
  await expect.poll(() => app.editor.locator(".cm-callout mark").getAttribute("aria-description")).toBe("far below!");

  const repaints = await app.page.evaluate(async () => {
    let count = 0;
    const observer = new MutationObserver((records) => (count += records.length));
    observer.observe(document.querySelector(".cm-callout"), { subtree: true, childList: true, attributes: true });
    window.app.workspace.trigger("layout-change");
    await sleep(600);
    return count;
  });
  expect(repaints).toBe(0);
});

const attributes = (view, selector, name) =>
  view.locator(selector).evaluateAll((all, name) => all.map((el) => el.getAttribute(name)), name);

test("twin cells keep their own comments when one is drawn again, and after edits above", async () => {
  const table = "| a \\| b | | ==x==%%1%% |\n|-|-|-|\n| ==x==%%2%% | | ==x==%%3%% |\n| ==x==%%4%% | | x |";
  const app = await openApp({ files: { "a.md": `top\n\n${table}\n\nend` } });
  const expectOwn = () =>
    expect.poll(() => attributes(app.editor, "table mark", "aria-description")).toEqual(["1", "2", "3", "4"]);
  await app.open("a.md");
  await expectOwn();
  await app.editor.locator("td").nth(2).click();
  await app.select("top‸");
  await expectOwn();
  await app.page.keyboard.insertText(" and more".repeat(5));
  await app.host.setData({ version: 1, styles: { styleText: false } });
  await app.host.settle();
  await expectOwn();
});

test("the repair of a callout at the top of a note shows the callout alone", async () => {
  const app = await openApp({ files: { "a.md": "> [!note] Title\n> a^[foot] <=<code>b=>\n\nend" } });
  await app.open("a.md");
  await app.select("end‸");
  await expect.poll(() => app.editor.locator(".cm-callout .inkmark-annotation").allTextContents()).toEqual(["b"]);
  expect(await app.editor.locator(".cm-callout").textContent()).not.toContain("end");
});

test("nested callouts, with code and an embed of their own note, are drawn in two panes and a pop-out", async () => {
  const callout = [
    "> [!note] <=<one>x=>",
    "> ```",
    "> <=x=>",
    "> ```",
    "> ![[#^far]]",
    ">",
    "> > [!tip]",
    "> > <=<two>x=>",
  ];
  const app = await openApp({ files: { "a.md": `top\n\n${callout.join("\n")}\n\n<=<far>x=> ^far` } });
  const ids = (view) => attributes(view, ".cm-callout .inkmark-annotation", "data-id");
  const own = ["one", "far", "two"];
  await app.open("a.md");
  await app.open("a.md", "live", "split");
  await app.select("top‸");
  await app.page.keyboard.type("\n\nmore");
  await expect.poll(() => ids(app.editor)).toEqual([...own, ...own]);
  const popOut = await app.popOut();
  await app.disable();
  await app.enable();
  await expect.poll(() => ids(popOut)).toEqual(own);
  expect(await popOut.locator(".cm-callout code").textContent()).toBe("<=x=>\n");
});
