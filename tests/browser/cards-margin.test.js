import { expect, test } from "vitest";
import { boxesOf, frames, openDraft, SIGNED } from "../support/cards.js";

const LONG = "This comment runs on for long enough to need several lines of its card. ".repeat(3);
const CROWD = ["one", "two", "three", "four", "five"].map((word) => `==${word}==%%on ${word}: ${LONG}%%`).join("\n");
const ELSEWHERE = "| h |\n|-|\n| ==cell==%%in a table%% |\n\n> [!note]\n> ==called==%%in a callout%%";
const SPACE = "Plain text.\n\n".repeat(5);
const PROSE = "Some words that fill a line and then some more of them. ".repeat(6);

const markOf = (view, text) => view.locator(".inkmark-highlight", { hasText: text });
const distance = async (a, b) => Math.abs((await a.boundingBox()).y - (await b.boundingBox()).y);

test.each(["live", "reading"])("cards stand beside their text in %s", async (mode) => {
  const { app, view, cards, card } = await openDraft(`${SPACE}${CROWD}\n\n${SPACE}${ELSEWHERE}\n\nEnd.`, {
    mode,
    viewport: { width: 1280, height: 1000 },
  });
  await expect.poll(() => cards.count()).toBe(7);
  const expectApart = async () => {
    await frames(app.page);
    const boxes = await boxesOf(cards);
    for (let index = 1; index < boxes.length; index++)
      expect(boxes[index].top).toBeGreaterThan(boxes[index - 1].bottom);
  };
  await expectApart();
  const text = await view.locator(".cm-sizer, .markdown-preview-sizer").boundingBox();
  expect(text.width).toBe(700);
  expect((await cards.first().boundingBox()).x).toBeGreaterThan(text.x + text.width);
  expect(await distance(card("on five"), markOf(view, "five"))).toBeLessThan(80);
  expect(await distance(card("in a table"), markOf(view, "cell"))).toBeLessThan(15);
  expect(await distance(card("in a callout"), markOf(view, "called"))).toBeLessThan(15);

  for (const [word, words] of [
    ["two", "on two"],
    ["cell", "in a table"],
  ]) {
    await markOf(view, word).hover();
    await expect.poll(() => card(words).getAttribute("class")).toContain("is-lit");
    await app.page.mouse.move(5, 5);
    await card(words).hover();
    await expect.poll(() => view.locator(".inkmark-lit:not(.inkmark-chip)").allInnerTexts()).toEqual([word]);
  }
  expect(await app.page.locator(".inkmark-popover").count()).toBe(0);

  await markOf(view, "four").click();
  await expect.poll(() => card("on four").getAttribute("class")).toContain("is-active");
  await expectApart();
  expect(await distance(card("on four"), markOf(view, "four"))).toBeLessThan(15);
  expect(await card("on four").evaluate((el) => el.scrollHeight <= el.clientHeight + 1)).toBe(true);

  await app.command("toggle-margin");
  await expect.poll(() => cards.count()).toBe(0);
  await app.command("toggle-margin");
  await expect.poll(() => cards.count()).toBe(7);
});

test.each([1280, 1000, 820])("at %i px the line being written stays where it is", async (width) => {
  const text = `${PROSE}\n\n${PROSE}\n\nThe last word.\n\n==done==%%a%%%%✓%% ==cited==^[Doe]`;
  const { app, view, cards, card, keys } = await openDraft(text, { viewport: { width, height: 800 } });
  const line = view.locator(".cm-line", { hasText: "The last" });
  const sizer = view.locator(".cm-sizer");
  await app.select("word.");
  await frames(app.page);
  const [before, roomy] = [await line.boundingBox(), await sizer.boundingBox()];
  expect([roomy.width, await view.locator(".inkmark-margin").count()]).toEqual([700, 0]);
  const expectStill = async () => {
    await frames(app.page, 5);
    const now = await line.boundingBox();
    expect(Math.abs(now.x - before.x) + Math.abs(now.y - before.y)).toBeLessThan(3);
  };
  await app.command("add-comment");
  await cards.waitFor();
  await expectStill();
  await keys.type("why");
  await keys.press("Enter");
  await view.locator(".inkmark-margin .inkmark-card-text").waitFor();
  await expectStill();
  expect((await sizer.boundingBox()).width).toBeGreaterThan(430);

  await card("why").hover();
  await card("why").getByLabel("Mark as done").click();
  await expect.poll(async () => (await sizer.boundingBox()).width).toBe(700);
  await expectStill();
});

