import { expect, test } from "vitest";
import { openSidebar } from "../support/sidebar.js";

const FILLER = "filler\n\n".repeat(60);
const NOTE = `# One\n\n${FILLER}## Aside\n\nunrelated\n\n## Two\n\n- a\n  - b\n- c\n  - d\n    - e TODO\n\n# Three\n\nlast`;
// A match has no closer, so the selection ends where the folds do, which CodeMirror does not take as a reason to unfold.
const RULE = { pattern: "TODO", identifier: "todo" };

const foldedLines = (app) =>
  app.page.evaluate(() => {
    const { currentMode, editor } = window.app.workspace.activeEditor;
    return currentMode.getFoldInfo().folds.map(({ from }) => editor.getLine(from));
  });

test.each(["live", "reading"])("a jump unfolds what hides the mark, and nothing else (%s)", async (mode) => {
  const { app, sidebar } = await openSidebar({ "a.md": NOTE }, { data: { rules: { list: [RULE] } } });
  await app.open("a.md", mode);
  await app.command("editor:fold-all");
  const shown = (mode === "live" ? app.editor : app.reading)
    .getByText("TODO", { exact: true })
    .filter({ visible: true });
  expect(await shown.count()).toBe(0);
  await sidebar.row("TODO").click();
  await expect.poll(async () => (await foldedLines(app)).sort()).toEqual(["# Three", "## Aside", "- a"]);
  await expect.poll(() => app.page.evaluate(() => String(getSelection()))).toBe("TODO");
  const { y } = await shown.boundingBox();
  expect(y).toBeGreaterThan(0);
  expect(y).toBeLessThan(app.page.viewportSize().height);
});

test.each([true, false])("a jump closes the drawer only on a phone (phone: %s)", async (mobile) => {
  const { app, sidebar } = await openSidebar({ "a.md": "a ==target==" }, { mobile });
  await sidebar.row("target").click();
  await expect.poll(() => app.activePath()).toBe("a.md");
  await expect.poll(() => app.selection()).toBe("target");
  expect(await app.page.evaluate(() => window.app.workspace.rightSplit.collapsed)).toBe(mobile);
});
