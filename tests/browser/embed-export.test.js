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
  await expect.poll(() => app.reading.locator(".inkmark-row-note").allTextContents()).toEqual(["c"]);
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
