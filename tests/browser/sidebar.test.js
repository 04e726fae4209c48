import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { marksIn, openSidebar, sidebarIn } from "../support/sidebar.js";

const FILES = {
  "f/a.md": "# Top\n==🔴Café [[x|link]]==%%why%%\n\n{={math/hot}one=} <=\\<todo>two=>",
  "f/b.md": "#tagged {={Math}three=} then %%aside%%",
  "c.md": "==four==",
};
const ALL = ["# Math 2", "three", "# hot 1", "one", "# todo 1", "two", "# Highlights 2", "four", "Café link"];
const LONG = Array.from({ length: 3000 }, (_, number) => `Line ==mark ${number}== end.`).join("\n\n");
const tabs = (app) =>
  app.page.evaluate(() =>
    window.app.workspace.getLeavesOfType("markdown").map((leaf) => leaf.getViewState().state.file),
  );
const lower = (rows) => rows.map((row) => row.toLowerCase());

test("the ribbon and the command toggle it; empty, it teaches the syntax", async () => {
  const app = await openApp({ files: { "a.md": "plain" } });
  const { el } = sidebarIn(app.page);
  await app.page.getByLabel("Toggle marks sidebar").click();
  await expect.poll(() => el.innerText()).toMatch(/No marks in the vault yet[^]*==text==[^]*<=<idea\/new>text=>/);
  await app.command("show-sidebar");
  await expect.poll(() => el.count()).toBe(0);
});

test("groups by identifier, and keeps folds through updates", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  await expect.poll(async () => lower(await sidebar.rows())).toEqual(lower(ALL));
  expect(await sidebar.row("Café").innerText()).toMatch(/^Café link\nwhy\na\s*line 2$/);
  await sidebar.group("math").click();
  await app.host.write("c.md", "{={math/new}five=}");
  await expect
    .poll(async () => lower(await sidebar.rows()))
    .toEqual(["# math 3", "# todo 1", "two", "# highlights 1", "café link"]);
  await sidebar.press("Collapse all");
  expect(await sidebar.el.locator(".inkmark-row").count()).toBe(0);
  await sidebar.press("Expand all");
  expect(await sidebar.el.locator(".inkmark-row").count()).toBe(5);
});

test("a long list stays up to date while it is regrouped, and the last choice wins", async () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`n${n}.md`, `==m${n}== `.repeat(400)]));
  const { app, sidebar } = await openSidebar({ "a.md": "# Top\n==first==", "b.md": "==second==", ...many });
  await expect.poll(() => sidebar.el.innerText()).toContain("12,002 marks");
  const meanwhile = await app.page.evaluate(() => {
    const { view } = window.app.workspace.getLeavesOfType("inkmark-sidebar")[0];
    view.change({ grouping: "note" });
    view.change({ grouping: "heading" });
    window.app.plugins.plugins.inkmark.core.index.delete("b.md");
    return [view.list.el.getAttribute("aria-busy"), view.list.rowCount];
  });
  expect(meanwhile).toEqual(["true", 12_002]);
  await expect
    .poll(async () => (await sidebar.rows()).slice(0, 5))
    .toEqual(["# a 1", "# Top 1", "first", "# n0 400", "m0"]);
  expect(await sidebar.list.getAttribute("aria-busy")).toBe(null);

  await app.page.evaluate(() => {
    const { view } = window.app.workspace.getLeavesOfType("inkmark-sidebar")[0];
    view.change({ grouping: "none" });
    view.change({ grouping: "heading", query: "first" });
  });
  await app.page.waitForTimeout(300);
  expect(await sidebar.rows()).toEqual(["# a 1", "# Top 1", "first"]);
});

test("values are offered for an operator in a vault that takes a while to count", async () => {
  const many = Object.fromEntries(
    Array.from({ length: 9 }, (_, n) => [`${n}.md`, `# Part ${n}\n${"==m== ".repeat(400 + n)}`]),
  );
  const { app, sidebar } = await openSidebar(many);
  await expect.poll(() => sidebar.el.innerText()).toContain("3,636 marks");
  await sidebar.el.locator("input").pressSequentially("heading:par");
  const offered = app.page.locator(".inkmark-search-suggestion");
  await expect
    .poll(async () => (await offered.allTextContents()).slice(0, 2))
    .toEqual(["Part 8408 marks", "Part 7407 marks"]);
});

