// Measurements of the built plugin in the stand-in host. Each has a baseline from the same page without the plugin.
import { launchApp } from "../host/driver.js";
import { generator } from "./generate.js";
import { ms, report, tasks } from "./measure.js";
import { settle } from "./page.js";
import { benchSidebar } from "./sidebar.js";

/* global api, watchTasks -- put on the page by settle */

const LARGE_VAULT = 50_000;

async function heap(app) {
  const session = await app.context.newCDPSession(app.page);
  await session.send("HeapProfiler.collectGarbage");
  await session.send("HeapProfiler.collectGarbage");
  return (await session.send("Runtime.getHeapUsage")).usedSize;
}

/** Returns the size of the heap before the plugin was loaded. */
async function benchCold(app, name, openPath) {
  const readAll = () =>
    watchTasks(async () => {
      const files = window.app.vault.getMarkdownFiles();
      for (let at = 0; at < files.length; at += 200) {
        await Promise.all(files.slice(at, at + 200).map((file) => window.app.vault.cachedRead(file)));
        await new Promise((resolve) => scheduler.postTask(resolve));
      }
    });
  // The first pass brings the notes from the server into the page.
  await app.page.evaluate(readAll);
  const baseline = await app.page.evaluate(readAll);
  await app.open(openPath);
  const before = await heap(app);
  await app.page.evaluate(async () => {
    await window.app.workspace.ensureSideLeaf("inkmark-sidebar", "right", { reveal: true });
  });
  const cold = await app.page.evaluate(() => {
    let first;
    const run = watchTasks(async (startHere) => {
      await window.app.plugins.enablePlugin("inkmark");
      startHere();
      const stop = api().onChange(([path]) => ((first = path), stop()));
      await api().ready;
    });
    return run.then((result) => ({ ...result, first }));
  });
  const isFirst = cold.first === openPath;
  const measured = `${ms(cold.total)}; ${tasks(cold)}; open note ${isFirst ? "first" : "not first"}`;
  report(
    `Cold index, ${name}, sidebar open`,
    measured,
    `only reading ${ms(baseline.total)}; ${tasks(baseline)}`,
    "no task over 50 ms",
    cold.long.length === 0 && isFirst,
  );
  if ((await app.page.evaluate(() => window.app.vault.getMarkdownFiles().length)) >= LARGE_VAULT)
    report(
      `Cold index, ${name}, against only reading them`,
      `${(cold.total / baseline.total).toFixed(1)} times`,
      ms(baseline.total),
      "at most 2 times",
      cold.total <= 2 * baseline.total,
    );
  return before;
}

async function benchMemory(app, before) {
  await app.page.waitForTimeout(4000);
  const used = (await heap(app)) - before;
  const { count, text } = await app.page.evaluate(() => {
    const marks = api().marks();
    const bytes = (string) => string.length * (/[^\0-ÿ]/.test(string) ? 2 : 1);
    return {
      count: marks.length,
      text: marks.reduce((sum, mark) => sum + bytes(mark.text + mark.comments.join("")), 0),
    };
  });
  const each = (used - text) / count;
  const judged = count >= 25_000;
  const what = `Memory for ${count.toLocaleString("en")} marks, with the sidebar and the plugin's code`;
  report(
    what,
    `${(used / 1e6).toFixed(1)} MB; ${each.toFixed(0)} bytes a mark beyond its text`,
    `their text ${(text / 1e6).toFixed(1)} MB`,
    judged ? "under 500 bytes" : "none",
    judged ? each < 500 : undefined,
  );
}

async function benchWarm(app, name, changed) {
  await app.page.evaluate(() => window.app.workspace.detachLeavesOfType("markdown"));
  await app.page.waitForTimeout(3000);
  await app.disable();
  for (const path of changed) await app.host.write(path, "==changed while off==");
  await app.page.waitForTimeout(1000);
  await app.host.resetCounts();
  const warm = await app.page.evaluate(() =>
    watchTasks((startHere) =>
      window.app.plugins
        .enablePlugin("inkmark")
        .then(startHere)
        .then(() => api().ready),
    ),
  );
  const reads = await app.host.reads();
  report(
    `Warm start, ${name}`,
    `${reads} notes read; ${ms(warm.total)}; ${tasks(warm)}`,
    `${changed.length} notes changed`,
    "reads only those",
    reads <= changed.length,
  );
}

export async function benchVault(name, options, paths) {
  const app = await launchApp({ ...options, inkmark: "disabled" });
  try {
    await settle(app);
    await benchMemory(app, await benchCold(app, name, paths.at(-1)));
    await benchSidebar(app, name, paths[0]);
    await benchWarm(app, name, paths.slice(0, 10));
  } finally {
    await app.close();
  }
}

export async function benchLongNote() {
  const { note } = generator();
  const app = await launchApp({ files: { "long.md": note(16_000, 0, false), "a.md": note(5) }, inkmark: "disabled" });
  try {
    await settle(app);
    await benchCold(app, "one note with 16,000 marks", "a.md");
  } finally {
    await app.close();
  }
}
