// What the real app does to rendered Markdown besides handing it to the post-processors.
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { selectRendered } from "../support/rendered-selection.js";

const VARS = ":::vars\n##colors\n() = #ff0000\n:::";

test("a rule is drawn in fenced code after Prism has rebuilt it, and no character of the code is lost", async () => {
  const rule = { pattern: String.raw`{{open:\+\+}}(.+?){{close:\+\+}}`, className: "plus" };
  const files = { "a.md": "```js\nlet ++a.b++ = 1;\n```", "b.md": "![[a]]" };
  const app = await openApp({ files, data: { rules: { list: [rule] } } });
  const code = app.reading.locator("code.is-loaded");
  for (const path of ["b.md", "a.md"]) {
    await app.open(path, "reading");
    await expect.poll(() => code.locator(".plus").allTextContents()).toEqual(["a.b"]);
    expect(await code.locator(".plus .token").count()).toBe(1);
    expect((await code.innerText()).trim()).toBe("let a.b = 1;");
    // The button that copies a block reads this.
    expect(await code.textContent()).toBe("let ++a.b++ = 1;\n");
  }
  await app.disable();
  await expect.poll(async () => (await code.innerText()).trim()).toBe("let ++a.b++ = 1;");
});

test.each([false, true])("an embedded part knows the rest of its note (section info: %s)", async (hasInfo) => {
  const note = `${VARS}\n\n# One\n\n{={one}twin=}\n\n# Two\n\n(red) <=<style>x=> on\n\n{={two}twin=}\n\n- a\n  - (deep) ^id`;
  const files = { "a.md": "![[b#Two]]\n\n![[b#^id]]", "b.md": note };
  const app = await openApp({ files, config: { sectionInfoInEmbeds: hasInfo } });
  await app.open("a.md", "reading");
  await expect.poll(() => app.reading.locator(".inkmark-wrapped").allTextContents()).toEqual(["red", "deep", "deep"]);
  const ids = () => app.reading.locator(".inkmark-annotation").evaluateAll((all) => all.map((el) => el.dataset.id));
  await expect.poll(ids).toEqual(["style", "two"]);

  await selectRendered(app.reading, "deep", 1);
  await app.command("toggle-highlight");
  await expect.poll(() => app.host.read("b.md")).toBe(note.replace("deep", "==deep=="));
});

test("an identifier that Obsidian makes a link or code of leaves nothing behind", async () => {
  const ids = ["<=<@sam>x=>", "<=<a@b.test>x=>", "<=<https://e.test>x=>", "{={`a`}x=}"];
  const app = await openApp({ files: { "a.md": `${ids.join("\n\n")}\n\n{={a}[kept](https://e.test)=}` } });
  await app.open("a.md", "reading");
  await expect.poll(() => app.reading.locator(".inkmark-annotation").count()).toBe(5);
  expect(await app.reading.locator("a:visible, code:visible").allTextContents()).toEqual(["kept"]);
  await app.disable();
  await expect.poll(() => app.reading.locator("a:visible").first().textContent()).toBe("=<@sam");
});

test.each(["1.13", "1.14"])("a colour's emoji is hidden once, and the text's own stays (%s)", async (version) => {
  const text = "==🔴a== ==🟦b== ==🔴🔴 c== 🟢 ==🟢🟢== {={n}==🟣d===}";
  const app = await openApp({ files: { "a.md": text }, version });
  await app.open("a.md", "reading");
  const marks = () =>
    app.reading.locator("mark").evaluateAll((all) => all.map((el) => `${el.dataset.color}:${el.textContent}`));
  await expect.poll(marks).toEqual(["red:a", "blue:b", "red:🔴 c", "green:🟢", "purple:d"]);
  expect(await app.reading.locator("mark[data-highlight]").count()).toBe(version === "1.14" ? 5 : 0);
});

