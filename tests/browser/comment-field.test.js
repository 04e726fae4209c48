import { describe, expect, test } from "vitest";
import { openSidebar } from "../support/sidebar.js";

const NOTE = "==one==%%why%%";
const FILES = { "a.md": NOTE, "Winter times.md": "", "trips/Winter plans.md": "" };
const PHONE = { mobile: true, touch: true, viewport: { width: 390, height: 760 } };

/** How to put the focus in each place's field, and the element that holds the field and its buttons. */
const PLACES = {
  card: {
    holder: ".inkmark-card",
    async open({ app }) {
      await app.page.evaluate(() => window.app.workspace.rightSplit.collapse());
      await app.open("a.md");
      await app.select("o‸ne");
      await app.command("add-comment");
    },
  },
  sidebar: {
    holder: ".inkmark-reply",
    async open({ sidebar }) {
      await sidebar.row("one").hover();
      await sidebar.row("one").locator(".inkmark-row-reply").click();
    },
  },
  dialog: { holder: ".modal", open: ({ act }) => act("one", "Add comment…") },
};

async function openField(place, options) {
  const opened = await openSidebar(FILES, options);
  const { app } = opened;
  await PLACES[place].open(opened);
  const holder = app.page.locator(PLACES[place].holder);
  const field = holder.locator("textarea:focus");
  await field.waitFor();
  const expectReply = (reply) => expect.poll(() => app.text("a.md")).toBe(`${NOTE}%%${reply}%%`);
  return { app, holder, field, expectReply, keys: app.page.keyboard, offered: holder.getByRole("option") };
}

describe.each(Object.keys(PLACES))("the comment field of a %s", (place) => {
  test("suggests notes, breaks the line at Shift+Enter and saves at Enter", async () => {
    const { app, field, keys, offered, expectReply } = await openField(place);
    await keys.type("[[Wint");
    expect(await offered.count()).toBe(2);
    await keys.press("Escape");
    expect([await offered.count(), await field.inputValue()]).toEqual([0, "[[Wint"]);
    await keys.type("er ti");
    await keys.press("Enter");
    await keys.press("Shift+Enter");
    await keys.type("[[plans");
    await offered.click();
    expect([await field.inputValue(), await app.text("a.md")]).toEqual(["[[Winter times]]\n[[Winter plans]]", NOTE]);
    await keys.press("Enter");
    await expectReply("[[Winter times]]<br>[[Winter plans]]");
  });

  test("leaves Enter and Escape to an input method", async () => {
    const { app, field, keys, expectReply } = await openField(place);
    const input = await app.context.newCDPSession(app.page);
    const press = (key, code) =>
      input.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, windowsVirtualKeyCode: code });
    await input.send("Input.imeSetComposition", { text: "chuan", selectionStart: 5, selectionEnd: 5 });
    await press("Enter", 13);
    await press("Escape", 27);
    await input.send("Input.insertText", { text: "船" });
    // WebKit ends the composition first, and then sends the key with this code.
    await press("Enter", 229);
    await press("Escape", 229);
    await keys.type("!");
    expect([await field.inputValue(), await app.text("a.md")]).toEqual(["船!", NOTE]);
    await keys.press("Enter");
    await expectReply("船!");
  });

  test("saves by its button while notes are suggested", async () => {
    const { holder, keys, expectReply } = await openField(place);
    await keys.type("[[Wint");
    await holder.locator("button.mod-cta").click();
    await expectReply("[[Wint");
  });

  test("is left by Escape, and Obsidian's shortcuts work afterwards", async () => {
    const { app, field, keys } = await openField(place);
    await keys.press("Escape");
    expect(await field.count()).toBe(0);
    await keys.press("ControlOrMeta+p");
    await app.page.locator(".prompt-input").waitFor();
  });

  test("on a phone, saves at Enter too", async () => {
    const { keys, offered, expectReply } = await openField(place, PHONE);
    await keys.type("[[Winter");
    await offered.filter({ hasText: "times" }).tap();
    await keys.press("Enter");
    await expectReply("[[Winter times]]");
  });
});
