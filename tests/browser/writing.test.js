// Rewriting a commented phrase in Live Preview, step by step as a writer does it.
import { expect, test } from "vitest";
import { frames, openDraft, SIGNED } from "../support/cards.js";
import { withPlainIds } from "../support/range-ids.js";

const THREAD = "%%Ana (2026-12-21): Which?%%";
const NOTE = `The ==ferry leaves at dawn==${THREAD} and it is loud.`;
const short = (text) =>
  withPlainIds(text).replaceAll("%%(k1%%", "⟦").replaceAll("%%k1)%%", "⟧").replaceAll(THREAD, "¤");

test("no edit loses the card, shows the source or takes more than one undo", async () => {
  const { app, view, keys, cards } = await openDraft(NOTE);
  const card = await cards.elementHandle();
  for (const [selected, presses, expected] of [
    ["leaves‸ at", ["Enter", "Enter"], "The ⟦ferry leaves\n\nat dawn⟧¤ and it is loud."],
    ["dawn‸", ["Enter"], "The ==ferry leaves at dawn==¤\nand it is loud."],
    ["==‸ferry", ["Enter"], "The \n==ferry leaves at dawn==¤ and it is loud."],
    ["ferry", ["Backspace"], "The ⟦ leaves at dawn⟧¤ and it is loud."],
    [`${THREAD}‸`, ["Control+Backspace"], "The ⟦ferry leaves at ⟧¤ and it is loud."],
    ["dawn‸", ["Space"], "The ⟦ferry leaves at dawn ⟧¤ and it is loud."],
    ["dawn‸", ["Space", "x"], "The ==ferry leaves at dawn x==¤ and it is loud."],
    ["he ==fer", ["Delete"], "T==ry leaves at dawn==¤ and it is loud."],
    [`wn==${THREAD} and`, ["Delete"], "The ==ferry leaves at da==¤ it is loud."],
    ["dawn‸", ["Delete"], "The ==ferry leaves at dawn==¤and it is loud."],
    ["ferry leaves at dawn", ["a", "Space", "b"], "The ==a b==¤ and it is loud."],
    ["ferry leaves at dawn", ["Delete"], "The ⟦⟧¤ and it is loud."],
  ]) {
    await app.select(selected);
    for (const key of presses) {
      await keys.press(key);
      expect(await view.locator(".cm-content").innerText(), key).not.toMatch(/%|==|Which/);
    }
    expect(short(await app.text())).toBe(expected);
    await frames(app.page, 12);
    expect(await card.evaluate((el) => el.isConnected), expected).toBe(true);
    expect(await cards.innerText()).toEqual(
      expected.includes("⟦⟧") ? expect.stringContaining("words are gone") : expect.not.stringContaining("gone"),
    );
    for (let undone = 0; undone < presses.length && (await app.text()) !== NOTE; undone++) await app.undo();
    expect(await app.text()).toBe(NOTE);
  }
});

test("after a comment and a reply on its card, typing goes on after the thread", async () => {
  const { app, keys, cards } = await openDraft("The ferry left.");
  await app.select("ferry");
  await app.command("add-comment");
  await keys.type("One\n");
  await cards.filter({ hasText: "One" }).click();
  await cards.getByPlaceholder("Reply…").click();
  await keys.type("Two\n");
  await expect.poll(() => app.text()).toContain("Two%%");
  await keys.type("XYZ");
  expect(await app.text()).toBe(`The ==ferry==%%${SIGNED}One%%%%${SIGNED}Two%%XYZ left.`);
});

