// What the app does beyond one desktop window with the default theme.
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { boxesOf, frames, openDraft } from "../support/cards.js";
import { selectRendered } from "../support/rendered-selection.js";
import { expectIndex } from "../support/sidebar.js";

const THREAD = "The ==ferry==%%Bo (2026-12-21): Which pier?%% leaves at dawn.";
const PROSE = "The harbour wakes slowly, and the gulls follow the first boats out past the old light. ".repeat(4);
const boxOf = async (locator) => (await boxesOf(locator))[0];

test("a file from outside the vault gets no id and is not listed, but its marks are drawn", async () => {
  const outside = "file:/home/ana/Letter.md";
  const app = await openApp({ data: { noteIds: { automatic: true, trigger: "both" } }, files: { "a.md": "==in==" } });
  await app.host.write(outside, THREAD);
  await app.open(outside);
  await app.select(0);
  await app.page.keyboard.type("So. ");
  expect(await app.command("create-note-id")).toBe(false);
  await app.open(outside, "reading");
  await app.reading.locator(".inkmark-chip").waitFor();
  // Notes get their ids in the order in which they were opened.
  await app.open("a.md");
  await expect.poll(() => app.text("a.md"), { timeout: 5000 }).toContain("uid");
  expect(await app.text(outside)).toBe(`So. ${THREAD}`);
  await expectIndex(app).toEqual(["a.md:in"]);
});

test("where a theme centres each line, the margin is measured from the text", async () => {
  const viewport = { width: 1920, height: 800 };
  const { app, cards, keys } = await openDraft(`${PROSE}\n\nThe ferry.`, { centredLines: true, viewport });
  const line = app.editor.locator(".cm-line").first();
  const gapFrom = async (text) => Math.round((await boxOf(cards)).left - (await boxOf(text)).right);
  const before = await boxOf(line);
  await app.select("ferry");
  await app.command("add-comment");
  await app.page.locator(".inkmark-margin textarea").waitFor();
  await keys.type("Which?\n");
  await cards.getByText("Ana").waitFor();
  expect([await boxOf(line), await gapFrom(line)]).toEqual([before, 24]);

  // Here the text has to make way, and the theme keeps a share of whatever it is given.
  await app.page.setViewportSize({ width: 900, height: 800 });
  await expect.poll(async () => (await boxOf(cards)).right).toBeLessThan(900);
  expect(Math.abs((await gapFrom(line)) - 24)).toBeLessThan(2);
  await app.open("a.md", "reading");
  await app.reading.locator(".inkmark-card").waitFor();
  expect(Math.abs((await gapFrom(app.reading.locator("p").first())) - 24)).toBeLessThan(2);
});

test("Reading view is told when the margin narrows its text, and when it gives the room back", async () => {
  const options = { mode: "reading", viewport: { width: 860, height: 400 }, data: { cards: { show: "chips" } } };
  const { app, cards } = await openDraft(`${THREAD}\n\n${`${PROSE}\n\n`.repeat(12)}`, options);
  const scroller = app.reading.locator(".markdown-preview-view");
  const height = () => scroller.evaluate((el) => el.scrollHeight);
  const heightOnceSeen = async () => {
    for (const top of [800, 1600, 2400, 0]) {
      await scroller.evaluate((el, top) => el.scrollTo(0, top), top);
      await frames(app.page, 2);
    }
    return height();
  };
  const wide = await heightOnceSeen();
  // Lines get shorter only in a pane that has no room beside them.
  await app.command("toggle-margin");
  await cards.waitFor();
  await frames(app.page);
  const narrow = await height();
  expect(narrow).toBeGreaterThan(wide);
  expect(await heightOnceSeen()).toBe(narrow);
  await app.command("toggle-margin");
  await expect.poll(height).toBe(wide);
});

test("on a tablet, the popover, the selection bar and a field in the margin stay above the keyboard", async () => {
  const tablet = { mobile: "tablet", touch: true, viewport: { width: 1024, height: 768 } };
  const replies = "%%Cy (2026-12-22): And again.%%".repeat(12);
  const note = `An old harbour.\n\n${`${PROSE}\n\n`.repeat(3)}${THREAD.replace("%% ", `%%${replies} `)}`;
  const data = { cards: { show: "chips" } };
  const { app, cards, chips, keys } = await openDraft(note, { mode: "reading", data, ...tablet });
  await chips.tap();
  await cards.locator("textarea").tap();
  await app.host.setKeyboardHeight(400);
  await expect.poll(async () => (await boxOf(cards)).bottom).toBeLessThanOrEqual(368);
  expect((await boxOf(cards.getByRole("button", { name: "Reply" }))).bottom).toBeLessThanOrEqual(368);
  await app.host.setKeyboardHeight(0);
  await keys.press("Escape");

  const bar = app.page.locator(".inkmark-selection-bar");
  await selectRendered(app.reading, "old harbour");
  await bar.waitFor();
  await app.host.setKeyboardHeight(400);
  await expect.poll(async () => (await boxOf(bar)).bottom).toBeLessThanOrEqual(368);

  await app.host.setKeyboardHeight(0);
  await app.command("toggle-margin");
  await app.reading.locator(".inkmark-card").waitFor();
  await chips.tap();
  await cards.locator("textarea").focus();
  await app.host.setKeyboardHeight(400);
  expect((await boxOf(cards.getByRole("button", { name: "Reply" }))).bottom).toBeLessThanOrEqual(368);
});

