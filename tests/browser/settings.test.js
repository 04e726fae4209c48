import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const NOTE = { "a.md": "top\n\n{={math/hot}hot=} {={math/x}other=}" };
const expectStyle = (view, id, property) =>
  expect.poll(() =>
    view
      .locator(`.inkmark-annotation[data-id="${id}"]`)
      .evaluate((el, property) => getComputedStyle(el)[property], property),
  );

async function openBothViews(options) {
  const app = await openApp({ ...options, files: { ...NOTE, ...options?.files } });
  await app.open("a.md", "reading");
  await app.open("a.md", "live", "split");
  return app;
}

async function openStyles(app) {
  const settings = await app.openSettings();
  await settings.getByText("Annotation styles").first().click();
  return settings;
}

test("a style set in the settings reaches the example, the editor and Reading view at once", async () => {
  const app = await openBothViews();
  const settings = await openStyles(app);
  await settings.getByLabel("Add style").click();
  await settings.locator(".prompt-input").fill("math/*");
  await settings.keyboard.press("Enter");
  await settings.getByLabel("Pick font colour").fill("#ff0000");
  await settings.getByLabel("Size", { exact: true }).fill("30");
  await settings.getByLabel("Background", { exact: true }).fill("red;position:fixed");
  expect(await settings.getByRole("alert").textContent()).toContain("Background: Use 3, 6 or 8 hex digits");
  for (const [view, id] of [
    [settings, "math/*"],
    [app.editor, "math/hot"],
    [app.reading, "math/x"],
  ]) {
    await expectStyle(view, id, "color").toBe("rgb(255, 0, 0)");
    await expectStyle(view, id, "fontSize").toBe("30px");
  }
  const identifiers = [{ id: "math/*", fontColor: "#ff0000", backgroundColor: "", fontSize: "30px" }];
  await expect.poll(() => app.host.data()).toEqual({ version: 1, styles: { identifiers } });
});

test("the config file is read again on save, and a bad cell is named once", async () => {
  const table = (color) => `# Mine\n|identifier|font color|\n|-|-|\n|math/hot|${color}|\n|math/*|nope|\n\nKeep this.`;
  const app = await openBothViews({ data: { styles: { source: "file" } }, files: { "OccConfig.md": table("00f") } });
  await expectStyle(app.reading, "math/hot", "color").toBe("rgb(0, 0, 255)");
  await app.host.write("OccConfig.md", table("Green"));
  for (const view of [app.editor, app.reading]) await expectStyle(view, "math/hot", "color").toBe("rgb(0, 128, 0)");
  expect(await app.notices()).toEqual([expect.stringContaining("Line 5 (math/*), Font Color: “nope”")]);
  await (await openStyles(app)).getByRole("button", { name: "Create or update" }).click();
  await expect
    .poll(() => app.host.read("OccConfig.md"))
    .toMatch(/^# Mine\n[^]*<span style="color: green">Example<\/span>[^]*Keep this\.$/);
});

test("Annotation Manager's settings are imported, and can fill a new config file", async () => {
  const stored = {
    identifierStyles: { "math/hot": { fontColor: "#ff0000", backgroundColor: "", fontSize: "" } },
    configFilePath: "meta/Styles.md",
  };
  const app = await openBothViews({
    files: { ".obsidian/plugins/annotation-manager/data.json": JSON.stringify(stored) },
  });
  const settings = await openStyles(app);
  await settings.getByRole("button", { name: "Import" }).click();
  await expectStyle(app.editor, "math/hot", "color").toBe("rgb(255, 0, 0)");
  await settings.getByRole("button", { name: "Create or update" }).click();
  await expect.poll(() => app.host.read("meta/Styles.md")).toContain("| math/hot | ff0000 |");
});

test("the three toggles apply to both views", async () => {
  const app = await openBothViews({ data: { styles: { identifiers: [{ id: "math/hot", fontColor: "red" }] } } });
  await app.command("toggle-delimiter-visibility");
  for (const view of [app.editor, app.reading])
    await expect.poll(() => view.innerText()).toContain("{={math/hot}hot=}");
  const delimiterColor = () =>
    app.editor
      .locator(".inkmark-delimiter")
      .first()
      .evaluate((el) => getComputedStyle(el).color);
  expect(await delimiterColor()).toBe("rgb(255, 0, 0)");
  await app.command("toggle-delimiter-formatting");
  await expect.poll(delimiterColor).not.toBe("rgb(255, 0, 0)");
  await app.command("toggle-text-formatting");
  for (const view of [app.editor, app.reading]) await expectStyle(view, "math/hot", "color").not.toBe("rgb(255, 0, 0)");
});

const hasCommand = (app, id) => app.page.evaluate((id) => `inkmark:${id}` in window.app.commands.commands, id);

test("a bad value is named and costs no other; a switch takes effect at once; unknown keys survive", async () => {
  const data = { features: { formatting: "yes", noteIds: false }, later: { key: 1 } };
  const app = await openApp({ data });
  expect(await app.notices()).toEqual([expect.stringContaining("features.formatting")]);
  expect([
    await hasCommand(app, "toggle-bold"),
    await hasCommand(app, "create-note-id"),
    await app.host.data(),
  ]).toEqual([true, false, data]);
  const settings = await app.openSettings();
  await settings.getByText("Smart formatting", { exact: true }).click();
  await settings.locator(".checkbox-container").first().click();
  await expect
    .poll(() => app.host.data())
    .toEqual({ ...data, version: 1, features: { formatting: false, noteIds: false } });
  expect(await hasCommand(app, "toggle-bold")).toBe(false);
});

test("settings that arrive by sync apply at once", async () => {
  const app = await openBothViews();
  await app.host.setData({
    features: { noteIds: false },
    styles: { identifiers: [{ id: "math/hot", fontSize: "40px" }] },
  });
  await expectStyle(app.reading, "math/hot", "fontSize").toBe("40px");
  expect(await hasCommand(app, "create-note-id")).toBe(false);
});

test("a data.json that is not JSON is kept when a setting changes", async () => {
  const app = await openApp({ data: '{"styles": {' });
  expect(await app.notices()).toEqual([expect.stringContaining("could not read its data.json")]);
  await app.command("toggle-text-formatting");
  await expect.poll(() => app.host.read(".obsidian/plugins/inkmark/data.json.bak")).toBe('{"styles": {');
});

test("another plugin's settings in a legacy code page are refused by name", async () => {
  const stored = Buffer.from('{"identifierStyles":{"café":{"fontColor":"red"}}}', "latin1");
  const app = await openApp({ files: { ".obsidian/plugins/annotation-manager/data.json": stored } });
  await (await openStyles(app)).getByRole("button", { name: "Import" }).click();
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("Save it as UTF-8")]);
  expect(await app.host.data()).toBeNull();
});

