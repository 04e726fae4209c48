import { describe, expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { DATAVIEW_MODEL } from "../support/dataview-model.js";
import { rowsOfTable } from "../support/count-table.js";
import { marksIn, openSidebar } from "../support/sidebar.js";

const FILES = {
  "a.md": "{={math/hot}key=}%%why%%\n\n<=\\<stats>mean=> {={math/cold}no=} ==🔴red==",
  "mail.md": "---\ncc: someone\n---\n{={x}y=}",
  "plain.md": "",
};
const CC = [
  {
    parent: "math",
    child: "hot",
    text: "key",
    line: 1,
    endLine: 1,
    comments: ["why"],
    thread: [{ author: null, date: null, text: "why" }],
    done: false,
  },
  { parent: "stats", child: "", text: "mean", line: 3, endLine: 3, comments: [], thread: [], done: false },
  { parent: "math", child: "cold", text: "no", line: 3, endLine: 3, comments: [], thread: [], done: false },
];

const expectField = (app, path, field) =>
  expect.poll(() =>
    app.page.evaluate(
      ([path, field]) => {
        const value = window.app.plugins.plugins.dataview.api.page(path)?.[field];
        return JSON.parse(
          JSON.stringify(value?.values instanceof Array ? value.values : (value ?? null), (_, item) =>
            item?.values instanceof Array ? item.values : item,
          ),
        );
      },
      [path, field],
    ),
  );

function sharedTests(plugin) {
  test("tracked changes are a field of their own, also when they come from the cache", async () => {
    const app = await openApp({ files: { "c.md": "A {~~fig~>plum~~}{>>Ben: riper<<} {--x --}" }, plugins: [plugin] });
    const thread = [{ author: "Ben", date: null, text: "riper" }];
    const changes = [
      { text: "fig", replacement: "plum", line: 1, endLine: 1, comments: ["Ben: riper"], thread, done: false },
      { text: "x ", replacement: "", line: 1, endLine: 1, comments: [], thread: [], done: false },
    ];
    await expectField(app, "c.md", "changes").toEqual(changes);
    await expectField(app, "c.md", "highlights").toEqual([]);
    // Unloading writes the cache.
    await app.disable();
    await app.host.resetCounts();
    await app.enable();
    await expectField(app, "c.md", "changes").toEqual(changes);
    expect(await app.host.reads("c.md")).toBe(0);
  });

  test("the fields are there on a phone", async () => {
    const app = await openApp({ files: FILES, plugins: [plugin], mobile: true });
    await expectField(app, "a.md", "cc").toEqual(CC);
  });

  test.each([true, false])(
    "every page has the fields, through edits, renames and reloads (Dataview first: %s)",
    async (first) => {
      const app = await openApp({ files: FILES, plugins: [{ ...plugin, first }] });
      await expectField(app, "a.md", "cc").toEqual(CC);
      await expectField(app, "a.md", "highlights").toEqual([
        { text: "red", color: "red", line: 3, endLine: 3, comments: [], thread: [], done: false },
      ]);
      await expectField(app, "plain.md", "cc").toEqual([]);
      await expectField(app, "mail.md", "cc").toBe("someone");

      await app.host.write("plain.md", "{={new}x=}");
      await app.host.rename("plain.md", "moved.md");
      await expectField(app, "moved.md", "cc").toMatchObject([{ parent: "new" }]);
      for (const id of ["dataview", "inkmark"]) {
        await app.disable(id);
        if (id === "inkmark") await expectField(app, "a.md", "cc").toBeNull();
        await app.enable(id);
        await expectField(app, "a.md", "cc").toEqual(CC);
      }
    },
  );
}

describe("with a model of Dataview", () => {
  sharedTests({ id: "dataview", source: DATAVIEW_MODEL });

  test("a change of marks makes queries run again", async () => {
    const app = await openApp({ files: FILES, plugins: [{ id: "dataview", source: DATAVIEW_MODEL }] });
    await expectField(app, "a.md", "cc").toEqual(CC);
    await app.page.waitForTimeout(400);
    const revision = () => app.page.evaluate(() => window.app.plugins.plugins.dataview.index.revision);
    const before = await revision();
    await app.host.write("a.md", "");
    await expect.poll(revision).toBeGreaterThan(before);
  });

  test("changed internals are reported once", async () => {
    const app = await openApp({
      files: FILES,
      plugins: [{ id: "dataview", source: DATAVIEW_MODEL.replaceAll("serialize", "export") }],
    });
    await marksIn(app);
    await expect.poll(() => app.notices()).toEqual([expect.stringContaining("this version of Dataview")]);
  });
});

describe.skipIf(!process.env.DATAVIEW_DIR)("with the real Dataview (set DATAVIEW_DIR)", () => {
  const plugin = { dir: process.env.DATAVIEW_DIR, data: { enableDataviewJs: true, refreshInterval: 100 } };
  sharedTests(plugin);

  test("a query on cc, the table, the sidebar and an export count alike, before and after a merge", async () => {
    const query = "TABLE length(rows)\nFLATTEN cc AS c\nGROUP BY lower(c.parent)";
    const files = {
      "q.md": "```dataview\n" + query + "\n```\n\n```inkmark\nview: table\ncolumns: folder\n```",
      "a.md": "{={pay}{={Money}low=}=} %%(k1 money/debt%%one\n\ntwo%%k1)%% `{={pay}code=}`",
      "b.md": "| {={pay}cell=} |\n|-|\n\n> {={money}x %%(k2 pay%%y=} z%%k2)%%",
      "export.md": "---\ninkmark-unlisted: true\n---\n{={pay}copy=}",
    };
    const { app, sidebar, act } = await openSidebar(files, { plugins: [plugin] });
    await app.open("q.md", "reading");
    const pairs = (rows) =>
      rows.map((row) =>
        row
          .toLowerCase()
          .match(/[a-z]+|\d+$/g)
          .join(" "),
      );
    const expectEverywhere = async (expected) => {
      const isParent = (row) => /^(money|pay)/i.test(row);
      const inDataview = () => app.reading.locator("table.dataview tbody tr").allInnerTexts();
      await expect.poll(async () => pairs(await inDataview())).toEqual(expected);
      await expect.poll(async () => pairs((await rowsOfTable(app.reading)).filter(isParent))).toEqual(expected);
      await expect
        .poll(async () => pairs((await sidebar.rows()).filter((row) => /^# (money|pay)/i.test(row))))
        .toEqual(expected);
      await app.command("copy-marks-json");
      const exported = async () => {
        const parents = JSON.parse((await app.clipboard()) || "[]").map(({ id }) => id.toLowerCase().split("/")[0]);
        return [...new Set(parents)].map((id) => `${id} ${parents.filter((each) => each === id).length}`);
      };
      await expect.poll(exported).toEqual(expected);
    };
    await expectEverywhere(["money 3", "pay 3"]);
    await act(sidebar.group("pay"), /Rename/);
    await app.page.keyboard.type("money\n");
    await expectEverywhere(["money 4"]);
  });

  test("the manual's query fills and refreshes in a pop-out window", async () => {
    const query = '```dataview\nTABLE c.text, c.line\nFLATTEN cc AS c\nWHERE c.parent = "todo"\n```';
    const app = await openApp({ files: { "q.md": query, "a.md": "<=<todo>first=>" }, plugins: [plugin] });
    await app.open("q.md", "reading");
    const page = await app.popOut();
    await page.getByRole("cell", { name: "first" }).waitFor();
    await app.host.write("a.md", "<=<todo>second=>");
    await page.getByRole("cell", { name: "second" }).waitFor();
  });

  test("queries written for Annotation Manager run, refresh, and leave nothing behind", async () => {
    const table =
      'TABLE rows.c.parent, rows.c.child, rows.c.text\nFROM ""\nFLATTEN cc AS c\nWHERE (c.parent = "math" AND c.child = "hot") OR c.parent = "stats"\nGROUP BY file.link';
    const script =
      'const found = [];\nfor (const page of dv.pages().where((p) => p.cc)) for (const c of page.cc) if (c.child === "") found.push(`${c.text}@${c.line}`);\ndv.paragraph(found.join());';
    const files = { ...FILES, "q.md": "```dataview\n" + table + "\n```\n\n```dataviewjs\n" + script + "\n```" };
    const app = await openApp({ files, plugins: [plugin] });
    await app.open("q.md", "reading");
    const expectResults = () => expect.poll(async () => (await app.reading.innerText()).replace(/\s+/g, " "));
    await expectResults().toMatch(/math stats hot .*key mean mean@3$/);
    await app.host.write("a.md", "{={stats}changed=}");
    await expectResults().toMatch(/changed changed@1$/);
    await app.disable();
    await expectResults().not.toContain("changed");
    await app.disable("dataview");
    await app.enable("dataview");
    await expectField(app, "a.md", "file").toMatchObject({ path: "a.md" });
    await expectField(app, "a.md", "cc").toBeNull();
  });
});
