import { describe, expect, test } from "vitest";
import { expectIndex, marksIn, openSidebar } from "../support/sidebar.js";

const withId = (id, body = "Body\n") => `---\nuid: ${id}\n---\n${body}`;
const press = (app, name) => app.page.locator(".modal").getByRole("button", { name, exact: true }).click();
const pressUndo = (app) => app.page.locator(".notice").getByRole("button", { name: "Undo" }).last().click();
const told = (app, text) => expect.poll(async () => (await app.notices()).at(-1) ?? "").toContain(text);
const reported = (app) => expect.poll(() => app.page.locator(".inkmark-report li").allTextContents());
const onDisk = (app, path) => expect.poll(() => app.host.read(path));

async function expectFiles(app, files) {
  await app.host.saveAll();
  for (const [path, text] of Object.entries(files)) expect(await app.host.read(path), path).toBe(text);
}

async function rename(app, from, to) {
  await app.command("rename-identifier");
  await app.page.locator(".suggestion-item", { hasText: from }).click();
  await app.page.locator(".modal input[type=text]").fill(to);
  await press(app, "Rename");
}

async function inWholeVault(app, command, action) {
  await app.command(command);
  await app.page.locator(".suggestion-item", { hasText: "whole vault" }).click();
  await press(app, action);
}

describe("one removal", () => {
  const NOTE = "A ==word==%%why%% here.\n";

  test("from a row, the editor menu or a command says what went and is undone", async () => {
    const { app, act } = await openSidebar({ "a.md": NOTE });
    const atCursor = (command) => async () => {
      await app.select("wo‸rd");
      await app.command(command);
    };
    const fromEditorMenu = async () => {
      await app.editor.getByText("word").click({ button: "right" });
      await app.menu("This highlight…");
      await app.menu("Clear mark and comments");
    };
    const expectUndone = async (remove) => {
      await app.host.clearNotices();
      await remove();
      await told(app, "Removed ");
      expect(await app.notices()).toHaveLength(1);
      expect(await app.text("a.md")).not.toBe(NOTE);
      await pressUndo(app);
      await expect.poll(() => app.text("a.md")).toBe(NOTE);
      await expectIndex(app).toEqual(["a.md:word"]);
    };
    await expectUndone(() => act("word", "Clear mark and comments"));
    await app.open("a.md");
    await expectUndone(() => act("word", "Clear mark and comments"));
    await expectUndone(fromEditorMenu);
    for (const command of ["resolve-mark", "delete-comment", "remove-mark"]) await expectUndone(atCursor(command));
  });

  test("is undone in its own note after the tab has moved on, and not after more typing", async () => {
    const { app } = await openSidebar({ "a.md": NOTE, "b.md": "A word here.\n" }, { start: "a.md" });
    await app.select("wo‸rd");
    await app.command("resolve-mark");
    await app.open("b.md");
    await pressUndo(app);
    await onDisk(app, "a.md").toBe(NOTE);
    expect(await app.text("b.md")).toBe("A word here.\n");
    await app.open("a.md");
    await app.select("wo‸rd");
    await app.command("resolve-mark");
    await app.select("here.‸");
    await app.page.keyboard.type("!");
    await pressUndo(app);
    await told(app, "“a.md” has changed since");
    expect(await app.text()).toBe("A word here.!\n");
  });

  test("of a note's id says which went, and is undone to the byte, closed or open", async () => {
    const text = "\uFEFF---\r\nuid: old # mine\r\n---\nBody\r\n";
    const { app } = await openSidebar({ "a.md": text });
    for (const mode of ["reading", "live"]) {
      await app.open("a.md", mode);
      for (const [command, message] of [
        ["remove-note-id", "Removed the id old from “a”."],
        ["replace-note-id", "Links to its old id, old, no longer lead to it."],
      ]) {
        await app.command(command);
        await told(app, message);
        await pressUndo(app);
        await expect.poll(() => app.text("a.md")).toBe("---\nuid: old # mine\n---\nBody\n");
        await expectFiles(app, { "a.md": text });
      }
    }
  });
});

