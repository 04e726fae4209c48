import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const TIME = new Date(2026, 4, 28, 12).getTime();
const REPORT = "Unplaced comments.md";
const record = (text, content) => ({ text, position: 0, comments: [{ content, created: TIME }] });

const FILES = {
  "a.md": "\uFEFFBuy ==pears==\r\nand figs\r\n",
  "b.md": "==plums==",
  "doc.md": "A <!--c:k-->b<!--/c:k-->\n<!--co:k status:open\nAna (2026-05-28): Why?\n-->",
  ".hinote/highlights/a.md.json": JSON.stringify({
    highlights: { 1: record("pears", "Which?"), 2: record("gone", "Lost") },
  }),
  ".hinote/highlights/b.md.json": JSON.stringify({ highlights: { 1: record("plums", "Ripe") } }),
  ".obsidian/plugins/hi-note/data.json": '{"apiKey": sk-secret',
  ".obsidian/plugins/side-note/data.json": JSON.stringify({
    comments: [{ filePath: "a.md", selectedText: "figs", comment: "Dried", timestamp: TIME }],
  }),
};

const press = (app, name) => app.page.locator(".modal").getByRole("button", { name, exact: true }).click();
const row = (app, name) => app.page.locator(".modal .setting-item", { hasText: name });

test("previews, imports, adds nothing the second time, and is undone as a whole", async () => {
  const app = await openApp({ files: FILES });
  expect(await app.host.reads(".obsidian/plugins/side-note/data.json")).toBe(0);
  await app.command("import-comments");
  await expect.poll(() => row(app, "HiNote").textContent()).toContain("2 comments for 2 notes. 1 cannot be placed");
  const preview = await app.page.locator(".modal").textContent();
  expect(preview).toContain(".obsidian/plugins/hi-note/data.json: It is damaged");
  expect(preview).not.toContain("secret");
  expect(await app.host.writes()).toBe(0);

  await row(app, "Document Comments").locator(".checkbox-container").click();
  await press(app, "Import");
  await app.page.getByText(`Imported 4 comments into 3 notes. 1 could not be placed, and is in “${REPORT}”.`).waitFor();
  await press(app, "Close");
  expect(await app.host.read("a.md")).toBe(
    "\uFEFFBuy ==pears==%%(2026-05-28): Which?%%\r\nand ==figs==%%(2026-05-28): Dried%%\r\n",
  );
  expect(await app.host.read("doc.md")).toBe("A ==b==%%Ana (2026-05-28): Why?%%");
  expect(await app.host.read(REPORT)).toMatch(/## \[\[a\]\][^]*“gone”\n\n\(2026-05-28\): Lost/);

  await app.command("import-comments");
  await app.page.getByText("There is nothing new to import.").waitFor();
  await app.page.keyboard.press("Escape");

  await app.command("undo-job");
  await expect.poll(() => app.host.read(REPORT)).toBeNull();
  for (const [path, text] of Object.entries(FILES)) expect(await app.host.read(path)).toBe(text);
});

test("goes by the notes as they are after the preview, and reports one that cannot be written", async () => {
  const app = await openApp({ files: FILES });
  await app.command("import-comments");
  await row(app, "SideNote").locator(".checkbox-container").click();
  await app.host.write("a.md", "Now ==gone== and figs");
  await app.host.failWrites("b.md");
  await press(app, "Import");
  await app.page.getByText("b.md: It could not be changed").waitFor();
  expect(await app.host.read("a.md")).toBe("Now ==gone==%%(2026-05-28): Lost%% and figs");
  expect(await app.host.read("doc.md")).toBe(FILES["doc.md"]);
  expect(await app.host.read(REPORT)).toMatch(/Which\?[^]*Ripe/);
});
