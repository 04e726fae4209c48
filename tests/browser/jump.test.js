import { expect, test } from "vitest";
import { openSidebar } from "../support/sidebar.js";

const FILLER = "filler\n\n".repeat(100);
const PLACES = {
  "a footnote": "top[^1]\n\n[^1]: a ==target==",
  "an inline footnote": "top^[a ==target==]",
  "a footnote that is repaired": "top[^1]\n\n[^1]: a <=<style>target=>",
  "folded callouts": "> [!note]- Outer\n> > [!tip]- Inner\n> > a ==target==",
  "closed details": "<details><summary>More</summary>a <mark>target</mark></details>",
  "a table": "| h |\n|-|\n| a {={id}target=} |",
  "a block that the note embeds": "![[#^id]]\n\na ==target== ^id",
};
const ENDINGS = ["end", "end\n\n", "```\n" + "code\n".repeat(300) + "```"];

/** The selected text, if it can be seen in the note itself. */
const seenSelection = (page) =>
  page.evaluate(() => {
    const selection = getSelection();
    if (!selection.rangeCount) return null;
    const range = selection.getRangeAt(0);
    const { left, top, width, height } = range.getBoundingClientRect();
    const shown = document.elementFromPoint(left + width / 2, top + height / 2);
    return shown && range.intersectsNode(shown) && !shown.closest(".internal-embed") ? String(selection) : null;
  });

test.each(Object.keys(PLACES))("a jump in Reading view shows and selects a mark in %s", async (place) => {
  const { app, sidebar } = await openSidebar({});
  for (const [number, ending] of ENDINGS.entries()) {
    const note = `${FILLER}${PLACES[place].replace("target", `target${number}`)}\n\n${FILLER}${ending}`;
    await app.host.write(`${number}.md`, number === 1 ? note.replaceAll("\n", "\r\n") : note);
    await app.open(`${number}.md`, "reading");
    // The second time, the section has been rendered already.
    for (const time of [1, 2]) {
      await app.page.evaluate(() => getSelection().removeAllRanges());
      await sidebar.row(`target${number}`).click();
      const message = `ending ${number}, time ${time}`;
      await expect.poll(() => seenSelection(app.page), { message }).toBe(`target${number}`);
    }
  }
});

test.each(["live", "source"])("a jump in %s mode selects the mark in each place of a CRLF note", async (mode) => {
  const places = Object.values(PLACES).map((place, number) => place.replace("target", `target${number}`));
  const { app, sidebar } = await openSidebar({ "a.md": places.join(`\n\n${FILLER}`).replaceAll("\n", "\r\n") });
  await app.open("a.md", mode);
  for (const number of places.keys()) {
    await sidebar.row(`target${number}`).click();
    await expect.poll(() => seenSelection(app.page)).toBe(`target${number}`);
  }
});

test.each(["reading", "live"])("a jump reaches a note in a pop-out window (%s)", async (mode) => {
  const { app, sidebar } = await openSidebar({ "a.md": `${FILLER}${PLACES["a footnote"]}\n\n${FILLER}` });
  await app.open("a.md", mode);
  const popOut = await app.popOut();
  await sidebar.row("target").click();
  await expect.poll(() => seenSelection(popOut)).toBe("target");
});

test("the selection survives a repaint just after the jump", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": "a {={id}target=}" });
  await app.open("a.md", "reading");
  await app.page.evaluate(() => {
    const restyle = () => String(getSelection()) && window.host.setData({ version: 1, styles: { styleText: false } });
    document.addEventListener("selectionchange", restyle);
  });
  await sidebar.row("target").click();
  await app.reading.locator(".inkmark-annotation:not(.inkmark-styled)").waitFor();
  await expect.poll(() => seenSelection(app.page)).toBe("target");
});

test("a jump that overtakes another selects its own mark alone", async () => {
  const { app, sidebar } = await openSidebar({ "a.md": `${FILLER}==first==\n\n==second==\n\n${FILLER}` });
  await app.open("a.md", "reading");
  await sidebar.row("second").evaluate((row) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".inkmark-flash")) return;
      observer.disconnect();
      row.click();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  await sidebar.row("first").click();
  await expect.poll(() => seenSelection(app.page)).toBe("second");
  await expect.poll(() => app.reading.locator(".inkmark-flash").count()).toBe(0);
});
