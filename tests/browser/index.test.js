import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { expectIndex, marksIn, openSidebar } from "../support/sidebar.js";

test("follows creating, changing, renaming and deleting, of folders too", async () => {
  const app = await openApp({ files: { "f/a.md": "==a==", "f/g/b.MD": "\uFEFF==b==\r\n", "c.txt": "==c==" } });
  await expectIndex(app).toEqual(["f/a.md:a", "f/g/b.MD:b"]);
  await app.host.write("n.md", "==n==");
  await app.host.write("f/a.md", "==changed==");
  await app.host.rename("f", "h");
  await app.host.rename("c.txt", "c.md");
  await expectIndex(app).toEqual(["c.md:c", "h/a.md:changed", "h/g/b.MD:b", "n.md:n"]);
  await app.host.delete("h");
  await app.host.rename("n.md", "n.txt");
  await expectIndex(app).toEqual(["c.md:c"]);
});

test("lists typing before it is saved, and tells listeners", async () => {
  const app = await openApp({ files: { "a.md": "" } });
  await app.host.slowWrites("a.md", 60_000);
  await app.open("a.md");
  await app.page.evaluate(() => {
    window.heard = [];
    window.app.plugins.plugins.inkmark.api.onChange((paths) => window.heard.push(...paths));
  });
  await app.select(0);
  await app.page.keyboard.type("==typed==");
  await expectIndex(app).toEqual(["a.md:typed"]);
  expect(await app.host.read("a.md")).toBe("");
  await expect.poll(() => app.page.evaluate(() => window.heard)).toContain("a.md");
  await expect(marksIn(app, "(a")).rejects.toThrow("missing its");
});

test("a slow read never overwrites a newer one, or revives a deleted note", async () => {
  const app = await openApp({ files: { "a.md": "==1==", "b.md": "==1==" } });
  await marksIn(app);
  for (const path of ["a.md", "b.md"]) {
    await app.host.slowReads(path, 500, 1);
    await app.host.write(path, "==stale==");
  }
  await app.host.write("a.md", "==fresh==");
  await app.host.delete("b.md");
  await expectIndex(app).toEqual(["a.md:fresh"]);
  await app.page.waitForTimeout(800);
  expect((await marksIn(app)).map((mark) => mark.text)).toEqual(["fresh"]);
});

test.each([
  ["renamed", (app) => app.host.rename("f", "g"), "g/a.md:a"],
  ["changed", (app) => app.host.write("f/a.md", "==new=="), "f/a.md:new"],
])("a note that is %s during the first indexing is listed once the index is ready", async (_, disturb, expected) => {
  const app = await openApp({ files: { "f/a.md": "==a==" }, inkmark: "disabled" });
  await app.host.slowReads("*", 1000);
  await app.enable();
  await expect.poll(() => app.host.reads()).toBe(1);
  await disturb(app);
  expect((await marksIn(app)).map(({ path, text }) => `${path}:${text}`)).toEqual([expected]);
});

test("a slow read does not revive a note whose folder alone was reported as deleted", async () => {
  const app = await openApp({ files: { "f/a.md": "==a==" }, inkmark: "disabled" });
  await app.host.slowReads("*", 1000);
  await app.enable();
  await expect.poll(() => app.host.reads()).toBe(1);
  await app.page.evaluate(() => {
    const { vault } = window.app;
    const trigger = vault.trigger.bind(vault);
    vault.trigger = (name, file) => file.children && trigger(name, file);
  });
  await app.host.delete("f");
  expect(await marksIn(app)).toEqual([]);
});

