import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { marksIn, openSidebar } from "../support/sidebar.js";
import { withPlainIds } from "../support/range-ids.js";

const expectDisk = (app, path = "a.md") => expect.poll(() => app.host.read(path));
async function answer(app, text) {
  await app.page
    .locator(".inkmark-card.is-new textarea, .modal textarea, .modal input[type=text], .prompt-input")
    .fill(text);
  await app.page.keyboard.press("Enter");
}

test("a row's menu comments, recolours and resolves, keeping the file's line ends", async () => {
  const { app, sidebar, act } = await openSidebar(
    { "a.md": "\uFEFFx\r\n==word== y\r\n" },
    { data: { marks: { commentStyle: "html" } } },
  );
  const step = async (expected) => {
    await expectDisk(app).toBe(`\uFEFFx\r\n${expected} y\r\n`);
    await app.page.waitForTimeout(100);
  };
  await act("word", "Add comment…");
  await answer(app, "one --> two");
  await step("==word==<!-- one -\\-> two -->");
  expect(await sidebar.el.locator(".inkmark-row-comment").textContent()).toBe("one --> two");
  await act("word", "Add comment…");
  await answer(app, "second");
  await step("==word==<!-- one -\\-> two --><!-- second -->");
  await act("word", "Delete comment");
  await app.menu("one --> two");
  await step("==word==<!-- second -->");
  await act("word", "Edit comment…");
  await answer(app, "edited");
  await step("==word==<!-- edited -->");
  await act("word", "Change colour…");
  await app.menu("🟢 Green");
  await step("==🟢word==<!-- edited -->");
  await app.host.clearNotices();
  await act("word", "Clear mark and comments");
  await step("word");
  await app.page.getByRole("button", { name: "Undo" }).last().click();
  await step("==🟢word==<!-- edited -->");
});

test("keys act on the active row, and an open note is changed in one undo step", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "{={a}one=} {={a}two=}%%c%%" });
  await app.open("a.md");
  const press = async (...keys) => {
    for (const key of keys) await sidebar.list.press(key);
  };
  await press("Home", "ArrowDown", "i");
  await answer(app, "note");
  await expect.poll(() => app.text("a.md")).toBe("{={note}one=} {={a}two=}%%c%%");
  await sidebar.expectRows(["# a 1", "two", "# note 1", "one"]);
  await press("Home", "ArrowDown", "ControlOrMeta+c");
  await expect.poll(() => app.clipboard()).toBe("two");
  await press("Delete");
  await expect.poll(() => app.text("a.md")).toBe("{={note}one=} two");
  await app.open("a.md");
  await app.undo();
  expect(await app.text("a.md")).toBe("{={note}one=} {={a}two=}%%c%%");
});

test("a long press opens one menu and does not jump", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "==word==" }, { touch: true });
  await app.longPress(sidebar.row("word"));
  expect([await app.page.locator(".menu").count(), await app.activePath()]).toEqual([1, null]);
});

