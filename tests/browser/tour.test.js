// The steps of `npm start`'s tour that need more of the host than a note and a command.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../host/bundle.js";
import { openApp } from "../host/harness.js";
import { VaultSource } from "../host/vault-source.js";

test("the pages on note ids and on wrappers can be done as written", async () => {
  const app = await openApp({ vault: join(root, "tests/vault"), start: "Note ids.md" });
  const { page } = app;
  const row = (path) => page.locator(`.nav-files-container [data-path="${path}"]`);
  await app.command("workspace:edit-file-title");
  await page.keyboard.type("Renamed\n");
  await row("Renamed.md").dragTo(row("Drafts"));
  await expect.poll(() => app.activePath()).toBe("Drafts/Renamed.md");
  for (const [mode, view] of Object.entries({ live: app.editor, reading: app.reading })) {
    await app.open("Drafts/Renamed.md", mode);
    await view.getByText("this link").click();
    await view.locator(".inkmark-flash", { hasText: "way back" }).first().waitFor();
  }

  await row("Drafts").click();
  await row("Drafts/Renamed.md").click({ button: "right" });
  await app.menu("Make a copy");
  await expect.poll(() => app.activePath()).toBe("Drafts/Renamed 1.md");
  await app.open("Marks of your own.md", "live", "tab");
  await app.select("##colors‸");
  await page.keyboard.insertText('\n"" = bleu');
  await app.editor.getByText("“bleu” is not a colour").waitFor();
  await page.getByText("has the same id as").waitFor();
});

test("a vault on disk is read with HiNote's folder, and no other hidden one", () => {
  const dir = mkdtempSync(join(tmpdir(), "inkmark-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const folder of [".hinote/highlights", ".git"]) {
    mkdirSync(join(dir, folder), { recursive: true });
    writeFileSync(join(dir, folder, "a.json"), "{}");
  }
  expect([...new VaultSource(dir).entries.keys()]).toEqual([".hinote/highlights/a.json"]);
});
