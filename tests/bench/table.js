// A table of 200 identifiers by 1,000 notes opens, scrolls and follows an edit without a long task.
import { check, watchTasks } from "./long-tasks.js";
import { grouped, ms, printRow } from "./measure.js";
import { indexVault, inNewBrowser } from "./page.js";

const NOTES = 1000;
const IDENTIFIERS = 200;
const MARKS_PER_NOTE = 40;
const SCROLL = { frames: 120, pixels: 40 };

function codedNote(number) {
  const id = (at) => (number * 7 + at * 13) % IDENTIFIERS;
  return Array.from({ length: MARKS_PER_NOTE }, (_, at) => `{={theme${id(at) % 20}/code${id(at)}}words=}`).join("\n\n");
}

/** Runs in the page. Returns how long the table took to be painted. */
async function openTable() {
  const start = performance.now();
  document.querySelector('[aria-label="Count in a table"]').click();
  while (!document.querySelector(".inkmark-table td")) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - start;
}

/** Runs in the page. */
async function scrollAslant(el, { frames, pixels }) {
  for (let count = 0; count < frames; count++) {
    await new Promise(requestAnimationFrame);
    el.scrollBy(pixels, pixels);
  }
  if (el.scrollTop === 0 || el.scrollLeft === 0) throw new Error("Nothing scrolled.");
}

export function benchTable({ built, scaled }) {
  const notes = scaled(NOTES);
  const files = Object.fromEntries(Array.from({ length: notes }, (_, at) => [`Interview ${at}.md`, codedNote(at)]));
  return inNewBrowser({ built, files }, async (app) => {
    const table = app.page.locator(".inkmark-table:visible");
    const total = (count) => table.locator("tfoot td:last-child", { hasText: grouped(count) }).waitFor();
    await watchTasks(app);
    await indexVault(app);
    await check(app, "opening, scrolling and recounting a table", async () => {
      const time = await app.page.evaluate(openTable);
      printRow(`A table of ${IDENTIFIERS} identifiers by ${grouped(notes)} notes`, ms(time), "", "");
      await table.evaluate(scrollAslant, SCROLL);
      await app.host.write("Interview 0.md", "");
      await total((notes - 1) * MARKS_PER_NOTE);
    });
    await app.page.evaluate(() => window.app.workspace.detachLeavesOfType("inkmark-sidebar"));
    await app.host.write("Table.md", "Counts");
    await app.open("Table.md", "reading");
    await check(app, "the same table in a note", async () => {
      await app.host.write("Table.md", "```inkmark\nscope: vault\nview: table\n```");
      await total((notes - 1) * MARKS_PER_NOTE);
      await table.evaluate(scrollAslant, SCROLL);
      await app.host.write("Interview 1.md", "");
      await total((notes - 2) * MARKS_PER_NOTE);
    });
  });
}
