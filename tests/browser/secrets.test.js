// A secret word stands in every kind of comment, reply and name. Each way out of a note is searched for it.
// A new way out gets a test here.
import { expect, test } from "vitest";
import { openDraft } from "../support/cards.js";
import { openWithChat } from "../support/chat-server.js";
import { partsOf } from "../support/word.js";

const SECRET = /secret/i;
const SIGNED = "Secret (2026-12-21):";
/** What Inkmark writes under default settings, which has to stay hidden even where Inkmark does not run. */
const OWN = `# Fares ==today==%%secret%%

The ==ferry==%%${SIGNED} secret%%%%${SIGNED} secret%% and the <=<boat>barge=><!-- secret --> cost
{~~90~>70~~}%%${SIGNED} %%%%${SIGNED} secret%% in all====%%secret%%. %%secret%%

%%(k1%%One.

Two.%%k1)%%%%${SIGNED} secret%%

%%
secret
%%

> [!note]
> In a ==callout==%%secret%%.

| Head |
| - |
| ==cell==%%secret%% |
`;
const FOREIGN = `
A {author="Secret"++new++}{>>Secret: secret<<} and {--{"author":"Secret"}@@old--} {==one==}{>>@Secret | secret<<}
{++more++}{id="s1" by="Secret" at="2026-03-01T09:45:00Z"} {== padded ==}{{author="Secret">>secret<<}} %%> secret %%.

Before {>>Secret.

Secret.

Secret.<<} after, <!--c:k7-->anchored<!--/c:k7-->.
<!--co:k7 by:Secret at:2026-01-01
Secret: secret
-->

The end.
`;
const NOTE = OWN + FOREIGN;

/** Every format that another program could ask the clipboard for. */
const clipboardFormats = (page) =>
  page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const read = async (type) => [type, await (await item.getType(type)).text()];
    return Object.fromEntries(await Promise.all(item.types.map(read)));
  });

function expectProseAlone(text) {
  expect(text).not.toMatch(SECRET);
  for (const words of ["ferry", "barge", "70", "callout", "padded", "after", "The end"]) expect(text).toContain(words);
}

test("a copy from Live Preview gives other programs the prose, and Obsidian the threads too", async () => {
  const { app, keys } = await openDraft(NOTE, { files: { "b.md": "" } });
  await app.select("The end");
  await keys.press("Control+A");
  await keys.press("Control+C");
  const formats = await clipboardFormats(app.page);
  for (const text of Object.values(formats)) expectProseAlone(text);
  expect(formats["text/plain"]).toContain("cost\n70 in all.");
  await app.open("b.md");
  await app.editor.locator(".cm-content").click();
  await keys.press("Control+V");
  expect((await app.text()).match(/secret/gi)).toEqual(NOTE.match(/secret/gi));

  await app.open("a.md", "source");
  await app.select("The end");
  await keys.press("Control+A");
  await keys.press("Control+C");
  expect(await app.clipboard()).toBe(NOTE);
});

test("a copy from Reading view holds no attribute, card or deleted text", async () => {
  const { app, keys, cards } = await openDraft(NOTE, { mode: "reading" });
  await expect.poll(() => cards.count()).toBeGreaterThan(5);
  await app.reading.evaluate((view) => getSelection().selectAllChildren(view));
  await keys.press("Control+C");
  const formats = await clipboardFormats(app.page);
  expect(Object.keys(formats).sort()).toEqual(["text/html", "text/plain"]);
  for (const text of Object.values(formats)) expectProseAlone(text);
  expect(formats["text/plain"]).not.toContain("90");
  await expect.poll(() => app.reading.locator("[data-inkmark-comments]").count()).toBeGreaterThan(0);
});

