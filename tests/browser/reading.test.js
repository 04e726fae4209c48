import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/index";
import { openApp } from "../host/harness.js";
import { runs } from "../support/documents.js";

/** Each annotation as `id:text`. */
const drawn = (view) =>
  view
    .locator(".inkmark-annotation")
    .evaluateAll((spans) => spans.map((span) => `${span.dataset.id}:${span.textContent}`));
const words = async (view) => (await view.innerText()).replace(/\s+/g, " ");

const IDS = [
  "note",
  "a",
  "style",
  "code",
  "script",
  "div",
  "title",
  "textarea",
  "table",
  "svg",
  "br",
  "math/hot",
  "数学",
];
const PLACES = {
  paragraph: (text) => text,
  list: (text) => `- first\n- ${text}\n- last`,
  callout: (text) => `> [!note] Title\n> ${text}\n>\n> last`,
  table: (text) => `| h | i |\n|-|-|\n| ${text} | last |`,
};

test.each(Object.keys(PLACES))(
  "no hand-typed identifier loses text in a %s, wherever it is rendered",
  async (place) => {
    const files = {};
    for (const [number, id] of IDS.entries()) {
      files[`${number}.md`] = `top\n\n${PLACES[place](`before <=<${id}>in **bold**=> after`)}\n\nbottom`;
      files[`embed ${number}.md`] = `![[${number}]]`;
    }
    const app = await openApp({ files });
    for (const [number, id] of IDS.entries()) {
      const views = [
        [app.reading, () => app.open(`${number}.md`, "reading")],
        [app.reading, () => app.open(`embed ${number}.md`, "reading")],
        [app.editor, () => app.open(`${number}.md`, "live")],
        [app.page.locator(".print").last(), () => app.host.print(`${number}.md`)],
      ];
      for (const [index, [view, show]] of views.entries()) {
        await show();
        const message = `${id} in view ${index}`;
        await expect.poll(() => drawn(view), { message }).toEqual([`${id}:in bold`]);
        const text = await words(view);
        expect(text, message).toMatch(
          place === "paragraph" ? /before in bold after bottom/ : /before in bold after \W*last bottom/,
        );
        expect(text.split("top"), message).toHaveLength(2);
      }
    }
  },
);

test("markup inside keeps working, and code and escapes are left alone", async () => {
  const source = "{={a}**b** [[t|link]] $x$ `=}`=} *i {={c}d* e=} `{={no}x=}` \\{={no}y=} {={o}p {={q}r=}=}";
  const app = await openApp({ files: { "a.md": source, "t.md": "" } });
  await app.open("a.md", "reading");
  await expect.poll(() => drawn(app.reading)).toEqual(["a:b link  =}", "c:d", "c: e", "o:p r", "q:r"]);
  expect(await app.reading.locator('[data-id="a"] .math').count()).toBe(1);
  expect(await words(app.reading)).toContain("{={no}x=} {={no}y=} p r");
  await app.reading.getByText("link").click();
  await expect.poll(() => app.activePath()).toBe("t.md");
});

test("passages that look alike get their own identifiers without section info", async () => {
  const files = { "a.md": "<=<one>x=>\n\n<=<two>x=>\n\n| <=<three>x=> | <=<four>x=> |\n|-|-|", "e.md": "![[a]]" };
  const app = await openApp({ files });
  await app.open("e.md", "reading");
  await expect.poll(() => drawn(app.reading)).toEqual(["one:x", "two:x", "three:x", "four:x"]);
});

test("Markdown that another plugin renders from elsewhere is drawn from its own text", async () => {
  const app = await openApp({ files: { "a.md": "unrelated" } });
  await app.page.evaluate(async () => {
    const { MarkdownRenderer, Component } = host.require("obsidian");
    await MarkdownRenderer.render(
      window.app,
      "q {={a}**b**=} `{={c}d=}`",
      document.body.createDiv("result"),
      "a.md",
      new Component(),
    );
  });
  await expect.poll(() => drawn(app.page.locator(".result"))).toEqual(["a:b"]);
});

test("footnotes and links survive a repair", async () => {
  const app = await openApp({
    files: { "a.md": "a[^1]\n\n<=<a>x=> [ref] y[^2]\n\n[ref]: https://e.test\n[^1]: One\n[^2]: Two {={n}z=}" },
  });
  await app.open("a.md", "reading");
  await expect.poll(() => drawn(app.reading)).toEqual(["a:x", "n:z"]);
  expect(await app.reading.locator(".footnote-ref").allTextContents()).toEqual(["[1]", "[2]"]);
  expect(await app.reading.locator(".footnotes").count()).toBe(1);
  expect(await app.reading.getByRole("link", { name: "ref" }).count()).toBe(1);
});

test.each(["style", "a"])("a PDF keeps all of a note that starts with <=<%s>, footnotes too", async (id) => {
  const app = await openApp({ files: { "a.md": `---\nk: v\n---\n<=<${id}>x=> y[^1]\n\nlater\n\n[^1]: Source` } });
  await app.host.print("a.md");
  const printed = app.page.locator(".print");
  await expect.poll(() => drawn(printed)).toEqual([`${id}:x`]);
  expect(await words(printed)).toMatch(/^x y\[1\] later Source/);
});

