import { expect, test } from "vitest";
import { openDraft } from "../support/cards.js";
import { short } from "../support/suggesting.js";

const CHECKPOINTS = ".obsidian/plugins/inkmark/checkpoints";

/** Reads what the dialog found, and confirms it under Bo's name. */
async function confirmAsBo({ page }) {
  const field = page.getByLabel("Who made them?");
  await field.fill("Bo");
  const found = await page.locator(".modal-content").innerText();
  await field.press("Enter");
  await page.getByText(/^Tracked \d+ change/).waitFor();
  return found;
}

test("a folder's checkpoint follows a rename, and its review is counted first and undone in one step", async () => {
  const files = {
    "Book/1.md": "---\nstage: 1\n---\nThe ==ferry==%%Which?%% left.",
    "Book/2.md": "Gulls cry.\r\nWe wait.\r\n",
    "Book/3.md": "Same.",
  };
  const { app } = await openDraft("", { files });
  await app.page.evaluate(() => window.app.workspace.leftSplit.expand());
  const inFolderMenu = async (title) => {
    await app.page.locator(".nav-folder-title").click({ button: "right" });
    await app.menu(title);
  };
  await inFolderMenu("Set a checkpoint");
  await expect.poll(() => app.notices()).toEqual(["Set a checkpoint for 3 notes."]);
  await app.host.rename("Book", "Novel");
  const edited = { "Novel/1.md": "---\nstage: 2\n---\nThe ferry sailed.", "Novel/2.md": "Gulls cry.\r\nWe go.\r\n" };
  for (const [path, text] of Object.entries({ ...edited, "Novel/4.md": "New." })) await app.host.write(path, text);
  await inFolderMenu("Review changes since the checkpoint");
  expect(await confirmAsBo(app)).toMatch(
    /2 changes in 2 notes\. 1 mark that was removed comes back[^]*tracked: stage[^]*4\.md: It has no checkpoint/,
  );
  const texts = () => Promise.all(Object.keys(edited).map(async (path) => short(await app.text(path))));
  expect(await texts()).toEqual([
    "---\nstage: 2\n---\nThe ==ferry==%%Which?%% {~~left~>sailed~~}¤.",
    "Gulls cry.\r\nWe {~~wait~>go~~}¤.\r\n",
  ]);
  await app.page.getByRole("button", { name: "Undo" }).click();
  await expect.poll(texts).toEqual(Object.values(edited));

  const stored = async () =>
    (await app.page.evaluate((folder) => window.app.vault.adapter.list(folder), `${CHECKPOINTS}/Novel`)).files.sort();
  expect(await stored()).toEqual([1, 2, 3].map((name) => `${CHECKPOINTS}/Novel/${name}.md`));
  await app.restart({ "Novel/3.md": null });
  await expect.poll(stored).toHaveLength(2);
  await app.command("remove-all-checkpoints");
  await expect.poll(stored).toEqual([]);
});

test("the last rewrite from outside needs no checkpoint, raises no notice, and leaves later typing alone", async () => {
  const { app, keys } = await openDraft("One old line.\n\nMine.\n\nA second line.");
  expect(await app.command("review-last-rewrite")).toBe(false);
  for (const text of ["One new line.\n\nMine.\n\nA second line.", "One new line.\n\nMine.\n\nA last line."]) {
    await app.host.write("a.md", text);
    await expect.poll(() => app.text()).toBe(text);
  }
  await app.select("Mine‸");
  await keys.type(" too");
  expect(await app.notices()).toEqual([]);
  await app.command("review-since-checkpoint");
  expect(await confirmAsBo(app)).toContain("Found 2 changes.");
  expect(short(await app.text())).toBe("One {~~old~>new~~}¤ line.\n\nMine too.\n\nA {~~second~>last~~}¤ line.");
  await app.undo();
  expect(await app.text()).toBe("One new line.\n\nMine too.\n\nA last line.");
  await app.command("review-last-rewrite");
  await app.page.getByText("Found 2 changes.").waitFor();
});

test("a returned copy brings its edits and its comments, and comparing twice adds nothing", async () => {
  const files = { "returned.md": "The ferry sails. ==Gulls==%%Nice%% cry." };
  const { app, keys } = await openDraft("The ==ferry==%%Which?%% leaves. Gulls cry.", { files });
  const compare = async () => {
    await app.command("compare-with-note");
    await keys.type("retu\n");
  };
  await compare();
  expect(await confirmAsBo(app)).toContain("Found 1 change. 1 new comment or mark comes along.");
  expect(short(await app.text())).toBe("The ==ferry==%%Which?%% {~~leaves~>sails~~}¤. ==Gulls==%%Nice%% cry.");
  await compare();
  await expect.poll(() => app.notices()).toContain("Compared with “returned”. There is no change to review.");
  expect(await app.text("returned.md")).toBe(files["returned.md"]);
});