test("is virtual, and keeps its place when rows above it change", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "==first==", "long.md": LONG });
  await sidebar.list.evaluate((el) => (el.scrollTop = 70_000));
  await expect.poll(async () => (await sidebar.rows())[0]).toMatch(/^mark 1\d{3}$/);
  await app.page.waitForTimeout(300);
  const rows = await sidebar.rows();
  expect(rows.length).toBeLessThan(100);
  const watched = sidebar.row(rows[25]);
  const { y } = await watched.boundingBox();
  await app.host.write("a.md", "==new==%%with a comment%% ".repeat(40));
  await expect.poll(() => sidebar.el.innerText()).toContain("3,040 marks");
  await app.page.waitForTimeout(300);
  expect(Math.abs((await watched.boundingBox()).y - y)).toBeLessThan(2);
  await sidebar.list.press("End");
  await expect.poll(() => sidebar.row("mark 2999").getAttribute("aria-selected")).toBe("true");
});

test("scrolls by exactly what the wheel asks, and reaches both ends, with rows of uneven height", async () => {
  const text = Array.from({ length: 400 }, (_, number) => `==mark ${number}.${" long".repeat(number % 30)}==`).join(
    "\n\n",
  );
  const { app, sidebar } = await openSidebar({ "a.md": text });
  const scroll = (by) =>
    sidebar.list.evaluate(
      (el, by) => ((el.scrollTop += by), new Promise((done) => requestAnimationFrame(() => setTimeout(done)))),
      by,
    );
  const box = await sidebar.list.boundingBox();
  await scroll(1e9);
  const last = await sidebar.row("mark 399.").boundingBox();
  expect(box.y + box.height - last.y - last.height).toSatisfy((gap) => gap >= 0 && gap < 30);
  const rowAtTop = () =>
    app.page.evaluateHandle(({ x, y }) => document.elementFromPoint(x + 50, y + 5).closest("[role=treeitem]"), box);
  for (let step = 0; step < 100 && (await sidebar.list.evaluate((el) => el.scrollTop)) > 500; step++) {
    const row = await rowAtTop();
    const { y } = await row.boundingBox();
    await scroll(-500);
    if ((await sidebar.list.evaluate((el) => el.scrollTop)) > 0)
      expect(Math.abs((await row.boundingBox()).y - y - 500)).toBeLessThan(3);
  }
  await scroll(-500);
  expect((await sidebar.group("Highlights").boundingBox()).y).toBeCloseTo(box.y, 0);
});

test("a search fills the list to its bottom edge at once, however tall the rows before it were", async () => {
  const marks = (word, extra) => Array.from({ length: 200 }, (_, number) => `==${word} ${number}${extra}==`);
  const text = [...marks("tall", " long".repeat(40)), ...marks("low", "")].join("\n\n");
  const { sidebar } = await openSidebar({ "a.md": text });
  await sidebar.row("tall 0").waitFor();
  const filled = await sidebar.list.evaluate(async (list) => {
    const input = document.querySelector(".inkmark-sidebar input");
    const isFilled = () =>
      list.findAll("[role=treeitem]").at(-1)?.getBoundingClientRect().bottom >= list.getBoundingClientRect().bottom;
    const results = ["tall", "low", "none", "tall", "low", "low 1"].map((query) => {
      input.value = query;
      input.dispatchEvent(new Event("input"));
      return isFilled();
    });
    // Less than a row, so that the row at the top stays the same.
    list.scrollTop = 20;
    await new Promise((resolve) => list.addEventListener("scroll", resolve));
    return [...results, isFilled()];
  });
  expect(filled).toEqual([true, true, false, true, true, true, true]);
});

test("a click reuses the note's tab and selects the mark; Mod-click opens another", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  await app.open("f/a.md");
  await app.open("c.md", "live", "tab");
  await sidebar.row("two").click();
  await app.editor.locator(".inkmark-flash").first().waitFor();
  expect([await app.selection(), await tabs(app)]).toEqual(["two", ["f/a.md", "c.md"]]);
  await expect.poll(() => app.editor.locator(".inkmark-flash").count()).toBe(0);
  await sidebar.row("one").click({ modifiers: ["ControlOrMeta"] });
  await expect.poll(() => app.selection()).toBe("one");
  expect(await tabs(app)).toHaveLength(3);
});

