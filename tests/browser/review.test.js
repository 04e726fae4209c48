import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { openDraft } from "../support/cards.js";
import { folder, useCommandLine } from "../support/command-line.js";
import { sidebarIn } from "../support/sidebar.js";

const { inkmarkIn } = useCommandLine();
const NOTE = "# Trip\r\n\r\nThe **ferry** leaves at dawn.\r\n\r\nWe recieve the tickets on board.\r\n";

const call = (app, method, ...args) =>
  app.page.evaluate(([name, rest]) => window.app.plugins.plugins.inkmark.api[name](...rest), [method, args]);

test.each(["live", "reading"])("a review from the command line shows up live as cards in %s", async (mode) => {
  const dir = folder({ "a.md": NOTE });
  const { app, cards, card } = await openDraft(NOTE, { mode });
  const review = async (command, on, ...flags) => {
    expect(inkmarkIn(dir, command, "a.md", "--on", on, "--author", "Checker", ...flags).status).toBe(0);
    await app.host.write("a.md", readFileSync(join(dir, "a.md"), "utf8"));
  };

  await review("comment", "ferry leaves", "--text", "Which timetable?");
  await expect.poll(() => card("Which timetable?").allInnerTexts()).toEqual([expect.stringContaining("Checker")]);
  await review("comment", "ferry leaves", "--text", "Winter, I think.");
  await expect.poll(() => card("Which timetable?").innerText()).toContain("Winter, I think.");

  await review("suggest", "We recieve the", "--with", "We receive the");
  await review("comment", "recieve", "--text", "A typo.");
  await expect.poll(() => card("A typo.").count()).toBe(1);
  expect(await cards.count()).toBe(2);
  await expect
    .poll(() => call(app, "marks", "kind:change"))
    .toMatchObject([{ text: "recieve", replacement: "receive" }]);

  await review("done", "ferry leaves");
  await expect.poll(() => call(app, "marks", "is:done")).toMatchObject([{ plain: "ferry leaves" }]);

  await call(app, "comment", "a.md", { wholeNote: true, text: "Too short." });
  await expect.poll(() => card("Too short.").count()).toBe(1);
  await app.command("show-sidebar");
  await expect.poll(() => sidebarIn(app.page).row("Too short.").count()).toBe(1);
});

test("the API reviews closed and open notes, and Obsidian's command line lists the result", async () => {
  const app = await openApp({
    files: {
      "a.md": "\uFEFFsea\r\nlake lake\n",
      "b.md": "hill and dale",
      "c.md": [...Buffer.from("sea é", "latin1")],
      "Old/d.md": "==old==",
    },
    data: { marks: { commentStyle: "html" }, index: { excludedFolders: ["Old"] } },
  });
  const why = { on: "sea", text: "why" };
  expect(await call(app, "comment", "a.md", { ...why, dryRun: true })).toMatchObject({
    outcome: "commented",
    written: false,
  });
  expect(await call(app, "done", "a.md", { on: "lake" })).toMatchObject({ outcome: "no-match", written: false });
  expect((await call(app, "comment", "a.md", { ...why, on: "lake" })).places).toMatchObject([
    { column: 1 },
    { column: 6 },
  ]);
  for (const [path, options, reason] of [
    ["none.md", why, /no note at none.md/],
    ["c.md", why, /UTF-8/],
    ["a.md", null, /on needs some text/],
  ])
    expect(await call(app, "comment", path, options)).toMatchObject({
      outcome: "refused",
      reason: expect.stringMatching(reason),
    });
  expect(await app.host.writes()).toBe(0);

  await app.host.failWrites("a.md", 1);
  expect(await call(app, "comment", "a.md", why)).toMatchObject({ outcome: "refused", written: false });
  expect(await call(app, "comment", "a.md", why)).toMatchObject({ outcome: "commented", written: true });
  expect(await call(app, "done", "a.md", { on: "sea" })).toMatchObject({ outcome: "done", written: true });
  expect(await app.host.read("a.md")).toBe("\uFEFF==sea==<!-- why --><!-- ✓ -->\r\nlake lake\n");

  await app.open("b.md");
  await app.select("hill");
  await call(app, "suggest", "b.md", { on: "dale", with: "vale" });
  expect(await app.marked()).toBe("«hill» and {~~dale~>vale~~}");
  await app.undo();
  expect(await app.text()).toBe("hill and dale");

  const list = (params) => app.host.cli("inkmark:list", params);
  await expect.poll(() => list({})).toBe("a.md:1: [highlight done] sea\n    // why\n    // ✓");
  expect(JSON.parse(await list({ format: "json" }))).toEqual(await call(app, "marks"));
  expect(await list({ query: "is:open" })).toBe("");
  await expect(list({ query: "(a" })).rejects.toThrow(/missing its/);
  await expect(list({ format: "xml" })).rejects.toThrow(/format=json/);
});

test("the API runs a batch as one edit, decides changes, and compares", async () => {
  const files = { "a.md": "\uFEFFone two\r\n", "b.md": "---\nk: 1\n---\none three\n", "c.md": "hill and dale" };
  const app = await openApp({ files });
  const suggest = (on, wanted) => ({ action: "suggest", on, with: wanted });
  expect(await call(app, "batch", "a.md", [suggest("one", "1"), { action: "sugest" }])).toMatchObject({
    outcome: "refused",
    operations: [{ outcome: "suggested", written: false }, { outcome: "refused" }],
  });
  for (const options of [{}, { output: "a.md", dryRun: true }, { output: "new.md", dryRun: true }])
    expect(await call(app, "compare", "a.md", "b.md", options)).toMatchObject({
      written: false,
      text: "one {~~two~>three~~}\n",
      untracked: [{ kept: "old" }],
    });
  expect((await call(app, "compare", "a.md", "b.md", { output: "c.md" })).reason).toMatch(/neither/);
  expect((await call(app, "compare", "a.md")).reason).toMatch(/no checkpoint/);
  expect(await app.host.writes()).toBe(0);

  await call(app, "compare", "a.md", "b.md", { output: "new.md" });
  expect(await app.host.read("new.md")).toBe("\uFEFFone {~~two~>three~~}\r\n");
  await call(app, "compare", "a.md", "b.md", { output: "b.md" });
  expect(await app.host.read("b.md")).toBe("---\nk: 1\n---\none {~~two~>three~~}\n");
  await call(app, "compare", "a.md", { newText: "one four\n", output: "a.md" });
  expect(await call(app, "reject", "a.md", { on: "four" })).toMatchObject({ outcome: "rejected", written: true });
  expect(await app.host.read("a.md")).toBe(files["a.md"]);

  await app.open("c.md");
  await app.command("set-checkpoint");
  await expect.poll(async () => (await call(app, "compare", "c.md")).outcome).toBe("unchanged");
  const operations = [suggest("dale", "vale"), suggest("vale", "glen"), { action: "accept", all: true }];
  expect(await call(app, "batch", "c.md", operations)).toMatchObject({ outcome: "applied", written: true });
  expect((await call(app, "compare", "c.md")).text).toBe("hill and {~~dale~>glen~~}");
  await app.undo();
  expect(await app.text()).toBe(files["c.md"]);
});
