import { expect, test } from "vitest";
import { openDraft, SIGNED } from "../support/cards.js";

const BEN = "%%Ben (2026-12-20): why%%";
const NOTE = `Top.\n\nThe ==ferry==${BEN} left.`;

test("Add comment opens a card with the focus in it, and writes nothing until Enter", async () => {
  const { app, cards, card, chips, keys } = await openDraft("The ferry left.", { files: { "Winter times.md": "" } });
  await app.select("ferry");
  await app.command("add-comment");
  await keys.type("no");
  await keys.press("Escape");
  expect([await app.text(), await cards.count()]).toEqual(["The ferry left.", 0]);

  await app.command("add-comment");
  await keys.type("See [[win");
  await keys.press("Enter");
  await keys.press("Shift+Enter");
  await keys.type("*50%% -->*");
  await keys.press("Control+B");
  await app.host.write("a.md", "Synced. The ferry left.");
  await expect.poll(() => app.text()).toContain("Synced.");
  await keys.press("Enter");
  await expect
    .poll(() => app.text())
    .toBe(`Synced. The ==ferry==%%${SIGNED}See [[Winter times]]<br>*50%\\% -->*%% left.`);
  await expect.poll(() => cards.locator(".inkmark-card-text").innerText()).toBe("See Winter times\n50%% -->");
  expect(await chips.count()).toBe(1);
  await keys.type("!");
  expect(await app.text()).toContain("*%%! left.");

  await card("See").getByText("Winter times").click();
  await expect.poll(() => app.activePath()).toBe("Winter times.md");
});

test.each(["live", "reading"])("in %s each action on a card is one step to undo", async (mode) => {
  const { app, view, cards, card, chips, keys } = await openDraft(NOTE, { mode });
  const expectStep = async (expected) => {
    await expect.poll(() => app.text("a.md")).toBe(expected);
    await keys.press("Control+Z");
    await expect.poll(() => app.text("a.md")).toBe(NOTE);
    await expect.poll(() => cards.locator(".inkmark-card-text").allInnerTexts()).toEqual(["why"]);
  };
  expect(await card("why").locator(".inkmark-card-signature").innerText()).toMatch(/^Ben\s+Dec 20/);
  await card("why").click();
  await cards.locator("textarea").click();
  await keys.type("so");
  await keys.press("Enter");
  await card("so").locator(".inkmark-card-author", { hasText: "Ana" }).waitFor();
  await expectStep(NOTE.replace(BEN, `${BEN}%%${SIGNED}so%%`));

  await card("why").hover();
  await cards.getByLabel("Edit comment").click();
  await keys.type(" now?");
  await keys.press("Enter");
  await expectStep(NOTE.replace("why", "why now?"));

  await card("why").hover();
  await cards.getByLabel("Delete comment").click();
  await expect.poll(() => cards.count()).toBe(0);
  await expectStep(NOTE.replace(BEN, ""));

  await card("why").hover();
  await cards.getByLabel("Mark as done").click();
  await expect.poll(() => cards.count()).toBe(0);
  await view.locator(".inkmark-done").waitFor();
  await expectStep(NOTE.replace(BEN, `${BEN}%%${SIGNED}✓%%`));

  await card("why").hover();
  await cards.getByLabel("Mark as done").click();
  await chips.and(view.locator(".is-done")).click();
  await cards.getByLabel("Reopen").click();
  await expect.poll(() => app.text("a.md")).toBe(NOTE);
  await expect.poll(() => cards.count()).toBe(1);
  await view.locator(".inkmark-margin .inkmark-card").waitFor();
});

test("a thread is answered and closed by keyboard alone, also among twins in a table", async () => {
  const twin = "==a==%%why%%";
  const { app, view, cards, keys } = await openDraft(`${NOTE}\n\n| ${twin} | ${twin} |\n|-|-|\n\nEnd.`);
  await app.select("fer‸ry");
  await app.command("add-comment");
  await keys.type("so");
  await keys.press("Enter");
  await expect.poll(() => app.text()).toContain(`${BEN}%%${SIGNED}so%%`);
  await expect.poll(() => cards.first().innerText()).toContain("Ana");
  await app.command("add-comment");
  for (let step = 0; step < 3; step++) await keys.press("Shift+Tab");
  await keys.press("Enter");
  await expect.poll(() => app.text()).toContain(`so%%%%${SIGNED}✓%%`);
  await keys.type("X");
  expect(await app.text()).toContain("ferXry");

  await view.locator("th .inkmark-chip").last().click();
  await keys.press("Enter");
  await keys.type("a|b");
  await keys.press("Enter");
  await expect.poll(() => app.text()).toContain(`| ${twin} | ${twin}%%${SIGNED}a\\|b%% |`);
});

