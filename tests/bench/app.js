// Measurements of the built plugin in the stand-in host. Each has a baseline from the same page without the plugin.
import { launchApp } from "../host/driver.js";
import { generator } from "./generate.js";
import { median, ms, percentile, report } from "./measure.js";

/* global api, frame, watchTasks -- put on the page by installProbes */

/** Runs in the page. */
function installProbes() {
  window.frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  window.api = () => window.app.plugins.plugins.inkmark.api;
  window.watchTasks = async (action) => {
    const long = [];
    const observer = new PerformanceObserver((list) => long.push(...list.getEntries()));
    await sleep(0);
    observer.observe({ type: "longtask" });
    let start = performance.now();
    await action(() => (start = performance.now()));
    const total = performance.now() - start;
    await sleep(300);
    observer.disconnect();
    return { total, long: long.filter((task) => task.startTime >= start - 1).map((task) => task.duration) };
  };
}

const tasks = ({ long }) =>
  long.length === 0 ? "no task over 50 ms" : `${long.length} over 50 ms, the longest ${ms(Math.max(...long))}`;

async function heap(app) {
  const session = await app.context.newCDPSession(app.page);
  await session.send("HeapProfiler.collectGarbage");
  await session.send("HeapProfiler.collectGarbage");
  return (await session.send("Runtime.getHeapUsage")).usedSize;
}

async function settle(app) {
  await app.page.evaluate(installProbes);
  // The browser loads a font in one long task, whoever first shows one of its characters.
  await app.page.evaluate(
    () =>
      document.body.createDiv({ text: "🔴🟢🔵 数学 …·" }).createEl("b", { text: "数学 é" }).createEl("i", { text: "é" })
        .offsetWidth,
  );
  await app.host.settle();
  await app.page.waitForTimeout(1000);
}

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

async function benchSidebar(app, name, changePath) {
  const result = await app.page.evaluate(async (changePath) => {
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

    const searches = [];
    for (const query of [
      "e",
      "light",
      "cafe -ship",
      '"the lens"',
      "id:math/* OR color:red",
      "has:comment path:idea",
      "zzz",
      "数学",
      "",
    ]) {
      await frame();
      const start = performance.now();
      input.value = query;
      input.dispatchEvent(new Event("input"));
      void list.offsetHeight;
      searches.push(performance.now() - start);
    }

    const { view } = window.app.workspace.getLeavesOfType("inkmark-sidebar")[0];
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
    return { rows, idle, scrolling, searches, changes };
  }, changePath);

  const [slowest, regroup, change] = [Math.max(...result.searches), result.searches.at(-1), median(result.changes)];
  const [scrolling, idle] = [percentile(result.scrolling, 0.95), percentile(result.idle, 0.95)];
  report(
    `Sidebar, ${name}: scrolling`,
    `at most ${result.rows} rows in the DOM; p95 frame ${ms(scrolling)}`,
    `idle p95 frame ${ms(idle)}`,
    "under 200 rows; no dropped frame at p95",
    result.rows < 200 && scrolling < idle * 1.5,
  );
  report(
    `Sidebar, ${name}: the slowest of ${result.searches.length} searches`,
    ms(slowest),
    `listing everything ${ms(regroup)}`,
    "within 100 ms",
    slowest < 100,
  );
  report(`Sidebar, ${name}: one note changes`, ms(change), `listing everything ${ms(regroup)}`, "no regrouping");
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
    await benchCold(app, name, paths.at(-1));
    await benchSidebar(app, name, paths[0]);
    await benchWarm(app, name, paths.slice(0, 10));
  } finally {
    await app.close();
  }
}

export async function benchLoad(size) {
  const empty = {
    id: "empty",
    source: 'module.exports = class extends require("obsidian").Plugin { async onload() { await this.loadData(); } };',
  };
  const times = [];
  for (let count = 0; count < 7; count++) {
    const app = await launchApp({ files: { "a.md": "==a==" }, plugins: [{ ...empty, first: true }] });
    times.push(await app.page.evaluate(() => window.app.plugins.loadTimes));
    await app.close();
  }
  const own = median(times.map((loaded) => loaded.inkmark));
  report(
    "`onload` with defaults, median of 7 fresh starts",
    ms(own),
    `an empty plugin ${ms(median(times.map((loaded) => loaded.empty)))}`,
    "under 20 ms",
    own < 20,
  );
  report("`main.js`", `${(size / 1000).toFixed(0)} kB`, "none", "under 400 kB", size < 400_000);
}

/** Runs in the page. Each keystroke is timed through the editor's layout. */
async function typeForty() {
  const { cm } = window.app.workspace.activeEditor.editor;
  const times = [];
  for (let count = 0; count < 40; count++) {
    const start = performance.now();
    cm.dispatch(cm.state.replaceSelection(count % 6 ? "x" : " "), { userEvent: "input.type" });
    cm.measure();
    times.push(performance.now() - start);
    await frame();
  }
  return times;
}

const BLANK_SIDEBAR = {
  id: "blank",
  source: `const { ItemView, Plugin } = require("obsidian");
    class Blank extends ItemView { getViewType() { return "blank"; } getDisplayText() { return "Blank"; } }
    module.exports = class extends Plugin { onload() {
      this.registerView("blank", (leaf) => new Blank(leaf));
      this.addCommand({ id: "open", name: "Open", callback: () => this.app.workspace.ensureSideLeaf("blank", "right", { reveal: true }) });
    } };`,
};

/** Two windows, with and without the plugin, take turns, so that the machine's drift hits them alike. */
export async function benchTyping(mode) {
  const files = { "long.md": generator().longNote() };
  const apps = [await launchApp({ files }), await launchApp({ files, inkmark: false, plugins: [BLANK_SIDEBAR] })];
  try {
    await apps[0].command("search-marks");
    await apps[1].command("blank:open");
    for (const app of apps) await app.open("long.md", mode).then(() => settle(app));
    const widths = await Promise.all(apps.map(async (app) => (await app.editor.boundingBox()).width));
    if (widths[0] !== widths[1])
      throw new Error(`The editors are ${widths.join(" and ")} px wide, so lines wrap differently.`);
    const times = [[], []];
    for (let round = -4; round < 25; round++) {
      for (const [index, app] of apps.entries()) {
        await app.page.evaluate(
          (share) => {
            const { cm } = window.app.workspace.activeEditor.editor;
            const anchor = cm.state.doc.toString().indexOf(".\n\n", cm.state.doc.length * share);
            cm.dispatch({ selection: { anchor }, scrollIntoView: true });
            return sleep(600);
          },
          (round + 5) / 40,
        );
        const typed = await app.page.evaluate(typeForty);
        if (round >= 0) times[index].push(...typed);
        // Saving and indexing happen in this pause, and so not during the other window's turn.
        await app.host.saveAll();
        await app.page.waitForTimeout(1700);
      }
    }
    const [on, off] = times.map((all) => ({ p50: median(all), p99: percentile(all, 0.99) }));
    const describe = ({ p50, p99 }) => `median ${p50.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms`;
    const met = on.p50 - off.p50 < 1 && on.p99 - off.p99 < 4;
    report(
      `A keystroke in a 1 MB note with 5,000 marks, sidebar open, ${mode === "live" ? "Live Preview" : "Source mode"}`,
      describe(on),
      `without the plugin ${describe(off)}`,
      "under 1 ms more, 4 ms at p99",
      met,
    );
  } finally {
    for (const app of apps) await app.close();
  }
}
