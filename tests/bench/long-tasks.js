// Indexing, searching, scrolling and typing in an ordinary vault never hold the main thread for over 50 ms.
import { LONG_NOTE } from "./commented-notes.js";
import { generator } from "./generate.js";
import { grouped, ms, report } from "./measure.js";
import { afterTyping, indexVault, inNewBrowser, moveToMiddle, typeKeys, untilQuiet } from "./page.js";

const NOTES = 5000;
const KEYS = 60;
const SCROLL = { frames: 120, pixels: 60 };
const QUERIES = ["light", "cafe -ship", '"the lens"', "id:math/* OR color:red", "tag:idea", "comment:lens", "数学"];

const now = (app) => app.page.evaluate(() => performance.now());

/** Has Chromium report each task over 50 ms, and makes one such task to see that it does. */
export function watchTasks(app) {
  return app.page.evaluate(async () => {
    window.longTasks = [];
    new PerformanceObserver((list) => window.longTasks.push(...list.getEntries())).observe({ type: "longtask" });
    await sleep(0);
    const end = performance.now() + 60;
    while (performance.now() < end);
    await window.until(() => window.longTasks.length > 0);
  });
}

/** Counts the long tasks that began from `start` on, until the page is idle again. */
async function reportTasks(app, what, start, most = 50) {
  await untilQuiet(app);
  const times = await app.page.evaluate(
    (start) => window.longTasks.filter(({ startTime }) => startTime >= start).map(({ duration }) => duration),
    start,
  );
  const long = times.filter((time) => time > most);
  const measured = long.length === 0 ? "None" : `${long.length}, up to ${ms(Math.max(...long))}`;
  report(`Tasks over ${most} ms: ${what}`, measured, "None", long.length === 0);
}

export async function check(app, what, action, most) {
  await untilQuiet(app);
  const start = await now(app);
  await action();
  await reportTasks(app, what, start, most);
}

/** Types each query key by key, and clears it. */
async function search(app) {
  const input = app.page.locator(".inkmark-sidebar input");
  const count = () => app.page.evaluate(() => document.querySelector(".inkmark-sidebar-count").textContent);
  const all = await count();
  for (const query of QUERIES) {
    await input.pressSequentially(query, { delay: 50 });
    await untilQuiet(app);
    if ((await count()) === all) throw new Error(`The search for ${query} did not narrow the list.`);
    await input.clear();
  }
  await input.blur();
}

/** Runs in the page. */
async function scroll(scroller, { frames, pixels }) {
  const start = scroller.scrollTop;
  for (let count = 0; count < frames; count++) {
    await new Promise(requestAnimationFrame);
    scroller.scrollTop += pixels;
  }
  if (scroller.scrollTop === start) throw new Error("Nothing scrolled.");
}

async function openWithMargin(app, mode) {
  await app.open("long.md", mode);
  await app.page.locator(".inkmark-card:visible").first().waitFor();
}

export function benchLongTasks({ built, scaled }) {
  const notes = scaled(NOTES);
  return inNewBrowser({ built, files: { ...generator().vault(notes), "long.md": LONG_NOTE } }, async (app) => {
    const scrollIn = (selector) => () => app.page.locator(`${selector}:visible`).evaluate(scroll, SCROLL);
    await watchTasks(app);
    await reportTasks(app, `indexing ${grouped(notes)} notes`, (await indexVault(app)).loaded);
    await check(app, "searching", () => search(app));
    await check(app, "scrolling the sidebar", scrollIn(".inkmark-sidebar .inkmark-list"));
    await openWithMargin(app, "reading");
    await check(app, "scrolling Reading view", scrollIn(".markdown-preview-view"));
    await openWithMargin(app, "live");
    await check(app, "scrolling Live Preview", scrollIn(".cm-scroller"));
    await moveToMiddle(app);
    await check(app, "typing", () => typeKeys(app, KEYS).then(() => afterTyping(app)));
  });
}
