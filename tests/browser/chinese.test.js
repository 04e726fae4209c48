import { expect, test } from "vitest";
import { openSidebar } from "../support/sidebar.js";

const FILES = { "a.md": "==one==%%why%% and ==🔴two==" };
const commandName = (app) => app.page.evaluate(() => app.commands.findCommand("inkmark:add-comment").name);

test("with Obsidian in Chinese, commands, the sidebar, menus, notices and settings are Chinese", async () => {
  const { app, sidebar, act } = await openSidebar(FILES, { language: "zh" });
  expect(await commandName(app)).toContain("添加评论");
  await expect.poll(() => sidebar.el.textContent()).toContain("2 个标记");
  expect(await sidebar.search.getAttribute("placeholder")).toContain("搜索标记");
  await act("one", "清除标记及评论");
  await expect.poll(() => app.text("a.md")).toBe("one and ==🔴two==");
  await app.command("rebuild-index");
  await expect.poll(async () => (await app.notices()).at(-1)).toMatch(/1 篇笔记.*。$/);
  const settings = await app.openSettings();
  await settings.getByText("标注样式", { exact: true }).waitFor();
});

test("a language that the table lacks gives English", async () => {
  const { app, sidebar } = await openSidebar(FILES, { language: "fr" });
  expect(await commandName(app)).toContain("Add comment");
  await expect.poll(() => sidebar.el.textContent()).toContain("2 marks");
});
