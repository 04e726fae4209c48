import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { frames } from "../support/cards.js";
import { selectRendered } from "../support/rendered-selection.js";

/** The note, what is selected of its rendering, the note afterwards, and which of several such passages it is. */
const HIGHLIGHTS = [
  ["one two three", "two", "one ==two== three"],
  ["one two three", "t‹wo th›ree", "one ==two three=="],
  ["a **bold text** and more", "bold text and", "a ==**bold text** and== more"],
  ["a **bold text** and more", "text and", "a **bold ==text==** ==and== more"],
  ["a *b **c d** e* f", "‹a b c› d", "==a== *==b== **==c== d** e* f"],
  ["a <u>b c</u> d e", "c d", "a <u>b ==c==</u> ==d== e"],
  ["a <u>b c</u> d e", "b c d", "a ==<u>b c</u> d== e"],
  [
    "see [[Plan|the plan]] and [it](https://e.test) now",
    "plan and it",
    "see ==[[Plan|the plan]] and [it](https://e.test)== now",
  ],
  ["so $x+y$ holds well", "so holds", "==so $x+y$ holds== well"],
  ["a &mdash; caf&eacute; b", "— café", "a ==&mdash; caf&eacute;== b"],
  ["# One two\n\nthree\n\n- four\n- five six", "two…five", "# One ==two==\n\n==three==\n\n- ==four==\n- ==five== six"],
  ["one two\n\n```\ncode\n```\n\nthree four", "two…three", "one ==two==\n\n```\ncode\n```\n\n==three== four"],
  ["| a | a |\n|-|-|\n| a | a |", "a", "| a | a |\n|-|-|\n| ==a== | a |", 2],
  ["> [!note]\n> Note\n>\n> Note", "Note", "> [!note]\n> ==Note==\n>\n> Note", 1],
  ["> [!tip] My title\n> body text", "title body", "> [!tip] My ==title==\n> ==body== text"],
  ["same\n\nsame\n\nsame", "same", "same\n\n==same==\n\nsame", 1],
  ["- same\n- same same", "same", "- same\n- same ==same==", 2],
  ["a[^y] b[^x]\n\n[^x]: Ibid\n[^y]: Ibid", "Ibid", "a[^y] b[^x]\n\n[^x]: Ibid\n[^y]: ==Ibid=="],
  ["a^[an aside] b", "aside", "a^[an ==aside==] b"],
  ["one %%hidden%% two[^1] three\n\n[^1]: x", "one…three", "==one %%hidden%% two[^1] three==\n\n[^1]: x"],
  ["{={idea}one two=} three four", "two three", "{={idea}one ==two===} ==three== four"],
  ["==one two== three four", "two three", "==one two three== four"],
  ["==one two==%%why%% three four", "two three", "==one two==%%why%% ==three== four"],
  ["a ==one two== b", "one two", "a one two b"],
  ["one\r\n\r\ntwo three\r\n", "three", "one\r\n\r\ntwo ==three==\r\n"],
  ["他说你好世界", "你好", "他说==你好==世界"],
];

test("Highlight hits the words that are selected in Reading view", async () => {
  const app = await openApp({ files: Object.fromEntries(HIGHLIGHTS.map(([text], index) => [`${index}.md`, text])) });
  for (const [index, [text, selected, expected, nth]] of HIGHLIGHTS.entries()) {
    await app.open(`${index}.md`, "reading");
    expect(await app.command("toggle-highlight"), "with nothing selected").toBe(false);
    await selectRendered(app.reading, selected, nth);
    await app.host.clearNotices();
    expect(await app.command("toggle-highlight")).toBe(true);
    await expect.poll(() => app.notices()).not.toEqual([]);
    expect.soft(await app.host.read(`${index}.md`), `${text}: ${await app.notices()}`).toBe(expected);
  }
});

