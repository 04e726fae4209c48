import { describe, expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const r = String.raw;
const VIEWS = { live: ".markdown-source-view", source: ".markdown-source-view", reading: ".markdown-reading-view" };
const PLUS = { pattern: r`{{open:\+\+}}(.+?){{close:\+\+}}`, className: "plus", color: "#ff0000" };
const HOSTILE = "a".repeat(10_000) + "!";

async function show(list, text, mode, files = {}) {
  const app = await openApp({ files: { "a.md": `Top\n\n${text}`, ...files }, data: { rules: { list } } });
  await app.open("a.md", mode);
  const view = app.page.locator(VIEWS[mode]);
  const texts = (selector) => expect.poll(() => view.locator(selector).allTextContents());
  return { app, view, texts };
}

const listed = (app) =>
  app.page.evaluate(async () => {
    const { api } = window.app.plugins.plugins.inkmark;
    await api.ready;
    return api.marks().map(({ id, text, path, line, heading }) => [id, text, path, line, heading].join("|"));
  });

describe.each(["live", "reading"])("in %s view", (mode) => {
  test("a match is styled and its parts hide, around links, highlights and annotations", async () => {
    const text = "++**b** [[b|link]] ==h== <=<a/b>n=>++ and ==x ++y== z++";
    const { app, view, texts } = await show([PLUS], text, mode, { "b.md": "B" });
    await texts(".plus .inkmark-annotation").toEqual(["n"]);
    expect((await view.locator(".plus").allTextContents()).join("")).toBe("b link h ny z");
    expect(await view.locator(".plus").first().getAttribute("data-contents")).toBe(text.split(" and")[0]);
    expect(await view.locator(".plus :is(strong, .cm-strong)").evaluate((el) => getComputedStyle(el).color)).toBe(
      "rgb(255, 0, 0)",
    );
    await view.locator(".plus").getByText("link").click();
    await expect.poll(() => app.activePath()).toBe("b.md");
  });

  test("delimiters that Markdown consumes, groups, flags and line breaks", async () => {
    const list = [
      { pattern: "{{open:__}}(.+?){{close:__}}", className: "under" },
      { pattern: r`{{open:\{\{}}(?<key>\w+){{close:\}\}}}`, className: "slot-$1" },
      { pattern: "Q: ", flags: "g", className: "ask" },
      { pattern: r`{{open:<<\s}}two\s+lines`, className: "long" },
      { pattern: r`\b(\w+) \1\b`, className: "twice" },
    ];
    const { view, texts } = await show(list, "__u__ **b** {{w}} Q: a q: b so so\n\n> <<\n> two\n> lines", mode);
    await texts(".under").toEqual(["u"]);
    await texts(".slot-w[data-contents='{{w}}'] .key").toEqual(["w"]);
    await texts(".ask").toEqual(["Q: "]);
    await texts(".twice").toEqual(["so so"]);
    expect((await view.locator(".long").allInnerTexts()).join(" ").trim()).toMatch(/^two\s+lines$/);
    expect(await view.innerText()).not.toMatch(/\{\{|<</);
  });

  test("of two rules that colour the same text, the lower wins", async () => {
    const { texts } = await show(
      [
        { pattern: "word", className: "upper" },
        { pattern: "word", className: "lower" },
      ],
      "a word",
      mode,
    );
    await texts(".upper > .lower").toEqual(["word"]);
  });

  test("the switches for views and code", async () => {
    const list = [
      { pattern: "one", className: "off", [mode]: false },
      { pattern: "one", className: "prose", code: false },
      { pattern: "one", className: "all" },
    ];
    const { view, texts } = await show(list, "one `one`\n\n```\none\n```", mode);
    await texts(".all").toHaveLength(3);
    expect([await view.locator(".prose").count(), await view.locator(".off").count()]).toEqual([1, 0]);
  });

  test("scope is judged by the note being drawn, and follows its property", async () => {
    const list = [
      { pattern: "word", className: "not-b", scopes: [{ type: "path", value: "^b", exclude: true }] },
      { pattern: "word", className: "draft", scopes: [{ type: "property", value: "^draft$" }] },
    ];
    const { app, view, texts } = await show(list, "word\n\n![[b]]", mode, {
      "b.md": "---\nregex_mark: draft\n---\nWORD",
    });
    await texts(".draft").toEqual(["WORD"]);
    expect(await view.locator(".not-b").allTextContents()).toEqual(["word"]);
    await app.page.evaluate(() =>
      window.app.fileManager.processFrontMatter(
        window.app.vault.getFileByPath("a.md"),
        (properties) => (properties.regex_mark = ["draft"]),
      ),
    );
    await texts(".draft").toEqual(["word", "WORD"]);
  });

  test("a slow pattern is paused by name, and the others go on", async () => {
    const list = [
      { pattern: "(a+)+$", className: "end" },
      { name: "Stuck", pattern: "(?=(a+)+$)a" },
      { pattern: "x(?=y)", className: "ahead" },
    ];
    const { app, texts } = await show(list, `xy aa\n\n${HOSTILE}`, mode);
    if (mode === "live") {
      await app.select("a‸!");
      await app.page.keyboard.type("aaa");
      expect(await app.text()).toContain("a".repeat(10_003));
      await app.select("To‸p");
      await app.page.evaluate(() => window.app.workspace.activeEditor.editor.scrollTo(0, 0));
    }
    await expect.poll(() => app.notices()).toEqual([expect.stringMatching(/“Stuck”.*a\.md.*too long/)]);
    await texts(".ahead").toEqual(["x"]);
    await texts(".end").toEqual(["aa"]);
  });
});

test("typing a property redraws the paragraphs below it before the note is saved", async () => {
  const list = [{ pattern: "word", className: "draft", scopes: [{ type: "property", value: "^draft$" }] }];
  const text = `---\nregex_mark: draft\nother: property\n---\n${`${"filler ".repeat(70)}\n\n`.repeat(3)}word`;
  const app = await openApp({ files: { "a.md": text }, data: { rules: { list } } });
  await app.open("a.md", "source");
  await app.host.slowWrites("a.md", 600_000);
  const drawn = () => expect.poll(() => app.editor.locator(".draft").count());
  await drawn().toBe(1);
  await app.select("draft‸");
  await app.page.keyboard.type("ed");
  await drawn().toBe(0);
});

test("the parts come back under the cursor, and always show in Source mode", async () => {
  const { app, texts } = await show([PLUS], "a ++b++", "live");
  await texts(".plus").toEqual(["b"]);
  await app.select("+‸b");
  await texts(".inkmark-delimiter").toEqual(["++", "++"]);
  await app.select("To‸p");
  await app.open("a.md", "source");
  await texts(".inkmark-delimiter").toEqual(["++", "++"]);
});

test("a match from the worker stays drawn while its paragraph is typed in", async () => {
  const { app, texts } = await show([{ pattern: "cat(?= sat)", className: "hit" }], "the cat sat", "live");
  await texts(".hit").toEqual(["cat"]);
  const atOnce = await app.page.evaluate(() => {
    window.app.workspace.activeEditor.editor.replaceRange("so ", { line: 2, ch: 0 });
    return document.querySelector(".hit")?.textContent;
  });
  expect(atOnce).toBe("cat");
});

test("a keystroke redraws the whole view only if the worker finds something unexpected", async () => {
  const { app, texts } = await show([{ pattern: "cat(?= sat)", className: "hit" }], "the cat sat", "live");
  await texts(".hit").toEqual(["cat"]);
  const updatesAfter = (typed) =>
    app.page.evaluate(async (typed) => {
      const { editor } = window.app.workspace.activeEditor;
      const { postMessage } = Worker.prototype;
      const answer = new Promise((resolve) => {
        Worker.prototype.postMessage = function (job) {
          Worker.prototype.postMessage = postMessage;
          this.addEventListener("message", ({ data }) => Array.isArray(data) && setTimeout(resolve));
          this.postMessage(job);
        };
      });
      editor.replaceRange(typed, { line: 2, ch: 0 });
      const { state } = editor.cm;
      await answer;
      await new Promise((resolve) => setTimeout(resolve));
      return editor.cm.state !== state;
    }, typed);
  expect(await updatesAfter("so ")).toBe(false);
  expect(await updatesAfter("cat sat ")).toBe(true);
  await texts(".hit").toEqual(["cat", "cat"]);
});

test("text stays readable on a background that has no text colour", async () => {
  const list = [
    { pattern: "pale", background: "gold" },
    { pattern: "deep", background: "navy" },
  ];
  const { app, view } = await show(list, "pale deep", "reading");
  const color = (text) =>
    expect.poll(() => view.getByText(text, { exact: true }).evaluate((el) => getComputedStyle(el).color));
  await color("deep").toBe("rgb(255, 255, 255)");
  await app.host.setTheme("dark");
  await color("pale").toBe("rgb(0, 0, 0)");
});

test("without workers, only the rules that need one are paused", async () => {
  const app = await openApp({
    files: { "a.md": "Top\n\n++b++ xy" },
    data: { rules: { list: [PLUS, { pattern: "x(?=y)" }] } },
  });
  await app.page.evaluate(() => delete window.Worker);
  await app.open("a.md");
  await expect.poll(() => app.notices()).toEqual([expect.stringMatching(/x\(\?=y\).*worker/)]);
  await expect.poll(() => app.page.locator(".plus").allTextContents()).toEqual(["b"]);
});

test("matches of a rule with an identifier are listed, and follow the rules", async () => {
  const list = [
    { pattern: "TODO", identifier: "todo" },
    { pattern: r`{{open:@}}(\w+)(?=\s|$)`, identifier: "person/$1" },
  ];
  const { app, texts } = await show(list, "# Plan\nTODO ask @sam", "live");
  await expect.poll(() => listed(app)).toEqual(["todo|TODO|a.md|4|Plan", "person/sam|sam|a.md|4|Plan"]);
  await texts(".inkmark-annotation[data-id='person/sam']").toEqual(["sam"]);
  await app.command("show-sidebar");
  await app.page.locator(".inkmark-row", { hasText: "TODO" }).click();
  await expect.poll(() => app.selection()).toBe("TODO");

  await app.restart();
  await app.host.setData({ rules: { list: [{ pattern: "ask", identifier: "verb" }] } });
  await expect.poll(() => listed(app)).toEqual(["verb|ask|a.md|4|Plan"]);
  await app.host.setData({ features: { rules: false }, rules: { list } });
  await expect.poll(() => listed(app)).toEqual([]);
});

test("a slow listed rule does not hold up the index", async () => {
  const list = [
    { pattern: "(?=(a+)+$)a", identifier: "slow" },
    { pattern: "TODO", identifier: "todo" },
  ];
  const app = await openApp({ files: { "a.md": HOSTILE, "b.md": "TODO a" }, data: { rules: { list } } });
  await expect.poll(() => listed(app)).toEqual(["todo|TODO|b.md|1|"]);
  expect(await app.notices()).toHaveLength(1);
});

test("unloading ends the worker and takes the drawing off", async () => {
  const { app, view, texts } = await show([PLUS, { pattern: "x(?=y)", className: "ahead" }], "++b++ xy", "reading");
  await texts(".ahead").toEqual(["x"]);
  expect(app.page.workers()).toHaveLength(1);
  await app.disable();
  await expect.poll(() => app.page.workers()).toEqual([]);
  await expect.poll(() => view.innerText()).toContain("++b++ xy");
});

describe("the settings", () => {
  async function openPage(options) {
    const app = await openApp({ ...options, files: { "a.md": "Top\n\n++b++", ...options.files } });
    await app.open("a.md");
    const page = await app.openSettings();
    await page.getByText("Marks of your own", { exact: true }).click();
    await page.getByText("Regex rules", { exact: true }).click();
    const patterns = async () => (await app.host.data("inkmark"))?.rules.list.map((rule) => rule.pattern);
    return { app, page, patterns: () => expect.poll(patterns) };
  }

  test("a rule is tried, corrected and saved", async () => {
    const { app, page, patterns } = await openPage({});
    await page.getByLabel("Add rule").click();
    const pattern = page.getByLabel("Pattern", { exact: true });
    await pattern.fill("(");
    await page.getByRole("button", { name: "Save", exact: true }).click();
    expect(await page.locator(".modal .is-invalid").innerText()).toContain("Unterminated group");
    await page.getByLabel("Sample text").fill(HOSTILE.slice(-60) + " ++it++");
    await pattern.fill("(?=(a+)+$)a");
    await page.getByText("would be paused").waitFor();
    await pattern.fill(PLUS.pattern);
    await page.getByLabel("Text colour").fill("teal");
    await expect.poll(() => page.locator(".inkmark-rule-preview .inkmark-tinted").allTextContents()).toEqual(["it"]);
    await page.getByRole("button", { name: "Save", exact: true }).click();
    await patterns().toEqual([PLUS.pattern]);
    await expect.poll(() => app.page.locator(".cm-line .inkmark-rule").evaluate((el) => el.style.color)).toBe("teal");
  });

  test("rules are reordered, retagged and deleted", async () => {
    const { page, patterns } = await openPage({
      data: { rules: { list: [{ pattern: "{{open:a}}b" }, { pattern: "c" }] } },
    });
    await page.getByLabel("Drag to reorder").first().dragTo(page.locator(".inkmark-rule-row").last());
    await patterns().toEqual(["c", "{{open:a}}b"]);
    await page.getByLabel("Open tag").fill("<<(.*?)>>");
    await page.getByRole("button", { name: "Apply" }).click();
    await patterns().toEqual(["c", "<<a>>b"]);
    await page.getByLabel("Delete").first().click();
    await page.locator(".modal").getByRole("button", { name: "Delete" }).last().click();
    await patterns().toEqual(["<<a>>b"]);
  });

  test("Regex Mark's rules are imported from its data.json and from a file, and exported", async () => {
    const theirs = JSON.stringify({
      mark: [
        { regex: "a", class: "x" },
        { regex: "", class: "" },
      ],
    });
    const { app, page, patterns } = await openPage({ files: { ".obsidian/plugins/regex-mark/data.json": theirs } });
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByRole("button", { name: "From a file" }).click(),
    ]);
    await chooser.setFiles({ name: "r.json", mimeType: "application/json", buffer: Buffer.from('{"regex":"b"}') });
    await patterns().toEqual(["b"]);
    await page.getByRole("button", { name: "Save to the vault" }).click();
    await expect.poll(() => app.host.read("Inkmark rules.json")).toContain('"regex": "b"');
    await page.getByRole("button", { name: "From Regex Mark" }).click();
    await patterns().toEqual(["b", "a"]);
    expect(await page.locator(".inkmark-report").innerText()).toBe("Rule 2 was skipped. The pattern is empty.");
  });

  test("a rule past the limit says why it does nothing", async () => {
    const list = Array.from({ length: 201 }, (_, n) => ({ pattern: `w${n}` }));
    const { page } = await openPage({ data: { rules: { list } } });
    expect(await page.locator(".inkmark-rule-row.is-invalid").allInnerTexts()).toEqual([
      expect.stringMatching(/w200[^]*first 200/),
    ]);
  });
});