test("a click counts even if its row is about to be drawn again", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "==one==" });
  await sidebar.row("one").evaluate(async (row) => {
    await host.write("a.md", "==one== saved");
    await window.app.plugins.plugins.inkmark.core.indexer.refresh(window.app.vault.getFileByPath("a.md"));
    row.click();
  });
  await expect.poll(() => app.activePath()).toBe("a.md");
});

test("a click finds the mark when the note has changed since", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "x\r\n\r\n==same== 1\r\n\r\n==same== 2" });
  await app.host.slowReads("a.md", 60_000, 1);
  await app.host.write("a.md", "new\r\n\r\n==same== 0\r\n\r\nx\r\n\r\n==same== 1\r\n\r\n==same== 2");
  await sidebar.row("same").nth(1).click();
  await expect.poll(() => app.activePath()).toBe("a.md");
  await expect.poll(() => app.marked()).toMatch(/==«same»== 2$/);
});

test("a click scrolls Reading view to the mark, and selects and flashes it", async () => {
  const { app, sidebar } = await openSidebar({ "long.md": LONG + "\n\n{={a}far **down**=}" });
  await app.open("long.md", "reading");
  await sidebar.row("far down").click();
  await app.reading.locator(".inkmark-flash").waitFor();
  await app.reading.locator(".inkmark-flash").waitFor({ state: "detached" });
  expect(await app.page.evaluate(() => getSelection().toString())).toBe("far down");
  const { y } = await app.reading.locator(".inkmark-annotation").boundingBox();
  expect(y > 0 && y < 800).toBe(true);
});

test("searches, shows matches, and hints at a malformed query in place", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  await sidebar.search.fill("cafe");
  await sidebar.expectRows(["# Highlights 1", "Café link"]);
  expect(await sidebar.el.locator(".inkmark-hit").allTextContents()).toEqual(["Café"]);
  await sidebar.search.fill("cafe (");
  expect(await sidebar.el.getByRole("alert").textContent()).toContain("parentheses");
  expect(await sidebar.rows()).toEqual(["# Highlights 1", "Café link"]);
  await sidebar.search.fill("tag:tagged");
  await sidebar.expectRows(["# math 1", "three"]);
  await sidebar.press("Show stand-alone comments");
  await app.host.write("c.md", "#tagged ==four==");
  await sidebar.expectRows(["# math 1", "three", "# Highlights 1", "four", "# Comments 1", "aside"]);
  await app.host.write("c.md", "#other ==four==");
  await sidebar.expectRows(["# math 1", "three", "# Comments 1", "aside"]);
  await sidebar.search.fill("nothing");
  await expect.poll(() => sidebar.el.innerText()).toContain("No marks in the vault match.");
});

test("the scope follows the active note, and the view's state survives a restart", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  const choose = async (button, item) => {
    await sidebar.press(button);
    await app.menu(item);
  };
  await app.open("c.md");
  await choose("Change scope", "This note");
  await sidebar.expectRows(["# Highlights 1", "four"]);
  await app.open("f/b.md");
  await sidebar.expectRows(["# Math 1", "three"]);
  await choose("Change scope", "This folder");
  await choose("Group and sort", "Heading");
  await app.host.write("f/b.md", FILES["f/b.md"] + " ");
  await choose("Group and sort", "Last modified");
  await sidebar.search.fill("-two");
  await sidebar.group("Top").click();
  const expected = ["# b 1", "three", "# a 2", "# Top 2"];
  await sidebar.expectRows(expected);
  await app.restart();
  await sidebar.expectRows(expected);
  expect(await sidebar.search.inputValue()).toBe("-two");
});

test("the scroll position survives a restart", async () => {
  const { app, sidebar } = await openSidebar({ "long.md": LONG });
  await sidebar.list.evaluate((el) => (el.scrollTop = 50_000));
  await expect.poll(async () => (await sidebar.rows())[0]).toMatch(/^mark \d{3,}$/);
  const middle = (await sidebar.rows())[25];
  await app.restart();
  await expect.poll(sidebar.rows).toContain(middle);
});

