import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { expectIndex, openSidebar } from "../support/sidebar.js";

const block = (body) => "```inkmark\n" + body + "```";
const expectListed = (view) => expect.poll(() => view.locator(".inkmark-embed .inkmark-row-text").allTextContents());

test.each(["reading", "live"])("a block shows a live, clickable list (%s)", async (mode) => {
  const app = await openApp({
    files: { "list.md": `top\n\n${block("color:red\n")}\n\n${block("kind:x\n")}`, "a.md": "==🔴one== ==two==" },
  });
  await app.open("list.md", mode);
  const view = mode === "live" ? app.editor : app.reading;
  await expectListed(view).toEqual(["one"]);
  expect(await view.getByRole("alert").textContent()).toContain("“kind:” takes");
  await app.host.write("b.md", "==🔴three==");
  await expectListed(view).toEqual(["one", "three"]);
  await view.locator(".inkmark-row", { hasText: "three" }).click();
  await expect.poll(() => app.activePath()).toBe("b.md");
});

test("an empty block lists its own note, also after a rename", async () => {
  const app = await openApp({ files: { "a.md": `==own==\n\n${block("")}`, "b.md": "==other==" } });
  await app.open("a.md", "reading");
  await expectListed(app.reading).toEqual(["own"]);
  await app.host.rename("a.md", "c.md");
  await app.host.write("c.md", `${await app.host.read("c.md")}\n\n==later==`);
  await expectListed(app.reading).toEqual(["own", "later"]);
  expect(await app.reading.locator(".inkmark-row-note").count()).toBe(0);
});

test("a companion note lists exactly its note, and is made once", async () => {
  const app = await openApp({
    files: { "d/Draft.md": "==mine==", "d/Draft 2.md": "==no==", "e/Draft.md": "==no==", "d/draft marks.md": "taken" },
  });
  for (let time = 0; time < 2; time++) {
    await app.open("d/Draft.md");
    await app.command("create-companion-note");
    await expect.poll(() => app.activePath()).toBe("d/Draft marks 2.md");
    await expectListed(app.editor.last()).toEqual(["mine"]);
  }
  expect(await app.host.read("d/draft marks.md")).toBe("taken");
});

const FILES = { "a.md": "# Part\n{={x}=1+1 and ==inner== too=}%%why%% ^b1\n\n==other==" };
async function exportAs(app, sidebar, title) {
  await sidebar.press("Export");
  await app.menu(title);
}

