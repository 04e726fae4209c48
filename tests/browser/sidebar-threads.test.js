import { characterEntities } from "character-entities";
import { expect, test } from "vitest";
import { parse } from "../../src/index";
import { openApp } from "../host/harness.js";
import { openSidebar, sidebarIn } from "../support/sidebar.js";
import { withPlainIds } from "../support/range-ids.js";

const signAs = (app, name) => app.page.evaluate((name) => window.app.saveLocalStorage("inkmark-author", name), name);
const undated = async (app, path = "a.md") => (await app.text(path)).replace(/\(20[2-9]\d-\d\d-\d\d\)/g, "(today)");

test("a row renders its text and comments, with working links, and loads and runs nothing", async () => {
  const comment =
    "*why* `a<b` #tag [[b|there]] [site](https://example.org/) [bad](javascript:alert(1)) " +
    "![](https://example.org/far.png) <img src=x.png onerror=alert(1)><br>$\\href{javascript:x}{y}$";
  const { app, sidebar } = await openSidebar({
    "a.md": `==**one** &mdash; $x^2$ ![[pic.png|300]]==%%${comment}%%`,
    "b.md": "",
  });
  const row = sidebar.row("one");
  await row.locator(".inkmark-row-text mjx-container[data-tex='x^2']").waitFor({ state: "attached" });
  expect(await row.locator(".inkmark-row-text").textContent()).toBe("one —  pic.png");
  expect(await row.locator(".inkmark-row-comment").innerText()).toBe(
    "why a<b #tag there site bad far.png x.png\n$\\href{javascript:x}{y}$",
  );
  expect(await row.locator("strong, em, code, .tag").allTextContents()).toEqual(["one", "why", "a<b", "#tag"]);
  expect(await row.locator("img, [onerror], [href^=javascript]").count()).toBe(0);

  await app.page.evaluate(() => {
    window.seen = [];
    window.open = (url) => window.seen.push(url);
    window.app.workspace.on("hover-link", ({ linktext, sourcePath }) => window.seen.push(`${sourcePath}>${linktext}`));
  });
  await row.getByText("site").click();
  expect(await app.activePath()).toBe(null);
  await row.getByText("there").click();
  await expect.poll(() => app.activePath()).toBe("b.md");
  expect(await app.page.evaluate(() => [...new Set(window.seen)])).toEqual(["https://example.org/", "a.md>b"]);
});

test("a thread shows who wrote what, and a done one is hidden until asked for", async () => {
  const { app, sidebar, act } = await openSidebar({
    "a.md": "==one==%%Ann (2019-03-04): why%% ==two==%%Ben (2019-03-04): fix%%%%Ann (2019-03-05): ✓%% ==three==",
  });
  await sidebar.expectRows(["# Highlights 2", "one", "three"]);
  expect(await sidebar.row("one").locator(".inkmark-row-comment").innerText()).toBe("Ann\nMar 4, 2019\nwhy");
  expect(await sidebar.el.innerText()).toContain("2 of 3 marks");
  await sidebar.search.fill("is:done");
  await sidebar.expectRows(["# Highlights 1", "two"]);
  await sidebar.search.fill("");
  await sidebar.press("Show 1 done thread");
  expect(await sidebar.el.locator(".is-done").innerText()).toMatch(/^two\nBen\n.*\nfix\nDone by Ann\na\nline 1$/);
  await sidebar.press("Group and sort");
  await app.menu("Author");
  await sidebar.expectRows(["# Ann 1", "one", "# Ben 1", "two", "# No comments 1", "three"]);

  await act("two", "Reopen");
  await expect.poll(() => sidebar.el.locator(".is-done").count()).toBe(0);
  await sidebar.press("Hide done threads");
  await signAs(app, "Cy");
  await act("one", "Mark as done");
  await sidebar.expectRows(["# Ben 1", "two", "# No comments 1", "three"]);
  await act("two", "Edit comment…");
  expect(await app.page.locator(".modal textarea").inputValue()).toBe("fix");
  await app.page.keyboard.type("ed\n");
  await expect.poll(() => sidebar.row("two").innerText()).toContain("fixed");
  await act("two", "Remove mark, keep comments");
  await expect
    .poll(async () => withPlainIds(await undated(app)))
    .toBe("==one==%%Ann (2019-03-04): why%%%%Cy (today): ✓%% two%%(k1%%%%k1)%%%%Ben (2019-03-04): fixed%% ==three==");
});

