import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { withPlainIds } from "../support/range-ids.js";

async function openNote(marked, data) {
  const app = await openApp({ data, files: { "a.md": "", "b.md": "<=<math/key>x=> {={todo}y=}" } });
  await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.ready);
  await app.open("a.md");
  await app.setMarked(marked);
  return app;
}

const suggestions = (app) => app.page.locator(".suggestion-item .suggestion-title").allTextContents();

test("annotates with a new identifier in one undo step, then again with the last one", async () => {
  const app = await openNote("- «one\n- two»\n\nthree");
  await app.command("annotate-last");
  await app.page.locator(".prompt-input").fill("note");
  await app.page.keyboard.press("Enter");
  await expect.poll(async () => withPlainIds(await app.text())).toBe("- %%(k1 note%%one\n- two%%k1)%%\n\nthree");
  await app.undo();
  await app.select("three");
  await app.command("annotate-last");
  expect(await app.text()).toBe("- one\n- two\n\n<=\\<note>three=>");
});

test("a bare cursor gets an empty annotation to type into, in the chosen spelling", async () => {
  const app = await openNote("a ‸", { marks: { spelling: "brace" } });
  await app.command("annotate");
  await app.page.locator(".suggestion-item", { hasText: "math/key" }).click();
  await app.page.keyboard.type("typed");
  expect(await app.text()).toBe("a {={math/key}typed=}");
});

test("the editor menu has both commands", async () => {
  const app = await openNote("«one» two");
  const openMenu = async (word) => {
    const at = await app.page.evaluate(() => {
      const { cm } = window.app.workspace.activeEditor.editor;
      return cm.coordsAtPos(cm.state.selection.main.from + 1);
    });
    await app.page.mouse.click(at.left, at.top + 5, { button: "right" });
    expect(await app.selection()).toBe(word);
  };
  await openMenu("one");
  await app.menu("Annotate…");
  await app.page.locator(".suggestion-item", { hasText: "todo" }).click();
  await app.select("two");
  await openMenu("two");
  await app.menu("Annotate with “todo”");
  expect(await app.text()).toBe("<=\\<todo>one=> <=\\<todo>two=>");
});

test("completes an identifier after either opener", async () => {
  const app = await openNote("‸");
  await app.page.keyboard.type("<=<to");
  await expect.poll(() => suggestions(app)).toEqual(["todo", "to"]);
  await app.page.keyboard.press("Enter");
  expect(await app.marked()).toBe("<=\\<todo>‸=>");

  await app.setMarked("{={‸}} b");
  await app.page.keyboard.type("mk");
  await app.page.locator(".suggestion-item", { hasText: "math/key" }).click();
  expect(await app.marked()).toBe("{={math/key}‸=} b");
});

test("does not complete in code, or when switched off", async () => {
  const app = await openNote("‸");
  const offered = async (marked) => {
    await app.setMarked(marked);
    await app.page.keyboard.type("{={to");
    await app.host.settle();
    return (await suggestions(app)).length > 0;
  };
  await expect.poll(() => offered("a ‸")).toBe(true);
  for (const marked of ["```\n‸\n```", "`a ‸`", "$a ‸b$"]) expect(await offered(marked), marked).toBe(false);
  await app.host.setData({ marks: { completeIdentifiers: false } });
  expect(await offered("a ‸")).toBe(false);
});

test("Enter takes a whole word as it was typed, and completes part of one", async () => {
  const app = await openNote("<=<todo/later>x=> {={footnote}y=}\n\n‸");
  await app.host.delete("b.md");
  await app.host.saveAll();
  await app.command("annotate");
  for (const [typed, offered] of [
    ["tod", ["todo/later", "tod"]],
    ["todo/", ["todo/later", "todo/"]],
    ["note", ["note", "footnote"]],
    ["a`b", []],
    ["todo", ["todo", "todo/later"]],
  ]) {
    const offers = async () => {
      await app.page.locator(".prompt-input").fill(typed);
      return suggestions(app);
    };
    await expect.poll(offers).toEqual(offered);
  }
  await app.page.keyboard.press("Enter");
  await expect.poll(app.marked).toMatch(/\n<=\\<todo>‸=>$/);
});

test("an annotation typed by hand has one closer, no open tag, and shows its identifier under the mouse", async () => {
  const app = await openNote("‸");
  const { keyboard } = app.page;
  await keyboard.type("{={ma");
  await expect.poll(() => suggestions(app)).toEqual(["math/key", "ma"]);
  await keyboard.press("Enter");
  await keyboard.type("key=} <=<no");
  expect(await app.marked()).toBe("{={math/key}key=} <=\\<no‸");
  await keyboard.type("te>x=> <=<a/b>y=> end");
  expect(await app.marked()).toBe("{={math/key}key=} <=\\<note>x=> <=<a/b>y=> end‸");

  for (const [mode, view] of [
    ["live", app.editor],
    ["reading", app.reading],
  ]) {
    await app.open("a.md", mode);
    await app.page.mouse.move(0, 0);
    await view.locator(".inkmark-annotation", { hasText: "key" }).hover();
    await expect.poll(() => app.page.getByRole("tooltip").allTextContents()).toEqual(["math/key"]);
  }
});