test("without a margin a comment shows on hover, and follows an edit that leaves the HTML as it was", async () => {
  const data = { cards: { show: "chips" } };
  const app = await openApp({ data, files: { "a.md": "==claim==%%<b>why</b> \\<img>%% rest" } });
  await app.open("a.md", "reading");
  const popover = app.page.locator(".inkmark-popover");
  await app.reading.locator("mark.inkmark-commented").hover();
  expect(await popover.textContent()).toBe("why <img>");
  await app.page.mouse.move(0, 0);
  expect(await popover.count()).toBe(0);
  await app.host.write("a.md", "==claim==%%new%% rest");
  await app.reading.locator('mark[aria-description="new"]').hover();
  expect(await popover.textContent()).toBe("new");
});

test("without a margin a comment shows on a tap, also for a pin", async () => {
  const app = await openApp({ touch: true, data: { cards: { show: "chips" } }, files: { "a.md": "here====%%why%%" } });
  await app.open("a.md", "reading");
  // Soon after it starts, the browser may report a mouse of its own, and that closes the tooltip.
  const tapped = () => app.reading.locator(".inkmark-commented").tap();
  await expect.poll(() => tapped().then(() => app.page.locator(".inkmark-popover").allTextContents())).toEqual(["why"]);
});

test("unloading puts the text back, and loading draws panes that are open", async () => {
  const app = await openApp({ files: { "a.md": "{={a}b **c**=} ==🔴d==%%e%%\n\n<=<code>f=>" } });
  await app.disable();
  await app.open("a.md", "reading");
  const html = () => app.reading.locator(".markdown-preview-view").innerHTML();
  await expect.poll(html).toContain("<code>");
  const bare = await html();
  await app.enable();
  await expect.poll(() => drawn(app.reading)).toEqual(["a:b c", "code:f"]);
  await app.disable();
  expect(await html()).toBe(bare);
});