test("a reply survives a failed write, and the loss of its thread", async () => {
  const { app, cards, keys } = await openDraft(NOTE, { mode: "reading" });
  await cards.click();
  await cards.locator("textarea").click();
  await keys.type("kept");
  await app.host.failWrites("a.md", 1);
  await keys.press("Enter");
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("a.md")]);
  expect(await cards.locator("textarea").inputValue()).toBe("kept");

  await app.host.write("a.md", "Rewritten.");
  await app.reading.getByText("Rewritten.").waitFor();
  await keys.press("Enter");
  await expect.poll(async () => (await app.notices()).at(-1)).toContain("could not be found again");
  expect([await cards.locator("textarea").inputValue(), await app.text("a.md")]).toEqual(["kept", "Rewritten."]);
});

test("a card loads nothing, embeds nothing and runs nothing", async () => {
  const comment =
    "![x](http://127.0.0.1:1/a.png) ![[b]] <img src=x onerror=alert(1)> `$= 1` $x^2$ #tag [go](javascript:alert(1))";
  const { cards } = await openDraft(`Top.\n\n==a==%%${comment}%%`, { files: { "b.md": "secret" } });
  await cards.locator("a.tag").waitFor();
  expect(await cards.locator("img, iframe, .markdown-embed, [href^=javascript]").count()).toBe(0);
  expect(await cards.locator("code, mjx-container").count()).toBe(2);
  expect(await cards.innerText()).not.toContain("secret");
});

test("comments are unsigned until a name is given, which stays on the device", async () => {
  const { app, cards, keys } = await openDraft("one two");
  await app.page.evaluate(() => window.app.saveLocalStorage("inkmark-author", null));
  await app.select("one");
  await app.command("add-comment");
  await keys.type("x");
  await keys.press("Enter");
  await app.select("two");
  await app.command("add-comment");
  await cards.getByText("Sign as…").click();
  await keys.type("王");
  await keys.press("Enter");
  await keys.type("y");
  await keys.press("Enter");
  await expect.poll(() => app.text()).toBe(`==one==%%x%% ==two==%%${SIGNED.replace("Ana", "王")}y%%`);
  expect(await app.host.data()).toBeNull();
});

test.each(["live", "reading"])("on a phone, a tap in %s opens a sheet above the keyboard", async (mode) => {
  const phone = { mobile: true, touch: true, viewport: { width: 390, height: 800 } };
  const { app, cards, chips, keys } = await openDraft(NOTE, { mode, ...phone });
  const bottom = () => cards.boundingBox().then(({ y, height }) => Math.round(y + height));
  await chips.tap();
  expect([(await cards.boundingBox()).width, await bottom()]).toEqual([390, 800]);
  await cards.locator("textarea").tap();
  await app.host.setKeyboardHeight(300);
  expect(await bottom()).toBe(500);
  await keys.type("so");
  await cards.getByRole("button", { name: "Reply" }).tap();
  await expect.poll(() => app.text("a.md")).toContain(`${SIGNED}so%%`);
  await cards.getByText("so", { exact: true }).waitFor();
  // With the focus in the field, the sheet is taller than without.
  await cards.locator("textarea").tap();
  await cards.getByLabel("Mark as done").tap();
  await expect.poll(() => app.text("a.md")).toContain("✓");
  expect(await cards.count()).toBe(0);
});

test("on a phone, a tap on words in Reading view opens their own card, and not that of a chip on the next line", async () => {
  const phone = { mobile: true, touch: true, viewport: { width: 390, height: 800 } };
  const text = "A {~~recondite~>obscure~~} ==matter==%%Why?%%\nof some {~~gr~>gray~~} {++x++} {++[link](#a)++}";
  const { app, view, cards, chips } = await openDraft(text, { mode: "reading", ...phone });
  const below = await chips.nth(2).boundingBox();
  const above = await view.getByText("obscure").boundingBox();
  const x = below.x + below.width / 2;
  expect(above.x < x && x < above.x + above.width).toBe(true);
  await app.page.touchscreen.tap(x, above.y + above.height * 0.7);
  await expect.poll(() => cards.innerText()).toContain("recondite");
  await view.getByText("matter").tap();
  await expect.poll(() => cards.innerText()).toContain("Why?");
  expect([await cards.getByPlaceholder("Reply…").count(), await app.page.locator(".inkmark-popover").count()]).toEqual([
    1, 0,
  ]);
  await view.getByText("link").tap();
  await expect.poll(() => cards.count()).toBe(0);
});

test("typing after a click on a card is a reply, whatever its letters", async () => {
  const { app, card, keys } = await openDraft("The {~~ship~>ferry~~}%%Bo (2026-12-21): Better?%% leaves.");
  await card("Better?").getByText("Better?").click();
  await keys.type("Not my fix\n");
  await expect
    .poll(() => app.text())
    .toBe(`The {~~ship~>ferry~~}%%Bo (2026-12-21): Better?%%%%${SIGNED}Not my fix%% leaves.`);
});