test("folders and the config file in the settings follow a rename, and a deleted folder is pointed out", async () => {
  const settingsFor = (folder) => ({
    version: 1,
    index: { excludedFolders: [`${folder}/sub`, "older"] },
    noteIds: { excludedFolders: [folder] },
    styles: { source: "file", file: `${folder}/Styles.md` },
  });
  const files = { "old/sub/b.md": "==b==", "older/c.md": "==c==", "old/Styles.md": "|Id|Color|\n|math/hot|red|" };
  const app = await openBothViews({ data: settingsFor("old"), files });
  await app.host.rename("old", "new");
  await expect.poll(() => app.host.data()).toEqual(settingsFor("new"));
  await expectStyle(app.reading, "math/hot", "color").toBe("rgb(255, 0, 0)");
  const listed = await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks("kind:highlight"));
  expect([listed, await app.notices()]).toEqual([[], []]);
  await app.host.delete("older");
  const settings = await app.openSettings();
  await settings.getByText("Excluded folders").first().click();
  await expect.poll(() => settings.getByText("The vault has no such folder.").count()).toBe(1);
});

test.each([
  ["light", ["inherited", "rgb(255, 255, 255)", "inherited", "rgb(255, 0, 0)"]],
  ["dark", ["rgb(0, 0, 0)", "inherited", "inherited", "rgb(255, 0, 0)"]],
])("text stays readable on a background of the user's own in the %s theme", async (theme, expected) => {
  const identifiers = [
    { id: "pale", backgroundColor: "fff0f0" },
    { id: "deep", backgroundColor: "navy" },
    { id: "sheer", backgroundColor: "ffff0033" },
    { id: "both", backgroundColor: "fff0f0", fontColor: "red" },
  ];
  const files = { "a.md": identifiers.map(({ id }) => `{={${id}}x=}`).join(" ") };
  const app = await openApp({ theme, files, data: { styles: { identifiers } } });
  await app.open("a.md", "reading");
  const colors = () =>
    app.reading.locator(".inkmark-annotation").evaluateAll((spans) =>
      spans.map((span) => {
        const { color } = getComputedStyle(span);
        return color === getComputedStyle(span.parentElement).color ? "inherited" : color;
      }),
    );
  await expect.poll(colors).toEqual(expected);
});

test("updating the config file leaves the text under its table, and another table, as they are", async () => {
  const before = "| ID | Size |\n|-|-|\n| a | 14 |\n\n";
  const after = "\nSee [[A\\|b]] and ==this==%%why%%\n";
  const files = { "OccConfig.md": `${before}| Identifier | Font Color |\n| a | red |${after}` };
  const app = await openApp({ files, data: { styles: { identifiers: [{ id: "b", fontColor: "teal" }] } } });
  await app.command("update-config-file");
  await expect.poll(() => app.notices()).toEqual(["Updated “OccConfig.md”."]);
  const table = [
    "| Identifier | Font Color | Background Color | Font Size | Example |",
    "| --- | --- | --- | --- | --- |",
    '| a | red |  |  | <span style="color: red">Example</span> |',
    '| b | teal |  |  | <span style="color: teal">Example</span> |',
  ];
  expect(await app.host.read("OccConfig.md")).toBe(before + table.join("\n") + after);
});