test("the first indexing does not replace what was typed in a note opened meanwhile", async () => {
  const slow = Array.from({ length: 100 }, (_, number) => `a${number}.md`);
  const files = { ...Object.fromEntries(slow.map((path) => [path, "plain"])), "z.md": "text" };
  const app = await openApp({ files, inkmark: "disabled" });
  await app.page.evaluate(() => {
    const { vault } = window.app;
    const read = vault.cachedRead.bind(vault);
    const gate = new Promise((resolve) => (window.finishReading = resolve));
    vault.cachedRead = (file) => (file.path === "z.md" ? read(file) : gate.then(() => read(file)));
  });
  await app.enable();
  await app.host.slowWrites("z.md", 60_000);
  await app.open("z.md");
  await app.select(0);
  await app.page.keyboard.insertText("==typed== ");
  await expect.poll(() => app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks().length)).toBe(1);
  await app.page.evaluate(() => window.finishReading());
  expect(await marksIn(app, "typed")).toHaveLength(1);
});

test("shows progress with the open note first, names an unreadable note, and goes on", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "==a==", "bad.md": "==b==", "z.md": "==z==" });
  await app.open("z.md");
  await app.disable();
  await app.host.write("a.md", "==slow==");
  await app.host.write("bad.md", "==bad==");
  await app.host.slowReads("a.md", 3000, 1);
  await app.host.failReads("bad.md");
  await app.enable();
  await app.page.locator(".inkmark-index-status", { hasText: "Indexing marks" }).waitFor();
  await sidebar.expectRows(["# Highlights 1", "z"]);
  await sidebar.expectRows(["# Highlights 2", "slow", "z"]);
  await sidebar.el.getByText("1 note could not be indexed").click();
  expect(await app.page.locator(".inkmark-report").textContent()).toContain("bad.md");
  expect((await app.notices()).join()).toContain("bad.md");
});

test("a folder can be excluded in the settings", async () => {
  const app = await openApp({ files: { "Templates/a.md": "==a==", "Templates 2/b.md": "==b==" } });
  const settings = await app.openSettings();
  await settings.getByText("Excluded folders").first().click();
  await settings.getByLabel("Add folder").click();
  await settings.locator(".suggestion-item").getByText("Templates", { exact: true }).click();
  await expectIndex(app).toEqual(["Templates 2/b.md:b"]);
  await app.host.setData({});
  await expectIndex(app).toEqual(["Templates/a.md:a", "Templates 2/b.md:b"]);
});

const FILES = Object.fromEntries(
  Array.from({ length: 30 }, (_, number) => [`${number}.md`, number % 3 ? `==m${number}==%%c%%` : "plain"]),
);

/** Runs a function on the cache's store, and returns how many records it holds. */
const inCache = (app, action) =>
  app.page.evaluate(async (action) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const { name } = (await indexedDB.databases()).find((database) => database.name.startsWith("inkmark-"));
    const database = await done(indexedDB.open(name));
    const store = database.transaction("shards", "readwrite").objectStore("shards");
    const records = await done(store.getAll());
    for (const [index, key] of (await done(store.getAllKeys())).entries()) {
      const { json } = records[index];
      if (action === "garble")
        store.put(index % 2 ? { ...records[index], json: json.replace("m", "x").replace("d", "x") } : 7, key);
      if (action === "outdate") store.put({ ...records[index], version: "old" }, key);
    }
    database.close();
    return records.flatMap((record) => JSON.parse(record.json)).length;
  }, action);

async function warmApp() {
  const app = await openApp({ files: FILES });
  const marks = await marksIn(app);
  await expect.poll(() => inCache(app)).toBe(30);
  return { app, marks };
}

test("a warm start reads only the notes that changed, and a command reads all", async () => {
  const { app, marks } = await warmApp();
  await app.restart({ "1.md": "==new==", "2.md": null });
  const expected = marks
    .filter(({ path }) => path !== "2.md")
    .map((mark) => (mark.path === "1.md" ? expect.objectContaining({ text: "new" }) : mark));
  expect(await marksIn(app)).toEqual(expected);
  expect(await app.host.reads()).toBe(1);
  await app.command("rebuild-index");
  await expect.poll(() => app.notices()).toEqual(["Indexed 19 marks in 19 notes."]);
  expect(await app.host.reads()).toBe(30);
  expect(await app.host.data()).toBeNull();
});

