import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { openSuggesting, short } from "../support/suggesting.js";

const textsOf = (view, selector) => view.locator(`.cm-content ${selector}`).allTextContents();

test("the first use asks for a name, shows that the mode is on, and keeps to its note through a rename", async () => {
  const app = await openApp({ files: { "a.md": "one", "b.md": "two" } });
  await app.open("a.md");
  await app.command("toggle-suggesting");
  await app.page.getByLabel("Your name").pressSequentially("Ana\n");
  const button = app.page.getByLabel("Suggesting mode");
  await expect.poll(() => button.innerText()).toBe("Suggesting");
  await app.host.rename("a.md", "c.md");
  await app.select("one‸");
  await app.page.keyboard.type(" more");
  await app.open("b.md");
  await expect.poll(async () => short(await app.text("c.md"))).toBe("one{++ more++}§");
  expect(await button.getAttribute("aria-pressed")).toBe("false");
  await app.select("two‸");
  await app.page.keyboard.type(" more");
  await app.open("c.md");
  expect([await app.text("b.md"), await button.getAttribute("aria-pressed")]).toEqual(["two more", "true"]);
});

test("typing is drawn at once, written at a pause, revised, and undone as usual", async () => {
  const { app, view, keys, pause, shows } = await openSuggesting("The ferry leaves at dawn.");
  await app.select("leaves‸");
  await keys.press("Control+Backspace");
  await keys.type("sails");
  await shows("The ferry sails‸ at dawn.");
  const drawn = async () => [await textsOf(view, ".inkmark-deleted"), await textsOf(view, ".inkmark-inserted")];
  expect(await drawn()).toEqual([["leaves"], ["sails"]]);
  await pause();
  await shows("The ferry {~~leaves~>sails‸~~}§ at dawn.");
  await expect.poll(drawn).toEqual([["leaves"], ["sails"]]);
  await keys.type(" off");
  await pause();
  await shows("The ferry {~~leaves~>sails off‸~~}§ at dawn.");
  await keys.press("Control+z");
  await shows("The ferry {~~leaves~>sails‸~~}§ at dawn.");
  await keys.press("Control+y");
  await expect.poll(async () => short(await app.text())).toBe("The ferry {~~leaves~>sails off~~}§ at dawn.");
  await app.select("sails off");
  await keys.type("leaves");
  await pause();
  await shows("The ferry leaves‸ at dawn.");
});

test("typing that is undone and redone is written at the next pause", async () => {
  const { app, keys, pause, shows } = await openSuggesting("There I object.");
  await app.select("object‸");
  await keys.insertText(" now");
  for (const key of ["Control+z", "Control+y"]) await keys.press(key);
  await pause();
  await shows("There I object{++ now‸++}§.");
  await keys.press("Control+z");
  await shows("There I object‸.");
});

test("commented words that are deleted and typed anew keep their thread, and a cut claims to take none", async () => {
  const { app, keys, pause, shows } = await openSuggesting("The ==ferry leaves==%%Which?%% at dawn.");
  await app.select("ferry leaves");
  await keys.press("Backspace");
  await pause();
  await keys.type("boat goes");
  await pause();
  await shows("The =={~~ferry leaves~>boat goes‸~~}§==%%Which?%% at dawn.");
  await keys.press("Control+a");
  await keys.press("Control+x");
  await pause();
  await expect.poll(async () => short(await app.text())).toBe("{--The ==ferry leaves==%%Which?%% at dawn.--}§");
  expect(await app.notices()).toEqual([]);
});

test("Backspace skips struck text, and deleting keeps both names and every thread", async () => {
  const { app, keys, pause, shows } = await openSuggesting("a b {--c --}¤d {++e f++}¤\n\nx ==y==%%Why?%% z w");
  await app.select("‸d {");
  for (let count = 0; count < 2; count++) await keys.press("Backspace");
  await app.select(" f");
  await keys.press("Delete");
  await app.select("x ==y==%%Why?%% z ");
  await keys.press("Delete");
  await pause();
  await shows("a {--b --}§{--c --}¤d {++e{-- f--}§++}¤\n\n‸{--x ==y==%%Why?%% z --}§w");
  expect(await app.notices()).toEqual([]);
});

test("a sync, a decision and a highlight are not taken for typing, and Bold is", async () => {
  const { app, keys, pause } = await openSuggesting("One.\n\nTwo {++new++}¤ words.\n\nThree.", {
    data: { features: { formatting: true } },
  });
  const synced = (await app.text()).replace("One", "Uno").replace("Three", "Tres");
  await app.select("words‸");
  await keys.type(" here");
  await app.host.write("a.md", synced);
  await expect.poll(() => app.text()).toContain("Tres");
  await pause();
  expect(short(await app.text())).toBe("Uno.\n\nTwo {++new++}¤ words{++ here++}§.\n\nTres.");
  for (const [target, command] of [
    ["ne‸w", "accept-change"],
    ["Uno", "toggle-highlight"],
    ["Tres", "toggle-bold"],
  ]) {
    await app.select(target);
    await app.command(command);
    await pause();
  }
  expect(short(await app.text())).toBe("==Uno==.\n\nTwo new words{++ here++}§.\n\n{~~Tres~>**Tres**~~}§.");
});

