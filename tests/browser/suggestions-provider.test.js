import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { completion, openWithChat } from "../support/chat-server.js";

const NOTE = "one\n%%ai a%%\n\ntwo\n%%ai b%%\n";

test("it is off by default, and switching it off leaves nothing behind", async () => {
  const app = await openApp({ files: { "a.md": NOTE } });
  await app.open("a.md");
  await expect(app.command("suggest-at-cursor")).rejects.toThrow(/no command/);
  await app.host.setData({ features: { suggestions: true }, suggestions: { provider: "http" } });
  await expect.poll(() => app.command("suggest-at-cursor")).toBe(true);
  await expect.poll(async () => (await app.notices()).join()).toMatch(/No server is set/);
  await app.host.setData({});
  await expect.poll(() => app.page.locator("[class*=inkmark-suggestion]").count()).toBe(0);
  await expect(app.command("suggest-at-cursor")).rejects.toThrow(/no command/);
});

test("each failure gets a plain message and leaves the note as it was", async () => {
  const { app, chat, ask, noticed, status } = await openWithChat({ "a.md": NOTE });
  for (const [code, body, message] of [
    [401, { error: { message: "Bad key" } }, /Check the API key\. It said: Bad key/],
    [429, "", /rate limit/],
    [404, { error: "model not found" }, /HTTP 404.*model not found/],
    [502, "<html>", /HTTP 502/],
    [200, { error: { message: "Overloaded" } }, /reported an error.*Overloaded/],
    [200, "<html>", /could not be read/],
    [200, completion(null), /was empty/],
    [200, completion("half a sen", "length"), /cut off/],
    [200, completion("one"), /no change/],
  ]) {
    await ask("o‸ne");
    await chat.respond(code, body);
    await noticed(message);
    expect([await app.text(), await status()]).toEqual([NOTE, ""]);
  }
  (await ask("o‸ne")).response.destroy();
  await noticed(/could not be reached/);
});

test("a batch goes on after a bad reply, and stops at a failure that would repeat", async () => {
  const { app, chat, noticed, status } = await openWithChat({ "a.md": `${NOTE}three\n%%ai c%%` });
  await app.command("suggest-all");
  await chat.reply("");
  await chat.respond(429, "");
  await noticed(/Not sent: 1 further instruction/);
  expect([chat.requests.length, await status()]).toEqual([2, ""]);
});

test("a server that never answers times out", async () => {
  const { ask, noticed, status } = await openWithChat({ "a.md": NOTE }, { settings: { timeout: 1 } });
  await ask("o‸ne");
  await noticed(/No reply came within 1 second/);
  expect(await status()).toBe("");
});

test("a request is cancelled by its button, the status bar or unloading, and a late reply is dropped", async () => {
  const { app, chat, ask, button, status } = await openWithChat({ "a.md": NOTE });
  await ask("o‸ne");
  await button("Cancel").click();
  await chat.reply("late");
  await app.command("suggest-all");
  await chat.next();
  await app.page.locator(".inkmark-suggestion-status").click();
  await app.menu("Cancel all AI requests");
  await chat.reply("late");
  expect(await status()).toBe("");
  await ask("t‸wo");
  await app.disable();
  await chat.reply("late");
  await app.host.settle();
  expect([chat.requests.length, await app.notices(), await app.text()]).toEqual([3, [], NOTE]);
  expect(await app.page.locator("[class*=inkmark-suggestion]").count()).toBe(0);
});

test("on mobile the CLI is explained", async () => {
  const { app, noticed } = await openWithChat({ "a.md": NOTE }, { settings: { provider: "cli" }, mobile: true });
  await app.command("suggest-at-cursor");
  await noticed(/desktop only/);
});

test("the key comes from secret storage, stays out of data.json and messages, and Test tries it", async () => {
  const { app, chat } = await openWithChat({ "a.md": NOTE });
  const settings = await app.openSettings();
  await settings.getByText("Suggested edits", { exact: true }).click();
  const tryIt = () => settings.getByRole("button", { name: "Test" }).click();
  const result = () => settings.getByRole("status").textContent();
  await settings.locator(".secret-name").fill("chat-key");
  await tryIt();
  await expect.poll(result).toMatch(/no secret named “chat-key”/);
  await app.page.evaluate(() => window.app.secretStorage.setSecret("chat-key", "made-up-key"));
  await tryIt();
  const { headers } = await chat.respond(401, { error: { message: "made-up-key is wrong" } });
  expect(headers.authorization).toBe("Bearer made-up-key");
  await expect.poll(result).toMatch(/It said: … is wrong/);
  await tryIt();
  await chat.reply("Hello, world.");
  await expect.poll(result).toMatch(/It works/);
  expect(JSON.stringify(await app.host.data("inkmark"))).not.toContain("made-up-key");
});

test("a button imports AI Annotate's settings", async () => {
  const old = {
    timeout: 30,
    model: "haiku",
    contextStrategy: "section",
    envVars: "oops",
    recentInstructions: ["Shorten"],
  };
  const { app } = await openWithChat({ "a.md": NOTE, ".obsidian/plugins/ai-annotate/data.json": JSON.stringify(old) });
  const settings = await app.openSettings();
  await settings.getByText("Suggested edits", { exact: true }).click();
  await settings.getByRole("button", { name: "Import" }).click();
  await settings.getByText(/envVars: Line 1/).waitFor();
  expect((await app.host.data("inkmark")).suggestions).toMatchObject({
    provider: "cli",
    timeout: 30,
    model: "haiku",
    context: "section",
  });
  expect(await app.page.evaluate(() => window.app.loadLocalStorage("inkmark-recent-instructions"))).toEqual([
    "Shorten",
  ]);
});