test("the keyboard walks the tree", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "{={p/c}one=} ==two==" });
  const activeAfter = async (...keys) => {
    for (const key of keys) await app.page.keyboard.press(key);
    const row = app.page.locator(`#${await sidebar.list.getAttribute("aria-activedescendant")}`);
    return [
      (await row.innerText()).split("\n")[0],
      await row.getAttribute("aria-level"),
      await row.getAttribute("aria-expanded"),
    ];
  };
  await app.command("search-marks");
  await expect.poll(() => sidebar.search.evaluate((el) => el === document.activeElement)).toBe(true);
  expect(await activeAfter("ArrowDown")).toEqual(["p", "1", "true"]);
  expect(await activeAfter("ArrowRight", "ArrowDown")).toEqual(["one", "3", null]);
  expect(await activeAfter("ArrowLeft", "ArrowLeft")).toEqual(["c", "2", "false"]);
  expect(await activeAfter("ArrowDown", "ArrowDown")).toEqual(["two", "2", null]);
  await app.page.keyboard.press("Enter");
  await expect.poll(() => app.activePath()).toBe("a.md");
  await expect.poll(() => app.selection()).toBe("two");
});

test("next and previous go round the note, and the sidebar follows the cursor", async () => {
  const { app, sidebar } = await openSidebar({ "long.md": LONG });
  await app.open("long.md");
  await app.select(0);
  for (const [command, text] of [
    ["next", "mark 0"],
    ["next", "mark 1"],
    ["previous", "mark 0"],
    ["previous", "mark 2999"],
    ["next", "mark 0"],
  ]) {
    await app.command(`${command}-mark`);
    await expect.poll(() => app.selection()).toBe(text);
    await expect
      .poll(() => sidebar.el.locator(".inkmark-row.is-active .inkmark-row-text").allTextContents())
      .toEqual([text]);
  }
});

test("a long right-to-left name is cut at its end, not its start", async () => {
  const name = "התחלה" + "ארוך".repeat(20);
  const { sidebar } = await openSidebar({ [`${name}.md`]: `{={${name}}x=}` });
  await sidebar.row("x").waitFor();
  for (const selector of [".inkmark-group-label", ".inkmark-row-note"]) {
    const startShows = await sidebar.el.locator(selector).evaluate((el) => {
      const text = document.createTreeWalker(el, NodeFilter.SHOW_TEXT).nextNode();
      const range = new Range();
      range.setStart(text, 0);
      range.setEnd(text, 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      return el.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });
    expect([selector, startShows]).toEqual([selector, true]);
  }
});

test("works in a second window", async () => {
  const { app } = await openSidebar({ "a.md": "==x==%%why%%", "long.md": LONG });
  const second = sidebarIn(await app.popOut("inkmark-sidebar"));
  await second.list.evaluate((el) => (el.scrollTop = 50_000));
  await expect.poll(async () => (await second.rows())[0]).toMatch(/^mark \d{3,}$/);
  await second.search.fill("has:comment");
  await second.row("x").click({ button: "right" });
  await second.el.page().getByText("Delete comment").waitFor();
  await app.open("a.md", "reading");
  const third = await app.popOut();
  await third.locator("mark.inkmark-commented").hover();
  expect(await third.locator(".inkmark-card.is-lit .inkmark-card-text").textContent()).toBe("why");
  expect(await marksIn(app, "has:comment")).toHaveLength(1);
});

test("folds that were stored in English open in Chinese, and are stored the same again", async () => {
  const app = await openApp({ files: FILES, language: "zh" });
  const folds = { allCollapsed: false, exceptions: [":No colour", ":Annotations", ":Comments"] };
  const state = { grouping: "color", showComments: true, folds };
  await app.page.evaluate(
    (state) => window.app.workspace.ensureSideLeaf("inkmark-sidebar", "right", { state, reveal: true }),
    state,
  );
  const sidebar = sidebarIn(app.page);
  await expect.poll(() => sidebar.rows()).toEqual(["# 红色 1", "Café link", "# 无颜色 1", "# 标注 3", "# 评论 1"]);
  await sidebar.group("红色").click();
  await sidebar.group("评论").click();
  const stored = await app.page.evaluate(
    () => window.app.workspace.getLeavesOfType("inkmark-sidebar")[0].getViewState().state,
  );
  expect(stored.folds.exceptions).toEqual([":No colour", ":Annotations", "color:red"]);
});
