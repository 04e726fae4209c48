// What the user sees before a request goes, who receives it, and where the reply takes the view.
import { expect, test } from "vitest";
import { openWithChat } from "../support/chat-server.js";
import { completion, errors } from "../support/service-shapes.js";

const NOTE = "A ==bad==%%Sam (2025-01-05): Be kind%% day. %%private%%\n\n# Next\n\none %%mine%% two\n%%ai Count %%\n";
const suggest = (app) => app.page.getByRole("button", { name: "Suggest", exact: true }).click();
const previewed = (app) => app.page.locator(".inkmark-sent pre").allTextContents();
const sent = ({ body }) => body.messages.map(({ content }) => content).reverse();

test("a comment waits in a dialog that unfolds to exactly what is then sent", async () => {
  const { app, chat, button } = await openWithChat({ "a.md": NOTE });
  const { page } = app;
  await app.select("b‸ad");
  await app.command("suggest-at-cursor");
  expect(await page.getByLabel("Instruction").count()).toBe(1);
  expect(await page.getByLabel("Instruction").inputValue()).toBe("Be kind");
  expect(await page.locator(".inkmark-sent-text").isVisible()).toBe(false);
  await page.getByText(`What is sent to ${new URL(chat.baseUrl).host}`).click();
  expect(await page.locator(".inkmark-sent-text").isVisible()).toBe(true);
  await page.getByLabel("Instruction").fill("Be brief");
  const shown = await previewed(app);
  await app.host.write("a.md", `${NOTE}Synced meanwhile.`);
  await expect.poll(() => app.text("a.md")).toContain("Synced");
  expect(chat.requests).toEqual([]);
  await suggest(app);
  expect(sent(await chat.reply("dim"))).toEqual(shown);
  expect(shown[0]).toMatch(/Instruction: Be brief\n$/);
  expect(shown[0]).not.toMatch(/Sam|kind|private|mine|Count/);
  // Reworded, the comment was not the instruction, and stays.
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe(`${NOTE.replace("bad", "dim")}Synced meanwhile.`);
});

test("settings preview every request and let comments in, and those in the passage come back", async () => {
  const files = { "a.md": `${NOTE}\nthree\n%%ai model:large Again %%` };
  const { app, chat, button } = await openWithChat(files, { settings: { alwaysPreview: true, sendComments: true } });
  await app.command("suggest-all");
  const [first, second, system] = await previewed(app);
  expect(first).toMatch(/private[^]*mine/);
  await suggest(app);
  expect(sent(await chat.reply("1 two"))).toEqual([first, system]);
  await button("Accept").click();
  expect(sent(await chat.next())).toEqual([second, system]);
  await expect.poll(() => app.text()).toContain("\n1 %%mine%% two\n\nthree");
});

test("commands show only where they can act and are found by AI, and the menu gets one item", async () => {
  const { app, chat, ask, button } = await openWithChat({ "b.md": "plain\n\n\n\n\n", "a.md": NOTE });
  const offered = () =>
    app.page.evaluate(() => {
      const { workspace, commands } = window.app;
      const info = workspace.activeEditor;
      const menu = new (window.host.require("obsidian").Menu)();
      workspace.trigger("editor-menu", menu, info.editor, info);
      menu.showAtPosition({ x: 300, y: 300 });
      const titles = [...document.querySelectorAll(".menu-item-title")].map((el) => el.textContent);
      menu.hide();
      const ours = Object.values(commands.commands).filter(({ id }) => /suggest(?!-change|ing)/.test(id));
      return {
        menu: titles.filter((title) => /\bAI\b|suggestion|instruction/.test(title)),
        ids: ours.filter((it) => it.editorCheckCallback?.(true, info.editor, info)).map(({ id }) => id.split(":")[1]),
        unfindable: ours.filter(({ name }) => !/\bAI\b/.test(name)).map(({ id }) => id),
      };
    });
  await app.select("pl‸ain");
  expect(await offered()).toEqual({ menu: [], ids: ["suggest-here"], unfindable: [] });
  await app.select("plain");
  expect(await offered()).toMatchObject({ menu: ["Ask AI for an edit…"], ids: ["suggest-for-selection"] });
  await app.open("a.md");
  await app.select("o‸ne");
  expect((await offered()).menu).toEqual(["Ask AI for an edit…"]);
  await ask("o‸ne");
  await chat.reply("1 two");
  await button("Accept").waitFor();
  expect((await offered()).menu).toEqual([]);
});