test("edits that the editor aims at the source reach the prose", async () => {
  const { app, keys } = await openDraft("");
  const heading = `%%(k1%%\n## Budget\n%%k1)%%${THREAD}`;
  for (const [note, presses, expected] of [
    [`One\n${heading.replace("Bud", "Bud‸")}\nTwo`, ["Alt+ArrowUp"], "⟦\n## Budget\n⟧¤\nOne\nTwo"],
    [`On‸e\n${heading}\nTwo`, ["Alt+ArrowDown"], "⟦\n## Budget\n⟧¤\nOne\nTwo"],
    [`- a %%(k1%%b\n- c%%k1)%%${THREAD} d‸`, ["Alt+ArrowUp"], "- ⟦c d\n- a b⟧¤"],
    ["A {--old ‸words--} b", ["x", "y"], "A {--old words--}xy b"],
    // Obsidian would suggest a colour here, and Enter would take it.
    [`A ==‸Ferry==${THREAD}`, ["Delete", "f"], "A ==ferry==¤"],
    [`A ==‸Ferry==${THREAD}`, ["Delete", "Enter"], "A \n==erry==¤"],
  ]) {
    await app.setMarked(note);
    for (const key of presses) await keys.press(key);
    expect(short(await app.text())).toBe(expected);
  }
});

test("a cut that is pasted straight back leaves each mark on the words that it had", async () => {
  const { app, keys } = await openDraft("");
  for (const marked of [
    "Q: {={money}Who paid?\n«Zoë: My mother did.=}\n»Q: And then?",
    "Q: {={money}Who paid?\nZoë: My mo‸ther did.=}\nQ: And then?",
    "Zoë: {={money}My mother lent me «the money=}, and I took» the train.",
    "«Zoë: {={money}My mother» lent me the money=}, and I took the train.",
    `The ==ferry «leaves==${THREAD} at %%(k1 time%%dawn» or\n\nlater%%k1)%%.`,
    `The «==ferry==${THREAD}» leaves.`,
    "A {~~quick «brown~>slow» red~~} fox.",
  ]) {
    const note = marked.replace(/[«»‸]/g, "");
    await app.setMarked(marked);
    await keys.press("Control+x");
    const afterCut = await app.text();
    expect(afterCut).not.toBe(note);
    await keys.press("Control+v");
    expect(await app.text()).toBe(note);
    await keys.press("Control+z");
    expect(await app.text()).toBe(afterCut);
  }
});

