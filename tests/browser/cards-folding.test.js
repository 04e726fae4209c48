import { expect, test } from "vitest";
import { frames, openDraft } from "../support/cards.js";

const NOTE = "Top.\n\nThe ==ferry==%%why%% left.\n\nAt ==dawn==%%when%%\nNext.";

test("remarks fold in Live Preview, and show for the cursor, in Source mode and by a setting", async () => {
  const rest = "\n\n==a==^[Doe] ==b==<!--SR:!2025-01-05,40,270--> and %%alone%% ==c==%%one\ntwo%% end";
  const { app, view, chips } = await openDraft(NOTE + rest);
  await expect.poll(() => chips.count()).toBe(3);
  const shown = await view.locator(".cm-content").innerText();
  expect(shown).not.toMatch(/why|when|one\b(?<!alone)|two/);
  for (const kept of ["Doe", "SR:!", "alone"]) expect(shown).toContain(kept);
  await app.select("w‸hy");
  expect(await view.innerText()).toContain("%%why%%");
  await app.select("t‸wo");
  await expect.poll(() => view.innerText()).toContain("%%one\ntwo%%");

  await app.open("a.md", "source");
  await expect.poll(() => app.page.locator(".inkmark-chip:visible, .inkmark-card").count()).toBe(0);
  expect(await view.innerText()).toContain("%%when%%");
  await app.open("a.md", "live");
  await expect.poll(() => chips.count()).toBeGreaterThan(0);
  await app.host.setData({ cards: { show: "text" } });
  await expect.poll(() => app.page.locator(".inkmark-chip:visible, .inkmark-card").count()).toBe(0);
  expect(await view.innerText()).toContain("%%when%%");
});

test("no key removes a hidden thread before it has shown", async () => {
  const { app, view, keys } = await openDraft(NOTE);
  for (const [cursor, key] of [
    ["%%when%%‸", "Backspace"],
    ["%%when%%‸", "Control+Backspace"],
    ["A‸t", "Control+Shift+K"],
  ]) {
    await app.select("T‸op");
    await app.select(cursor);
    expect(await view.locator(".cm-content").innerText()).not.toContain("when");
    await keys.press(key);
    expect(await app.text()).toBe(NOTE);
    expect(await view.innerText()).toContain("%%when%%");
  }
  await keys.press("Control+Shift+K");
  expect(await app.text()).not.toContain("dawn");
  await app.undo();

  // Delete at the line's end, and typing there.
  await app.select("A‸t");
  await keys.press("End");
  await keys.type(".");
  await keys.press("Delete");
  expect(await app.text()).toContain("==dawn==%%when%%.Next.");
  await app.select("==dawn==‸");
  expect(await view.innerText()).toContain("%%when%%");
  await app.select("ferry==%%why%% left");
  expect(await view.innerText()).toContain("%%why%%");
});

test("typing in a cell that holds a thread reaches the note, and Backspace there shows the thread first", async () => {
  const { app, view, keys } = await openDraft("Top.\n\n| a |\n|-|\n| ==b==%%why%% |\n");
  await view.locator("td").click({ position: { x: 3, y: 3 } });
  await keys.type("c");
  expect(await app.text()).toContain("| ==b==%%why%%c |");
  await keys.press("Backspace");
  await keys.press("Backspace");
  expect(await app.text()).toContain("==b==%%why%% ");
  expect(await view.locator("td").innerText()).toContain("%%why%%");
  await keys.press("Backspace");
  expect(await app.text()).toContain("==b==%%why% ");
});

test("the caret moves with every arrow key, and a click after a mark lands after its thread", async () => {
  const { app, chips, keys } = await openDraft(NOTE);
  const head = async () => (await app.marked()).indexOf("‸");
  await app.select("ferr‸y");
  const start = await head();
  const length = "y==%%why%% l".length;
  for (let step = 1; step <= length; step++) {
    await keys.press("ArrowRight");
    expect(await head()).toBe(start + step);
  }
  for (let step = length - 1; step >= 0; step--) {
    await keys.press("ArrowLeft");
    expect(await head()).toBe(start + step);
  }
  await app.select("T‸op");
  const chip = await chips.last().boundingBox();
  await app.page.mouse.click(chip.x + chip.width + 200, chip.y + 8);
  await keys.type("!");
  expect(await app.text()).toContain("==dawn==%%when%%!");
});

test("copy, cut and undo carry a hidden thread along", async () => {
  const { app, keys, chips } = await openDraft(NOTE);
  await app.select("The ==ferry");
  await keys.press("Control+C");
  expect(await app.clipboard()).toBe("The ==ferry==%%why%%");
  await app.select("==ferry==");
  await keys.press("Control+X");
  expect(await app.text()).toContain("The  left.");
  await app.select("Top.‸");
  await keys.press("Control+V");
  expect(await app.text()).toContain("Top.==ferry==%%why%%");
  await app.undo();
  await app.undo();
  expect(await app.text()).toBe(NOTE);
  await app.select("T‸op");
  await expect.poll(() => chips.count()).toBe(2);
});

test("an input method writes undisturbed after a chip and inside a mark", async () => {
  const { app } = await openDraft(NOTE);
  const client = await app.context.newCDPSession(app.page);
  for (const cursor of ["%%when%%‸", "fer‸ry"]) {
    await app.select(cursor);
    for (const text of ["n", "ni", "nih"]) {
      await client.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
      await frames(app.page, 12);
    }
    await client.send("Input.insertText", { text: "你好" });
  }
  await expect.poll(() => app.text()).toBe(NOTE.replace("when%%", "when%%你好").replace("ferry", "fer你好ry"));
});
