// Cards, drafts and the keys stay with what they are about, whatever moves meanwhile.
import { expect, test } from "vitest";
import { frames, openDraft } from "../support/cards.js";
import { openSidebar } from "../support/sidebar.js";

const MODES = ["live", "reading"];
const THREAD = "The ==ferry==%%Which?%% left.";
const focusedCard = (app) => app.page.evaluate(() => document.activeElement.closest(".inkmark-card")?.innerText ?? "");

test.each(MODES)("a jump shows a mark near the end in %s, however the page moves", async (mode) => {
  const lines = Array.from({ length: 100 }, (_, at) => `${"Words that fill a line. ".repeat(12)}Line ${at}.`);
  lines[0] += " ==first==%%why%%";
  lines[96] += " ==target==";
  lines[50] += "\n\n%%on its own%%";
  const { app, sidebar } = await openSidebar({ "a.md": lines.join("\n\n"), "b.md": "b" });
  await app.open("b.md", mode);
  const view = mode === "live" ? app.editor : app.reading;
  const isSeen = () =>
    view.evaluate((el) => {
      const mark = el.findAll(".inkmark-highlight").find(({ textContent }) => textContent.includes("target"));
      const box = mark?.getBoundingClientRect();
      return !!box && box.top > 0 && box.bottom < innerHeight;
    });
  await sidebar.row("target").click();
  await expect.poll(isSeen).toBe(true);
  await view.evaluate((el) => {
    const scroller = ".cm-scroller, .markdown-preview-view";
    (el.closest(scroller) ?? el.find(scroller)).scrollTop -= 4000;
  });
  await expect.poll(isSeen).toBe(true);
  if (mode === "live") return;
  await sidebar.search.fill("kind:comment");
  await sidebar.row("on its own").click();
  await app.page.locator(".inkmark-card", { hasText: "on its own" }).waitFor();
});

test.each(MODES)("a reply follows its note through a rename in %s", async (mode) => {
  const { app, card, keys } = await openDraft(`${THREAD}\n\nA ==bus==%%When?%%.`, { mode });
  await card("Which?").click();
  await card("Which?").locator("textarea").fill("This one");
  await app.host.rename("a.md", "b.md");
  await app.host.write("a.md", THREAD);
  await keys.press("Enter");
  await expect.poll(() => app.text("b.md")).toContain("This one");
  await card("When?").click();
  await card("When?").locator("textarea").fill("Soon");
  await keys.press("Enter");
  await expect.poll(() => app.text("b.md")).toContain("Soon");
  expect(await app.text("a.md")).toBe(THREAD);
});

test("each draft stays with its words or thread, through a rename and a restart", async () => {
  const { app, cards, card, keys } = await openDraft(`one two\n\n${THREAD}`);
  const drafts = () => cards.locator("textarea").evaluateAll((all) => all.map(({ value }) => value).sort());
  for (const word of ["one", "two"]) {
    await app.select(word);
    await app.command("add-comment");
    await keys.insertText(`on ${word}`);
  }
  await card("Which?").click();
  await card("Which?").locator("textarea").fill("half");
  expect(await drafts()).toEqual(["half", "on one", "on two"]);
  await app.host.rename("a.md", "b.md");
  await app.restart();
  await app.open("b.md");
  await expect.poll(drafts).toEqual(["half"]);
  for (const word of ["two", "one"]) {
    await app.select(word);
    await app.command("add-comment");
    await keys.press("Enter");
    await expect.poll(() => app.text()).toMatch(new RegExp(`==${word}==%%[^%]*: on ${word}%%`));
  }
  expect(await app.page.evaluate(() => window.app.loadLocalStorage("inkmark-drafts"))).toHaveLength(1);
});

test("the second click of a double click deletes and closes nothing", async () => {
  const note = "==a==%%one%%%%two%%%%three%%\n\n==b==%%four%%\n\n==c==%%five%%";
  const { app, sidebar } = await openSidebar({ "a.md": note }, { viewport: { width: 1700, height: 800 } });
  await app.open("a.md");
  const comment = (text) => app.page.locator(".inkmark-card-comment", { hasText: text });
  const bin = (text) => comment(text).getByLabel("Delete comment");
  await bin("three").dispatchEvent("click", { detail: 2 });
  await bin("two").dispatchEvent("click", { detail: 1 });
  await expect.poll(() => app.text()).toContain("==a==%%one%%%%three%%");
  const done = async (text, detail) => {
    await sidebar.row(text).hover();
    await sidebar.row(text).locator(".inkmark-row-done").dispatchEvent("click", { detail });
  };
  await done("five", 2);
  await done("four", 1);
  await expect.poll(() => app.text()).toMatch(/four%%%%[^%]*✓%%\n\n==c==%%five%%$/);
});

test.each(MODES)("in a split in %s, a chip opens its own change, and the keys follow Y and Undo", async (mode) => {
  const note = "Top.\n\nOne {--old--} {++new++} and {++more++}.";
  const { app, keys } = await openDraft(note, { mode });
  await app.open("a.md", mode, "split");
  const left = app.page.locator(".workspace-leaf", { has: app.page.locator(".inkmark-chip") }).first();
  const chips = left.locator(".inkmark-chip:visible");
  await chips.first().click();
  await expect.poll(() => focusedCard(app)).toContain("old");
  await keys.press("y");
  await expect.poll(() => focusedCard(app)).toContain("new");
  expect(await left.getAttribute("class")).toContain("mod-active");
  await keys.press("ControlOrMeta+z");
  await keys.press("n");
  await expect.poll(() => app.text("a.md")).toBe(note.replace("{--old--}", "old"));
});

test("the cards of a walk go with their note", async () => {
  const { app, cards } = await openDraft("One {++new++}.", { files: { "b.md": THREAD, "c.md": "c" } });
  await app.command("next-change");
  await expect.poll(() => focusedCard(app)).toContain("new");
  for (const path of ["b.md", "c.md"]) {
    await app.open(path);
    await frames(app.page);
    expect(await cards.count()).toBe(path === "b.md" ? 1 : 0);
  }
});

test.each(MODES)(
  "a paragraph of 150 changes has few cards in %s, and a click on one still opens its own",
  async (mode) => {
    const text = Array.from({ length: 150 }, (_, at) => `{++w${at}.++}`).join(" ");
    const { app, view } = await openDraft(`Top.\n\n${text}`, { mode });
    const cards = app.page.locator(".inkmark-margin .inkmark-card");
    await cards.first().waitFor();
    expect(await cards.count()).toBeLessThan(100);
    await view.locator(".inkmark-change").first().click();
    await expect.poll(() => app.page.locator(".inkmark-card.is-active").textContent()).toContain("w0.");
  },
);