test("a later copy of the same words pastes no thread, and a cut keeps its thread through a restart", async () => {
  const line = `One ==red fox==%%${SIGNED} secret%% is {~~very loud~>deafening~~} now.`;
  const { app, keys } = await openDraft(line, { files: { "b.md": "" } });
  const pasted = async () => {
    await app.open("b.md");
    await app.setMarked("‸");
    await keys.press("Control+V");
    const text = await app.text();
    await app.open("a.md");
    return text;
  };
  await app.select([line.indexOf("fox"), line.length]);
  await keys.press("Control+C");
  expect(await app.clipboard()).toBe("fox is deafening now.");
  await app.select([line.indexOf("loud"), line.length]);
  await keys.press("Control+C");
  expect(await pasted()).toBe("{~~loud~>deafening~~} now.");

  await app.select([line.indexOf(" is"), line.length]);
  await keys.press("Control+C");
  await app.command("copy-clean-text");
  await app.page.getByRole("button", { name: "Copy", exact: true }).click();
  await expect.poll(() => app.notices()).toContain("Copied the clean text.");
  expect(await pasted()).toBe(" is deafening now.");

  await app.open("a.md", "reading");
  await app.reading.locator("p").selectText();
  await keys.press("Control+C");
  expect((await clipboardFormats(app.page))["text/html"]).toMatch(/^(?![^]*(?:<del|: underline|loud))[^]*deafening/);

  await app.open("a.md");
  await app.select([0, line.length]);
  await keys.press("Control+X");
  await app.restart();
  expect(await pasted()).toBe(line);
});

test("print, an embed, and the page without Inkmark show the prose", async () => {
  const { app } = await openDraft(NOTE, { files: { "b.md": "![[a]]", "own.md": OWN } });
  await app.host.print("a.md");
  await expect.poll(() => app.page.locator(".print").textContent()).toContain("The end");
  await expect.poll(() => app.page.locator(".print").innerText()).not.toMatch(SECRET);
  await app.page.locator(".print").evaluate((el) => el.remove());
  await app.open("b.md", "reading");
  await expect.poll(() => app.reading.innerText()).toContain("The end");
  await expect.poll(() => app.reading.innerText()).not.toMatch(SECRET);
  await app.disable();
  await app.open("own.md", "reading");
  await expect.poll(() => app.reading.innerText()).toContain("ferry");
  expect(await app.reading.innerText()).not.toMatch(SECRET);
});

test("a link to a mark, the clean text and the clean copy hold none, and the note stays", async () => {
  const { app, keys } = await openDraft(NOTE);
  await app.select("tod‸ay");
  await app.command("copy-mark-link");
  await expect.poll(() => app.clipboard()).toContain("a");
  expect(decodeURIComponent(await app.clipboard())).not.toMatch(SECRET);

  await app.command("copy-clean-text");
  await app.page.locator(".modal .mod-cta").waitFor();
  await keys.press("Enter");
  await expect.poll(() => app.clipboard()).toContain("The end");
  expectProseAlone(await app.clipboard());
  expect(await app.clipboard()).not.toMatch(/[%={}<]/);

  await app.command("export-clean-copy");
  await app.page.locator(".modal select").selectOption("reject");
  await app.page.locator(".modal .checkbox-container").click();
  await app.page.locator(".modal .mod-cta").click();
  await expect.poll(() => app.activePath()).toBe("a (clean).md");
  const copy = await app.host.read("a (clean).md");
  expect(copy).not.toMatch(SECRET);
  expect(copy).toContain("The ==ferry== and the barge cost\n90 in all.");
  expect(await app.host.read("a.md")).toBe(NOTE);
});

test("a file for Word holds the open threads, which were asked for, in its comments alone", async () => {
  const { app } = await openDraft(NOTE);
  await app.command("export-word");
  await app.page.getByRole("button", { name: "Export", exact: true }).click();
  await expect.poll(() => app.host.paths()).toContain("a.docx");
  const { "word/comments.xml": comments, ...others } = partsOf(Uint8Array.from(await app.host.bytes("a.docx")));
  expect(comments).toMatch(SECRET);
  // Word shows who proposed each change.
  expectProseAlone(Object.values(others).join().replaceAll('w:author="Secret"', ""));
});

test("a request to a model holds none", async () => {
  const { ask } = await openWithChat({ "a.md": `${NOTE}\n%%ai shorten %%\n` }, { settings: { context: "full" } });
  expectProseAlone(JSON.stringify((await ask("%%ai sh‸orten")).body));
});

test("an answer to a change embeds and loads nothing", async () => {
  const { app, card, keys } = await openDraft("A {++new++}{>>Why?<<} end.", { files: { "Pay.md": "secret" } });
  await card("Why?").getByText("Why?").click();
  await keys.press("c");
  await keys.insertText("![[Pay]] ^[aside] ![x](pay.png) <img src=pay.png>.");
  await keys.press("Enter");
  await expect.poll(() => app.text()).toContain("aside");
  await app.open("a.md", "reading");
  await expect.poll(() => app.reading.innerText()).toContain("end.");
  expect(await app.reading.locator(".markdown-preview-sizer").locator("img, .internal-embed, .footnotes").count()).toBe(
    0,
  );
});
