import { expect, test } from "vitest";
import { openSidebar } from "../support/sidebar.js";

const FILES = { "a.md": "==one==%%why%% ==two== ==three==\r\n", "b.md": "==four== {={x}five=}" };
const texts = (app) => Promise.all(Object.keys(FILES).map((path) => app.host.read(path)));
const selected = (sidebar) => sidebar.el.locator(".is-selected .inkmark-row-text").allTextContents();
const undo = (app) => app.page.getByRole("button", { name: "Undo" }).last().click();

test("the mouse selects rows, which are recoloured with one write a note and one undo", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  await sidebar.row("two").click({ modifiers: ["Alt"] });
  await sidebar.row("four").click({ modifiers: ["Shift"] });
  await sidebar.row("five").click();
  expect([await selected(sidebar), await app.activePath()]).toEqual([["five", "two", "three", "four"], null]);
  expect(await sidebar.el.getByRole("status").textContent()).toBe("4 selected");
  await sidebar.press("Change colour…");
  await app.menu("🔴 Red");
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("Changed the colour of 3 highlights.")]);
  expect(await texts(app)).toEqual(["==one==%%why%% ==🔴two== ==🔴three==\r\n", "==🔴four== {={x}five=}"]);
  expect([await app.host.writes(), await selected(sidebar)]).toEqual([2, []]);
  await undo(app);
  await expect.poll(() => texts(app)).toEqual(Object.values(FILES));
});

test("the keyboard selects, copies, closes and clears, and the selection follows the list", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  const press = async (...keys) => {
    for (const key of keys) await sidebar.list.press(key);
  };
  await press("End", "Shift+ArrowUp", "Shift+ArrowUp", "Shift+ArrowDown", "ControlOrMeta+c");
  await expect.poll(() => app.clipboard()).toBe("three\n\nfour");
  await app.host.write("b.md", "==new== ==four== {={x}five=}");
  await sidebar.row("new").waitFor();
  await sidebar.search.fill("-three");
  expect(await selected(sidebar)).toEqual(["four"]);
  await press("Escape");
  expect(await sidebar.el.getByRole("status").count()).toBe(0);

  await sidebar.search.fill("one OR five");
  await press("ControlOrMeta+a", "x");
  await expect.poll(() => sidebar.el.innerText()).toContain("Show 1 done thread");
  expect(await texts(app)).toEqual(["==one==%%why%%%%✓%% ==two== ==three==\r\n", "==new== ==four== {={x}five=}%%✓%%"]);

  await sidebar.search.fill("");
  await app.host.failWrites("b.md");
  await press("ControlOrMeta+a", "Delete");
  await app.page.getByText("This clears 5 marks in 2 notes").waitFor();
  await app.page.locator(".modal").getByRole("button", { name: "Clear marks" }).click();
  expect(await app.page.locator(".inkmark-report").textContent()).toContain("b.md");
  expect(await app.page.locator(".modal").last().innerText()).toContain("Cleared 2 marks.");
  expect((await texts(app))[0]).toBe("==one==%%why%%%%✓%% two three\r\n");
});

test("a finger selects, and nested, touching and identical marks in many notes are all cleared", async () => {
  const note = "{={a}x ==in== y=}%%c%% ==same==<mark>same</mark> ==same==\n\n==1. Intro==";
  const files = Object.fromEntries(Array.from({ length: 7 }, (_, number) => [`n${number}.md`, note]));
  const { app, sidebar } = await openSidebar(files, { touch: true });
  const all = async () => new Set(await Promise.all(Object.keys(files).map((path) => app.text(path))));
  await app.open("n0.md");
  await app.longPress(sidebar.row("x in y").first());
  await app.menu("Select");
  await sidebar.row("x in y").nth(1).tap();
  expect(await sidebar.el.getByRole("status").textContent()).toBe("2 selected");
  await sidebar.press("Select all");
  await sidebar.press("Clear marks and comments");
  await app.page.locator(".modal").getByRole("button", { name: "Clear marks" }).click();
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("Cleared 42 marks.")]);
  expect(await all()).toEqual(new Set(["x in y samesame same\n\n1\\. Intro"]));
  await undo(app);
  await expect.poll(all).toEqual(new Set([note]));
});

test("the keys work after Select all, and a renamed note's rows stay selected", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  await sidebar.row("two").click({ modifiers: ["Alt"] });
  await sidebar.press("Select all");
  await app.host.rename("b.md", "c.md");
  await sidebar.el.getByText("c", { exact: true }).first().waitFor();
  await expect.poll(async () => (await selected(sidebar)).length).toBe(5);
  await app.page.keyboard.press("Escape");
  await expect.poll(() => selected(sidebar)).toEqual([]);
});
