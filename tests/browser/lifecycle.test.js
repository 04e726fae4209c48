import { join } from "node:path";
import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { marksIn } from "../support/sidebar.js";

const vault = join(import.meta.dirname, "../vault");
const EVERYTHING = { outline: true, suggestions: true };

test("twenty load and unload cycles leave no listener, timer or element behind", async () => {
  const app = await openApp({ vault });
  await app.host.setData({ ...(await app.host.data()), features: EVERYTHING });
  await app.open("Reviewing a draft.md", "reading");
  await app.open("Marks of your own.md", "live", "split");
  const cycle = async () => {
    await app.enable();
    expect((await marksIn(app)).length).toBeGreaterThan(20);
    await app.command("search-marks");
    await app.page.locator(".inkmark-sidebar .inkmark-row").first().waitFor();
    await app.command("next-mark");
    await app.disable();
  };
  const settled = async () => {
    await app.page.waitForTimeout(3000);
    await app.host.clearNotices();
    return app.host.live();
  };
  await app.disable();
  await cycle();
  const before = await settled();
  for (let count = 0; count < 20; count++) await cycle();
  expect(await settled()).toEqual(before);
  expect(await app.page.locator("[class*='inkmark-']").evaluateAll((all) => all.map((el) => el.className))).toEqual([]);
});

test("unloading during the first indexing stops it", async () => {
  const files = Object.fromEntries(Array.from({ length: 400 }, (_, number) => [`${number}.md`, "==a=="]));
  const app = await openApp({ files, inkmark: "disabled" });
  await app.host.slowReads("*", 300);
  await app.enable();
  await expect.poll(() => app.host.reads()).toBeGreaterThan(0);
  await app.disable();
  const reads = await app.host.reads();
  await app.page.waitForTimeout(1000);
  expect([reads < 400, await app.host.reads()]).toEqual([true, reads]);
});

test("every feature loads on a phone, with no Node modules, and every tour page opens in every view", async () => {
  const app = await openApp({ vault, mobile: true, touch: true, viewport: { width: 390, height: 800 } });
  await app.host.setData({ ...(await app.host.data()), features: EVERYTHING });
  const pages = (await app.host.paths()).filter((path) => path.endsWith(".md"));
  expect(pages.length).toBeGreaterThan(10);
  for (const path of pages) for (const mode of ["live", "source", "reading"]) await app.open(path, mode);
  expect([await app.notices(), await app.host.writes()]).toEqual([[], 0]);
});

test("the command ids that were promised exist, with no default hotkeys", async () => {
  const app = await openApp({ data: { features: EVERYTHING } });
  const commands = await app.page.evaluate(() =>
    Object.values(window.app.commands.commands).flatMap(({ id, hotkeys }) =>
      id.startsWith("inkmark:") ? [{ id: id.slice(8), hotkeys }] : [],
    ),
  );
  const promised =
    "show-sidebar annotate annotate-last add-comment toggle-highlight toggle-bold toggle-italic toggle-code toggle-wikilink switch-case create-note-id suggest-at-cursor accept-all-suggestions";
  expect(commands.map(({ id }) => id)).toEqual(expect.arrayContaining(promised.split(" ")));
  expect(commands.filter(({ hotkeys }) => hotkeys?.length)).toEqual([]);
});