test("the cache does not replace what is typed while it is being restored", async () => {
  const { app } = await warmApp();
  await app.disable();
  await app.page.evaluate(() => {
    const { getAll } = IDBObjectStore.prototype;
    const gate = new Promise((resolve) => (window.finishRestoring = resolve));
    IDBObjectStore.prototype.getAll = function (range) {
      const request = getAll.call(this, range);
      return Object.defineProperty(request, "onsuccess", {
        set(done) {
          request.addEventListener("success", () => gate.then(done));
        },
      });
    };
  });
  await app.enable();
  await app.host.slowWrites("0.md", 60_000);
  await app.open("0.md");
  await app.select(0);
  await app.page.keyboard.insertText("==typed== ");
  await expect.poll(() => app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks().length)).toBe(1);
  await app.page.evaluate(() => window.finishRestoring());
  expect(await marksIn(app, "typed")).toHaveLength(1);
});

test.each(["garble", "outdate"])("a cache that is spoilt (%s) is rebuilt without fuss", async (action) => {
  const { app, marks } = await warmApp();
  await inCache(app, action);
  await app.restart();
  expect(await marksIn(app)).toEqual(marks);
  expect([await app.host.reads(), await app.notices()]).toEqual([30, []]);
});

test.each(["IDBFactory.prototype.open", "IDBObjectStore.prototype.put"])("works when %s fails", async (method) => {
  const source = `${method} = () => { throw new DOMException("full", "QuotaExceededError"); }; module.exports = class extends require("obsidian").Plugin {};`;
  const app = await openApp({ files: FILES, plugins: [{ id: "breaks-storage", source, first: true }] });
  expect(await marksIn(app)).toHaveLength(20);
  expect(await app.notices()).toEqual([]);
});

/** Tabs keep the previous note's text until `window.finishLoading()` is called. */
const holdLoading = (app) =>
  app.page.evaluate(() => {
    const { MarkdownView, WorkspaceLeaf } = window.host.require("obsidian");
    // The host's would wait for the load, which Obsidian promises only for a deferred view.
    WorkspaceLeaf.prototype.loadIfDeferred = async () => {};
    const { prototype } = MarkdownView;
    const { onLoadFile } = prototype;
    const gate = new Promise((resolve) => (window.finishLoading = resolve));
    prototype.onLoadFile = function (file) {
      return gate.then(() => onLoadFile.call(this, file));
    };
  });

test("a tab that is still loading does not lend its previous note's text to the next", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "==a==", "b.md": "==b==" });
  await app.open("a.md");
  await holdLoading(app);
  await sidebar.row(/^b/).click();
  await app.command("rebuild-index");
  await expect.poll(() => app.notices()).toEqual(["Indexed 2 marks in 2 notes."]);
  await expectIndex(app).toEqual(["a.md:a", "b.md:b"]);
});

test("a second click on a row waits for the note to load", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "text", "b.md": "x ==mark==" });
  await app.open("a.md");
  await holdLoading(app);
  await sidebar.row("mark").click();
  await sidebar.row("mark").click();
  await app.page.evaluate(() => window.finishLoading());
  await expect.poll(() => app.marked()).toBe("x ==«mark»==");
  expect(await app.notices()).toEqual([]);
});

test("a note with thousands of marks comes back whole from the cache", async () => {
  const text = Array.from({ length: 4500 }, (_, number) => `==mark "${number}" ${"long ".repeat(10)}é==`).join("\n\n");
  const app = await openApp({ files: { "long.md": text, "none.md": "plain" } });
  const fresh = await marksIn(app);
  expect(fresh).toHaveLength(4500);
  await expect
    .poll(async () => {
      await app.disable();
      await app.page.waitForTimeout(500);
      await app.host.resetCounts();
      await app.enable();
      expect(await marksIn(app)).toEqual(fresh);
      return app.host.reads();
    })
    .toBe(0);
});
