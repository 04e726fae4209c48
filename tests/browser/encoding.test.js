import { describe, expect, test } from "vitest";
import { openWithChat } from "../support/chat-server.js";
import { marksIn, openSidebar } from "../support/sidebar.js";

const NOTE = "Café ==word== and <=<todo>task=>\n\n| a |\n| - |\n| cell |\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const NOT_UTF8 = {
  "1252.md": Buffer.from(NOTE, "latin1"),
  "cut.md": Buffer.from(`${NOTE}€`).subarray(0, -1),
  "mixed.md": Buffer.concat([Buffer.from(`\uFFFD ${NOTE}`), Buffer.from([0xe9])]),
  "le-bom.md": utf16(`\uFEFF${NOTE}`),
  "be-bom.md": utf16(`\uFEFF${NOTE}`).swap16(),
};
const VALID = `\uFFFD ${NOTE}`;
const refusal = (path) => expect.stringContaining(`“${path}” is not saved as UTF-8`);
const lastNotice = (app) => expect.poll(async () => (await app.notices()).at(-1));
const press = (app, name) => app.page.locator(".modal").getByRole("button", { name, exact: true }).click();
const reported = (app) =>
  expect.poll(async () => (await app.page.locator(".inkmark-report li").allTextContents()).sort());
const ALL_NAMED = Object.keys(NOT_UTF8)
  .sort()
  .map((path) => expect.stringMatching(`^${path}: .*is not saved as UTF-8`));

async function expectUntouched(app, files = NOT_UTF8) {
  await app.host.saveAll();
  for (const [path, bytes] of Object.entries(files)) expect(await app.host.bytes(path), path).toEqual([...bytes]);
}

describe("a note that is not UTF-8", () => {
  test("is skipped and named by Add missing note ids", async () => {
    const { app } = await openSidebar({ ...NOT_UTF8, "valid.md": VALID, "nul.md": "o\0ce of a\0airs, and so on\n" });
    await app.command("add-missing-note-ids");
    await app.page.keyboard.press("Enter");
    await press(app, "Add ids");
    await reported(app).toEqual(ALL_NAMED);
    await expectUntouched(app);
    expect(await app.host.read("valid.md")).toMatch(/^---\nuid: .*\n---\n\uFFFD Café/);
    expect(await app.host.read("nul.md")).toMatch(/^---\nuid: /);
  });

  test("is skipped and named by Rename identifier and Convert", async () => {
    const { app } = await openSidebar({ ...NOT_UTF8, "valid.md": VALID });
    await app.command("rename-identifier");
    await app.page.locator(".suggestion-item", { hasText: "todo" }).click();
    await app.page.locator(".modal input[type=text]").fill("done");
    await press(app, "Rename");
    await reported(app).toEqual(ALL_NAMED);
    await app.page.keyboard.press("Escape");
    await app.command("convert-to-brace");
    await press(app, "Convert");
    await reported(app).toEqual(ALL_NAMED);
    await expectUntouched(app);
    expect(await app.host.read("valid.md")).toBe(VALID.replace("<=<todo>task=>", "{={done}task=}"));
  });

  test("is left alone by a row's action, closed or open, and by Update config file", async () => {
    const files = { "a.md": NOT_UTF8["1252.md"] };
    const styles = { file: "a.md", identifiers: [{ id: "todo", color: "red" }] };
    const { app, act } = await openSidebar(files, { data: { styles } });
    for (const mode of [null, "reading", "live"]) {
      if (mode) await app.open("a.md", mode);
      await app.host.clearNotices();
      await act("word", "Remove mark");
      await lastNotice(app).toEqual(refusal("a.md"));
      await app.host.clearNotices();
      await app.command("update-config-file");
      await lastNotice(app).toEqual(refusal("a.md"));
    }
    await expectUntouched(app, files);
  });

  test("is left alone by commands and automatic ids while it is open", async () => {
    const { app } = await openSidebar(NOT_UTF8, { data: { noteIds: { automatic: true, trigger: "open" } } });
    for (const path of Object.keys(NOT_UTF8)) {
      await app.host.clearNotices();
      await app.open(path, "source");
      await lastNotice(app).toEqual(refusal(path));
      await app.host.clearNotices();
      await app.select([0, 1]);
      await app.command("toggle-bold");
      await lastNotice(app).toEqual(refusal(path));
    }
    await expectUntouched(app);
  });

  test("is noticed when it arrives in an open editor, or between the check and the write", async () => {
    const { app, act } = await openSidebar({ "a.md": "Café\n", "b.md": VALID });
    const bytes = NOT_UTF8["1252.md"];
    await app.host.slowReads("b.md", 500, 1);
    await act("word", "Remove mark");
    await app.host.write("b.md", [...bytes]);
    await lastNotice(app).toContain("“b.md” may not be saved as UTF-8");
    await app.open("a.md");
    await app.host.write("a.md", [...bytes]);
    await app.host.settle();
    await app.select("and");
    await app.command("toggle-bold");
    await lastNotice(app).toEqual(refusal("a.md"));
    await expectUntouched(app, { "a.md": bytes, "b.md": bytes });
  });

  test("is left alone by Accept", async () => {
    const files = { "a.md": Buffer.from("Café.\n\nThe very big dog.\n\n%%ai Shorten %%\n", "latin1") };
    const { app, ask, chat, button } = await openWithChat(files);
    await ask("Short‸en");
    await chat.reply("The huge dog.");
    await button("Accept").click();
    await lastNotice(app).toEqual(refusal("a.md"));
    await expectUntouched(app, files);
  });

  test("keeps its bytes over a restart of the host", async () => {
    const { app } = await openSidebar({ "a.md": "x" });
    await app.host.write("a.md", [...NOT_UTF8["1252.md"]]);
    await app.restart();
    await marksIn(app);
    await expectUntouched(app, { "a.md": NOT_UTF8["1252.md"] });
  });
});

test("a valid note that holds U+FFFD is edited, closed or open, before and after a save", async () => {
  const { app, act } = await openSidebar({ "a.md": VALID });
  await act("word", "Remove mark");
  await expect.poll(() => app.host.read("a.md")).toContain("\uFFFD Café word and");
  await app.open("a.md");
  for (const word of ["word", "and"]) {
    await app.select(word);
    await app.command("toggle-bold");
    await app.host.saveAll();
    expect(await app.host.read("a.md")).toMatch(new RegExp(`^\uFFFD Café .*${word}\\*\\*`));
  }
});
