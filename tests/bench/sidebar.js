// Scrolling, searching and regrouping the sidebar's list, and what a changed note costs it.
import { median, ms, percentile, report, tasks } from "./measure.js";

/* global frame, watchTasks -- put on the page by settle */

const GROUPINGS = ["note", "heading", "color", "identifier"];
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

/** Runs in the page. */
async function scrollList() {
  const list = document.querySelector(".inkmark-sidebar .inkmark-list");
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
  return { rows, idle, scrolling };
}

/** Runs in the page. A regrouping is watched until the new list is drawn. */
async function regroupAndSearch([groupings, queries]) {
  const { view } = window.app.workspace.getLeavesOfType("inkmark-sidebar")[0];
  const list = view.list.el;
  const input = document.querySelector(".inkmark-sidebar input");
  const searches = [];
  const regroupings = [];
  input.focus();
  // About as long as it takes to type `tag:`.
  await sleep(1000);
  for (const grouping of groupings) {
    const { root } = view.list;
    const regroup = async () => {
      view.change({ grouping });
      while (view.list.root === root) await frame();
    };
    regroupings.push(await watchTasks(regroup));
    for (const query of queries) {
      await frame();
      const start = performance.now();
      input.value = query;
      input.dispatchEvent(new Event("input"));
      void list.offsetHeight;
      searches.push({ time: performance.now() - start, what: `\`${query}\` by ${grouping}` });
      if (list.hasAttribute("aria-busy")) throw new Error("A search was timed before it had finished.");
    }
  }
  return { searches, regroupings };
}

/** Runs in the page. It counts the marks that are put into groups, where a regrouping would put in all. */
async function changeNote(path) {
  const { list } = window.app.workspace.getLeavesOfType("inkmark-sidebar")[0].view;
  const { index } = window.app.plugins.plugins.inkmark.core;
  const group = Object.getPrototypeOf(list.root);
  const methods = { refill: group.refill, append: group.append, splice: group.splice };
  let placed = 0;
  for (const [name, method] of Object.entries(methods)) {
    group[name] = function (...args) {
      placed += name === "splice" ? (args[2]?.length ?? 0) : 1;
      return method.apply(this, args);
    };
  }
  const changes = [];
  for (let count = 0; count < 9; count++) {
    await host.write(path, `==change ${count}== {={todo}x=}`.repeat(count + 1));
    await sleep(200);
    const note = index.get(path);
    placed = 0;
    const start = performance.now();
    index.delete(path);
    index.set(note);
    void list.rowCount;
    changes.push({ time: performance.now() - start, placed, own: note.marks.length });
  }
  Object.assign(group, methods);
  return changes;
}

export async function benchSidebar(app, name, changePath) {
  const { rows, ...frames } = await app.page.evaluate(scrollList);
  const [scrolling, idle] = [percentile(frames.scrolling, 0.95), percentile(frames.idle, 0.95)];
  report(
    `Sidebar, ${name}: scrolling`,
    `at most ${rows} rows in the DOM; p95 frame ${ms(scrolling)}`,
    `idle p95 frame ${ms(idle)}`,
    "under 200 rows; no dropped frame at p95",
    rows < 200 && scrolling < idle * 1.5,
  );

  const { searches, regroupings } = await app.page.evaluate(regroupAndSearch, [GROUPINGS, QUERIES]);
  const baseline = `listing everything ${ms(searches.at(-1).time)}`;
  const times = searches.map(({ time }) => time);
  const slowest = searches[times.indexOf(Math.max(...times))];
  const what = `Sidebar, ${name}: ${times.length} searches`;
  report(what, `median ${ms(median(times))}`, baseline, "at most 16 ms", median(times) <= 16);
  report(
    `${what}, the slowest`,
    `${ms(slowest.time)} (${slowest.what})`,
    baseline,
    "within 100 ms",
    slowest.time < 100,
  );
  const long = regroupings.flatMap((regrouping) => regrouping.long);
  report(
    `Sidebar, ${name}: ${regroupings.length} changes of grouping`,
    `${tasks({ long })}; the slowest shows after ${ms(Math.max(...regroupings.map(({ total }) => total)))}`,
    baseline,
    "no task over 50 ms",
    long.length === 0,
  );

  const changes = await app.page.evaluate(changeNote, changePath);
  const sum = (key) => changes.reduce((total, change) => total + change[key], 0);
  report(
    `Sidebar, ${name}: one note changes, ${changes.length} times`,
    `median ${ms(median(changes.map(({ time }) => time)))}; ${sum("placed")} marks put into groups`,
    `the note's own ${sum("own")} marks`,
    "no regrouping",
    sum("placed") === sum("own"),
  );
}
