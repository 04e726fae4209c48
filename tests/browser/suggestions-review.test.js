import { expect, test } from "vitest";
import { openWithChat } from "../support/chat-server.js";
import { unpadded } from "../support/tables.js";

const NOTE = "---\nsecret: 1\n---\n# Title\n\nThe very big dog.\n\n%%ai Shorten %%\n\nEnd.\n";
const DONE = "---\nsecret: 1\n---\n# Title\n\nThe huge dog.\n\nEnd.\n";
const THREE = "# A\none\n%%ai a%%\n\ntwo\n%%ai model:large b%%\n\n# B\nthree\n%%ai c%%\n";
const texts = (app, selector) => app.page.locator(selector).allTextContents();

async function underReview(files = { "a.md": NOTE }, options) {
  const rig = await openWithChat(files, options);
  await rig.ask("Short‸en");
  await rig.chat.reply("The huge dog.");
  await rig.button("Accept").waitFor();
  return rig;
}

test("the note is untouched until Accept, which removes the marker in one undo step", async () => {
  const { app, chat, button, status } = await underReview();
  const [{ url, body, headers }] = chat.requests;
  expect([url, body.model, body.stream, headers.authorization]).toEqual([
    "/v1/chat/completions",
    "small",
    false,
    undefined,
  ]);
  expect(JSON.stringify(body)).not.toContain("secret");
  expect([await texts(app, "del"), await texts(app, "ins")]).toEqual([["very big"], ["huge"]]);
  const line = (tag) => app.page.locator(tag).evaluate((el) => getComputedStyle(el).textDecorationLine);
  expect([await line("del"), await line("ins")]).toEqual(["line-through", "underline"]);
  expect([await app.text(), await status()]).toEqual([NOTE, "1 suggestion to review"]);
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe(DONE);
  expect(await status()).toBe("");
  expect((await app.notices()).join()).not.toMatch(/stale/);
  await app.undo();
  expect(await app.text()).toBe(NOTE);
});

test("the target is protected until Reject, and the rest is not", async () => {
  const { app, button, noticed } = await underReview();
  await app.select("do‸g");
  await app.page.keyboard.type("x");
  await app.page.keyboard.press("Backspace");
  await noticed(/under review/);
  await app.select("Title‸");
  await app.page.keyboard.type("s");
  expect(await texts(app, "del")).toEqual(["very big"]);
  await button("Reject").click();
  await app.select("dog‸");
  await app.page.keyboard.type("s");
  expect(await app.text()).toBe(NOTE.replace("Title", "Titles").replace("dog", "dogs"));
});

test("after typing, switching notes and a rename, the change lands on its own text in its own note", async () => {
  const { app, chat, ask, button, noticed, status } = await openWithChat({ "a.md": NOTE, "b.md": NOTE });
  await ask("Short‸en");
  expect(await status()).toBe("Asking for 1 suggestion…");
  await app.select("Title‸");
  await app.page.keyboard.type(" The very big dog.");
  await app.open("b.md");
  await app.host.rename("a.md", "c.md");
  await chat.reply("The huge dog.");
  await noticed(/1 suggestion to review in “c”/);
  expect([await button("Accept").count(), await app.command("accept-all-suggestions")]).toEqual([0, false]);
  await app.command("next-suggestion");
  await button("Accept").click();
  await expect.poll(() => app.text("c.md")).toBe(DONE.replace("Title", "Title The very big dog."));
  expect(await app.text("b.md")).toBe(NOTE);
});

test("a target that was edited while waiting is stale, until the edit is undone", async () => {
  const { app, chat, ask, button, noticed } = await openWithChat({ "a.md": NOTE });
  await ask("Short‸en");
  await app.select("big‸");
  await app.page.keyboard.type("x");
  await chat.reply("The huge dog.");
  await noticed(/is stale/);
  expect([await app.command("accept-all-suggestions"), await app.text()]).toEqual([false, NOTE.replace("big", "bigx")]);
  await app.undo();
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe(DONE);
});

