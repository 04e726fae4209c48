import { describe, expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { openWithChat } from "../support/chat-server.js";
import { openSidebar } from "../support/sidebar.js";

const WITH_ID = "---\nuid: same\n---\n{={todo}word=}";
const focused = (page) => expect.poll(() => page.evaluate(() => document.activeElement.textContent));
const clickBeside = (page) => page.mouse.click(3, 300);

describe("a destructive dialog", () => {
  test("Clear note ids in a folder, Enter, Enter clears nothing, and the root is not first", async () => {
    const app = await openApp({ files: { "a.md": WITH_ID, "F/b.md": WITH_ID } });
    await app.command("clear-note-ids");
    await expect
      .poll(() => app.page.locator(".suggestion-item").allTextContents())
      .toEqual(["F", "/ (the whole vault)"]);
    await app.page.keyboard.press("Enter");
    await app.page.getByRole("button", { name: "Clear ids" }).waitFor();
    await app.page.keyboard.press("Enter");
    await app.page.locator(".modal").waitFor({ state: "detached" });
    await app.host.settle();
    expect(await app.host.writes()).toBe(0);
  });

  test("starts on Cancel", async () => {
    const app = await openApp({ files: { "a.md": WITH_ID, "F/b.md": WITH_ID } });
    const { page } = app;
    const fromMenu = (path, title) => async () => {
      await page.locator(`.nav-files-container [data-path="${path}"]`).click({ button: "right" });
      await app.menu(title);
    };
    const openers = [
      fromMenu("a.md", "Remove note id"),
      fromMenu("a.md", "Replace note id"),
      fromMenu("F", "Replace note ids"),
      fromMenu("F", "Clear note ids"),
      () => app.command("convert-to-angle"),
      async () => {
        await app.command("find-duplicate-note-ids");
        await page.getByRole("button", { name: "Give 1 copy a new id" }).click();
      },
    ];
    for (const open of openers) {
      await open();
      await page.locator(".mod-confirmation").waitFor();
      await focused(page).toBe("Cancel");
      await page.keyboard.press("Enter");
      await page.locator(".mod-confirmation").waitFor({ state: "detached" });
    }
    expect(await app.host.writes()).toBe(0);
  });
});

describe("a click beside a dialog", () => {
  /** It closes while it is untouched. Once typed in, it stays and keeps the focus, until Escape. */
  async function expectTypingKept(page, open, field) {
    await open();
    await field.waitFor();
    await clickBeside(page);
    await field.waitFor({ state: "detached" });
    await open();
    await field.fill("prec");
    await clickBeside(page);
    await page.keyboard.type("ious");
    expect(await field.inputValue()).toBe("precious");
    await page.keyboard.press("Escape");
    await field.waitFor({ state: "detached" });
  }

  test("keeps a comment, a new identifier and a new name", async () => {
    const { app, act } = await openSidebar({ "a.md": WITH_ID });
    const { page } = app;
    await expectTypingKept(page, () => act("word", "Add comment…"), page.locator(".modal textarea"));
    await expectTypingKept(page, () => act("word", "Change identifier…"), page.locator(".prompt-input"));
    const rename = async () => {
      await app.command("rename-identifier");
      await page.locator(".suggestion-item").click();
    };
    await expectTypingKept(page, rename, page.locator(".modal input[type=text]"));
    expect(await app.host.writes()).toBe(0);
  });

  test("keeps an instruction", async () => {
    const { app } = await openWithChat({ "a.md": "Some text." });
    const open = async () => {
      await app.select("Some text.");
      await app.command("suggest-for-selection");
    };
    await expectTypingKept(app.page, open, app.page.getByLabel("Instruction"));
  });

  test("keeps a rule", async () => {
    const app = await openApp({ files: { "a.md": "" }, data: { features: { rules: true } } });
    const page = await app.openSettings();
    await page.getByText("Marks of your own", { exact: true }).click();
    await page.getByText("Regex rules", { exact: true }).click();
    await expectTypingKept(
      page,
      () => page.getByLabel("Add rule").click(),
      page.getByLabel("Pattern", { exact: true }),
    );
  });
});