test("link completion, code and an input method are left alone until they are done", async () => {
  const { app, keys, pause, shows } = await openSuggesting("See\n\n```\na\n```\n\nend", {
    files: { "Harbour.md": "" },
  });
  await app.select("See‸");
  await keys.type(" [[Har");
  await pause();
  await keys.press("Enter");
  await pause();
  await shows("See{++ [[Harbour]]‸++}§\n\n```\na\n```\n\nend");
  await app.select("```\na‸");
  await keys.type("b");
  await pause();
  expect(await app.text()).toContain("\n\n```\nab\n```\n\n");
  await app.select("end‸");
  await pause();
  const devtools = await app.context.newCDPSession(app.page);
  await devtools.send("Input.imeSetComposition", { text: "ni", selectionStart: 2, selectionEnd: 2 });
  await pause();
  await devtools.send("Input.insertText", { text: "你好" });
  await pause();
  await shows("See{++ [[Harbour]]++}§\n{~~\n```\na\n```\n~>\n```\nab\n```\n~~}§\nend{++你好‸++}§");
});

test("a click beyond a change lands where it points", async () => {
  const { app, keys, cards } = await openSuggesting("The {~~quick~>slow~~}¤ fox jumps over the lazy dog.\n\nEnd.");
  await cards.waitFor();
  await app.select("‸The");
  await keys.press("End");
  expect(await app.marked()).toContain("dog.‸");
  const box = await app.page.evaluate(() => {
    const { cm } = window.app.workspace.activeEditor.editor;
    return cm.coordsAtPos(cm.state.doc.toString().indexOf("azy"));
  });
  await app.page.mouse.dblclick(box.left, box.top + 5);
  expect(await app.selection()).toBe("lazy");
});

// Each copy that a tab gets from its twin is a step to undo there, and typing is copied whenever the keys rest for 10 ms.
// So the text is put in by the piece: key by key, the number of steps would depend on the speed of the machine.
test.each([
  { pieces: [" now"], undos: 2, left: "fox jumps" },
  { pieces: [" no", "w"], undos: 2, left: "fox {++no ++}§jumps" },
  { pieces: [" no", "w"], undos: 3, left: "fox jumps" },
])("$undos undos of $pieces from a second tab leave $left", async ({ pieces, undos, left }) => {
  const { app, view, keys } = await openSuggesting("The {~~quick~>slow~~}¤ fox jumps.\n\nEnd.");
  await app.open("a.md", "live", "split");
  await app.select("fox‸");
  let typed = "fox";
  for (const piece of pieces) {
    await keys.insertText(piece);
    typed += piece;
    await view.first().getByText(`${typed} jumps`).waitFor();
  }
  // Leaving a tab writes its typing. The clock must not jump here: a save would overtake the copy for the other tab.
  await view.first().getByText("End.").click();
  await expect.poll(async () => short(await app.text())).toContain("fox {++now ++}§jumps");
  for (let count = 0; count < undos; count++) await keys.press("Control+z");
  await view.last().getByText("End.").click();
  await expect.poll(async () => short(await app.text())).toBe(`The {~~quick~>slow~~}¤ ${left}.\n\nEnd.`);
});

test("in a table's cell on a phone", async () => {
  const table = "| Boat | Time |\n| ---- | ---- |\n| ferry | dawn |\n\nend";
  const { app, view, keys, pause } = await openSuggesting(table, {
    mobile: true,
    touch: true,
    viewport: { width: 390, height: 800 },
  });
  await app.select("end‸");
  await view.locator("td").last().tap();
  await keys.type(" today");
  expect(await textsOf(view, "td .inkmark-inserted")).toEqual([" today"]);
  await pause();
  await keys.type(" only");
  await view.getByText("end").tap();
  await pause();
  await expect
    .poll(async () =>
      short(await app.text())
        .replace(/ +\|/g, " |")
        .replace(/-+/g, "-"),
    )
    .toBe("| Boat | Time |\n| - | - |\n| ferry | dawn{++ today only++}§ |\n\nend");
});

test("switching the plugin off, closing the tab or a crash leaves no typing untracked", async () => {
  const { app, keys } = await openSuggesting("a\n\nb\n\nc\n\nd");
  const typeAfter = async (word) => {
    await app.page.clock.pauseAt(await app.page.evaluate(() => Date.now() + 500));
    await app.select(`${word}‸`);
    await keys.type(" x");
  };
  const onDisk = async () => short(await app.host.read("a.md"));
  await typeAfter("a");
  await app.disable();
  await app.page.clock.resume();
  expect(short(await app.text())).toBe("a{++ x++}§\n\nb\n\nc\n\nd");

  await app.enable();
  await typeAfter("\nb");
  await app.page.evaluate(() => void window.app.workspace.activeLeaf.detach());
  await app.page.clock.resume();
  await expect.poll(onDisk).toBe("a{++ x++}§\n\nb{++ x++}§\n\nc\n\nd");

  await app.open("a.md");
  await typeAfter("\nc");
  // What a crash leaves: the typing saved, and the journal. A sync then changes another line.
  const saved = await app.text();
  const journal = await app.page.evaluate(() => window.app.loadLocalStorage("inkmark-unwritten"));
  await app.page.clock.resume();
  await app.disable();
  await app.host.saveAll();
  await app.page.evaluate((journal) => window.app.saveLocalStorage("inkmark-unwritten", journal), journal);
  await app.restart({ "a.md": saved.replace(/d$/, "e") });
  await app.enable();
  await expect.poll(async () => short(await app.text("a.md"))).toBe("a{++ x++}§\n\nb{++ x++}§\n\nc{++ x++}§\n\ne");
  expect(await app.notices()).toEqual(["Tracked your last typing in “a”, as 1 change."]);
});