test("on a phone, controls suit a finger, Reply shows in a long thread, and no notice covers the bar", async () => {
  const phone = { mobile: true, touch: true, viewport: { width: 390, height: 800 } };
  const note = `${THREAD.replace("%% ", `%%${"%%Cy (2026-12-22): And again.%%".repeat(12)} `)}\n\n${PROSE}\n\n${PROSE}\n\nAn old quay and a new one.`;
  const { app, cards, chips, keys } = await openDraft(note, { mode: "reading", ...phone });
  const side = async (locator) => Math.min(...(await boxesOf(locator)).flatMap(({ width, height }) => [width, height]));
  expect(await side(chips)).toBeGreaterThanOrEqual(22);
  await chips.tap();
  expect((await boxOf(cards.locator("textarea"))).bottom).toBeLessThanOrEqual(800);
  await cards.locator("textarea").tap();
  await app.host.setKeyboardHeight(300);
  expect((await boxOf(cards.getByRole("button", { name: "Reply" }))).bottom).toBeLessThanOrEqual(500);
  await app.host.setKeyboardHeight(0);
  await keys.press("Escape");

  const bar = app.page.locator(".inkmark-selection-bar");
  const notice = app.page.locator(".notice");
  await app.reading.locator("mark").first().tap();
  await bar.getByRole("button", { name: "Red" }).tap();
  await notice.waitFor();
  await selectRendered(app.reading, "new one");
  await bar.waitFor();
  const [covering, covered] = [await boxOf(notice), await boxOf(bar)];
  expect(covered.top >= covering.bottom || covered.bottom <= covering.top).toBe(true);

  await app.command("show-sidebar");
  const buttons = app.page.locator(".inkmark-sidebar .nav-action-button:visible");
  await buttons.first().waitFor();
  expect(await side(buttons)).toBeGreaterThanOrEqual(40);
});

test("in a canvas card's iframe, a chip opens its card outside the frame, and a reply lands in the card", async () => {
  const board = JSON.stringify({ nodes: [{ id: "n", type: "text", text: THREAD, x: 0, y: 0 }] });
  const { app, cards, keys } = await openDraft("", { files: { "b.canvas": board } });
  await app.open("b.canvas");
  await app.page.locator(".canvas-node").dblclick();
  const frame = app.page.frameLocator("iframe");
  await frame.locator(".inkmark-chip").click();
  await cards.getByText("Which pier?").waitFor();
  const [chip, card] = [await frame.locator(".inkmark-chip").boundingBox(), await cards.boundingBox()];
  expect([card.x - chip.x, card.y - chip.y - chip.height].map(Math.round)).toEqual([0, 8]);
  await cards.locator("textarea").click();
  await keys.type("North.\n");
  await cards.getByText("North.", { exact: true }).waitFor();
  expect(await app.text()).toContain("North.%% leaves");
  await frame.getByText("leaves at dawn").click();
  expect(await cards.count()).toBe(0);
});

test("a match of Find shows in a folded comment, until Find moves on", async () => {
  const { app, view, keys } = await openDraft(`Top.\n\n${THREAD}\n\nA ==boat==%%One.\nThe far pier.%% sails.`);
  const text = view.locator(".cm-content");
  await app.command("editor:open-search");
  await keys.type("pier");
  await expect.poll(() => text.textContent()).toContain("Which pier?");
  expect(await view.locator(".obsidian-search-match-highlight").isVisible()).toBe(true);
  await keys.press("Enter");
  await expect.poll(() => text.textContent()).toContain("The far pier.");
  expect(await text.textContent()).not.toContain("Which");
  await keys.press("Escape");
  expect([await app.selection(), await text.textContent()]).toEqual(["pier", expect.stringContaining("far pier")]);
  await app.select(0);
  expect(await text.textContent()).not.toContain("pier");
});
