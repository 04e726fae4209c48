import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { unpadded } from "../support/tables.js";
import cases from "../unit/cases/wrap.json";

async function openNote(marked, options = {}) {
  const app = await openApp({ ...options, files: { "Notes/a.md": "", "Plan.md": "# Goals", ...options.files } });
  await app.open("Notes/a.md");
  await app.setMarked(marked);
  return app;
}

test.each(["live", "source"])("every case passes through its command and is one undo step (%s)", async (mode) => {
  const app = await openApp({ files: { "a.md": "" } });
  await app.open("a.md", mode);
  for (const { command, before, after } of cases) {
    await app.setMarked(before.replaceAll("‹", "«").replaceAll("›", "»"));
    await app.command(command);
    expect(await app.text(), `${command} on ${before}`).toBe(after);
    await app.undo();
    expect(await app.text()).toBe(before.replace(/[‸‹›]/g, ""));
  }
});

test("cursors stay on their letters, and the same command undoes the markup", async () => {
  const app = await openNote("o‸ne two thr‸ee");
  await app.command("toggle-highlight-green");
  expect(await app.marked()).toBe("==🟢o‸ne== two ==🟢thr‸ee==");
  await app.command("toggle-highlight-green");
  expect(await app.marked()).toBe("o‸ne two thr‸ee");
});

test("a refusal is shown and changes nothing", async () => {
  const app = await openNote("```\nco‸de\n```");
  expect(await app.command("toggle-bold")).toBe(false);
  // The palette leaves it out here, but it can still be run without the check.
  await app.page.evaluate(() => {
    const { commands, workspace } = window.app;
    const info = workspace.activeEditor;
    commands.findCommand("inkmark:toggle-bold").editorCheckCallback(false, info.editor, info);
  });
  expect(await app.marked()).toBe("```\nco‸de\n```");
  expect(await app.notices()).toEqual(["Inkmark cannot add bold in a code block."]);
});

test("every command has an icon that exists, and none stays when the feature is off", async () => {
  const app = await openNote("");
  const ours = () =>
    app.page.evaluate(() =>
      Object.values(window.app.commands.commands)
        .filter(({ id }) =>
          /^inkmark:(?:toggle-(?:bold|highlight\b|[a-z]+-brackets)|copy-path|cycle|switch|insert-line|delete-word)/.test(
            id,
          ),
        )
        .map(({ id, icon }) => [id, window.host.require("obsidian").getIcon(icon) !== null]),
    );
  expect((await ours()).length).toBeGreaterThan(15);
  expect((await ours()).filter(([, exists]) => !exists)).toEqual([]);
  await app.host.setData({ features: { formatting: false } });
  // Highlighting belongs to the main job.
  const others = async () => (await ours()).filter(([id]) => !id.startsWith("inkmark:toggle-highlight"));
  await expect.poll(others).toEqual([]);
  await app.setMarked("«a»");
  await app.command("toggle-highlight-red");
  expect(await app.text()).toBe("==🔴a==");
  await app.setMarked("«a»");
  await app.page.keyboard.type("=");
  expect(await app.marked()).toBe("=‸");
});

test("a wikilink opens the link suggestions", async () => {
  const app = await openNote("see P‸la");
  await app.command("toggle-wikilink");
  await app.page.locator(".suggestion-item", { hasText: "Plan" }).click();
  expect(await app.text()).toBe("see [[Plan]]");
});

test("a Markdown link takes the clipboard's URL, and does without a clipboard", async () => {
  const app = await openNote("a c‸at");
  await app.page.evaluate(() => navigator.clipboard.writeText("https://e.test/cat.PNG"));
  await app.command("toggle-markdown-link");
  await expect.poll(app.marked).toBe("a ![c‸at](https://e.test/cat.PNG)");

  await app.page.evaluate(() => void (navigator.clipboard.readText = () => Promise.reject(new Error("Denied"))));
  await app.setMarked("a c‸at");
  await app.command("toggle-markdown-link");
  await expect.poll(app.marked).toBe("a [cat](‸)");
  expect(await app.notices()).toEqual([]);
});

