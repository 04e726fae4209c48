import { expect, test } from "vitest";
import { expectIndex, marksIn, openSidebar } from "../support/sidebar.js";

const canvas = (...texts) =>
  JSON.stringify({ nodes: texts.map((text, y) => ({ id: `n${y}`, type: "text", text, x: 0, y })), edges: [] });

test("a card's marks are listed, offer no edit, and open the canvas in one tab", async () => {
  const board = canvas("# Plan\n==pears==%%why%% ^id", "{={todo}figs=}");
  const { app, sidebar, act } = await openSidebar({ "Board.canvas": board, "a.md": "==note==" });
  await sidebar.row("pears").click({ button: "right" });
  expect(await app.page.locator(".menu-item-title").allTextContents()).toEqual([
    "Open in new tab",
    "Select",
    "Copy text",
    "Copy link for a note",
  ]);
  await app.page.keyboard.press("Escape");
  await act("pears", "Copy link for a note");
  await expect.poll(() => app.clipboard()).toBe("[[Board.canvas]]");

  await sidebar.row("pears").click();
  await expect.poll(() => app.activePath()).toBe("Board.canvas");
  await app.open("a.md", "live", "tab");
  await sidebar.row("figs").click();
  await expect.poll(() => app.activePath()).toBe("Board.canvas");
  const tabs = (type) => app.page.evaluate((type) => window.app.workspace.getLeavesOfType(type).length, type);
  expect([await tabs("canvas"), await tabs("markdown")]).toEqual([1, 1]);

  await sidebar.list.focus();
  for (const key of ["Delete", "x", "d"]) await app.page.keyboard.press(key);
  expect(await app.host.writes("Board.canvas")).toBe(0);
});

test("canvases follow the vault, the cache and excluded folders, and a damaged one is reported", async () => {
  const files = { "f/a.canvas": canvas("==a=="), "old/b.canvas": canvas("==b==") };
  const { app } = await openSidebar(files, { data: { index: { excludedFolders: ["old"] } } });
  await expectIndex(app).toEqual(["f/a.canvas:a"]);
  await app.host.write("n.canvas", canvas("==n=="));
  await app.host.write("f/a.canvas", canvas("==changed=="));
  await app.host.rename("f", "g");
  await expectIndex(app).toEqual(["g/a.canvas:changed", "n.canvas:n"]);
  await app.host.write("n.canvas", canvas("==n==").slice(0, -5));
  await expectIndex(app).toEqual(["g/a.canvas:changed"]);
  expect(await app.notices()).toContain("Inkmark could not index “n.canvas”: it is not a valid canvas file");
  await app.host.delete("n.canvas");
  await expect.poll(() => app.page.locator(".inkmark-index-status").isVisible()).toBe(false);

  // Unloading writes the cache.
  await app.disable();
  await app.page.waitForTimeout(300);
  await app.restart();
  expect(await marksIn(app)).toMatchObject([{ path: "g/a.canvas", text: "changed" }]);
  expect(await app.host.reads("g/a.canvas")).toBe(0);
});
