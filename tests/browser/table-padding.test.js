import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

test("the selection stays on its text when an edit in a cell makes the app pad the column", async () => {
  const app = await openApp({ files: { "a.md": "top\n\n| h   | i |\n| --- | - |\n| one | x |\n" } });
  await app.open("a.md");
  await app.editor.locator("td").first().click();
  await app.page.keyboard.press("Shift+Home");
  await app.command("toggle-highlight");
  expect(await app.marked()).toBe("top\n\n| h       | i |\n| ------- | - |\n| ==«one»== | x |\n");
});