test("typing == highlights the selection, except in code or when switched off", async () => {
  const app = await openNote(`${"Filler.\n\n".repeat(400)}«one» and \`«two»\` ‸`);
  await app.page.keyboard.type("==");
  expect((await app.marked()).split("\n").at(-1)).toBe("==«one»== and `==‸` ==‸");

  const settings = await app.openSettings();
  await settings.locator(".setting-item", { hasText: "Smart formatting" }).click();
  await settings.locator(".setting-item", { hasText: "Wrap the selection" }).locator(".checkbox-container").click();
  await expect.poll(() => app.host.data()).toMatchObject({ formatting: { wrapWithEquals: false } });
  await app.setMarked("«one»");
  await app.page.keyboard.type("=");
  expect(await app.marked()).toBe("=‸");
});

test("repeating a copy command cycles through its forms", async () => {
  const app = await openNote("");
  const copies = async (id, expected) => {
    await app.command(id);
    await expect.poll(app.clipboard).toEqual(expected);
  };
  for (const path of ["Notes/a.md", expect.stringMatching(/.\/Notes\/a\.md$/), "Notes", "Notes/a.md"])
    await copies("copy-path", path);
  for (const name of ["a", "a.md", "a"]) await copies("copy-file-name", name);
  await app.open("Plan.md");
  await copies("copy-file-name", "Plan");
});

test("toggles line numbers and readable line length", async () => {
  const app = await openNote("a");
  await app.command("toggle-line-numbers");
  await expect.poll(() => app.editor.locator(".cm-lineNumbers").count()).toBe(1);
  await app.command("toggle-readable-line-length");
  await expect.poll(() => app.editor.getAttribute("class")).not.toContain("is-readable-line-width");
});

test("deleting a note asks first, then goes back", async () => {
  const app = await openNote("", { config: { promptDelete: true } });
  await app.open("Plan.md");
  await app.command("delete-note");
  await app.page.getByRole("button", { name: "Cancel" }).click();
  expect(await app.host.paths()).toContain("Plan.md");
  await app.command("delete-note");
  await app.page.getByRole("button", { name: "Delete", exact: true }).click();
  await expect.poll(app.activePath).toBe("Notes/a.md");
  expect(await app.host.paths()).not.toContain("Plan.md");
});

test("a tab with no history shows the note that was open before", async () => {
  const app = await openNote("", { config: { promptDelete: false } });
  await app.open("Plan.md", "live", "tab");
  await app.page.evaluate(() => window.app.workspace.getLeavesOfType("markdown")[0].detach());
  await app.command("delete-note");
  await expect.poll(app.activePath).toBe("Notes/a.md");
});

test("commands and = work in a table cell's own editor", async () => {
  const table = (cell) => `x\n\n| a | b |\n|---|---|\n| ${cell} | [[p\\|q]] |\n`;
  const app = await openNote("");
  const selectInCell = async () => {
    await app.setMarked(`‸${table("one two")}`);
    await app.editor.locator("td", { hasText: "one" }).click();
    for (const key of ["End", "Shift+ArrowLeft", "Shift+ArrowLeft", "Shift+ArrowLeft"])
      await app.page.keyboard.press(key);
    expect(await app.editor.locator("td .cm-editor").count()).toBe(1);
  };
  await selectInCell();
  await app.command("toggle-bold");
  expect(unpadded(await app.text())).toBe(table("one **two**"));
  await selectInCell();
  await app.page.keyboard.type("==");
  expect(unpadded(await app.text())).toBe(table("one ==two=="));
  await selectInCell();
  await app.command("annotate");
  await app.page.locator(".prompt-input").fill("note");
  await app.page.keyboard.press("Enter");
  await expect.poll(() => app.text().then(unpadded)).toBe(table("one <=\\<note>two=>"));
});
