import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { selectRendered } from "../support/rendered-selection.js";
import { withPlainIds } from "../support/range-ids.js";

const NOTE = "Intro.\n\nThe ferry leaves at dawn.\n\nAn ==old== harbour and {={idea}a thought=}.\n\n```\ncode\n```";

async function read(options = {}, mode = "reading") {
  const app = await openApp({ files: { "a.md": NOTE }, ...options });
  await app.open("a.md", mode);
  const bar = app.page.locator(".inkmark-selection-bar");
  const press = (name) => bar.getByRole("button", { name, exact: true }).click();
  return { app, bar, press, note: () => expect.poll(() => app.text("a.md")) };
}

/** Selects with the mouse. */
async function drag(app, text) {
  const [box] = await selectRendered(app.reading, text);
  await app.page.evaluate(() => getSelection().removeAllRanges());
  await app.page.mouse.move(box.left + 1, box.top + box.height / 2);
  await app.page.mouse.down();
  await app.page.mouse.move(box.right - 1, box.top + box.height / 2, { steps: 3 });
  await app.page.mouse.up();
  return box;
}

test("the bar shows above a selection, leaves copying alone, and marks in a colour", async () => {
  const { app, bar, press, note } = await read();
  const selected = await drag(app, "ferry leaves");
  const box = await bar.boundingBox();
  expect(box.y + box.height).toBeLessThanOrEqual(selected.top);
  await app.page.keyboard.press("ControlOrMeta+c");
  expect(await app.clipboard()).toBe("ferry leaves");
  await press("Green");
  await note().toContain("The ==🟢ferry leaves== at");
  expect(await bar.count()).toBe(0);
  await app.page.keyboard.press("ControlOrMeta+z");
  await note().toBe(NOTE);

  await drag(app, "Intro");
  await bar.waitFor();
  await drag(app, "code");
  await app.page.waitForTimeout(400);
  expect(await bar.count()).toBe(0);
});

test("a click on a mark offers the same for that mark", async () => {
  const { app, bar, press, note } = await read();
  await app.reading.locator("mark").click();
  await press("Red");
  await note().toContain("An ==🔴old== harbour");
  await app.reading.locator("mark[data-color=red]").click();
  expect(await bar.getByRole("button", { pressed: true }).getAttribute("aria-label")).toBe("Red");
  await press("Remove mark");
  await note().toContain("An old harbour");

  await expect.poll(() => app.reading.locator("mark").count()).toBe(0);
  await app.reading.locator(".inkmark-annotation").click();
  await press("Change identifier");
  await app.page.locator(".prompt-input").fill("plan");
  await app.page.keyboard.press("Enter");
  await note().toContain("and {={plan}a thought=}.");
});

test("the bar works by keyboard, and Escape closes it without losing the selection", async () => {
  const { app, bar, note } = await read();
  const { keyboard } = app.page;
  await drag(app, "dawn");
  await bar.waitFor();
  await keyboard.press("Tab");
  await keyboard.press("Escape");
  expect(await bar.count()).toBe(0);
  expect(await app.page.evaluate(() => String(getSelection()))).toBe("dawn");
  await app.command("focus-selection-bar");
  await bar.locator("button:focus").waitFor();
  for (const key of ["ArrowRight", "ArrowRight", "Enter"]) await keyboard.press(key);
  await note().toContain("at ==🟠dawn==.");
});

test("the editor has the bar only once it is switched on", async () => {
  const { app, bar, press, note } = await read({}, "live");
  await app.select("ferry");
  await app.page.waitForTimeout(400);
  expect(await bar.count()).toBe(0);
  await app.host.setData({ selectionBar: { inEditor: true, inReading: false } });
  await press("Blue");
  await note().toContain("The ==🔵ferry== leaves");
  await app.editor.getByText("old").click();
  await press("Remove mark");
  await note().toContain("An old harbour");

  await app.open("a.md", "reading");
  await drag(app, "dawn");
  await app.page.waitForTimeout(400);
  expect(await bar.count()).toBe(0);
});

