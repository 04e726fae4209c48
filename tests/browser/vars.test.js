import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const VIEWS = { live: ".markdown-source-view", reading: ".markdown-reading-view" };
const BLOCK =
  ":::vars\n##colors\n() = #ff000080\n\n# A remark\n##text\n^^ = header\nheader_size = 30\n__ = underline\n:::";

async function show(text, mode, options = {}) {
  const app = await openApp({ ...options, files: { "a.md": `Top\n\n${text}`, ...options.files } });
  await app.open("a.md", mode);
  const view = app.page.locator(VIEWS[mode]);
  const texts = (selector) => expect.poll(() => view.locator(selector).allTextContents());
  const style = (selector, name) =>
    expect.poll(() =>
      view
        .locator(selector)
        .last()
        .evaluate((el, name) => getComputedStyle(el).getPropertyValue(name), name),
    );
  return { app, view, texts, style };
}

describe.each(["live", "reading"])("in %s view", (mode) => {
  test("wrappers are drawn, with highlights and annotations, also in callouts and tables", async () => {
    const body = "(a ==h== <=<a/b>n=>) ==x (y)== ^big^ _u_ [l](b)\n\n> [!note]\n> (c)\n\n| t |\n|---|\n| (d) |";
    const { texts, style } = await show(`${BLOCK}\n\n${body}`, mode);
    await texts(".inkmark-wrapped").toEqual(["a h n", "y", "big", "u", "c", "d"]);
    await texts(".inkmark-wrapped .inkmark-annotation").toEqual(["n"]);
    await style(".inkmark-tinted", "color").toBe("rgba(255, 0, 0, 0.5)");
    await style(".rv-header", "font-size").toBe("30px");
    await style(".rv-underline", "text-decoration-line").toBe("underline");
  });

  test("variables stay in their note's view, and cannot restyle the app", async () => {
    const text = ":::vars\nmy_size = 9\ntext-normal = red\n() = red;position:fixed\n[] = blue\n:::\n\n(a) [b]";
    const { app, view, texts, style } = await show(text, mode, { files: { "b.md": "[b]" } });
    const line = mode === "live" ? ".cm-line" : "p";
    await texts(".inkmark-wrapped").toEqual(["b"]);
    await style(line, "--my_size").toBe("9px");
    await style(line, "color").not.toBe("rgb(255, 0, 0)");
    expect(await app.page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--my_size"))).toBe("");
    if (mode === "live")
      await texts(".inkmark-vars-hint").toEqual([
        expect.stringContaining("--text-normal"),
        expect.stringContaining("position"),
      ]);
    else expect(await view.innerText()).toContain("2 problems");
    await app.open("b.md", mode);
    await style(line, "--my_size").toBe("");
    await texts(".inkmark-wrapped").toEqual([]);
  });

  test("defaults apply everywhere, a note overrides them, and the switches take effect at once", async () => {
    const defaults = "() = blue\n[] = green\n^^ = bold";
    const { app, texts, style } = await show("[a] ^b^ (c)\n\n:::vars\n() = red\n:::", mode, {
      data: { vars: { defaults } },
    });
    await texts(".inkmark-wrapped").toEqual(["a", "b", "c"]);
    await style(".inkmark-wrapped", "color").toBe("rgb(255, 0, 0)");
    await app.host.setData({ vars: { defaults, colors: false } });
    await texts(".inkmark-wrapped, .inkmark-vars-swatch").toEqual(["b"]);
    await app.host.setData({ vars: { defaults, text: false } });
    await texts(".inkmark-wrapped").toEqual(["a", "c"]);
    await app.host.setData({ features: { rules: false }, vars: { defaults } });
    await texts("[class*=inkmark-]:not(.inkmark-fits-margin)").toEqual([]);
  });

  test("an embed uses its own note's block", async () => {
    const files = { "b.md": ":::vars\n[] = blue\n:::\n\n# Part\n\n(x) [y]" };
    const { texts } = await show(`${BLOCK}\n\n![[b#Part]]`, mode, { files });
    await texts(".inkmark-wrapped").toEqual(["y"]);
  });

  test("the outliner draws levels, and leaves the rest alone", async () => {
    const text =
      "- a\n-- b ==h==\n--- <=<a/b>c=>\n\n---\n\n- [ ] task\n\n```\n-- code\n```\n\n| t |\n|---|\n| -- cell |";
    const { app, view, texts } = await show(text, mode, { data: { features: { outline: true } } });
    await texts(".inkmark-outline").toEqual([mode === "live" ? "•a" : "a", "◦b h", "▸c"]);
    await texts(".rv-level-3 .inkmark-annotation").toEqual(["c"]);
    const lefts = [await view.locator(".rv-bullet-2").boundingBox(), await view.locator(".rv-bullet-3").boundingBox()];
    expect(lefts[1].x - lefts[0].x).toBe(24);
    if (mode === "reading") return;
    await app.select("==h==‸");
    await texts(".rv-level-2").toEqual(["-- b ==h=="]);
    await view.getByText("-- cell").click();
    await view.locator("td .cm-editor").waitFor();
    expect(await view.locator("td .inkmark-outline").count()).toBe(0);
  });

  test("the demo page works", async () => {
    const app = await openApp({
      vault: join(import.meta.dirname, "../vault"),
      viewport: { width: 1280, height: 1500 },
    });
    await app.open("Marks of your own.md", mode);
    const texts = (selector) => expect.poll(() => app.page.locator(`${VIEWS[mode]} ${selector}`).allTextContents());
    await texts(".inkmark-rule").toEqual([
      "text between plus signs",
      "bold, highlights and links keep working",
      "TODO: find this line there.",
      "the the",
    ]);
    await texts(".inkmark-wrapped").toEqual([
      "A title of your own size",
      "red",
      "green",
      "purple and bold",
      "nest like this",
      "like this",
    ]);
  });
});

test("Reading view shows a block as its summary, and keeps the text beside it", async () => {
  const { view } = await show(`Before\n${BLOCK}\nAfter (a)`, "reading");
  await expect
    .poll(async () => (await view.innerText()).replace(/\s+/g, " "))
    .toContain("Top Before Vars: 1 colour, 2 styles, 1 size After a");
});

test("a block applies as it is typed, far below, and not once it is in a fence", async () => {
  const { app, texts } = await show(`(a) b\n\n${"filler text\n\n".repeat(400)}end\n\n`, "live");
  const insert = (text, line) =>
    app.page.evaluate(
      ([text, line]) => window.app.workspace.activeEditor.editor.replaceRange(text, { line, ch: 0 }),
      [text, line],
    );
  await insert(":::var\n() = red\n:::", 806);
  await app.page.evaluate(() => window.app.workspace.activeEditor.editor.replaceRange("s", { line: 806, ch: 6 }));
  await texts(".inkmark-wrapped").toEqual(["a"]);
  await app.select(") b‸");
  await texts(".inkmark-delimiter").toEqual(["(", ")"]);
  await insert("```\n", 4);
  await texts(".inkmark-wrapped").toEqual([]);
});

test("a swatch rewrites its own value, even after the note has changed under the picker", async () => {
  const { app, view } = await show(BLOCK, "live");
  const swatch = await view.locator(".inkmark-vars-swatch").elementHandle();
  await app.select("Top‸");
  await app.page.keyboard.type(" and more");
  await swatch.fill("#00ff00");
  expect(await app.text()).toBe(`Top and more\n\n${BLOCK.replace("#ff000080", "#00ff0080")}`);
  await app.undo();
  expect(await app.text()).toBe(`Top and more\n\n${BLOCK}`);
});

test("a block folds to its summary, stays folded, and opens for the cursor", async () => {
  const { app, view, texts } = await show(`${BLOCK}\n\n(a)`, "live");
  await app.select("= hea‸der");
  await view.getByLabel("Fold this block").click();
  await texts(".cm-line").toEqual(["Top", "", "Vars: 1 colour, 2 styles, 1 size", "", "a"]);
  await app.restart();
  await app.open("a.md");
  await texts(".inkmark-vars-summary").toHaveLength(1);
  await app.select("= hea‸der");
  await texts(".inkmark-vars-summary").toEqual([]);
  await app.select("To‸p");
  await view.locator(".inkmark-vars-summary").click();
  await texts(".inkmark-vars-line").toHaveLength(10);
});

test("with no rule and no block, an embedded note is read no more than without the features", async () => {
  const reads = async (rules) => {
    const app = await openApp({ files: { "a.md": "![[b]]", "b.md": "(plain)\ntext" }, data: { features: { rules } } });
    await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.ready);
    await app.host.resetCounts();
    await app.open("a.md", "reading");
    await app.page.locator(VIEWS.reading).getByText("(plain)").waitFor();
    return app.host.reads("b.md");
  };
  expect(await reads(true)).toBe(await reads(false));
});

test("Concrete's settings are imported", async () => {
  const theirs = JSON.stringify({
    enableBulletPoints: true,
    enableTextVariables: false,
    globalVars: ":::vars\n() = red\n:::",
  });
  const { app, texts } = await show("-- (a)", "live", {
    files: { ".obsidian/plugins/concrete-extension/data.json": theirs },
  });
  const page = await app.openSettings();
  await page.getByText("Marks of your own", { exact: true }).click();
  await page.getByText("Wrappers", { exact: true }).click();
  await page.getByRole("button", { name: "Import" }).click();
  await texts(".rv-level-2 .inkmark-wrapped").toEqual(["a"]);
  await expect
    .poll(() => app.host.data("inkmark"))
    .toMatchObject({ features: { outline: true }, vars: { text: false } });
  await page.getByLabel("Vault-wide defaults").fill("() = red\nnonsense");
  expect(await page.locator(".is-invalid").innerText()).toContain("Line 2");
});
