// What the editor's menu and the command palette offer, and where.
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { marksIn } from "../support/sidebar.js";
import { withPlainIds } from "../support/range-ids.js";

const openMenu = (app) =>
  app.page.evaluate(() => {
    const { workspace } = window.app;
    const menu = new (window.host.require("obsidian").Menu)();
    workspace.trigger("editor-menu", menu, workspace.activeEditor.editor, workspace.activeEditor);
    menu.showAtPosition({ x: 300, y: 300 });
  });
const titles = (app) => app.page.locator(".menu-item-title").allTextContents();

const palette = (app) =>
  app.page.evaluate(() =>
    window.app.commands
      .listCommands()
      .filter(({ id }) => id.startsWith("inkmark:"))
      .map(({ id, name }) => ({ id: id.slice("inkmark:".length), name: name.replace("Inkmark: ", "") })),
  );
const among = async (app, ids) => {
  const offered = (await palette(app)).map(({ id }) => id);
  return ids.filter((id) => offered.includes(id));
};

async function openNote(options) {
  const app = await openApp({ files: { "a.md": "" }, ...options });
  await app.open("a.md", "source");
  await marksIn(app);
  return app;
}

test("the editor's menu has at most five items, with AI on and an identifier to repeat", async () => {
  const app = await openNote({ data: { features: { suggestions: true } } });
  await app.setMarked("«one»");
  await app.command("annotate");
  await app.page.locator(".prompt-input").fill("todo");
  await app.page.keyboard.press("Enter");
  const AI = "Ask AI for an edit…";
  const WRITING = ["Add comment…", "Suggest a change…"];
  for (const [marked, expected] of [
    ["o‸ne", ["Highlight", ...WRITING, "Annotate…", "Annotate with “todo”"]],
    ["«one»", ["Highlight", ...WRITING, "Annotate…", AI]],
    ["«one ==two==%%why%% three»", ["Highlight", ...WRITING, "This highlight…", AI]],
    ["{={a}«two»=}%%why%%", ["Highlight", ...WRITING, "This annotation…", AI]],
    ["==t‸wo==", [...WRITING, "Annotate…", "Annotate with “todo”", "This highlight…"]],
  ]) {
    await app.setMarked(marked);
    await openMenu(app);
    expect(await titles(app), marked).toEqual(expected);
    await app.page.keyboard.press("Escape");
  }
});

test("Highlight works with smart formatting off, and a mark's actions are behind one item", async () => {
  const app = await openNote({ data: { features: { formatting: false } } });
  for (const [marked, expected] of [
    ["a wo‸rd b", "a ==word== b"],
    ["«a ==word== b»", "==a word b=="],
    ["a ==«word»== b", "a ==word== b"],
  ]) {
    await app.setMarked(marked);
    await openMenu(app);
    await app.menu("Highlight");
    expect(await app.text()).toBe(expected);
  }
  await app.setMarked("==wo‸rd==%%why%%");
  await openMenu(app);
  await app.menu("This highlight…");
  expect(await titles(app)).toEqual(expect.arrayContaining(["Edit comment…", "Mark as done", "Change colour…"]));
  await app.menu("Remove mark, keep comments");
  await expect.poll(async () => withPlainIds(await app.text())).toBe("word%%(k1%%%%k1)%%%%why%%");
});

test("a command for the mark at the cursor shows only where it applies, however far down a note", async () => {
  const app = await openNote();
  const ids = ["remove-mark", "change-color", "change-identifier", "edit-comment", "toggle-done", "copy-mark"];
  const filler = "Some words.\n\n".repeat(100);
  for (const [marked, expected] of [
    ["pla‸in ==a==", []],
    ["`==co‸de==`", []],
    ["==a‸b==", ["remove-mark", "change-color", "copy-mark"]],
    ["{={x}a‸b=}%%c%%", ["remove-mark", "change-identifier", "edit-comment", "toggle-done", "copy-mark"]],
    ["x %%a‸b%%", ["edit-comment", "copy-mark"]],
    ["==a‸b==[^1]", ["remove-mark", "change-color", "edit-comment", "toggle-done", "copy-mark"]],
  ]) {
    await app.setMarked(`${filler}${marked}\n\n${filler}[^1]: far away`);
    expect(await among(app, ids), marked).toEqual(expected);
  }
});

test("stepping needs a mark, renaming an annotation, and bold some prose", async () => {
  const files = { "a.md": "plain %%aside%%", "skip/b.md": "==b==" };
  const app = await openNote({ files, data: { index: { excludedFolders: ["skip"] } } });
  const ids = ["next-mark", "previous-mark", "rename-identifier", "convert-to-angle", "convert-to-brace"];
  expect(await among(app, ids)).toEqual([]);
  await app.open("skip/b.md", "reading");
  expect(await among(app, ids)).toEqual(["next-mark", "previous-mark"]);
  await app.host.write("c.md", "{={x}c=}");
  await expect.poll(() => among(app, ids)).toEqual(ids);

  await app.open("a.md", "source");
  const formatting = ["toggle-bold", "toggle-highlight", "cycle-heading", "toggle-code", "insert-line"];
  await app.setMarked("pro‸se");
  expect(await among(app, formatting)).toEqual(formatting);
  await app.setMarked(`${"Some words.\n\n".repeat(100)}\`\`\`\nco‸de\n\`\`\``);
  expect(await among(app, formatting)).toEqual(["toggle-code", "insert-line"]);
});

test("the words that people search for find their commands, and AI asks before it is turned on", async () => {
  const app = await openNote();
  await app.setMarked("==a‸b==%%c%%");
  const found = async (words) =>
    (await palette(app)).filter(({ name }) => new RegExp(`\\b${words}\\b`, "i").test(name)).map(({ id }) => id);
  for (const [words, id] of [
    ["highlights", "show-sidebar"],
    ["annotations sidebar", "show-sidebar"],
    ["uid", "create-note-id"],
    ["comment", "add-comment"],
    ["done", "toggle-done"],
    ["AI", "turn-on-ai"],
  ])
    expect(await found(words)).toContain(id);
  await app.command("turn-on-ai");
  await app.page.getByText("Properties are never sent").waitFor();
  expect(await app.host.data()).toBeNull();
  await app.page.getByRole("button", { name: "Turn on" }).click();
  await expect.poll(() => found("AI")).toContain("suggest-here");
  expect(await found("AI")).not.toContain("turn-on-ai");
});