describe("a job", () => {
  const NOTES = {
    "plain.md": "{={todo}a=}\n",
    "windows.md": "\uFEFFx\r\n{={todo}b=}\r\n",
    "mixed.md": "x\r{={todo}c=}\r\ny\nz",
    "open.md": "\uFEFFx\r\n{={todo}d=}\r\n",
  };

  test("is undone from its notice to the byte, with the styles and config rows that it added", async () => {
    const files = { ...NOTES, "OccConfig.md": "| Identifier | Font Color |\r\n| - | - |\r\n| todo | red |\r\n" };
    const styles = { source: "file", identifiers: [{ id: "todo", color: "blue" }] };
    const { app } = await openSidebar(files, { data: { styles }, start: "open.md" });
    const styled = async () => (await app.host.data()).styles.identifiers.map(({ id }) => id);
    expect(await app.command("undo-job")).toBe(false);
    await rename(app, "todo", "done");
    await told(app, "Changed 4 annotations in 4 notes.");
    expect(await app.host.read("OccConfig.md")).toContain("done");
    expect(await styled()).toEqual(["todo", "done"]);
    await pressUndo(app);
    await told(app, "Undid “Rename identifier” in 5 notes.");
    await expect.poll(() => app.text("open.md")).toBe("x\n{={todo}d=}\n");
    await expectFiles(app, files);
    expect(await styled()).toEqual(["todo"]);
    expect(await app.command("undo-job")).toBe(false);
  });

  test("skips and names notes that have changed or gone, and follows renames", async () => {
    const text = "{={todo}a=} x\r\n";
    const paths = ["F/moved.md", "edited.md", "ends.md", "gone.md", "typed.md"];
    const { app } = await openSidebar(Object.fromEntries(paths.map((path) => [path, text])));
    await rename(app, "todo", "done");
    await told(app, "in 5 notes.");
    const since = { "edited.md": "{={done}a=} y\r\n", "ends.md": "{={done}a=} x\n" };
    for (const [path, changed] of Object.entries(since)) await app.host.write(path, changed);
    await app.host.rename("F", "G");
    await app.host.delete("gone.md");
    await app.open("typed.md");
    await app.select("x‸");
    await app.page.keyboard.type("!");
    await app.command("undo-job");
    const changed = (path) => `${path}: It has changed since, so it was left as it is.`;
    await reported(app).toEqual([
      changed("edited.md"),
      changed("ends.md"),
      "gone.md: It no longer exists.",
      changed("typed.md"),
    ]);
    await expectFiles(app, { ...since, "G/moved.md": text, "typed.md": "{={done}a=} x!\n" });
  });

  test("is undone after the later ones, each in turn", async () => {
    const { app } = await openSidebar(NOTES);
    await inWholeVault(app, "add-missing-note-ids", "Add ids");
    await told(app, "Added an id to 4 notes.");
    await app.command("convert-to-angle");
    await press(app, "Convert");
    await told(app, "Changed 4 annotations");
    await app.page.locator(".notice", { hasText: "Added an id" }).getByRole("button").dispatchEvent("click");
    await told(app, "“Convert annotations” has changed some of the same notes since. Undo that first.");
    await inWholeVault(app, "clear-note-ids", "Clear ids");
    await told(app, "Removed the id from 4 notes.");
    for (const title of ["Clear note ids", "Convert annotations", "Add missing note ids"]) {
      expect(await app.command("undo-job")).toBe(true);
      await told(app, `Undid “${title}” in 4 notes.`);
    }
    await expectFiles(app, NOTES);
    expect(await app.command("undo-job")).toBe(false);
  });

  test("is undone from its report, and a note that failed gets another try", async () => {
    const files = { "a.md": "a", "b.md": "b", "bad.md": "---\n[\n---\n" };
    const { app } = await openSidebar(files);
    await inWholeVault(app, "add-missing-note-ids", "Add ids");
    await reported(app).toHaveLength(1);
    expect(await app.page.locator(":focus").textContent()).toBe("Close");
    await app.host.failWrites("b.md", 1);
    await press(app, "Undo");
    await reported(app).toEqual([expect.stringContaining("b.md: It could not be changed: EIO")]);
    await app.page.keyboard.press("Escape");
    await app.command("undo-job");
    await told(app, "in 1 note.");
    await expectFiles(app, files);
  });

  test("that was cancelled is undone as far as it got", async () => {
    const files = { "a.md": withId("a"), "b.md": withId("b"), "c.md": withId("c") };
    const { app } = await openSidebar(files, { data: { noteIds: { automatic: true } } });
    await app.host.slowWrites("b.md", 2000, 1);
    await inWholeVault(app, "clear-note-ids", "Clear ids");
    await app.page.getByText("Note 2 of 3").waitFor();
    await app.page.keyboard.press("Escape");
    await told(app, "Cancelled. Removed the id from 2 notes. Automatic ids are now off.");
    await app.command("undo-job");
    await told(app, "Undid “Clear note ids” in 2 notes.");
    await expectFiles(app, files);
    expect((await app.host.data()).noteIds.automatic).toBe(true);
  });

  test("of ids for an export, or for copies, is undone too", async () => {
    const files = { "a.md": "==a==", "b.md": withId("same"), "b 1.md": withId("same") };
    const { app } = await openSidebar(files, { data: { export: { template: "{{noteId}}" } }, start: "a.md" });
    await app.command("copy-marks-markdown");
    await press(app, "Add ids");
    await told(app, "Copied");
    await app.command("find-duplicate-note-ids");
    await press(app, "Give 1 copy a new id");
    await press(app, "Replace ids");
    await told(app, "Gave a new id to 1 note.");
    for (const title of ["New ids for copies", "Add missing note ids"]) {
      await app.command("undo-job");
      await told(app, `Undid “${title}” in 1 note.`);
    }
    await expectFiles(app, files);
  });
});

