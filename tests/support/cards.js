import { openApp } from "../host/harness.js";

/** An app with a name to sign with, whose one pane is as wide as the window allows, and `a.md` open in it. */
export async function openDraft(text, { mode = "live", files, ...options } = {}) {
  const app = await openApp({ files: { "a.md": text, ...files }, ...options });
  await app.page.evaluate(() => {
    window.app.workspace.leftSplit.collapse();
    window.app.workspace.rightSplit.collapse();
    window.app.saveLocalStorage("inkmark-author", "Ana");
  });
  await app.open("a.md", mode);
  const view = mode === "reading" ? app.reading : app.editor;
  const cards = app.page.locator(".inkmark-card:visible");
  const card = (words) => cards.filter({ hasText: words });
  return { app, view, cards, card, chips: view.locator(".inkmark-chip"), keys: app.page.keyboard };
}

/** Sweden writes dates as signatures do. */
export const SIGNED = `Ana (${new Date().toLocaleDateString("sv-SE")}): `;

export const boxesOf = (locator) => locator.evaluateAll((all) => all.map((el) => el.getBoundingClientRect().toJSON()));

export const frames = (page, count = 3) =>
  page.evaluate(async (left) => {
    for (let frame = 0; frame < left; frame++) await new Promise(requestAnimationFrame);
  }, count);
