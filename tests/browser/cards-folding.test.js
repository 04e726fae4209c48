import { expect, test } from "vitest";
import { frames, openDraft } from "../support/cards.js";

const NOTE = "Top.\n\nThe ==ferry==%%why%% left.\n\nAt ==dawn==%%when%%\nNext.";
const shownIn = (view) => view.locator(".cm-content").first().innerText();

test("remarks fold in Live Preview, and show by the card's button, in Source mode and by a setting", async () => {
  const rest = "\n\n==a==^[Doe] ==b==<!--SR:!2025-01-05,40,270--> and %%alone%% ==c==%%one\ntwo%% end";
  const { app, view, chips, card, keys } = await openDraft(NOTE + rest);
  await expect.poll(() => chips.count()).toBe(3);
  for (const cursor of ["w‸hy", "t‸wo", "ferry==%%why%% left"]) {
    await app.select(cursor);
    expect(await shownIn(view)).not.toMatch(/why|when|one\b(?<!alone)|two/);
  }
  for (const kept of ["Doe", "SR:!", "alone"]) expect(await shownIn(view)).toContain(kept);

  await card("why").hover();
  await card("why").getByLabel("Show source").click();
  await keys.type(" not");
  expect(await shownIn(view)).toContain("%%why not%%");
  await keys.press("End");
  expect(await shownIn(view)).not.toContain("why");

  await app.open("a.md", "source");
  await expect.poll(() => app.page.locator(".inkmark-chip:visible, .inkmark-card").count()).toBe(0);
  expect(await view.innerText()).toContain("%%when%%");
  await app.open("a.md", "live");
  await expect.poll(() => chips.count()).toBeGreaterThan(0);
  await app.host.setData({ cards: { show: "text" } });
  await expect.poll(() => app.page.locator(".inkmark-chip:visible, .inkmark-card").count()).toBe(0);
  expect(await view.innerText()).toContain("%%when%%");
});

test("a thread that is typed by hand stays open until the cursor leaves it", async () => {
  const { app, view, chips, keys } = await openDraft("A ==word==%%%% b");
  await app.select("==%%‸");
  await keys.type("why");
  expect(await shownIn(view)).toContain("%%why%%");
  await keys.press("End");
  await expect.poll(() => chips.count()).toBe(1);
  expect(await app.text()).toBe("A ==word==%%why%% b");
});

test("Backspace after a chip deletes words and never the thread, in a cell too", async () => {
  const { app, view, keys } = await openDraft(`${NOTE}\n\n| a |\n|-|\n| ==bc==%%cell%% |\n`);
  await app.select("%%when%%‸");
  await keys.press("Backspace");
  await keys.press("Backspace");
  expect(await app.marked()).toContain("At ==da‸==%%when%%");
  await view.locator("td").click({ position: { x: 3, y: 3 } });
  await keys.type("d");
  expect(await app.text()).toContain("| ==bc==%%cell%%d |");
  await keys.press("Backspace");
  await keys.press("Backspace");
  expect(await app.text()).toContain("| ==b==%%cell%% ");
  expect(await shownIn(view)).not.toMatch(/when|cell/);
});

test("a thread goes with a selection that holds its chip and its words, and the notice brings it back", async () => {
  const { app, keys } = await openDraft(NOTE);
  await app.select("A‸t");
  await keys.press("Control+Shift+K");
  expect(await app.text()).not.toContain("when");
  expect(await app.notices()).toEqual([expect.stringContaining("Removed 1 comment.")]);
  await app.select("Top‸");
  await keys.type("s");
  await app.page.locator(".inkmark-undo").click();
  expect(await app.text()).toBe(NOTE.replace("Top", "Tops"));
});

test("each arrow key moves the caret by one letter or one chip, and a click after a mark lands after its thread", async () => {
  const { app, chips, keys } = await openDraft(NOTE);
  const line = async () => (await app.marked()).split("\n")[2];
  await app.select("The‸");
  const rightwards = ["The ‸==ferry", "==f‸erry", "fe‸rry", "fer‸ry", "ferr‸y", "ferry‸==", "%%why%%‸ ", " ‸left"];
  for (const place of rightwards) {
    await keys.press("ArrowRight");
    expect(await line()).toContain(place);
  }
  for (const place of [...rightwards.slice(1, -1).reverse(), "==‸ferry", "The‸ "]) {
    await keys.press("ArrowLeft");
    expect(await line()).toContain(place);
  }
  const chip = await chips.last().boundingBox();
  await app.page.mouse.click(chip.x + chip.width + 200, chip.y + 8);
  await keys.type("!");
  expect(await app.text()).toContain("==dawn==%%when%%!");
});

test("cutting a mark's words moves its thread, to another note too, and undo brings it back", async () => {
  const { app, keys, chips } = await openDraft(NOTE, { files: { "b.md": "Here: " } });
  await app.select("ferry");
  await keys.press("Control+X");
  expect(await app.text()).toContain("The  left.");
  await app.select("Top.‸");
  await keys.press("Control+V");
  expect(await app.text()).toContain("Top.==ferry==%%why%%");
  await app.undo();
  await app.undo();
  expect(await app.text()).toBe(NOTE);
  await expect.poll(() => chips.count()).toBe(2);
  await app.open("b.md");
  await app.select("Here: ‸");
  await keys.press("Control+V");
  expect(await app.text()).toBe("Here: ==ferry==%%why%%");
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