test("copies what is listed as Markdown, CSV and JSON", async () => {
  const { app, sidebar } = await openSidebar(FILES);
  await sidebar.search.fill("id:x OR other");
  await sidebar.press("Collapse all");
  await exportAs(app, sidebar, "Copy as Markdown");
  await expect
    .poll(() => app.clipboard())
    .toBe("## x\n\n- =1+1 and ==inner== too ([[a#^b1]])\n\t- why\n\n## Highlights\n\n- other ([[a#Part]])\n");
  await exportAs(app, sidebar, "Copy as CSV");
  await expect.poll(() => app.clipboard()).toContain(`"annotation","'=1+1 and inner too","why","x"`);
  await app.command("copy-marks-json");
  await expect.poll(() => app.clipboard()).toMatch(/^\[/);
  expect(JSON.parse(await app.clipboard())).toMatchObject([{ path: "a.md", id: "x" }, { text: "other" }]);
});

test("an exported note overwrites nothing and does not double the index", async () => {
  const { app, sidebar } = await openSidebar({ ...FILES, "inkmark export.md": "mine" });
  await exportAs(app, sidebar, "Save as a new note");
  await expect.poll(() => app.activePath()).toBe("Inkmark export 2.md");
  expect(await app.text()).toContain("==inner==");
  await app.host.write("z.md", "==last==");
  await expectIndex(app).toEqual(["a.md:=1+1 and ==inner== too", "a.md:inner", "a.md:other", "z.md:last"]);
  await exportAs(app, sidebar, "Save as a CSV file");
  await expect.poll(() => app.host.read("Inkmark export.csv")).toMatch(/^\uFEFF"kind"/);
  expect(await app.host.read("inkmark export.md")).toBe("mine");
});

test("a template with stable links asks before it gives notes an id", async () => {
  const files = { "a.md": "---\nuid: 007\n---\n==a== ^b1", "b.md": "==b==" };
  const { app, sidebar } = await openSidebar(files, { data: { export: { template: "- {{noteId}} {{stableLink}}" } } });
  await exportAs(app, sidebar, "Copy as Markdown");
  await app.page.getByRole("button", { name: "Add ids" }).click();
  await expect
    .poll(() => app.clipboard())
    .toMatch(/- 007 obsidian:\/\/inkmark\?vault=.*&note=007&block=b1\n- [\w-]{36} obsidian:/);
});

test("a companion note finds a note whose name has link syntax in it", async () => {
  const app = await openApp({ files: { "C# [1].md": "==sharp==", "C.md": "==plain==" }, start: "C# [1].md" });
  await app.command("create-companion-note");
  await expect.poll(() => app.activePath()).toBe("C# [1] marks.md");
  await app.open("C# [1] marks.md", "reading");
  await expectListed(app.reading).toEqual(["sharp"]);
});

test("a companion note follows a rename, and says when its note is gone", async () => {
  const companion = `---\ninkmark-source: "[[a]]"\n---\n\n${block("scope: source\n")}`;
  const app = await openApp({ files: { "list.md": companion, "a.md": "==one==" } });
  await app.open("list.md", "reading");
  await app.host.rename("a.md", "b.md");
  await app.host.write("b.md", "==renamed==");
  await expectListed(app.reading).toEqual(["renamed"]);
  await app.host.delete("b.md");
  await app.reading.getByText("does not link to a note").waitFor();
});

test("an export gives the lines as they are after notes got their ids", async () => {
  const data = { export: { template: "- {{line}} {{noteId}}" } };
  const app = await openApp({ files: { "a.md": "==one==" }, data, start: "a.md" });
  await app.command("copy-marks-markdown");
  await app.page.getByRole("button", { name: "Add ids" }).click();
  await expect.poll(() => app.clipboard()).toMatch(/- 4 [\da-f-]{36}/);
});

test("in a pop-out window, a list scrolls, jumps and exports", async () => {
  const marks = Array.from({ length: 300 }, (_, at) => `==m${at}==`).join("\n\n");
  const app = await openApp({ files: { "list.md": `top\n\n${block("path:a.md\n")}\n`, "a.md": marks } });
  await app.open("list.md");
  const page = await app.popOut();
  await page.locator(".inkmark-embed").getByLabel("Export").click();
  await page.getByText("Copy as CSV").click();
  await expect.poll(() => app.clipboard()).toContain('"m299"');
  await page.locator(".inkmark-list").evaluate((el) => (el.scrollTop = el.scrollHeight));
  await page.locator(".inkmark-row", { hasText: "m299" }).click();
  await expect.poll(() => app.selection()).toBe("m299");
});

test("on a phone, a list exports by touch, and a held row opens its menu", async () => {
  const options = { mobile: true, touch: true, viewport: { width: 390, height: 800 } };
  const app = await openApp({ files: { "a.md": `top ==one==\r\n\r\n${block("")}\r\n` }, ...options });
  await app.open("a.md", "reading");
  await app.reading.getByLabel("Export").tap();
  await app.menu("Save as a CSV file");
  await expect.poll(() => app.host.read("Inkmark export.csv")).toContain('"one"');
  await app.longPress(app.reading.locator(".inkmark-row"));
  await app.menu("Copy link for other apps");
  await expect.poll(() => app.clipboard()).toMatch(/^obsidian:.*&block=\w+$/);
  expect(await app.host.read("a.md")).toMatch(/^---\r\nuid: ".*"\r\n---\r\ntop ==one== \^\w+\r\n\r\n```/);
});

test("an exported link reaches a heading that has marks or links in it", async () => {
  const headings = ["Plain: one", "==Two==", "<=<todo>Three=>", "[[b|Four]] [five](https://example.com)"];
  const files = { "a.md": headings.map((heading) => `# ${heading}\n\n==x==`).join("\n\n") };
  const app = await openApp({ files, data: { export: { template: "{{link}}" } } });
  await app.command("copy-marks-markdown");
  await expect.poll(() => app.clipboard()).toContain("[[a#Plain one]]");
  const subpaths = [...new Set((await app.clipboard()).match(/#[^#\n]*(?=\]\])/g))];
  const reached = await app.page.evaluate((subpaths) => {
    const cache = window.app.metadataCache.getCache("a.md");
    return subpaths.map((subpath) => window.host.require("obsidian").resolveSubpath(cache, subpath)?.current.heading);
  }, subpaths);
  expect(reached.sort()).toEqual(headings.sort());
});

test("a link leads to its mark wherever that stands, and holds no comment", async () => {
  const files = {
    "a.md": "# Notes\n\nx\n\n# Notes\n\n==second==\n\n# ==Plan==%%secret%%\n\n==under==",
    "C# notes.md": "x\n\n==sharp==",
    "r.md": "x\n\nA TODO here",
  };
  const data = {
    export: { template: "{{plain}} {{link}}" },
    rules: { list: [{ pattern: "TODO", identifier: "todo" }] },
  };
  const { app, sidebar } = await openSidebar(files, { data });
  await sidebar.row("TODO").waitFor();
  await app.command("copy-marks-markdown");
  await expect.poll(() => app.clipboard()).toContain("sharp");
  const exported = await app.clipboard();
  expect(exported).not.toContain("secret");
  await app.host.write("a.md", `Moved down\n\n${files["a.md"]}`);
  for (const word of ["second", "Plan", "under", "sharp"]) {
    await app.host.openUrl(new RegExp(`${word} .*\\((obsidian:.*)\\)`).exec(exported)[1]);
    await expect
      .poll(() => app.page.evaluate(() => window.app.workspace.activeEditor?.editor.getSelection()))
      .toContain(word);
  }
  await sidebar.row("TODO").click({ button: "right" });
  await app.menu("Copy link for a note");
  await expect.poll(() => app.clipboard()).toMatch(/^\[\[r#\^\w+\]\]$/);
  expect(await app.text("r.md")).toMatch(/here \^\w+$/);
});