describe("automatic ids", () => {
  const data = { noteIds: { automatic: true, trigger: "open" } };

  test("do not come back to a note whose id was undone", async () => {
    const { app } = await openSidebar({ "a.md": "a" }, { data });
    await inWholeVault(app, "add-missing-note-ids", "Add ids");
    await told(app, "Added an id to 1 note.");
    await pressUndo(app);
    await told(app, "Undid");
    await app.host.write("other.md", "b");
    await app.open("a.md", "reading");
    await app.open("other.md", "reading");
    await onDisk(app, "other.md").toContain("uid");
    await expectFiles(app, { "a.md": "a" });
  });

  test("do not keep a note that was only looked at from being undone", async () => {
    const { app } = await openSidebar({ "a.md": "{={todo}a=}\r\nb\r\n" }, { data });
    await rename(app, "todo", "done");
    await told(app, "Changed");
    await app.host.clearNotices();
    await app.open("a.md", "reading");
    await onDisk(app, "a.md").toContain("uid");
    const withNewId = await app.host.read("a.md");
    await app.command("undo-job");
    await onDisk(app, "a.md").toBe(withNewId.replace("{done}", "{todo}"));
  });

  test("wait while a notice offers Undo", async () => {
    const { app } = await openSidebar({ "a.md": withId("old"), "b.md": withId("b") }, { data });
    await app.open("a.md");
    await app.command("remove-note-id");
    await told(app, "Removed the id old");
    await app.open("b.md");
    await app.open("a.md");
    await app.page.waitForTimeout(1500);
    await pressUndo(app);
    await expect.poll(() => app.text("a.md")).toBe(withId("old"));
  });
});

describe("a note that changed with the same size and time while Inkmark was off", () => {
  async function withStaleEntry(before, after) {
    const rig = await openSidebar({ "a.md": before, "b.md": "{={todo}b=}" });
    // The cache is written when the plugin unloads.
    await rig.app.disable();
    await rig.app.enable();
    await marksIn(rig.app);
    await rig.app.restart({ "a.md": after }, { keepTimes: true });
    return rig;
  }

  test.each([
    ["a refusal", ({ act }) => act("old", "Remove mark")],
    ["a jump", ({ sidebar }) => sidebar.row("old").click()],
  ])("is read again after %s", async (_, step) => {
    const rig = await withStaleEntry("==old==", "==new==");
    await expectIndex(rig.app).toEqual(["a.md:old", "b.md:b"]);
    await step(rig);
    await expectIndex(rig.app).toEqual(["a.md:new", "b.md:b"]);
  });

  test("is not missed by Rename identifier", async () => {
    const { app } = await withStaleEntry("no marks...", "{={todo}a=}");
    await expectIndex(app).toEqual(["b.md:b"]);
    await rename(app, "todo", "done");
    await onDisk(app, "a.md").toBe("{={done}a=}");
  });

  test("is not missed by Convert", async () => {
    const { app } = await withStaleEntry("no marks...", "{={todo}a=}");
    await expectIndex(app).toEqual(["b.md:b"]);
    await app.command("convert-to-angle");
    await press(app, "Convert");
    await onDisk(app, "a.md").toMatch(/^<=\\?<todo>a=>$/);
  });
});