test("on a phone the bar keeps clear of the system's menu, and fits the screen", async () => {
  const { app, bar, note } = await read({ mobile: true, touch: true, viewport: { width: 360, height: 740 } });
  const [selected] = await selectRendered(app.reading, "old harbour");
  const box = await bar.boundingBox();
  expect(box.y).toBeGreaterThan(selected.bottom + 80);
  expect(box.x).toBeGreaterThanOrEqual(0);
  expect(box.x + box.width).toBeLessThanOrEqual(360);
  expect(box.height).toBeLessThan(60);
  await bar.getByRole("button", { name: "Purple" }).tap();
  await note().toContain("An ==🟣old harbour== and");
  await app.reading.locator("mark[data-color=purple]").tap();
  await bar.getByRole("button", { name: "Remove mark" }).tap();
  await note().toContain("An old harbour and");
});

test("the highlighter shows that it is on, and marks each selection at once", async () => {
  const { app, bar, note } = await read();
  const sign = app.page.locator(".inkmark-highlighter");
  await app.command("toggle-highlighter");
  await sign.getByRole("button", { name: "Blue" }).click();
  await drag(app, "ferry");
  await note().toContain("The ==🔵ferry== leaves");
  await app.reading.locator("mark[data-color=blue]").waitFor();
  await app.reading.getByText("Intro").dblclick({ position: { x: 10, y: 10 } });
  await note().toContain("==🔵Intro==.");
  expect(await bar.count()).toBe(0);

  await app.page.keyboard.press("Escape");
  expect(await sign.count()).toBe(0);
  await drag(app, "dawn");
  await bar.waitFor();
  expect(await app.text("a.md")).toContain("at dawn.");
  await app.command("toggle-highlighter");
  await note().toContain("at ==🔵dawn==.");
  await app.disable();
  expect(await app.page.locator(".inkmark-marking-tools").count()).toBe(0);
});

test("a selection outlasts a repaint of its paragraph", async () => {
  const { app, press, note } = await read();
  await app.reading.locator(".inkmark-annotation").waitFor();
  await selectRendered(app.reading, "and a");
  await app.host.write("a.md", `New.\n\n${NOTE}`);
  await app.reading.getByText("New.").waitFor();
  await app.page.waitForTimeout(600);
  expect(await app.page.evaluate(() => String(getSelection()))).toBe("and a");
  await press("Highlight");
  await note().toContain("harbour ==and== {={idea}==a== thought=}.");
});

test("Add comment opens a card, and a selection in several pieces gets one comment", async () => {
  const text = "Intro.\n\nThe **old ferry** leaves at dawn.";
  const { app, bar, press, note } = await read({ files: { "a.md": text }, viewport: { width: 900, height: 700 } });
  await selectRendered(app.reading, "ferry leaves");
  await press("Add comment");
  await app.page.locator(".inkmark-card :focus").waitFor();
  await app.page.keyboard.type("When?");
  expect(await bar.count()).toBe(0);
  await app.host.write("a.md", `New.\n\n${text}`);
  await app.reading.getByText("New.").waitFor();
  await app.page.keyboard.press("Enter");
  await expect
    .poll(async () => withPlainIds(await app.host.read("a.md")))
    .toBe("New.\n\nIntro.\n\nThe **old %%(k1%%ferry** leaves%%k1)%%%%When?%% at dawn.");

  // The mark now has both its comment and the bar.
  await app.reading.locator(".inkmark-chip").waitFor();
  await app.reading.locator(".inkmark-range").last().click();
  const [tools, card] = [await bar.boundingBox(), await app.page.locator(".inkmark-popover").boundingBox()];
  expect(tools.y + tools.height).toBeLessThanOrEqual(card.y);
  await press("Red");
  await note().toMatch(/old %%\(\w+ 🔴%%ferry/);
});