test("sync is never held back: the suggestion follows it or goes stale", async () => {
  const { app, button, noticed } = await underReview();
  const moved = NOTE.replace("Title", "Other").replace("End", "Fin");
  await app.host.write("a.md", moved);
  await expect.poll(() => app.text()).toBe(moved);
  await expect.poll(() => texts(app, "del")).toEqual(["very big"]);
  await app.host.write("a.md", moved.replace("dog", "cat"));
  await noticed(/is stale/);
  expect([await app.text(), await button("Accept").count()]).toEqual([moved.replace("dog", "cat"), 0]);
});

test("all instructions run in turn, and are reviewed while the rest wait", async () => {
  const { app, chat, status } = await openWithChat({ "a.md": THREE });
  await app.command("suggest-all");
  await chat.next();
  expect([chat.requests.length, await status()]).toEqual([1, "Asking for 3 suggestions…"]);
  await chat.reply("ONE");
  await expect.poll(status).toBe("Asking for 2 suggestions… · 1 suggestion to review");
  await app.select("%%ai a‸");
  await app.command("accept-suggestion");
  expect((await chat.reply("TWO")).body.model).toBe("large");
  await chat.reply("THREE");
  await expect.poll(status).toBe("2 suggestions to review");
  const half = THREE.replace("one\n%%ai a%%", "ONE");
  for (const [command, word] of [
    ["next", "two"],
    ["next", "three"],
    ["next", "two"],
    ["previous", "three"],
  ]) {
    await app.command(`${command}-suggestion`);
    await expect.poll(() => app.marked()).toBe(half.replace(word, `‸${word}`));
  }
  await app.command("accept-all-suggestions");
  await expect.poll(() => app.text()).toBe("# A\nONE\n\nTWO\n\n# B\nTHREE\n");
  await app.undo();
  expect(await app.text()).toBe(half);
});

test("a selection is asked for in a dialog that remembers instructions", async () => {
  const { app, chat, button } = await openWithChat({ "a.md": "我今天喜欢苹果。" });
  const { page } = app;
  await app.select("今天喜欢");
  await app.command("suggest-for-selection");
  await page.getByRole("button", { name: "Suggest" }).click();
  expect(await page.getByRole("alert").textContent()).toMatch(/does not say what to change/);
  await page.getByLabel("Instruction").fill("Tomorrow");
  await page.keyboard.press("ControlOrMeta+Enter");
  await chat.reply("明天喜欢");
  await button("Accept").waitFor();
  await app.command("reject-all-suggestions");
  await app.command("suggest-for-selection");
  await page.getByRole("button", { name: "Tomorrow" }).click();
  await page.getByRole("button", { name: "Suggest" }).click();
  expect((await chat.reply("明天喜欢")).body.messages[1].content).toContain("Instruction: Tomorrow");
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe("我明天喜欢苹果。");
  expect((await app.host.data("inkmark")).suggestions).toEqual({
    provider: "http",
    baseUrl: chat.baseUrl,
    model: "small",
  });
});

test("a commented highlight goes through the editor menu, and a reply stays text", async () => {
  const { app, chat, button } = await openWithChat({ "a.md": "A ==bad==%%Be kind%% day." });
  const menu = async (title) => {
    const { left, top } = await app.page.evaluate(() => window.app.workspace.activeEditor.editor.cm.coordsAtPos(5));
    await app.page.mouse.click(left, top + 5, { button: "right" });
    await app.menu(title);
  };
  await menu("Ask AI for an edit…");
  await app.page.getByRole("button", { name: "Suggest" }).click();
  await chat.reply("<b>fine</b>");
  await button("Accept").waitFor();
  expect(await texts(app, "ins")).toEqual(["<b>fine</b>"]);
  await app.command("accept-suggestion");
  await expect.poll(() => app.text()).toBe("A <b>fine</b> day.");
});

test("a change in a table shows under it, and its cell is protected", async () => {
  const table = "| a |\n|---|\n| old |\n\n%%ai Renew%%\n";
  const { app, chat, ask, button, noticed } = await openWithChat({ "a.md": table });
  await ask("Ren‸ew");
  await chat.reply("| a |\n|---|\n| new |");
  await expect.poll(() => texts(app, ".inkmark-suggestion-diff ins")).toEqual(["new"]);
  await app.page.locator("td").click();
  await app.page.keyboard.type("x");
  await noticed(/under review/);
  expect(await texts(app, "td")).toEqual(["old"]);
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe("| a |\n|---|\n| new |\n");
});