test("colours, Annotate and Remove work from the command palette, and each can be undone", async () => {
  const app = await openApp({ files: { "a.md": "one **two three** four" } });
  const note = () => expect.poll(() => app.host.read("a.md"));
  const choose = async (text) => {
    await app.page.locator(".prompt-input").fill(text);
    await app.page.keyboard.press("Enter");
  };
  await app.open("a.md", "reading");
  await selectRendered(app.reading, "three four");
  // The browser reports a selection a moment later, and the palette takes it away.
  await frames(app.page);
  await app.page.keyboard.press("ControlOrMeta+p");
  await choose("Toggle red highlight");
  await note().toBe("one **two ==🔴three==** ==🔴four==");
  await app.page.getByRole("button", { name: "Undo" }).click();
  await note().toBe("one **two three** four");

  await expect.poll(() => app.reading.locator("mark").count()).toBe(0);
  await selectRendered(app.reading, "one two");
  await app.command("annotate");
  await choose("a/b");
  await note().toMatch(/^%%\(\w+ a\/b%%one \*\*two%%\w+\)%% three\*\* four$/);

  await app.reading.locator("strong .inkmark-annotation").waitFor();
  await selectRendered(app.reading, "two");
  await app.command("remove-mark");
  await note().toBe("one **two three** four");
  await expect.poll(() => app.page.getByRole("button", { name: "Undo" }).count()).toBe(1);
});

test("in an embed the embedded note changes, at the passage that is shown", async () => {
  const source = "# One\n\nsame\n\n# Two\n\nsame\n\nsame\n\nlast ^id";
  const app = await openApp({ files: { "a.md": "same\n\n![[b#Two]]\n\nend", "b.md": source } });
  await app.open("a.md", "reading");
  await selectRendered(app.reading, "same", 2);
  await app.command("toggle-highlight");
  await expect.poll(() => app.host.read("b.md")).toBe(source.replace("same\n\nlast", "==same==\n\nlast"));

  await app.reading.locator("mark").waitFor();
  await selectRendered(app.reading, "last end");
  await app.command("toggle-highlight");
  await expect.poll(async () => (await app.notices()).at(-1)).toMatch(/into or out of an embed/);
  expect(await app.host.read("a.md")).toBe("same\n\n![[b#Two]]\n\nend");
});

const QUERIES = `
  const { Plugin, MarkdownRenderer } = require("obsidian");
  module.exports = class extends Plugin {
    onload() {
      this.registerMarkdownCodeBlockProcessor("query", (_, el, context) =>
        MarkdownRenderer.render(this.app, "twin words", el, context.sourcePath, this));
      this.registerMarkdownPostProcessor((el) => {
        for (const code of el.findAll("code")) if (code.textContent[0] === "=") code.replaceWith("name result");
      });
    }
  };`;

test("what a plugin made is refused with a reason, and the words around it are not", async () => {
  const text = "twin words\n\n```query\ntwin words\n```\n\nbefore `= this.name` after\n\n```\ncode\n```";
  const app = await openApp({ files: { "a.md": text }, plugins: [{ id: "queries", source: QUERIES }] });
  await app.open("a.md", "reading");
  const refusals = [
    ["twin words", 1, /a query or another plugin/],
    ["words twin", 0, /a query or another plugin/],
    ["name", 0, /a query or another plugin/],
    ["code", 0, /code block/],
  ];
  for (const [selected, nth, reason] of refusals) {
    await app.host.clearNotices();
    await selectRendered(app.reading, selected, nth);
    await app.command("toggle-highlight");
    await expect.poll(async () => (await app.notices()).join(), { message: selected }).toMatch(reason);
  }
  expect(await app.host.read("a.md")).toBe(text);
  await selectRendered(app.reading, "after");
  await app.command("toggle-highlight");
  await expect.poll(() => app.host.read("a.md")).toBe(text.replace("after", "==after=="));
});

test("the view does not scroll, and a note that changed meanwhile is left alone", async () => {
  const text = Array.from({ length: 300 }, (_, index) => `Paragraph ${index} ends.`).join("\n\n");
  const app = await openApp({ files: { "a.md": text } });
  await app.open("a.md", "reading");
  await app.page.evaluate(() => window.app.workspace.activeEditor.previewMode.applyScroll(300));
  const top = async () => (await app.reading.getByText("Paragraph 156").boundingBox()).y;
  const before = await top();
  await selectRendered(app.reading, "‹Paragraph› 155");
  await app.command("toggle-highlight");
  await app.reading.locator("mark").waitFor();
  expect(await app.host.read("a.md")).toBe(text.replace("Paragraph 155", "==Paragraph== 155"));
  expect(await top()).toBe(before);

  await selectRendered(app.reading, "‹Paragraph› 157");
  await app.command("annotate");
  await app.page.locator(".prompt-input").fill("a");
  await app.host.write("a.md", `New.\n\n${text}`);
  await app.page.keyboard.press("Enter");
  await expect.poll(async () => (await app.notices()).at(-1)).toMatch(/has changed since/);
  expect(await app.host.read("a.md")).toBe(`New.\n\n${text}`);
});