test.each(["live", "reading"])("only cards near the viewport exist in %s, and a draft outlives all", async (mode) => {
  const lines = Array.from({ length: 400 }, (_, index) => `Line ==w${index}==%%note ${index}.%% here.`);
  const { app, view, cards, card, keys } = await openDraft(lines.join("\n\n"), { mode, files: { "b.md": "b" } });
  const scrollTo = (top) =>
    view.locator(".cm-scroller, .markdown-preview-view").evaluate((el, y) => el.scrollTo(0, y), top);
  const draft = card("note 2.").locator("textarea");
  await card("note 2.").click();
  await draft.click();
  await keys.type("half");

  await expect.poll(() => scrollTo(1e6).then(() => card("note 399.").count())).toBe(1);
  expect(await cards.count()).toBeLessThan(90);
  expect(await card("note 3.").count()).toBe(0);
  await keys.type(" written");
  await scrollTo(0);
  await card("note 3.").waitFor();
  expect(await draft.inputValue()).toBe("half written");

  lines[2] = "Line ==w2==%%note 2.%%%%Ben (2026-12-20): me too%% there.";
  await app.host.write("a.md", `Synced.\n\n${lines.join("\n\n")}\n\nEnd.`);
  await card("me too").waitFor();
  expect(await draft.inputValue()).toBe("half written");
  await app.open("b.md", mode);
  await expect.poll(() => cards.count()).toBe(0);
  await app.open("a.md", mode);
  await draft.click();
  await keys.press("Enter");
  await expect.poll(() => app.text("a.md")).toContain(`me too%%%%${SIGNED}half written%% there.`);
});

test("a narrow pane and an embed open the card from the chip", async () => {
  const files = { "b.md": "In ==b==%%embedded%%." };
  const { app, view, cards, card, chips, keys } = await openDraft("Top.\n\nThe ==a==%%why%%.\n\n![[b]]\n\nEnd.", {
    files,
    viewport: { width: 580, height: 700 },
  });
  await expect.poll(() => chips.count()).toBe(2);
  expect(await cards.count()).toBe(0);
  await chips.first().click();
  const box = await card("why").boundingBox();
  expect([box.x >= 0, box.x + box.width <= 580]).toEqual([true, true]);
  await keys.press("Escape");
  expect(await cards.count()).toBe(0);

  await app.page.setViewportSize({ width: 1280, height: 700 });
  await expect.poll(() => view.locator(".inkmark-margin .inkmark-card").count()).toBe(1);
  await chips.last().click();
  await keys.press("Enter");
  await keys.type("seen");
  await keys.press("Enter");
  await expect.poll(() => app.text("b.md")).toBe(`In ==b==%%embedded%%%%${SIGNED}seen%%.`);
  await card("seen").waitFor();
  await view.getByText("Top.").click();
  expect(await card("embedded").count()).toBe(0);
});

test("comments that were written for the margin get cards in both views, also of several lines", async () => {
  const text =
    "%%> first %%\n\nPears. %%< when %% {>>lone<<}\n\n%%> apart %%\n\n==a==%%one\ntwo%%\n\n%%\nblock\n%%\n\nEnd.";
  const { app, cards } = await openDraft(text);
  const texts = () => cards.locator(".inkmark-card-text").allTextContents();
  const expected = ["first", "when", "lone", "apart", expect.stringMatching(/^one\s?two$/)];
  await expect.poll(texts).toEqual(expected);
  await app.open("a.md", "reading");
  await expect.poll(() => app.reading.locator(".inkmark-card").count()).toBe(5);
  expect(await texts()).toEqual(expected);
  expect(await app.reading.locator(".markdown-preview-sizer").innerText()).not.toContain("lone");
  await app.host.setData({ cards: { standalone: true } });
  await expect.poll(texts).toEqual([...expected, "block"]);
});

test("Reading view paints a section whose only mark is a coloured span or an anchor", async () => {
  const anchored = '<!--c:k3-->pears<!--/c:k3-->.\n<!--co:k3 status:open quote:"pears"\nBen: Which?\n-->';
  const text = `A <span style="background:#fff88f">fig</span>%%why%%.\n\nRipe ${anchored}`;
  const { view, card } = await openDraft(text, { mode: "reading" });
  await card("why").waitFor();
  expect(await view.locator(".inkmark-anchor").innerText()).toBe("pears");
});

test("in Reading view, each of two nested annotations lights its own card", async () => {
  const { view, card } = await openDraft("A {={x}big {={y}fig=}%%inner%% tree=}%%outer%%.", { mode: "reading" });
  await card("outer").waitFor();
  for (const [words, id] of [
    ["inner", "y"],
    ["outer", "x"],
  ]) {
    await card(words).hover();
    await expect.poll(() => view.locator(".inkmark-annotation.inkmark-lit").getAttribute("data-id")).toBe(id);
  }
});

test("an export holds no comments unless asked, and then numbers the open threads", async () => {
  const { app } = await openDraft("==a==%%Ben (2026-12-20): **why**%%%%so%% ==b==%%gone%%%%✓%%\n\n==c==%%last%%");
  const page = app.page.locator(".print");
  const shownChips = () =>
    page
      .locator(".inkmark-chip")
      .evaluateAll((all) => all.filter((el) => getComputedStyle(el).display !== "none").map((el) => el.dataset.number));
  await app.host.print("a.md");
  await expect.poll(() => page.locator(".inkmark-commented").count()).toBe(3);
  expect(await page.textContent()).not.toMatch(/why|last/);
  expect(await shownChips()).toEqual([]);

  await app.host.setData({ cards: { inPdf: true } });
  await app.host.print("a.md");
  await expect
    .poll(() => page.last().locator("li").allTextContents())
    .toEqual([expect.stringMatching(/^Ben.*whyso$/), "last"]);
  expect((await shownChips()).slice(-2)).toEqual(["1", "2"]);
});