test("it shows in every pane and window of the note", async () => {
  const { app, button } = await underReview();
  await app.open("a.md", "source", "split");
  await app.select("Title‸");
  await app.page.keyboard.type("s");
  await expect.poll(() => button("Accept").count()).toBe(2);
  const popOut = await app.popOut();
  await popOut.getByRole("button", { name: "Accept" }).click();
  await expect.poll(() => app.text("a.md")).toBe(DONE.replace("Title", "Titles"));
  expect(await button("Accept").count()).toBe(0);
});

test("from Reading view, a failed write keeps the suggestion and line ends are kept", async () => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const { app, noticed, status } = await underReview({ "a.md": crlf(NOTE) }, { mobile: true });
  await app.command("markdown:toggle-preview");
  await app.host.failWrites("a.md", 1);
  await app.command("accept-all-suggestions");
  await noticed(/could not be changed/);
  expect(await status()).toBe("1 suggestion to review");
  await app.command("accept-all-suggestions");
  await expect.poll(() => app.host.read("a.md")).toBe(crlf(DONE));
});

test("the same text is not asked for twice, and deleting the note drops its suggestions", async () => {
  const { app, chat, noticed, status } = await underReview();
  await app.command("suggest-at-cursor");
  await noticed(/already has a suggestion/);
  expect(chat.requests).toHaveLength(1);
  await app.host.delete("a.md");
  await expect.poll(status).toBe("");
});

test("a removed paragraph shows its line breaks once each", async () => {
  const { app, chat, ask } = await openWithChat({ "a.md": "one\n\ntwo\n%%ai Cut%%" });
  await ask("C‸ut");
  await chat.reply("one");
  await expect.poll(() => texts(app, "del")).toEqual(["↵", "↵", "two"]);
});

test("the sidebar lists markers as a group", async () => {
  const { app } = await openWithChat({ "a.md": `${NOTE}\n%%An ordinary comment%%` });
  await app.command("show-sidebar");
  await app.page.getByText("AI instructions").waitFor();
  expect(await texts(app, ".inkmark-row")).toEqual([expect.stringContaining("Shorten")]);
});

test("on a phone the buttons share a row, and a reply for a cell keeps its table whole", async () => {
  const table = (cell) => `x\n\n| a | b |\n|-|-|\n| ${cell} | y |\n`;
  const options = { mobile: true, viewport: { width: 390, height: 800 } };
  const { app, ask, chat, button } = await openWithChat({ "a.md": table("==old==%%Reword%%") }, options);
  await ask("o‸ld");
  await chat.reply("this | that\nmore");
  expect((await button("Accept").boundingBox()).y).toBe((await button("Reject").boundingBox()).y);
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe(table("this \\| that<br>more"));
});

test("typing beside a suggestion in the same table cell reaches the note", async () => {
  const table = (cell) => `x\n\n| a |\n|---|\n| ${cell} |\n`;
  const { app, ask, chat, button } = await openWithChat({ "a.md": table("==old==%%Reword%% and") });
  await ask("o‸ld");
  await chat.reply("new");
  await app.select("‸x");
  await button("Accept").waitFor();
  await app.page.locator("td").click({ position: { x: 3, y: 3 } });
  await app.page.keyboard.type(" more");
  expect(unpadded(await app.text())).toBe(table("==old==%%Reword%% and more"));
  await button("Accept").click();
  await expect.poll(() => app.text().then(unpadded)).toBe(table("new and more"));
});

