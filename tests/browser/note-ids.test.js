import { describe, expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const UUID = /[\da-f]{8}-[\da-f-]{27}/g;
const withId = (id, body = "Body") => `---\nuid: ${id}\n---\n${body}`;
const FRESH = withId('"ID"');
const many = (count, text, folder = "Many") =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${folder}/n${at}.md`, text]));

const shape = async (app, path) => (await app.text(path)).replace(UUID, "ID");
const told = (app, text) => expect.poll(async () => (await app.notices()).join("\n")).toMatch(text);
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const row = (app, path) => app.page.locator(`.nav-files-container [data-path="${path}"]`);
const follow = (app, query) => app.host.openUrl(`obsidian://inkmark?vault=Test%20vault&${query}`);
const idsIn = (app, paths) =>
  app.page.evaluate(
    (paths) => Promise.all(paths.map(async (path) => /uid: "(.*)"/.exec(await host.read(path))?.[1] ?? null)),
    paths,
  );
const service = (app, method, path) =>
  app.page.evaluate(
    ([method, path]) => window.app.plugins.plugins.inkmark.core.noteIds[method](window.app.vault.getFileByPath(path)),
    [method, path],
  );
async function menu(app, path, title) {
  await row(app, path).click({ button: "right" });
  await app.menu(title);
}
async function pickFolder(page, name) {
  await page.locator(".prompt-input").fill(name);
  await page.keyboard.press("Enter");
}
async function openPage(app) {
  const page = await app.openSettings();
  await page.locator(".setting-item", { hasText: "Give notes ids" }).click();
  return page;
}
const setting = (page, name) => page.locator(".setting-item").filter({ has: page.getByText(name, { exact: true }) });

describe("commands", () => {
  test("create, keep, replace and remove an id, each in one undo step", async () => {
    const original = "---\n# mine\ntitle:  'A'\nUID: other\n---\nBody";
    const app = await openApp({ files: { "a.md": original }, start: "a.md" });
    await app.command("create-note-id");
    await expect.poll(() => shape(app, "a.md")).toBe("---\n# mine\ntitle:  'A'\nUID: other\nuid: \"ID\"\n---\nBody");
    const first = await app.text();
    expect(await app.command("create-note-id")).toBe(false);
    expect(await app.text()).toBe(first);
    await app.command("replace-note-id");
    await told(app, `its old id, ${first.match(UUID)[0]}`);
    expect(await app.text()).not.toBe(first);
    await app.undo();
    expect(await app.text()).toBe(first);
    await app.command("remove-note-id");
    await expect.poll(() => app.text()).toBe(original);
    expect(await app.host.data()).toBe(null);
  });

  test("typing in a new note goes below its new id", async () => {
    const app = await openApp({ files: { "a.md": "" }, start: "a.md" });
    await app.select(0);
    await app.command("create-note-id");
    await told(app, "now has the id");
    await app.page.keyboard.type("Body");
    expect(await shape(app, "a.md")).toBe(FRESH);
  });

  test("in Reading view, the file keeps its BOM and line ends", async () => {
    const app = await openApp({ files: { "a.md": "\uFEFF---\r\na: 1\r\n---\r\nBody\r\n" } });
    await app.open("a.md", "reading");
    await app.command("create-note-id");
    await told(app, "now has the id");
    expect((await app.host.read("a.md")).replace(UUID, "ID")).toBe('\uFEFF---\r\na: 1\r\nuid: "ID"\r\n---\r\nBody\r\n');
  });

  test("broken frontmatter is left alone and named", async () => {
    const app = await openApp({ files: { "a.md": "---\na: [\n---\n" }, start: "a.md" });
    await app.command("create-note-id");
    await told(app, "“a.md” was left as it is. Its frontmatter is not valid YAML");
    expect(await app.text()).toBe("---\na: [\n---\n");
  });

  test("copy an unquoted id as its own characters, and a title as it is", async () => {
    const app = await openApp({ files: { "A $& B.md": withId("00123") }, start: "A $& B.md" });
    for (const [command, text] of [
      ["copy-note-id", "00123"],
      ["copy-title-and-note-id", "A $& B - uid: 00123"],
      ["copy-stable-note-link", "obsidian://inkmark?vault=Test%20vault&note=00123"],
    ]) {
      await app.command(command);
      await expect.poll(() => app.clipboard()).toBe(text);
    }
  });

  test("an automatic id leaves the note scrolled as it is", async () => {
    const data = { noteIds: { automatic: true } };
    const app = await openApp({ files: { "a.md": "Line\n\n".repeat(500) }, data });
    await app.open("a.md");
    const scroller = app.editor.locator(".cm-scroller");
    await scroller.evaluate((el) => (el.scrollTop = 5000));
    await expect.poll(() => app.text()).toContain("uid:");
    await app.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    expect(await scroller.evaluate((el) => el.scrollTop)).toBeGreaterThan(4000);
  });

  test("an id gets past a filter that guards the frontmatter, as Live Preview's does", async () => {
    const source = `const { EditorState } = require("@codemirror/state");
      module.exports = class extends require("obsidian").Plugin {
        onload() {
          this.registerEditorExtension(EditorState.transactionFilter.of((tr) => (tr.changes.touchesRange(0) ? [] : tr)));
        }
      };`;
    const app = await openApp({ files: { "a.md": "Body" }, start: "a.md", plugins: [{ id: "filter", source }] });
    await app.command("create-note-id");
    await expect.poll(() => shape(app, "a.md")).toBe(FRESH);
  });

  test("the ribbon icon is optional", async () => {
    const app = await openApp({ files: { "a.md": "Body" }, start: "a.md" });
    const icon = app.page.getByLabel("Create note id if missing");
    expect(await icon.count()).toBe(0);
    await app.host.setData({ noteIds: { ribbonIcon: true } });
    await icon.click();
    await expect.poll(() => shape(app, "a.md")).toBe(FRESH);
    await app.host.setData({ features: { noteIds: false }, noteIds: { ribbonIcon: true } });
    expect(await icon.isVisible()).toBe(false);
    // A phone's ribbon menu goes on listing the action.
    await icon.dispatchEvent("click");
    await told(app, "Switch on note ids");
    await app.host.setData({ noteIds: { ribbonIcon: true } });
    await icon.click();
    await told(app, "already has the id");
  });
});

describe("the service", () => {
  test("follows unquoted ids and a change of property, and reads no note that the cache answers for", async () => {
    const files = { "a.md": withId("7236482736482736123"), "b.md": "---\nuid: b\nkey: 010\n---\n" };
    const app = await openApp({ files });
    await expect.poll(() => service(app, "idOf", "a.md")).toBe("7236482736482736123");
    await app.host.write("a.md", withId("0042"));
    await expect.poll(() => service(app, "idOf", "a.md")).toBe("0042");
    await app.host.resetCounts();
    await app.host.setData({ noteIds: { property: "key" } });
    await expect.poll(() => service(app, "idOf", "b.md")).toBe("010");
    expect(await service(app, "idOf", "a.md")).toBe(null);
    expect(await app.host.reads("a.md")).toBe(0);
  });

  test("two requests at once give one id", async () => {
    const app = await openApp({ files: { "a.md": "Body" } });
    await app.host.slowWrites("a.md", 100);
    const both = await Promise.all([service(app, "ensureId", "a.md"), service(app, "ensureId", "a.md")]);
    expect(await app.text("a.md")).toBe(withId(`"${both[0]}"`));
    expect(both[1]).toBe(both[0]);
  });

  test("devices with the same settings use their own Snowflake node ids", async () => {
    for (const node of [0, 900]) {
      const app = await openApp({ files: { "a.md": "" }, data: { noteIds: { generator: "snowflake" } } });
      const input = setting(await openPage(app), "Node id of this device").locator("input");
      const drawn = await input.getAttribute("placeholder");
      const nodeOf = async (path) => Number((BigInt(await service(app, "ensureId", path)) >> 12n) & 1023n);
      expect(await nodeOf("a.md")).toBe(Number(drawn));
      await input.fill(String(node));
      await app.restart({ "b.md": "" });
      expect(await nodeOf("b.md")).toBe(node);
      expect(await app.host.data()).toEqual({ noteIds: { generator: "snowflake" } });
    }
  });
});

describe("menus and bulk changes", () => {
  test("a file, a selection and a folder", async () => {
    const app = await openApp({
      files: { "a.md": "Body", "b.md": withId("007"), "F/c.md": withId("c"), "F/d.md": "" },
    });
    await row(app, "b.md").click({ modifiers: ["Alt"] });
    await row(app, "a.md").click({ modifiers: ["Alt"] });
    await app.command("copy-selected-titles-and-note-ids");
    await expect.poll(() => app.clipboard()).toBe("a - No uid\nb - uid: 007");
    await menu(app, "a.md", "Copy note ids");
    await expect.poll(() => app.clipboard()).toBe("007");
    await menu(app, "F", "Copy titles and ids");
    await expect.poll(() => app.clipboard()).toBe("c - uid: c\nd - No uid");
    await menu(app, "F", "Replace note ids");
    await press(app.page, "Replace ids");
    await told(app, "Gave a new id to 1 note.");
    expect([await shape(app, "F/c.md"), await app.text("F/d.md")]).toEqual([FRESH, ""]);
    await row(app, "F").click();
    await menu(app, "a.md", "Create note id");
    await expect.poll(() => shape(app, "a.md")).toBe(FRESH);
    await menu(app, "b.md", "Remove note id");
    await press(app.page, "Remove");
    await expect.poll(() => app.text("b.md")).toBe("Body");
  });

  test("the selection comes from the explorer's tree where there is one", async () => {
    const app = await openApp({ files: { "Closed/a.md": withId("a") } });
    expect(await app.command("copy-selected-titles-and-note-ids")).toBe(false);
    await app.page.evaluate(() => {
      const [{ view }] = window.app.workspace.getLeavesOfType("file-explorer");
      view.tree = { selectedDoms: new Set([{ file: window.app.vault.getFileByPath("Closed/a.md") }, {}]) };
    });
    await app.command("copy-selected-titles-and-note-ids");
    await expect.poll(() => app.clipboard()).toBe("a - uid: a");
  });

  test("adding counts, asks, passes over excluded folders and names what it skipped", async () => {
    const files = {
      "a.md": "Body",
      "b.md": withId("b"),
      "bad.md": "---\na: [\n---\n",
      "locked.md": "",
      "T/t.md": "Body",
    };
    const app = await openApp({ files, data: { noteIds: { excludedFolders: ["T"] } } });
    await app.host.failWrites("locked.md");
    await app.command("add-missing-note-ids");
    await pickFolder(app.page, "whole");
    await app.page.getByText("to 3 notes in the vault? This leaves out 1 note in excluded folders.").waitFor();
    expect(await app.host.writes()).toBe(0);
    await press(app.page, "Add ids");
    await app.page.getByText("Added an id to 1 note. Skipped 2 notes:").waitFor();
    expect(await app.page.locator(".inkmark-report li").allTextContents()).toEqual([
      expect.stringMatching(/^bad.md: Its frontmatter is not valid YAML/),
      expect.stringMatching(/^locked.md: .*could not be changed/),
    ]);
    for (const path of Object.keys(files)) expect(await shape(app, path)).toBe(path === "a.md" ? FRESH : files[path]);
    await app.page.keyboard.press("Escape");
    await menu(app, "T", "Add missing note ids");
    await press(app.page, "Add ids");
    await expect.poll(() => shape(app, "T/t.md")).toBe(FRESH);
  });

  test("cancelling stops it", async () => {
    const files = many(100, "Body");
    const app = await openApp({ files });
    await app.host.slowWrites("*", 200);
    await menu(app, "Many", "Add missing note ids");
    await press(app.page, "Add ids");
    await app.page.getByText(/^Note \d+ of 100$/).waitFor();
    await press(app.page, "Cancel");
    await told(app, "Cancelled.");
    const done = (await idsIn(app, Object.keys(files))).filter(Boolean).length;
    expect(done).toBeLessThan(100);
    await told(app, `Cancelled. Added an id to ${done} note`);
  });

  test("a tiny alphabet is used up without a repeat, and then that is said", async () => {
    const files = many(16, "Body");
    const noteIds = { generator: "nanoid", nanoidAlphabet: "01", nanoidLength: 4 };
    const app = await openApp({ files: { ...files, "old.md": withId("0011") }, data: { noteIds } });
    await menu(app, "Many", "Add missing note ids");
    await press(app.page, "Add ids");
    await app.page.getByText("Many/n15.md: All 16 ids that the NanoID settings allow are in use.").waitFor();
    expect(new Set(["0011", ...(await idsIn(app, Object.keys(files))).filter(Boolean)]).size).toBe(16);
  });

  test("clearing a folder switches automatic ids off and says so", async () => {
    const files = { "F/a.md": "---\nuid: a\nUid: keep\n---\n", "F/G/b.md": withId("007"), "F2/c.md": withId("c") };
    const app = await openApp({ files, data: { noteIds: { automatic: true } } });
    await menu(app, "F", "Clear note ids");
    await app.page.getByText(/from 2 notes in “F”.*Automatic ids will be switched off/).waitFor();
    await press(app.page, "Cancel");
    expect([await app.host.writes(), (await app.host.data()).noteIds.automatic]).toEqual([0, true]);
    await app.command("clear-note-ids");
    await app.page.locator(".suggestion-item").getByText("F", { exact: true }).click();
    await press(app.page, "Clear ids");
    await told(app, "Removed the id from 2 notes. Automatic ids are now off.");
    expect(await Promise.all(Object.keys(files).map(app.text))).toEqual(["---\nUid: keep\n---\n", "Body", withId("c")]);
    expect((await app.host.data()).noteIds.automatic).toBe(false);
  });
});

describe("automatic ids", () => {
  test("500 notes that arrive together each get their own, and those from start-up none", async () => {
    const app = await openApp({ files: { "old.md": "Body" }, data: { noteIds: { automatic: true } } });
    const paths = Object.keys(many(500));
    await app.page.evaluate((paths) => paths.forEach((path) => host.write(path, "Body")), paths);
    await expect
      .poll(async () => new Set((await idsIn(app, paths)).filter(Boolean)).size, { timeout: 60_000 })
      .toBe(500);
    expect(await app.text("old.md")).toBe("Body");
    await app.open("old.md");
    await expect.poll(() => shape(app, "old.md")).toBe(FRESH);
  });

  test("wait for a pause in the typing, so that frontmatter typed by hand stays on top", async () => {
    const app = await openApp({ files: { "a.md": "" }, data: { noteIds: { automatic: true } } });
    await app.page.evaluate(async () => {
      const { workspace, vault } = window.app;
      await workspace.getLeaf().openFile(vault.getFileByPath("a.md"), { active: true });
      const { editor } = workspace.activeEditor;
      for (const char of "---\ntitle: Typed by hand, slowly\n---\n") {
        editor.replaceSelection(char);
        await window.sleep(50);
      }
    });
    await expect.poll(() => shape(app, "a.md")).toBe('---\ntitle: Typed by hand, slowly\nuid: "ID"\n---\n');
    expect(await app.notices()).toEqual([]);
  });

  test("keep to the scope, never overwrite, and wait for a template to fill the note", async () => {
    const noteIds = {
      automatic: true,
      trigger: "create",
      scope: "folder",
      folders: ["In"],
      excludedFolders: ["In/No"],
    };
    const app = await openApp({ files: { "In/opened.md": "Body" }, data: { noteIds } });
    await app.open("In/opened.md");
    const untouched = {
      "out.md": "Body",
      "In/No/a.md": "Body",
      "In/has.md": withId("0"),
      "In/bad.md": "---\n[\n---\n",
    };
    for (const [path, text] of Object.entries(untouched)) await app.host.write(path, text);
    await app.page.evaluate(async () => {
      const file = await window.app.vault.create("In/new.md", "");
      await sleep(100);
      await window.app.vault.modify(file, "Body");
    });
    await expect.poll(() => shape(app, "In/new.md")).toBe(FRESH);
    for (const [path, text] of Object.entries(untouched)) expect(await app.text(path)).toBe(text);
    expect(await app.text("In/opened.md")).toBe("Body");
    await told(app, "“In/bad.md” was left as it is");
  });
});

describe("duplicates", () => {
  test("a copied note is noticed, listed and given a new id, and automatic ids are off by default", async () => {
    const app = await openApp({ files: { "Note.md": withId("007"), "Seven.md": withId("7") } });
    await app.command("find-duplicate-note-ids");
    await told(app, "No two notes share an id.");
    await app.host.write("plain.md", "Body");
    await app.host.write("Copy.md", withId("'007'"));
    await told(app, "“Copy.md” has the same id as “Note.md”.");
    expect(await app.text("plain.md")).toBe("Body");
    await app.command("find-duplicate-note-ids");
    await press(app.page, "Give 1 copy a new id");
    await press(app.page, "Replace ids");
    await expect.poll(() => shape(app, "Copy.md")).toBe(FRESH);
    expect([await app.text("Note.md"), await app.text("Seven.md")]).toEqual([withId("007"), withId("7")]);
  });

  test("any note can be the one that changes, but the last holder of an id keeps it", async () => {
    const files = { "a.md": withId("x"), "a 1.md": withId("x"), "b.md": withId("y"), "b 1.md": withId("y") };
    const app = await openApp({ files });
    await app.command("find-duplicate-note-ids");
    await press(setting(app.page, "a.md"), "New id");
    await expect.poll(() => shape(app, "a.md")).toBe(FRESH);
    await app.page.getByText("1 id is shared").waitFor();
    await app.host.delete("b.md");
    await press(setting(app.page, "b 1.md"), "New id");
    await app.page.getByText("No two notes share an id any more.").waitFor();
    expect([await app.text("a 1.md"), await app.text("b 1.md")]).toEqual([withId("x"), withId("y")]);
  });
});

describe("stable links", () => {
  const LONG = withId("7236482736482736123", `${"Filler.\n\n".repeat(300)}The ==mark== ^m1\n`);
  const LINK = "note=7236482736482736123&block=m1";
  const selected = (app) => app.page.evaluate(() => getSelection().toString());

  test.each(["live", "reading"])("open the block after a move, in the note's own %s tab", async (mode) => {
    const app = await openApp({ files: { "a.md": LONG, "near.md": withId("7236482736482736124") } });
    await app.open("a.md", mode);
    await app.open("near.md", "live", "tab");
    await app.host.rename("a.md", "Moved/b.md");
    await follow(app, LINK);
    expect(await app.activePath()).toBe("Moved/b.md");
    await expect.poll(() => (mode === "live" ? app.selection() : selected(app))).toBe("mark");
    expect(await app.page.evaluate(() => window.app.workspace.getLeavesOfType("markdown").length)).toBe(2);
    await app.host.saveAll();
    expect(await app.host.writes()).toBe(0);
  });

  test("flash a block that has no mark", async () => {
    const app = await openApp({ files: { "a.md": LONG.replace("==mark==", "end") } });
    await follow(app, LINK);
    await app.page.locator(".is-flashing", { hasText: "The end" }).waitFor();
    expect(await app.notices()).toEqual([]);
  });

  test("work when they start the app, before the layout and the metadata cache are ready", async () => {
    const source = `module.exports = class extends require("obsidian").Plugin {
      onload() {
        window.wasReady = this.app.workspace.layoutReady;
        this.app.workspace.protocolHandlers.get("inkmark")({ action: "inkmark", note: "7236482736482736123", block: "m1" });
      }
    };`;
    const app = await openApp({ files: { ...many(600, "x"), "z.md": LONG }, plugins: [{ id: "opener", source }] });
    await expect.poll(() => app.activePath()).toBe("z.md");
    await expect.poll(() => app.selection()).toBe("mark");
    expect(await app.page.evaluate(() => window.wasReady)).toBe(false);
  });

  test("do not believe a cache that is out of date", async () => {
    const source = `module.exports = class extends require("obsidian").Plugin {
      onload() {
        this.app.metadataCache.getFileCache = (file) => (file.path === "was.md" ? { frontmatter: { uid: "x" } } : {});
      }
    };`;
    const files = { "was.md": "Body", "is.md": withId("x") };
    const app = await openApp({ files, plugins: [{ id: "stale", source, first: true }] });
    await follow(app, "note=x");
    expect(await app.activePath()).toBe("is.md");
  });

  test("say what is wrong", async () => {
    const app = await openApp({ files: { "a.md": withId("a"), "x.md": withId("x"), "x 1.md": withId("x") } });
    await follow(app, "block=m1");
    await told(app, "This link names no note");
    await follow(app, "note=nope");
    await told(app, "No note in this vault has the id nope in its “uid” property.");
    expect(await app.activePath()).toBe(null);
    await follow(app, "note=a&block=gone");
    await told(app, "Opened “a”, but the linked block ^gone is no longer in it.");
    await follow(app, "note=x");
    await app.page.getByText("2 notes have the id x.").waitFor();
    await press(setting(app.page, "x 1.md"), "Open");
    await expect.poll(() => app.activePath()).toBe("x 1.md");
    expect(await app.host.writes()).toBe(0);
  });

  test("survive the switch and the plugin going off and on, which leaves nothing behind", async () => {
    const app = await openApp({ files: { "a.md": withId("a") } });
    const turn = async (noteIds) => {
      await app.host.setData({ features: { noteIds }, noteIds: { automatic: true } });
      await app.host.settle();
      const { eventRefs, commands } = await app.host.live();
      return { eventRefs, commands };
    };
    const off = await turn(false);
    expect(await app.page.evaluate(() => window.app.plugins.plugins.inkmark.core.noteIds)).toBe(null);
    await follow(app, "note=a");
    await told(app, "switch on note ids");
    expect(await app.activePath()).toBe(null);
    await turn(true);
    expect(await turn(false)).toEqual(off);
    await turn(true);
    await app.disable();
    await app.enable();
    await follow(app, "note=a");
    expect(await app.activePath()).toBe("a.md");
  });
});

describe("settings", () => {
  test("separators and folders are edited in place, and a bad value is not stored", async () => {
    const noteIds = { generator: "nanoid", nanoidLength: 6 };
    const app = await openApp({ files: { "a.md": "", "Templates/t.md": "" }, data: { noteIds } });
    const page = await openPage(app);
    await setting(page, "Alphabet").locator("textarea").fill("xy");
    await setting(page, "Alphabet").locator("textarea").fill("xx");
    await page.getByText("The alphabet needs 2 to 256 different characters.").waitFor();
    await page.getByLabel("Add separator").click();
    await page.getByLabel("Position", { exact: true }).fill("-2");
    await page.getByLabel("Character", { exact: true }).fill(".");
    await page.getByLabel("Add folder").last().click();
    await pickFolder(page, "templ");
    await expect.poll(async () => (await app.host.data()).noteIds.excludedFolders).toEqual(["Templates"]);
    expect(await service(app, "ensureId", "a.md")).toMatch(/^[xy]{4}\.[xy]{2}$/);
  });

  test("a button imports Note UID Generator's settings, if the vault has them", async () => {
    const app = await openApp({ files: { "a.md": "" } });
    const before = await openPage(app);
    await before.getByText("Duplicate ids").waitFor();
    await app.host.settle();
    expect(await before.getByText("Import from Note UID Generator").isVisible()).toBe(false);
    await before.close();
    const data = { uidKey: "id", uidGenerator: "snowflake", snowflakeNodeIdOverride: 12, nanoidLength: 1 };
    await app.host.write(".obsidian/plugins/obsidian-note-uid-generator/data.json", `\uFEFF${JSON.stringify(data)}`);
    const page = await openPage(app);
    await press(page, "Import");
    await page.getByText("nanoidLength is 1.").waitFor();
    expect((await app.host.data()).noteIds).toEqual({ property: "id", generator: "snowflake" });
    expect(await setting(page, "Node id of this device").locator("input").inputValue()).toBe("12");
  });
});

test("the palette finds the commands by “uid”, and only those that can act on the note", async () => {
  const app = await openApp({ files: { "a.md": "Body", "b.md": withId("x") } });
  const offered = async (path) => {
    await app.open(path);
    return app.page.evaluate(() =>
      Object.values(window.app.commands.commands)
        .filter(({ name, checkCallback }) => /uid/i.test(name) && checkCallback?.(true))
        .map(({ id }) => id.replace("inkmark:", "")),
    );
  };
  expect(await offered("a.md")).toEqual([
    "create-note-id",
    "replace-note-id",
    "copy-title-and-note-id",
    "copy-stable-note-link",
  ]);
  expect(await offered("b.md")).toEqual([
    "replace-note-id",
    "remove-note-id",
    "copy-note-id",
    "copy-title-and-note-id",
    "copy-stable-note-link",
  ]);
});

describe("other windows and phones", () => {
  test("in a pop-out window, an id is made, copied as a link and followed there", async () => {
    const app = await openApp({ files: { "a.md": "==one== ^b1", "b.md": "" }, start: "a.md" });
    const page = await app.popOut();
    await page.locator(".cm-content").click();
    await app.command("copy-stable-note-link");
    await told(app, "Copied a stable link");
    expect(await shape(app, "a.md")).toBe(withId('"ID"', "==one== ^b1"));
    await app.host.openUrl(`${await app.clipboard()}&block=b1`);
    await expect.poll(() => app.selection()).toBe("one");
    expect(await app.page.locator(".cm-content").count()).toBe(0);
    await app.command("clear-note-ids");
    await pickFolder(page, "whole");
    await press(page, "Clear ids");
    await expect.poll(() => app.text("a.md")).toBe("==one== ^b1");
  });

  test("on a phone, duplicates are mended from the settings, and every button is on the screen", async () => {
    const files = { "a.md": withId("x"), [`${"Long".repeat(20)}.md`]: withId("x") };
    const app = await openApp({ files, mobile: true, touch: true, viewport: { width: 390, height: 800 } });
    const page = await openPage(app);
    await press(page, "Find");
    await page.getByText("1 id is shared").waitFor();
    for (const button of await page.locator(".inkmark-duplicates button").all()) {
      const { x, width } = await button.boundingBox();
      expect([x >= 0, x + width <= 390]).toEqual([true, true]);
    }
    await page.getByRole("button", { name: "Give 1 copy a new id" }).tap();
    await page.getByRole("button", { name: "Replace ids" }).tap();
    await told(app, "Gave a new id to 1 note");
    expect(await app.text("a.md")).toBe(withId("x"));
  });
});
