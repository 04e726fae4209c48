import { expect, test } from "vitest";
import { openDraft } from "../support/cards.js";
import { partsOf, Reviewer } from "../support/word.js";

const NOTE =
  "---\nkey: secret\n---\nThe ==ferry==%%Ana (2026-12-21): Which?%% leaves the harbour at seven. %%secret%%\n\n![[dot.png]]\n";
const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

test("on a phone, a note goes to Word, and its review comes back from the device after a rename", async () => {
  const phone = { mobile: true, touch: true, viewport: { width: 390, height: 800 } };
  const { app, keys } = await openDraft(NOTE, { files: { "dot.png": PNG, "other.md": "Another note." }, ...phone });
  const { page } = app;
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await app.command("export-word");
  await page.getByText("with its text, 1 open thread").waitFor();
  await press("Export");
  await expect.poll(() => app.notices()).toEqual(["Exported “a.docx”. Send that file to your reviewer."]);
  const sent = Uint8Array.from(await app.host.bytes("a.docx"));
  expect(Object.keys(partsOf(sent))).toContain("word/media/image1.png");
  expect(Object.entries(partsOf(sent)).join()).not.toContain("secret");

  await app.host.rename("a.md", "Ferry.md");
  await app.open("other.md");
  const reviewer = new Reviewer(sent)
    .replace("‹harbour›", "port")
    .replaceUntracked("‹seven›", "six")
    .reply("The old one.");
  // The picture's bytes do not survive being edited as text, and are not read.
  const buffer = Buffer.from(reviewer.bytes);
  const choose = async (content) => {
    const chooser = page.waitForEvent("filechooser");
    await app.command("import-word");
    await page.getByText("A file on this device…").click();
    await (await chooser).setFiles({ name: "back.docx", mimeType: "application/octet-stream", buffer: content });
  };
  await choose(buffer);
  await page.getByText("From “back.docx” into “Ferry”:").waitFor();
  expect(await page.locator(".modal li").allTextContents()).toEqual([
    "1 tracked change",
    "1 edit that was made with tracking off, as a suggestion",
    "1 new comment or reply",
  ]);
  await press("Import");
  await expect.poll(() => app.activePath()).toBe("Ferry.md");
  expect(await app.text()).toBe(
    NOTE.replace("Which?%%", "Which?%%%%Bo (2027-01-05): The old one.%%")
      .replace("harbour", "{~~harbour~>port~~}%%Bo (2027-01-05): %%")
      .replace("seven", "{~~seven~>six~~}%%Bo, tracking off (2027-01-05): %%"),
  );

  await choose(buffer);
  await page.getByText("“back.docx” has nothing new for “Ferry”.").waitFor();
  await keys.press("Escape");
  await press("Undo");
  await expect.poll(() => app.text()).toBe(NOTE);
  await choose(buffer.subarray(0, 500));
  await expect.poll(async () => (await app.notices()).at(-1)).toMatch(/^back\.docx: The file is damaged/);
});