test("the idle editor behind a Reading view, which Obsidian lets fall behind, makes nothing stale", async () => {
  const { app, ask, chat, button, status } = await openWithChat({ "a.md": NOTE });
  await app.open("a.md", "reading", "split");
  const reader = await app.page.evaluateHandle(() => {
    const { workspace } = window.app;
    const { view } = workspace.activeLeaf;
    view.editMode.set("An earlier draft.", false);
    view.save = () => {};
    workspace.setActiveLeaf(workspace.getLeavesOfType("markdown")[0], { focus: true });
    return view;
  });
  await ask("Short‸en");
  await chat.reply("The huge dog.");
  await expect.poll(status).toBe("1 suggestion to review");
  expect((await app.notices()).join()).not.toMatch(/stale/);
  await reader.evaluate((view, text) => (view.editMode.set(text, false), view._switch({ mode: "source" })), NOTE);
  await expect.poll(() => button("Accept").count()).toBe(2);
});

test("a reply that arrives in Reading view shows on the way back to the editor", async () => {
  const { app, ask, chat, button, status } = await openWithChat({ "a.md": NOTE });
  await ask("Short‸en");
  await app.command("markdown:toggle-preview");
  await chat.reply("The huge dog.");
  await expect.poll(status).toBe("1 suggestion to review");
  await app.command("markdown:toggle-preview");
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe(DONE);
});

test("in a pop-out window, from the dialog to undo", async () => {
  const { app, chat, noticed } = await openWithChat({ "a.md": "The very big dog." });
  const page = await app.popOut();
  await page.locator(".cm-content").click();
  await app.select("very big");
  await app.command("suggest-for-selection");
  await page.getByLabel("Instruction").fill("Shorten");
  await page.keyboard.press("ControlOrMeta+Enter");
  await chat.reply("huge");
  await page.locator("ins").waitFor();
  await app.select("ve‸ry");
  await page.keyboard.type("x");
  await noticed(/under review/);
  await page.getByRole("button", { name: "Accept" }).click();
  await expect.poll(() => app.text("a.md")).toBe("The huge dog.");
  await page.keyboard.press("ControlOrMeta+z");
  await expect.poll(() => app.text("a.md")).toBe("The very big dog.");
});

test("a suggestion outlives the pop-out window that asked for it", async () => {
  const { app, chat, ask, button, status } = await openWithChat({ "a.md": NOTE });
  const page = await app.popOut();
  await ask("Short‸en");
  await app.select("Title‸");
  await page.keyboard.type("s");
  await page.close({ runBeforeUnload: true });
  await chat.reply("The huge dog.");
  await expect.poll(status).toBe("1 suggestion to review");
  await app.command("next-suggestion");
  await button("Accept").click();
  await expect.poll(() => app.text("a.md")).toBe(DONE.replace("Title", "Titles"));
});

test("on a phone, the dialog and the buttons work by touch", async () => {
  const options = { mobile: true, touch: true, viewport: { width: 390, height: 800 } };
  const { app, chat, button } = await openWithChat({ "a.md": "The very big dog." }, options);
  await app.select("very big");
  await app.command("suggest-for-selection");
  await app.page.getByLabel("Instruction").fill("Shorten");
  await app.page.getByRole("button", { name: "Suggest" }).tap();
  await chat.reply("huge");
  await button("Accept").tap();
  await expect.poll(() => app.text()).toBe("The huge dog.");
});

test("the menu of a table cell's own editor asks about the note's text", async () => {
  const table = (cell) => `| a | b |\n|-|-|\n| yes | ${cell} |\n`;
  const { app, chat, button } = await openWithChat({ "a.md": table("yes") });
  const at = table("yes").lastIndexOf("yes");
  await app.select([at, at + 3]);
  await app.page.evaluate(() => {
    const { workspace } = window.app;
    const { EditorView } = window.host.require("@codemirror/view");
    const { Menu } = window.host.require("obsidian");
    const cell = new workspace.activeEditor.editor.constructor(new EditorView({ doc: "yes" }));
    cell.exec("selectAll");
    const menu = new Menu();
    workspace.trigger("editor-menu", menu, cell, workspace.activeEditor);
    menu.showAtPosition({ x: 300, y: 300 });
  });
  await app.menu("Ask AI for an edit…");
  await app.page.getByLabel("Instruction").fill("Negate");
  await app.page.getByRole("button", { name: "Suggest" }).click();
  await chat.reply("no");
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe(table("no"));
});
