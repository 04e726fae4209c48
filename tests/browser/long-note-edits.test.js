// In a long note, an edit reads only the blocks around it. What lies far away still has to count.
import { expect, test } from "vitest";
import { openDraft, SIGNED } from "../support/cards.js";

const FILLER = "Plain words in a paragraph.\n\n".repeat(200);
const noteWith = (middle, end = "") => `# Tides\n\n${FILLER}${middle}\n\n${FILLER}${end}`;
const LINE = noteWith("§").split("§")[0].split("\n").length;

async function openLong(middle, end) {
  const draft = await openDraft(noteWith(middle, end));
  const { app } = draft;
  const select = async (target) => {
    await app.select(target);
    await app.page.evaluate(() => {
      const { cm } = window.app.workspace.activeEditor.editor;
      cm.dispatch({ selection: cm.state.selection, scrollIntoView: true });
    });
  };
  const expectText = (...parts) => expect.poll(() => app.text()).toBe(noteWith(...parts));
  return { ...draft, select, expectText };
}

test("commands and cards change the right place, and can be taken back", async () => {
  const { app, keys, card, select, expectText } = await openLong("The ferry leaves {++early++}.");
  await select("fer‸ry");
  await app.command("toggle-bold");
  expect(await app.marked()).toBe(noteWith("The **fer‸ry** leaves {++early++}."));

  await select(0);
  await app.command("next-change");
  await expect.poll(() => app.marked()).toBe(noteWith("The **ferry** leaves ‸{++early++}."));
  await app.command("accept-change");
  await select("leaves");
  await app.command("add-comment");
  await keys.type("When?");
  // The note changes above the place while the comment is being typed.
  await app.page.evaluate(() =>
    window.app.workspace.activeEditor.editor.cm.dispatch({ changes: { from: 2, insert: "X" } }),
  );
  await keys.press("Enter");
  await expect.poll(() => app.text()).toContain(`==leaves==%%${SIGNED}When?%% early.`);
  await app.page.evaluate(() => window.app.workspace.activeEditor.editor.cm.dispatch({ changes: { from: 2, to: 3 } }));

  await card("When?").click();
  await card("When?").getByPlaceholder("Reply…").fill("Six.");
  await keys.press("Enter");
  const answered = `The **ferry** ==leaves==%%${SIGNED}When?%%%%${SIGNED}Six.%% early.`;
  await expectText(answered);

  await select("lea‸ves");
  await app.command("resolve-mark");
  await expectText("The **ferry** leaves early.");
  await app.page.locator(".notice").getByRole("button", { name: "Undo" }).click();
  await expectText(answered);
});

test("a footnote's text, a heading, a line number and a change far away all count", async () => {
  const rest = "[^other]: A ==title==.";
  const { app, select, expectText } = await openLong("A ==cited==[^far] {--old--} word.", `[^far]: Doe.\n\n${rest}`);
  await select("ci‸ted");
  await app.command("delete-comment");
  await expectText("A ==cited== {--old--} word.", `\n${rest}`);

  await select("o‸ld--");
  await app.command("suggest-change");
  await app.page.locator(".is-wording textarea").fill("x");
  await app.page.keyboard.press("Enter");
  await expect.poll(() => app.notices()).toContainEqual(expect.stringContaining(`Line ${LINE} already has`));
  await app.page.keyboard.press("Escape");

  await select(0);
  expect(await app.command("reject-all-changes")).toBe(true);
  await expectText("A ==cited== old word.", `\n${rest}`);
  expect(await app.command("reject-all-changes")).toBe(false);

  // A footnote can have no block id.
  await select("==ti‸tle");
  await app.command("copy-mark-link");
  await expect.poll(() => app.clipboard()).toBe("[[a#Tides]]");
});