test("a link adds a block id once, and a stable link finds the renamed note", async () => {
  const { app, act } = await openSidebar({ "a.md": "==one== ==two==\n" });
  await act("one", "Copy link for a note");
  await expect.poll(() => app.clipboard()).toMatch(/^\[\[a#\^\w{6}\]\]$/);
  const id = (await app.clipboard()).slice(5, -2);
  await app.page.waitForTimeout(100);
  await act("two", "Copy link for other apps");
  await expect.poll(() => app.clipboard()).toMatch(new RegExp(`^obsidian://inkmark\\?.*&block=${id}$`));
  expect(await app.host.read("a.md")).toMatch(new RegExp(`^---\nuid: .*\n---\n==one== ==two== \\^${id}\n$`));
  await app.host.rename("a.md", "b.md");
  await app.host.openUrl(await app.clipboard());
  await expect.poll(() => app.activePath()).toBe("b.md");
});

test.each([
  ["the right twin is edited", "new\n\nx ==same==\n\ny ==same==", "new\n\nx ==same==\n\ny same"],
  ["nothing is edited if it is gone", "x ==same==\n\ny same", "x ==same==\n\ny same"],
  ["an unseen comment is not deleted", "x ==same==\n\ny ==same==%%new%%", "x ==same==\n\ny ==same==%%new%%"],
])("when the note changes under a row, %s", async (_, changed, expected) => {
  const { app, sidebar } = await openSidebar({ "a.md": "x ==same==\n\ny ==same==" });
  await sidebar.row("same").nth(1).click({ button: "right" });
  await app.host.write("a.md", changed);
  await app.menu("Remove mark");
  await expect.poll(() => app.notices()).toHaveLength(1);
  expect(await app.host.read("a.md")).toBe(expected);
});

test("a failed write is named, and the typed comment is kept", async () => {
  const { app, act } = await openSidebar({ "a.md": "==word==" });
  await app.host.failWrites("a.md", 1);
  await act("word", "Add comment…");
  await answer(app, "precious");
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("“a.md” could not be changed")]);
  await app.page.getByRole("button", { name: "Add", exact: true }).click();
  await expectDisk(app).toBe("==word==%%precious%%");
});

test("the commands comment at several cursors and remove marks, each in one undo step", async () => {
  const app = await openApp({ files: { "a.md": "" } });
  await app.open("a.md");
  await app.setMarked("o‸ne {={a}t‸wo=}\n\n«three\n\nfour»");
  await app.command("add-comment");
  await answer(app, "c");
  await expect
    .poll(async () => withPlainIds(await app.text()))
    .toBe("==one==%%c%% {={a}two=}%%c%%\n\n%%(k1%%three\n\nfour%%k1)%%%%c%%");
  const commented = await app.text();
  await app.select("o‸ne", "t‸wo");
  await app.command("remove-mark");
  expect(withPlainIds(await app.text())).toBe(
    "one%%(k1%%%%k1)%%%%c%% two%%(k2%%%%k2)%%%%c%%\n\n%%(k3%%three\n\nfour%%k3)%%%%c%%",
  );
  await app.undo();
  expect(await app.text()).toBe(commented);
  await app.undo();
  expect(await app.text()).toBe("one {={a}two=}\n\nthree\n\nfour");
});

test("the editor menu acts on the mark under the pointer", async () => {
  const app = await openApp({ files: { "a.md": 'x <mark class="hltr-red">word</mark>' } });
  await app.open("a.md", "source");
  const choose = async (title) => {
    await app.select("wo‸rd");
    await app.editor.locator(".cm-line").click({ button: "right", position: { x: 40, y: 8 } });
    await app.menu("This highlight…");
    await app.menu(title);
  };
  await choose("Change colour…");
  await app.menu("🔵 Blue");
  await expect.poll(() => app.text()).toBe('x <mark class="hltr-blue">word</mark>');
  await choose("Remove mark");
  await expect.poll(() => app.text()).toBe("x word");
});

test("renaming counts first, then reports what it skipped", async () => {
  const files = { "a.md": "{={Old}a=} <=<old/x>b=> `{={old}c=}` {={older}d=}", "b.md": "{={old}e=}" };
  const { app, sidebar, act } = await openSidebar(files, {
    data: { styles: { identifiers: [{ id: "old", fontColor: "red" }] } },
  });
  await app.host.failWrites("b.md");
  await act(sidebar.group("old").first(), "Rename identifier…");
  const modal = app.page.locator(".modal");
  await expect.poll(() => modal.innerText()).toContain("2 annotations in 2 notes");
  await modal.locator(".checkbox-container").click();
  await modal.locator("input[type=text]").fill("no spaces");
  expect(await modal.getByRole("button", { name: "Rename" }).isDisabled()).toBe(true);
  await answer(app, "new");
  await expect
    .poll(() => app.page.locator(".inkmark-report").allTextContents())
    .toEqual([expect.stringContaining("b.md")]);
  expect(await modal.innerText()).toContain("Changed 2 annotations in 1 note.");
  expect(await app.host.read("a.md")).toBe("{={new}a=} <=<new/x>b=> `{={old}c=}` {={older}d=}");
  expect((await app.host.data()).styles.identifiers.map(({ id }) => id)).toEqual(["old", "new"]);
});

test("renaming gives the new identifier a row in the config table", async () => {
  const table = "| Identifier | Color | Why |\r\n|---|---|---|\r\n| old | red | mine |\r\n| other | blue | |\r\n";
  const { app, sidebar, act } = await openSidebar(
    { "a.md": "{={old}a=}", "OccConfig.md": table },
    { data: { styles: { source: "file" } } },
  );
  await app.open("a.md");
  await act(sidebar.group("old"), "Rename identifier…");
  await answer(app, "new");
  await expect.poll(() => app.host.read("OccConfig.md")).toBe(table.replace("| other", "| new | red | mine |\r\n$&"));
  const color = () => app.editor.locator('[data-id="new"]').evaluate((el) => getComputedStyle(el).color);
  await expect.poll(color).toBe("rgb(255, 0, 0)");
});

test("the list's keys come before hotkeys while it has the focus, and other hotkeys still work", async () => {
  const source = `module.exports = class extends require("obsidian").Plugin { onload() {
    window.ran = [];
    for (const key of ["F2", "F3"])
      this.addCommand({ id: key, name: key, hotkeys: [{ modifiers: [], key }], callback: () => window.ran.push(key) });
  } };`;
  const { app, sidebar } = await openSidebar({ "a.md": "==a==%%why%%" }, { plugins: [{ id: "keys", source }] });
  await sidebar.row("why").waitFor();
  await sidebar.list.focus();
  for (const key of ["End", "F3", "F2"]) await app.page.keyboard.press(key);
  await expect.poll(() => app.page.locator(".modal textarea").inputValue()).toBe("why");
  await app.page.keyboard.press("Escape");
  await sidebar.search.focus();
  await app.page.keyboard.press("F2");
  expect(await app.page.evaluate(() => window.ran)).toEqual(["F3", "F2"]);
  expect(await app.page.evaluate(() => window.app.keymap.scopes.length)).toBe(0);
});

test("a table cell's menu puts a block id below the table", async () => {
  const table = "| h |\n|---|\n| ==cell== |";
  const app = await openApp({ files: { "a.md": table } });
  await app.open("a.md", "source");
  await app.select("ce‸ll");
  await app.page.evaluate(() => {
    const { workspace } = window.app;
    const { EditorView } = window.host.require("@codemirror/view");
    const view = new EditorView({ doc: "==cell==", selection: { anchor: 4 } });
    const menu = new (window.host.require("obsidian").Menu)();
    workspace.trigger("editor-menu", menu, new workspace.activeEditor.editor.constructor(view), workspace.activeEditor);
    menu.showAtPosition({ x: 300, y: 300 });
  });
  await app.menu("This highlight…");
  await app.menu("Copy link for a note");
  await expect.poll(async () => (await app.text()).replace(/\^\w+/, "^id").trimEnd()).toBe(`${table}\n\n^id`);
});

test("converting asks first, and escapes tag-like identifiers", async () => {
  const app = await openApp({ files: { "a.md": "<=<note>a=> {={x/y}b=}\n{={z}c=>d=}", "b.md": "<=\\<ok>e=>" } });
  await marksIn(app);
  await app.command("convert-to-angle");
  await app.page.getByText("3 annotations in 1 note").waitFor();
  await app.page.getByRole("button", { name: "Cancel" }).click();
  await app.command("convert-to-angle");
  await app.page.getByRole("button", { name: "Convert" }).click();
  await expect
    .poll(() => app.page.locator(".inkmark-report").allTextContents())
    .toEqual([expect.stringContaining("a.md, line 2")]);
  expect(await app.host.read("a.md")).toBe("<=\\<note>a=> <=<x/y>b=>\n{={z}c=>d=}");
  expect(await app.host.writes()).toBe(1);
});

test("the editor menu edits and deletes a stand-alone comment", async () => {
  const app = await openApp({ files: { "a.md": "x %%an old remark%% y" } });
  await app.open("a.md", "source");
  const choose = async (title) => {
    await app.select("rem‸ark");
    await app.editor.locator(".cm-line").click({ button: "right", position: { x: 80, y: 8 } });
    await app.menu("This comment…");
    await app.menu(title);
  };
  await choose("Edit comment…");
  await answer(app, "a new remark");
  await expect.poll(() => app.text()).toBe("x %%a new remark%% y");
  await choose("Delete comment");
  await expect.poll(() => app.text()).toBe("x y");
});

test("holding Delete resolves one mark", async () => {
  const app = await openApp({ files: { "a.md": "==a== ==b==" } });
  await app.open("a.md");
  await app.command("search-marks");
  const rows = app.page.locator(".inkmark-row");
  await expect.poll(() => rows.count()).toBe(2);
  await app.page.locator(".inkmark-list").focus();
  await app.page.keyboard.press("End");
  await app.page.keyboard.press("ArrowUp");
  await app.page.keyboard.down("Delete");
  await expect.poll(() => rows.count()).toBe(1);
  await app.page.keyboard.down("Delete");
  await app.host.settle();
  expect(await app.text()).toBe("a ==b==");
});