test("a half-written reply survives a sync, scrolling, a rename and a failed write", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "==one==%%why%%", "z.md": "==more==\n\n".repeat(400) });
  const { keyboard } = app.page;
  await signAs(app, "Cy");
  await sidebar.row("one").hover();
  await sidebar.row("one").locator(".inkmark-row-reply").click();
  await keyboard.type("c x");
  await app.host.write("a.md", "new\n\n==one==%%why%%%%and%%");
  await sidebar.row("and").locator("textarea").waitFor();
  await keyboard.press("Shift+Enter");
  await sidebar.list.evaluate((el) => (el.scrollTop = 10_000));
  await sidebar.el.locator(".inkmark-reply-dock textarea").waitFor();
  await keyboard.type("d");
  await app.host.rename("a.md", "b.md");
  await app.host.failWrites("b.md", 1);
  await keyboard.press("Enter");
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("“b.md” could not be changed")]);
  await expect.poll(() => sidebar.el.locator("textarea").isEditable()).toBe(true);
  expect(await sidebar.el.locator("textarea").inputValue()).toBe("c x\nd");
  await keyboard.press("Enter");
  await expect.poll(() => undated(app, "b.md")).toBe("new\n\n==one==%%why%%%%and%%%%Cy (today): c x<br>d%%");
  await expect.poll(() => sidebar.el.locator("textarea").count()).toBe(0);

  for (const key of ["Home", "ArrowDown", "c"]) await keyboard.press(key);
  expect(await sidebar.row("one").locator("textarea:focus").inputValue()).toBe("");
  await keyboard.press("Escape");
  expect(await sidebar.el.locator("textarea").count()).toBe(0);
});

test("shows sentences on request and a label's quotation always, and names a note only once", async () => {
  const { app, sidebar } = await openSidebar({
    "a.md": "First. It was ==zinc== all along. Last.\n\n<mark>Quote</mark>\n> The sea is calm.",
  });
  expect(await sidebar.el.locator(".inkmark-row-quotation").textContent()).toBe("The sea is calm.");
  await sidebar.press("Show each mark in its sentence");
  await sidebar.expectRows(["# Highlights 2", "It was zinc all along.", "Quote"]);
  expect(await sidebar.el.locator(".inkmark-row-note").count()).toBe(2);
  for (const choice of ["Note", "Marked text"]) {
    await sidebar.press("Group and sort");
    await app.menu(choice);
  }
  await sidebar.expectRows(["# a 2", "Quote", "It was zinc all along."]);
  expect(await sidebar.el.locator(".inkmark-row-note").count()).toBe(0);
});

test("the search field suggests operators, then values, and leaves Enter alone otherwise", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "==one==%%Ann Lee (2019-03-04): why%% ==two==" });
  const offered = () => app.page.locator(".suggestion-item > :first-child").allTextContents();
  await sidebar.search.click();
  await expect.poll(offered).toEqual(expect.arrayContaining(["color:", "author:", "is:"]));
  await app.page.keyboard.type("au\n");
  await expect.poll(offered).toEqual(["Ann Lee"]);
  await app.page.keyboard.press("Enter");
  expect([await sidebar.search.inputValue(), await offered()]).toEqual(['author:"Ann Lee" ', []]);
  await sidebar.expectRows(["# Highlights 1", "one"]);
  await app.page.keyboard.press("Enter");
  expect(await sidebar.list.evaluate((el) => el === document.activeElement)).toBe(true);
});

test("a taller window is filled with rows", async () => {
  const viewport = { width: 1000, height: 300 };
  const { app, sidebar } = await openSidebar({ "a.md": "==more==\n\n".repeat(400) }, { viewport });
  await sidebar.row("more").first().waitFor();
  await app.page.setViewportSize({ ...viewport, height: 1600 });
  await expect.poll(async () => (await sidebar.row("more").last().boundingBox()).y).toBeGreaterThan(1500);
});

test.each([
  ["opens once for a new user", { inkmark: "disabled" }, 1],
  ["stays shut for one who has settings", { inkmark: "disabled", data: { version: 1 } }, 0],
  ["stays shut for one who has run it", {}, 0],
])("when the plugin is switched on, it %s", async (_, options, expected) => {
  const app = await openApp({ files: { "a.md": "==one==" }, ...options });
  const { el } = sidebarIn(app.page);
  const switchOn = async () => {
    await app.page.evaluate(async () => {
      await window.app.plugins.disablePluginAndSave("inkmark");
      await window.app.plugins.enablePluginAndSave("inkmark");
    });
    await app.page.waitForTimeout(200);
  };
  await switchOn();
  expect(await el.count()).toBe(expected);
  await app.page.evaluate(() => window.app.workspace.detachLeavesOfType("inkmark-sidebar"));
  await switchOn();
  expect(await el.count()).toBe(0);
  expect(await app.host.writes(".obsidian/plugins/inkmark/data.json")).toBe(0);
});

test("the plugin reads entities as the package does", async () => {
  const names = [...Object.keys(characterEntities), "notit", "ampx", "constructor"];
  const text = names.map((name) => `==a&${name};b==`).join("\n\n");
  const { app } = await openSidebar({ "a.md": text });
  const plains = () =>
    app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks().map(({ plain }) => plain));
  await expect.poll(plains).toEqual(parse(text).map(({ plain }) => plain));
});
