// No edit gets past the writer's guard, whichever way it reaches the note.
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { openWithChat } from "../support/chat-server.js";

test("a command that would change a link's address is refused", async () => {
  const app = await openApp({ files: { "a.md": "See\nhttps://x.test/page now" } });
  await app.open("a.md");
  await app.select("x.te‸st");
  await app.command("toggle-curly-brackets");
  await expect
    .poll(() => app.notices())
    .toEqual(["That would also change a link on line 2, so the note was left as it is."]);
  expect(await app.text()).toBe("See\nhttps://x.test/page now");
});

test("typing == over a tag gets through, though the tag is none in between", async () => {
  const app = await openApp({ files: { "a.md": "See https://x.test/page, and #tag now" } });
  await app.open("a.md");
  await app.select("#tag");
  await app.page.keyboard.type("==");
  expect(await app.text()).toBe("See https://x.test/page, and ==#tag== now");
});

test("an accepted reply that would swallow the rest of the note is refused, and stays under review", async () => {
  const note = "One.\n\n%%ai Add code %%\n\n# Two";
  const { app, chat, ask, button, noticed, status } = await openWithChat({ "a.md": note });
  await ask("Add‸");
  await chat.reply("One.\n\n```js\nrun();");
  await button("Accept").click();
  await noticed(/would also change the kind of block on line 5/);
  expect([await app.text(), await status()]).toEqual([note, "1 suggestion to review"]);
});

test("Accept keeps a citation and a marker, stays in the quote, and says what went", async () => {
  const marker = "<!--SR:!2025-01-05,40,270-->";
  const { app, chat, ask, button, noticed } = await openWithChat({ "a.md": `> ==claim==^[Doe]%%split%% ${marker}` });
  await ask("cl‸aim");
  await chat.reply("One.\n\nTwo.");
  await button("Accept").click();
  await expect.poll(() => app.text()).toBe(`> One.\n>\n> Two.^[Doe] ${marker}`);
  await noticed(/Removed the highlight and 1 comment; kept 1 footnote\./);
  expect(JSON.stringify(chat.requests[0].body)).not.toContain("SR:");
});

test("a style that is removed in the settings can be taken back", async () => {
  const identifiers = [
    { id: "a", fontColor: "red" },
    { id: "b", fontColor: "teal" },
  ];
  const app = await openApp({ data: { styles: { identifiers } } });
  const page = await app.openSettings();
  await page.getByText("Annotation styles").first().click();
  await page.getByLabel("Delete").first().click();
  const ids = async () => (await app.host.data()).styles.identifiers.map(({ id, fontColor }) => `${id} ${fontColor}`);
  await expect.poll(ids).toEqual(["b teal"]);
  const undo = [page, app.page].map((window) => window.locator(".inkmark-undo"));
  await ((await undo[0].count()) > 0 ? undo[0] : undo[1]).click();
  await expect.poll(ids).toEqual(["a red", "b teal"]);
});
