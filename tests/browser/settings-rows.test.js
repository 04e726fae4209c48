import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";

const STYLES = { identifiers: [{ id: "old", fontColor: "red" }, { id: "other" }] };
const names = (page, row) => page.locator(`${row} .setting-item-name`).allTextContents();

async function openPage(app, name) {
  const page = await app.openSettings();
  if (["Regex rules", "Wrappers"].includes(name)) await page.getByText("Marks of your own", { exact: true }).click();
  await page.locator(".mod-navigable", { hasText: name }).click();
  return page;
}

test("the open page follows Rename identifier, and a row that is drawn again has one example", async () => {
  const app = await openApp({ files: { "a.md": "{={old}x=}" }, data: { styles: STYLES } });
  const page = await openPage(app, "Annotation styles");
  await app.open("a.md");
  await app.editor.click();
  await app.command("rename-identifier");
  await app.page.locator(".prompt-input").fill("old");
  await app.page.keyboard.press("Enter");
  await app.page.locator(".modal input[type=text]").fill("fresh");
  await app.page.keyboard.press("Enter");
  await expect.poll(() => names(page, ".inkmark-style-row")).toEqual(["old", "other", "fresh"]);
  await page.getByLabel("Delete").first().click();
  await expect.poll(() => names(page, ".inkmark-style-row")).toEqual(["other", "fresh"]);
  expect(await page.getByText("Example", { exact: true }).count()).toBe(2);
});

test("rows may share a name, and each rule is named in its own colours", async () => {
  const list = [
    { name: "Same", pattern: "a", color: "red" },
    { name: "Same", pattern: "b", background: "navy" },
    { name: "Same", pattern: "c", identifier: "old" },
  ];
  const nanoidSeparators = [2, 4].map((position) => ({ char: "-", position }));
  const noteIds = { generator: "nanoid", nanoidSeparators, folders: ["a"], excludedFolders: ["a"] };
  const app = await openApp({ data: { rules: { list }, noteIds, styles: STYLES } });
  const ids = await openPage(app, "Note ids");
  expect(await ids.getByText("Character and position", { exact: true }).count()).toBe(2);
  const page = await openPage(app, "Regex rules");
  const looks = () =>
    page
      .getByText("Same", { exact: true })
      .evaluateAll((all) => all.map((el) => getComputedStyle(el)).map((css) => [css.color, css.backgroundColor]));
  const red = ["rgb(255, 0, 0)", expect.any(String)];
  const navy = ["rgb(255, 255, 255)", "rgb(0, 0, 128)"];
  expect(await looks()).toEqual([red, navy, red]);
  await page.getByLabel("Delete").first().click();
  await page.locator(".modal").getByRole("button", { name: "Delete" }).click();
  await expect.poll(looks).toEqual([navy, red]);
});

test("typing the config file's path raises no notice, and the page says what is wrong with the file", async () => {
  const table = "|Identifier|Font color|\n|-|-|\n|a|red|";
  const files = { "OccConfig.md": table, "Sty.md": "No table.", "Styles.md": table };
  const app = await openApp({ files, data: { styles: { source: "file" } } });
  const page = await openPage(app, "Annotation styles");
  const problem = () => page.locator(".setting-item-error").allTextContents();
  await page.getByPlaceholder("OccConfig.md").fill("");
  await page.keyboard.type("Styl", { delay: 30 });
  await expect.poll(problem).toEqual([expect.stringContaining("does not exist")]);
  await page.keyboard.type("es.md", { delay: 30 });
  await expect.poll(problem).toEqual([]);
  expect([await app.notices(), (await app.host.data()).styles.file]).toEqual([[], "Styles.md"]);
  await app.host.delete("Styles.md");
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("does not exist")]);
});

test.each([
  ["Annotation styles", "Import from Annotation Manager", "annotation-manager"],
  ["Regex rules", "From Regex Mark", "obsidian-regex-mark"],
  ["Wrappers", "Import from Concrete", "concrete"],
  ["Note ids", "Import from Note UID Generator", "note_uid_generator"],
])("%s offers an import only from a plugin whose settings are in the vault", async (name, offer, id) => {
  const app = await openApp();
  const offered = (page) => page.getByText(offer, { exact: true }).isVisible();
  expect(await offered(await openPage(app, name))).toBe(false);
  await app.host.write(`.obsidian/plugins/${id}/data.json`, "{}");
  const page = await openPage(app, name);
  await expect.poll(() => offered(page)).toBe(true);
});

test("on a phone, a style's fields line up under its name, and no page is wider than the screen", async () => {
  const list = [{ name: "A rule with a name that is rather long", pattern: "a".repeat(80) }];
  const data = { styles: { identifiers: [...STYLES.identifiers, { id: "long/".repeat(12) + "x" }] }, rules: { list } };
  const app = await openApp({ mobile: true, viewport: { width: 360, height: 740 }, data });
  for (const name of ["Regex rules", "Wrappers", "Note ids", "Annotation styles"]) {
    const page = await openPage(app, name);
    const overflow = await page.locator(".vertical-tab-content").evaluate((el) => el.scrollWidth - el.clientWidth);
    expect(overflow, name).toBe(0);
  }
  const edges = await app.page
    .locator(".inkmark-style-field")
    .evaluateAll((all) => all.map((el) => el.getBoundingClientRect()).map(({ left, right }) => `${left} ${right}`));
  expect([edges.length, new Set(edges).size]).toEqual([9, 1]);
});

test("code stays readable in white text, and a style's error stays while its value shows", async () => {
  const styles = { identifiers: [{ id: "old", fontColor: "white", backgroundColor: "navy" }] };
  const app = await openApp({ files: { "a.md": "x\n\n{={old}a `b` c=}" }, data: { styles } });
  await app.open("a.md");
  const code = app.editor.locator(".inkmark-annotation .cm-inline-code").first();
  expect(await code.evaluate((el) => getComputedStyle(el).color)).not.toBe("rgb(255, 255, 255)");
  const page = await openPage(app, "Annotation styles");
  await page.getByLabel("Font colour", { exact: true }).fill("nonsense");
  await page.getByLabel("Size", { exact: true }).fill("12");
  expect(await page.locator(".inkmark-style-row [role=alert]").textContent()).toContain("Font colour");
});

test("an own colour has one swatch, and the highlighter's sign follows the colours", async () => {
  const own = [
    { value: "teal", label: "Place" },
    { value: "navy", label: "Time" },
  ];
  const app = await openApp({ files: { "a.md": "x" }, data: { colors: { own } } });
  await app.open("a.md", "reading");
  await app.command("toggle-highlighter");
  const page = await openPage(app, "Highlight colours");
  await page.getByLabel("Delete").last().click();
  await page.getByLabel("Label of teal").fill("Town");
  await app.page.locator('.inkmark-highlighter [aria-label*="Town"]').waitFor({ state: "attached" });
  expect(await page.locator(".setting-item-name .inkmark-swatch").count()).toBe(1);
});
