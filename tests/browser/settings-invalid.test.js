import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const DATA = ".obsidian/plugins/inkmark/data.json";
const press = (within, name) => within.getByRole("button", { name, exact: true }).last().click();
const listed = (app) =>
  expect.poll(() =>
    app.page.evaluate(async () => {
      const { api } = window.app.plugins.plugins.inkmark;
      await api.ready;
      return api.marks().map(({ text }) => text);
    }),
  );

async function openPage(app, name) {
  const page = await app.openSettings();
  if (["Regex rules", "Wrappers"].includes(name)) await page.getByText("Marks of your own", { exact: true }).click();
  await page.getByText(name, { exact: true }).first().click();
  return page;
}

async function mend(app, name, text) {
  const page = await openPage(app, "Settings to mend");
  await page.getByLabel(`Stored value of ${name}`).fill(text);
  await press(page, "Save");
  return page;
}

test("a rule that fails validation stays when another is switched off, or rules are imported", async () => {
  const list = [
    { pattern: 5, name: "broken" },
    { pattern: "b", color: 7, later: 1 },
  ];
  const files = { ".obsidian/plugins/regex-mark/data.json": '{"mark": [{"regex": "c"}]}' };
  const app = await openApp({ files, data: { rules: { list } } });
  const page = await openPage(app, "Regex rules");
  await page.locator(".inkmark-rule-row .checkbox-container").click();
  await press(page, "From Regex Mark");
  await expect
    .poll(async () => (await app.host.data()).rules.list)
    .toEqual([list[0], { ...list[1], enabled: false }, expect.objectContaining({ pattern: "c" })]);
});

test("a rule with a bad condition is off until it is mended", async () => {
  const list = [
    { pattern: "one", identifier: "x", scopes: [{ type: "folder", value: "Work" }] },
    { pattern: "two", identifier: "x" },
  ];
  const app = await openApp({ files: { "Work/a.md": "one", "b.md": "One two" }, data: { rules: { list } } });
  await listed(app).toEqual(["two"]);
  expect(await app.notices()).toEqual([expect.stringMatching(/rules\.list\[0\]\.scopes\[0\]\.type.*“one” is off/)]);
  await (await openPage(app, "Regex rules")).getByText("It is off, since").waitFor();
  const page = await mend(app, "rules.list[0].scopes[0].type", '{"type": "file", "value": "Work"}');
  await page.locator(".is-invalid").waitFor();
  await mend(app, "rules.list[0].scopes[0].type", '{"type": "path", "value": "Work"}');
  await expect
    .poll(() => app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks("path:Work").length))
    .toBe(1);
});

test("with a bad scope no note gets an id, and once it is mended only the chosen folder does", async () => {
  const noteIds = { automatic: true, scope: "folders", folders: ["In"] };
  const app = await openApp({ files: { "In/a.md": "a", "In/c.md": "c", "b.md": "b" }, data: { noteIds } });
  await app.open("b.md");
  await app.open("In/a.md");
  const page = await openPage(app, "Settings to mend");
  await page.getByText("No note gets an id automatically.").waitFor();
  // Longer than a note is left alone after it was opened.
  await page.waitForTimeout(1500);
  await mend(app, "noteIds.scope", "folder");
  await app.open("b.md");
  await app.open("In/c.md");
  await expect.poll(() => app.text("In/c.md")).toContain("uid:");
  expect([await app.text("In/a.md"), await app.text("b.md")]).toEqual(["a", "b"]);
});

test("a bad excluded folder survives a rename, and still counts until it is removed", async () => {
  const files = { "old/a.md": "==a==", "7/b.md": "==b==", "c.md": "==c==" };
  const app = await openApp({ files, data: { index: { excludedFolders: [7, "old"] } } });
  await listed(app).toEqual(["c"]);
  await app.host.rename("old", "new");
  await expect.poll(async () => (await app.host.data()).index).toEqual({ excludedFolders: [7, "new"] });
  const page = await openPage(app, "Settings to mend");
  await press(page, "Remove");
  await press(page.locator(".modal"), "Remove");
  await listed(app).toEqual(["b", "c"]);
  await page.getByText("Every setting is valid.").waitFor();
});

test("an unreadable file is kept through a change and a restart, and can be mended", async () => {
  const data = '{"index": {"excludedFolders": ["Private"]}';
  const files = { "Private/a.md": "==a==", "b.md": "==b==", [`${DATA}.bak`]: "earlier" };
  const app = await openApp({ files, data });
  await app.command("toggle-text-formatting");
  await expect.poll(() => app.host.data()).toEqual({ version: 1, setAside: data, styles: { styleText: false } });
  expect([await app.host.read(`${DATA}.bak`), await app.host.read(`${DATA}.2.bak`)]).toEqual(["earlier", data]);
  await app.restart();
  await listed(app).toHaveLength(2);
  await mend(app, "data.json", `${data}}`);
  await listed(app).toEqual(["b"]);
});

test("a file that sync leaves unreadable keeps the settings that were in force", async () => {
  const files = { "Private/a.md": "==a==", "b.md": "==b==" };
  const app = await openApp({ files, data: { index: { excludedFolders: ["Private"] } } });
  await app.host.setData("{");
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("keeps the settings it had")]);
  await listed(app).toEqual(["b"]);
});

test("with a bad name for the config file, no other note is taken for it", async () => {
  const app = await openApp({ files: { "OccConfig.md": "Mine" }, data: { styles: { file: ["Styles.md"] } } });
  await app.command("update-config-file");
  await expect.poll(async () => (await app.notices()).at(-1)).toContain("No config file was changed.");
  expect(await app.host.read("OccConfig.md")).toBe("Mine");
});