test("text that follows a vars block directly leaves no gap", async () => {
  const blocks = [VARS, VARS.replace("\n:::", "\n\n##text\n^^ = bold\n:::"), VARS.replace("\n:::", "\n# Remark\n:::")];
  const files = Object.fromEntries(blocks.map((block, index) => [`${index}.md`, `${block}\n(after)`]));
  const app = await openApp({ files: { ...files, "apart.md": `${VARS}\n\n(after)` } });
  const gap = async (path) => {
    await app.open(path, "reading");
    const after = await app.reading.locator(".inkmark-wrapped").boundingBox();
    return after.y - (await app.reading.locator(".inkmark-vars-summary").boundingBox()).y;
  };
  const paragraphApart = await gap("apart.md");
  for (const path of Object.keys(files)) {
    const found = await gap(path);
    expect.soft(found, path).toBeLessThanOrEqual(paragraphApart);
    expect.soft(found, path).toBeGreaterThan(20);
  }
});

test("an outline's levels line up in a list and after a blank line", async () => {
  const text = "- a\n-- b\n--- c\n\n-- d\n--- e\n\n- f\n\n- g\n  - h\n-- i\n\n1. j\n-- k";
  const app = await openApp({ files: { "a.md": text }, data: { features: { outline: true } } });
  await app.open("a.md", "reading");
  const lefts = (level) =>
    app.reading.locator(`.rv-bullet-${level}`).evaluateAll((all) => all.map((el) => el.getBoundingClientRect().x));
  await expect.poll(() => lefts(2)).toHaveLength(4);
  expect(new Set(await lefts(2)).size).toBe(1);
  expect(new Set(await lefts(3)).size).toBe(1);
});

const ADMONITION = `
  const { Plugin, MarkdownRenderer } = require("obsidian");
  module.exports = class extends Plugin {
    onload() {
      this.registerMarkdownCodeBlockProcessor("ad-note", (source, el, context) => {
        const callout = el.createDiv({ cls: "callout", attr: { "data-callout": "note" } });
        callout.createDiv({ cls: "callout-title", text: "Note" });
        return MarkdownRenderer.render(this.app, source, callout.createDiv("callout-content"), context.sourcePath, this);
      });
    }
  };`;

test("an admonition is painted and marked as prose where its plugin draws it, and else left as code", async () => {
  const fence = (type) => `\`\`\`ad-${type}\nsome {={${type}}noted=} ==🔴hot== words\n\`\`\``;
  const text = `${fence("note")}\n\n${fence("tip")}\n\n<span style="background:#fff88f">tinted</span>%%why%% text`;
  const app = await openApp({ files: { "a.md": text }, plugins: [{ id: "admonition", source: ADMONITION }] });
  await app.open("a.md", "reading");
  await expect.poll(() => app.reading.locator(".inkmark-annotation").allTextContents()).toEqual(["noted"]);
  await expect.poll(() => app.reading.locator(".inkmark-highlight").allTextContents()).toEqual(["hot", "tinted"]);
  expect(await app.reading.locator("span[style*='background'].inkmark-commented").count()).toBe(1);
  expect((await app.reading.locator("pre").innerText()).trim()).toBe("some {={tip}noted=} ==🔴hot== words");

  await selectRendered(app.reading, "words");
  await app.command("toggle-highlight");
  await expect.poll(() => app.host.read("a.md")).toBe(text.replace("words", "==words=="));
});

test("an angle annotation beside an HTML comment is not lost to the sanitiser", async () => {
  const text = "a <=<b/c>one=> <!-- x -->\n\n- ==<=\\<d>two=><!-- y -->== end";
  const app = await openApp({ files: { "a.md": text } });
  await app.open("a.md", "reading");
  await expect.poll(() => app.reading.locator(".inkmark-annotation").allTextContents()).toEqual(["one", "two"]);
});

test("nor is it lost in an embed or in print", async () => {
  const lost = (word) => `<=<a/b>${word}=> <!-- x -->`;
  const note = [
    "%%c%%",
    lost("one"),
    lost("two"),
    "<!-- c -->",
    `**b** ${lost("three")}`,
    `- a\n- ${lost("four")}`,
    `> ${lost("five")}`,
  ];
  const app = await openApp({ files: { "a.md": "![[b]]", "b.md": note.join("\n\n") } });
  const words = ["one", "two", "three", "four", "five"];
  await app.open("a.md", "reading");
  await expect.poll(() => app.reading.locator(".inkmark-annotation").allTextContents()).toEqual(words);
  await app.host.print("b.md");
  await expect.poll(() => app.page.locator(".print .inkmark-annotation").allTextContents()).toEqual(words);
});