test("generated notes are drawn as they are listed", async () => {
  const inner = fc.array(
    fc.constantFrom("word", "**bold**", "`code`", "[[n|alias]]", "[l](u)", "&amp;", "==hi==", "数学", "\\*"),
    { minLength: 1, maxLength: 3 },
  );
  const annotation = fc
    .tuple(fc.constantFrom("<=<note>", "<=\\<b>", "<=<x/y>", "{={z}"), inner)
    .map(([open, parts]) => open + parts.join(" ") + (open[0] === "<" ? "=>" : "=}"));
  const line = fc
    .array(
      fc.oneof(
        annotation,
        inner.map((parts) => parts.join(" ")),
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((parts) => parts.join(" "));
  const block = fc
    .tuple(fc.constantFrom("", "# ", "- [ ] ", "1. a\n\t- ", "> ", "> [!tip] ", "a\n"), line)
    .map((parts) => parts.join(""));
  const notes = fc
    .sample(fc.array(block, { minLength: 1, maxLength: 5 }), runs(25))
    .map((blocks) => blocks.join("\n\n"));
  const app = await openApp({ files: { "n.md": "" } });
  for (const [number, note] of notes.entries()) {
    await app.host.write(`${number}.md`, note);
    await app.host.write(`e${number}.md`, `![[${number}]]`);
    const expected = parse(note).flatMap(({ id, plain }) => (id ? `${id}:${plain}` : []));
    for (const path of [`${number}.md`, `e${number}.md`]) {
      await app.open(path, "reading");
      await expect.poll(() => drawn(app.reading), { message: note }).toEqual(expected);
      expect(await words(app.reading), note).not.toMatch(/<=|=>|\{=|=\}/);
    }
  }
});

test.each(["a.md", "embed.md"])("a hand-typed tag in a footnote loses neither it nor the next (%s)", async (path) => {
  const note = "one[^1] two[^2]\n\n[^1]: before <=<style>in=> after\n[^2]: second";
  const app = await openApp({ files: { "a.md": note, "embed.md": "![[a]]" } });
  await app.open(path, "reading");
  await expect.poll(() => words(app.reading)).toMatch(/one\[1\] two\[2\] before in after\S* second\S* ?$/);
  expect(await drawn(app.reading)).toEqual(["style:in"]);
  expect((await words(app.reading)).match(/one/g)).toHaveLength(1);
});

const IMAGE =
  "data:image/svg+xml,%3Csvg%20xmlns=%22http://www.w3.org/2000/svg%22%20width=%2240%22%20height=%2240%22/%3E";
const commentsIn = (view) =>
  view.locator(".inkmark-commented").evaluateAll((all) => all.map((el) => el.getAttribute("aria-description")));

test.each(["a.md", "embed.md"])("a mark that holds no text is drawn (%s)", async (path) => {
  const insides = {
    ".markdown-embed": "![[other]]",
    "img[alt=a]": `![a](${IMAGE})`,
    "img[alt=b]": `<img alt="b" src="${IMAGE}">`,
    ".math": "$x$",
    "": "%%why%%",
  };
  const marks = Object.values(insides).map((inside, number) => `<=<a-rather-long-name-${number}>${inside}=>`);
  const note = [...marks, `==![c](${IMAGE})==%%image%%`, "<mark></mark>%%alone%%", "a<mark></mark>%%pin%%"];
  const app = await openApp({ files: { "a.md": note.join("\n\n"), "other.md": "text", "embed.md": "![[a]]" } });
  await app.open(path, "reading");
  await expect.poll(() => commentsIn(app.reading)).toEqual(["why", "image", "alone", "pin"]);
  for (const [number, inside] of Object.keys(insides).entries()) {
    const selector = `[data-id$="-${number}"]${inside ? ` > ${inside}` : ":empty"}`;
    expect(await app.reading.locator(selector).count(), selector).toBe(1);
  }
  expect(await app.reading.locator("mark.inkmark-commented").last().isVisible()).toBe(true);
  expect(await app.reading.locator("img[alt=a]").evaluate((el) => getComputedStyle(el).outlineStyle)).toBe("solid");
  expect(await words(app.reading)).not.toMatch(/<=|=>/);
});

test.each([
  ["an entity", "<=<id>a&nbsp;b=>", "a b"],
  ["an entity alone", "<=<id>&copy;=>", "©"],
  ["a block id", "<=<id>a=> ^block-id", "a"],
  ["brackets that are no image", "![text] <=<id>a=>", "a"],
  ["a reference link", "<=<id>[a][label]=>\n\n[label]: https://e.test", "a"],
  ["an inline footnote", "{={outer}^[see <=<id>a=>]=}", "a"],
  ["Chinese with markup, in a long note", "filler\n\n".repeat(201) + "这**是**<=<id>中**文**=>", "中文"],
])("an embed draws an annotation with %s", async (_, note, text) => {
  const app = await openApp({ files: { "a.md": note, "embed.md": "![[a]]" } });
  await app.open("embed.md", "reading");
  await expect.poll(async () => (await drawn(app.reading)).at(-1)?.replace(/\s/, " ")).toBe(`id:${text}`);
  expect(await app.reading.locator('.footnotes [data-id="outer"]').count()).toBe(0);
  expect(await words(app.reading)).not.toMatch(/<=|=>/);
});

test.each([
  ["# a<=<summary>=>\n\n<=<id>b=>", "a b"],
  ["<=<id>a=>\n\nb\n\n<=<summary>c=>", "a b c"],
  ["<=<id>a=>\n\nb\n\nc <=<div>a=>", "a b c a"],
  ["# Example\n\na\n\n> [!example]\n> <=<code>b=>", "Example a Example b"],
  ["<=<code>a=>\n\n> <=<summary>b=>\n>\n> c", "a b c"],
  ["<=<code>a=>\n\n<=<title>==b== c=>", "a b c"],
  ["> a <=<style>b=>\n>\n> <=<code>c=>\n\n<=<style>d=>", "a b c d"],
  ["| a<=<summary>=> | <=<id>b=> |\n|-|-|", "a b"],
])("a repair brings in no other part of the note: %j", async (note, text) => {
  const app = await openApp({ files: { "a.md": `${note}\n\nend`, "e.md": "![[a]]" } });
  await app.open("e.md", "reading");
  await expect.poll(async () => (await words(app.reading)).trim()).toBe(`e a ${text} end`);
});

test("an embed of a heading or block draws its own passage, not a twin", async () => {
  const twin = (name) => `==same==%%${name}%%`;
  const parts = {
    "#One": `# One\n\n${twin("#One")}`,
    "#Two": `# Two\n\nsame\n\n${twin("#Two")}`,
    "#Three#One": `# Three\n\n## One\n\n${twin("#Three#One")}\n\n# Blocks`,
    "#^para": `${twin("#^para")} ^para`,
    "#^item": `- ${twin("other")}\n- ${twin("#^item")} ^item`,
    "#^quote": `> ${twin("#^quote")}\n>\n> more\n\n^quote`,
  };
  const links = Object.keys(parts).reverse();
  const files = {
    "a.md": Object.values(parts).join("\n\n").replaceAll("\n", "\r\n"),
    "e.md": `top\n\n${links.map((link) => `![[a${link}]]`).join("\n\n")}`,
  };
  const app = await openApp({ files });
  await app.open("e.md", "reading");
  await expect.poll(() => commentsIn(app.reading)).toEqual(links);
  await app.open("e.md", "live");
  await expect.poll(() => commentsIn(app.editor)).toEqual(links);
});

test("the repair of an embedded list item shows that item alone", async () => {
  const app = await openApp({ files: { "a.md": "- one\n- <=<style>two=> ^id\n- three", "e.md": "![[a#^id]]" } });
  await app.open("e.md", "reading");
  await expect.poll(() => drawn(app.reading)).toEqual(["style:two"]);
  expect((await words(app.reading)).trim()).toBe("e two");
});