test("words that are cut across the end of an annotation or a change keep their identifier, or stay undecided", async () => {
  const { app, keys } = await openDraft("");
  const BEN = "%%Ben (2026-12-22): %%";
  const far = "Some more words.\n\n".repeat(80);
  for (const [marked, expected] of [
    ["{={a}one «two=}%%c%% three» four ", "{={a}one =}%%c%% four {={a}two=} three"],
    [`«zero %%(k1 a%%one» two\n\n${far}end%%k1)%% `, `%%(k1 a%% two\n\n${far}end%%k1)%% zero %%(k2 a%%one%%k2)%%`],
    ["{={a}one «two» three=} four ", "{={a}one  three=} four two"],
    [`«We left. {--Cold.» Dark.--}${BEN} Back. `, `{-- Dark.--}${BEN} Back. We left. {--Cold.--}${BEN}`],
    [`We {++left «at six++}${BEN} today». `, `We {++left ++}${BEN}. {++at six++}${BEN} today`],
    [`«We had {~~no cash»~>coins~~}${BEN}. `, `{~~~>coins~~}${BEN}. We had {--no cash--}${BEN}`],
    [`{~~no «cash~>few» coins~~}${BEN}. `, `{~~no ~> coins~~}${BEN}. {~~cash~>few~~}${BEN}`],
  ]) {
    await app.setMarked(marked);
    for (const key of ["Control+x", "Control+End", "Control+v"]) await keys.press(key);
    expect(withPlainIds(await app.text())).toBe(expected);
    expect(await app.clipboard()).not.toMatch(/[{%]|Ben|Cold|cash/);
  }
});

test.each([`==old ferry==${THREAD} left`, "{++old ferry++} left"])(
  "a click from outside the editor into the first words of %j leaves the cursor there",
  async (note) => {
    const { app, keys, cards } = await openDraft(note);
    await app.select("left‸");
    await cards.waitFor();
    await app.page.evaluate(() => document.activeElement.blur());
    const { left, top } = await app.page.evaluate(
      (at) => window.app.workspace.activeEditor.editor.cm.coordsAtPos(at),
      note.indexOf("ry"),
    );
    await app.page.mouse.click(left, top + 8);
    await frames(app.page, 20);
    await keys.type("X");
    expect(await app.text()).toBe(note.replace("ferry", "ferXry"));
  },
);

test("Source mode and a sync are left as they are", async () => {
  const { app, keys } = await openDraft(NOTE, { mode: "source" });
  await app.select("dawn‸");
  await keys.type(" ");
  expect(await app.text()).toBe(NOTE.replace("dawn", "dawn "));
  await app.undo();
  await app.open("a.md", "live");
  await app.host.saveAll();
  await app.host.write("a.md", NOTE.replace("==ferry", "ferry"));
  await expect.poll(() => app.text()).toBe(NOTE.replace("==ferry", "ferry"));
});

test("dragging a mark's words moves its thread", async () => {
  const { app, view } = await openDraft(NOTE);
  await app.select("ferry leaves at dawn");
  const [words, line] = [
    await view.locator(".cm-highlight").first().boundingBox(),
    await view.locator(".cm-line").boundingBox(),
  ];
  await app.page.mouse.move(words.x + 20, words.y + 8);
  await app.page.mouse.down();
  // The browser starts to drag after a few pixels. After a longer first move, the editor would select instead.
  await app.page.mouse.move(words.x + 28, words.y + 8, { steps: 8 });
  await app.page.mouse.move(line.x + line.width - 20, words.y + 8, { steps: 8 });
  await app.page.mouse.up();
  await expect.poll(async () => short(await app.text())).toBe("The  and it is loud.==ferry leaves at dawn==¤");
  expect(await app.notices()).toEqual([]);
});

test("after Undo, typing over the selection that came back replaces only its words", async () => {
  const { app, keys } = await openDraft("- Drag it to ==convert them==%%Ana (2026-12-21): T6%% into Markdown\n- More");
  await app.select("the‸m");
  await keys.press("Shift+ArrowRight");
  await keys.press("Shift+ArrowRight");
  await keys.type(".");
  await keys.press("ArrowRight");
  await keys.press("Control+Z");
  await keys.type(".");
  expect(await app.text()).toBe("- Drag it to ==convert the.==%%Ana (2026-12-21): T6%% into Markdown\n- More");
});

test("after Undo at a thread's start, Enter starts a line and picks no colour", async () => {
  const { app, keys } = await openDraft("One\n==very odd==%%why%%");
  await app.select("One‸");
  for (const key of ["ArrowRight", "Delete", "Control+Z", "Enter"]) await keys.press(key);
  expect(await app.text()).toBe("One\n\n==very odd==%%why%%");
});

test("after a reply on a card, further keys do not land on a selection elsewhere in the note", async () => {
  const { app, keys, cards } = await openDraft(`First words.\n\n${NOTE}`);
  await app.select("First");
  await cards.click();
  await keys.type("Agreed.\n");
  await expect.poll(() => app.text()).toContain(`${SIGNED}Agreed.`);
  await keys.type("Also this");
  expect(await cards.locator("textarea").inputValue()).toBe("Also this");
  expect(await app.text()).toMatch(/^First words/);
});

test("typing over one end of a plain highlight leaves no stray ==, and deleting that end alone is left to the writer", async () => {
  const text = "Free of the ==🔴trammels of precision== after dinner.";
  const { app, keys } = await openDraft(text);
  for (const [selected, typed, expected] of [
    ["Free of the ==🔴trammels", "Clear bonds", "Clear bonds==🔴 of precision== after dinner."],
    ["precision== after", "logic", "Free of the ==🔴trammels of logic== dinner."],
    ["trammels of precision== after", null, "Free of the  dinner."],
    [[text.lastIndexOf("=="), text.lastIndexOf("==") + 2], null, "Free of the ==🔴trammels of precision after dinner."],
  ]) {
    await app.setMarked(text);
    await app.select(selected);
    await (typed ? keys.type(typed) : keys.press("Backspace"));
    expect(await app.text()).toBe(expected);
  }
});