test("a server's wait is shown and sat out, a long one is left to the user, and a cut prompt is found", async () => {
  const { app, chat, ask, button, noticed } = await openWithChat({ "a.md": `${"word ".repeat(900)}\n${NOTE}` });
  await ask("o‸ne");
  await chat.respond(429, errors.gemini(429, "Quota exceeded.", "600s"));
  await noticed(/Quota exceeded\. Try again in 10 minutes/);
  await ask("o‸ne");
  await chat.respond(200, completion("1 two", "stop", { usage: { prompt_tokens: 512 } }));
  await noticed(/read only 512 tokens/);
  await ask("o‸ne");
  const first = await chat.respond(503, { error: { message: "Loading model." } }, { "Retry-After": "1" });
  const second = await chat.next();
  expect(await app.page.locator(".inkmark-suggestion").textContent()).toMatch(/Loading model\. Trying again/);
  expect(second.body).toEqual(first.body);
  await chat.reply("1 two");
  await button("Accept").waitFor();
});

test.each([
  ["a phone, whose vault uses the CLI", { mobile: true, settings: { provider: "cli", model: "haiku" } }],
  ["a second computer", { settings: { provider: "cli", model: "haiku" } }],
])("%s gets a provider of its own, and data.json stays", async (_, options) => {
  const { app, chat, ask } = await openWithChat({ "a.md": NOTE }, options);
  const stored = await app.host.data("inkmark");
  const page = await app.openSettings();
  await page.getByText("Suggested edits", { exact: true }).click();
  const row = (name) => page.locator(".setting-item", { has: page.getByText(name, { exact: true }) });
  expect(await page.getByText("Import from AI Annotate").isVisible()).toBe(false);
  if (!options.mobile) await row("Separate provider on this device").locator(".checkbox-container").click();
  await row("Provider").locator("select").selectOption("http");
  await row("Server address").locator("input").fill(`${chat.baseUrl}/own`);
  await row("Model").locator("input").fill("local");
  await app.restart();
  await app.open("a.md");
  expect(await ask("o‸ne")).toMatchObject({ url: "/v1/own/chat/completions", body: { model: "local" } });
  expect(await app.host.data("inkmark")).toEqual(stored);
});

test.each([
  ["paragraphs", (word) => `The ${word} one.\n\n${"Filler.\n\n".repeat(150)}Last.`],
  ["one long line", (word) => `The ${word} one. ${"Filler and more. ".repeat(500)}Last.`],
  [
    "a callout",
    (word) => `> [!note]\n${"> Filler.\n".repeat(60)}> The ${word} one.\n${"> Filler.\n".repeat(60)}> Last.`,
  ],
])("in %s, the view goes to the first change, and Accept shows only with a change", async (_, passage) => {
  const { app, chat, ask, button } = await openWithChat({ "a.md": `${passage("old")}\n\n%%ai Renew%%\n` });
  const isOnScreen = (selector) =>
    app.editor.evaluate((editor, selector) => {
      const box = editor.querySelector(selector)?.getBoundingClientRect();
      return box !== undefined && box.height > 0 && box.top >= 0 && box.bottom <= window.innerHeight;
    }, selector);
  await ask("Ren‸ew");
  await chat.reply(passage("new"));
  await expect.poll(() => isOnScreen("ins")).toBe(true);
  await expect
    .poll(async () => {
      await app.editor.evaluate((editor) => {
        (editor.closest(".cm-scroller") ?? editor.querySelector(".cm-scroller")).scrollTop = 1e6;
        editor.querySelector(".inkmark-suggestion-buttons")?.scrollIntoView({ block: "center" });
      });
      return isOnScreen(".inkmark-suggestion-reveal");
    })
    .toBe(true);
  expect([await isOnScreen("ins"), await button("Accept").count()]).toEqual([false, 0]);
  await button("Show change").click();
  await expect.poll(() => isOnScreen("ins")).toBe(true);
});
