// Measurements of the built plugin in the stand-in host. Each has a baseline from the same page without the plugin.
import { launchApp } from "../host/driver.js";
import { generator } from "./generate.js";
import { median, ms, percentile, report } from "./measure.js";
import { settle } from "./page.js";

/* global api, frame, watchTasks -- put on the page by settle */

const tasks = ({ long }) =>
  long.length === 0 ? "no task over 50 ms" : `${long.length} over 50 ms, the longest ${ms(Math.max(...long))}`;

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

const QUERIES = [
  "e",
  "light",
  "cafe -ship",
  '"the lens"',
  "id:math/* OR color:red",
  "has:comment path:idea",
  "tag:idea",
  "comment:lens",
  "heading:lens",
  "file:lens",
  "zzz",
  "数学",
  "",
];

async function benchSidebar(app, name, changePath) {
  const result = await app.page.evaluate(
    async ([changePath, queries]) => {
      const list = document.querySelector(".inkmark-sidebar .inkmark-list");
      const input = document.querySelector(".inkmark-sidebar input");
      let rows = 0;
      const frames = async (step) => {
        const gaps = [];
        for (let count = 0, last = performance.now(); count < 300; count++) {
          step(count);
          await new Promise(requestAnimationFrame);
          gaps.push(-last + (last = performance.now()));
          rows = Math.max(rows, list.querySelectorAll("[role=treeitem]").length);
        }
        return gaps.slice(1);
      };
      const idle = await frames(() => {});
      const scrolling = await frames((count) => (list.scrollTop += count % 100 === 99 ? list.scrollHeight / 4 : 120));

      const { view } = window.app.workspace.getLeavesOfType("inkmark-sidebar")[0];
      const timed = async (action) => {
        await frame();
        const start = performance.now();
        action();
        void list.offsetHeight;
        return performance.now() - start;
      };
      const searches = [];
      const regroupings = [];
      input.focus();
      // About as long as it takes to type `tag:`.
      await sleep(1000);
      for (const grouping of ["note", "heading", "color", "identifier"]) {
        regroupings.push(await timed(() => view.change({ grouping })));
        for (const query of queries) {
          const time = await timed(() => ((input.value = query), input.dispatchEvent(new Event("input"))));
          searches.push({ time, what: `\`${query}\` by ${grouping}` });
        }
      }

      const { core } = window.app.plugins.plugins.inkmark;
      const changes = [];
      for (let count = 0; count < 9; count++) {
        await host.write(changePath, `==change ${count}== {={todo}x=}`.repeat(count + 1));
        await sleep(200);
        const note = core.index.get(changePath);
        const start = performance.now();
        core.index.delete(changePath);
        core.index.set(note);
        void view.list.rowCount;
        changes.push(performance.now() - start);
      }
      return { rows, idle, scrolling, searches, regroupings, changes };
    },
    [changePath, QUERIES],
  );

  const [all, change] = [result.searches.at(-1).time, median(result.changes)];
  const times = result.searches.map(({ time }) => time);
  const slowest = result.searches[times.indexOf(Math.max(...times))];
  const [scrolling, idle] = [percentile(result.scrolling, 0.95), percentile(result.idle, 0.95)];
  report(
    `Sidebar, ${name}: scrolling`,
    `at most ${result.rows} rows in the DOM; p95 frame ${ms(scrolling)}`,
    `idle p95 frame ${ms(idle)}`,
    "under 200 rows; no dropped frame at p95",
    result.rows < 200 && scrolling < idle * 1.5,
  );
  report(
    `Sidebar, ${name}: ${times.length} searches`,
    `median ${ms(median(times))}; slowest ${ms(slowest.time)} (${slowest.what})`,
    `listing everything ${ms(all)}`,
    "within 100 ms",
    slowest.time < 100,
  );
  report(
    `Sidebar, ${name}: the slowest change of grouping`,
    ms(Math.max(...result.regroupings)),
    `listing everything ${ms(all)}`,
    "none",
  );
  report(`Sidebar, ${name}: one note changes`, ms(change), `listing everything ${ms(all)}`, "no regrouping");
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
