// Inkmark beside Sidebar Highlights, which is loaded as it is from a folder such as a vault's `.obsidian/plugins`.
import { join } from "node:path";
import { commentedVault, NEEDLES, TYPED_NOTES } from "./commented-notes.js";
import { INKMARK, NO_PLUGIN, SIDEBAR_HIGHLIGHTS } from "./contestants.js";
import { MARKS_PER_NOTE } from "./generate.js";
import { grouped, median, ms, printRow, report } from "./measure.js";
import { afterTyping, inNewBrowser, moveToMiddle, prepare, processorTime, typeKeys, untilQuiet } from "./page.js";

const SIZES = [2000, 20_000];
const KEYS = 60;
const WARM_UP_KEYS = 12;

const keyRowName = (note) => `Keystroke among ${note.name}`;

const AHEAD = { target: "Ahead", allowance: 0 };
const ROWS = [
  { figure: "first", name: "First list", ...AHEAD },
  { figure: "search", name: "Search", ...AHEAD },
  { figure: "restart", name: "List after a restart", target: "Ahead, or within 50 ms", allowance: 50 },
  ...TYPED_NOTES.map((note) => ({ figure: note.name, name: keyRowName(note), ...AHEAD })),
];

const labelOf = ({ name }, notes) => `${name}, ${grouped(notes)} notes`;

/** From switching the plugin on until the list of all marks is painted. */
function timeList(app, { id, listAll }, total) {
  return app.page.evaluate(`(async () => {
    const start = performance.now();
    await app.plugins.enablePlugin(${JSON.stringify(id)});
    await (${listAll})(${total});
    return performance.now() - start;
  })()`);
}

/** Runs in the page. From the input until the one row that matches is painted. */
async function timeSearches({ row, input, needles }) {
  const times = [];
  for (const word of needles) {
    const start = performance.now();
    document.querySelector(input).value = word;
    document.querySelector(input).dispatchEvent(new Event("input", { bubbles: true }));
    await window.until(
      () => document.querySelectorAll(row).length === 1 && document.querySelector(row).textContent.includes(word),
    );
    times.push(performance.now() - start);
    await sleep(150);
  }
  return times;
}

async function restartSwitchedOff(app, { id, view, hasStored }, total) {
  if (!(await app.page.evaluate(hasStored, total))) throw new Error(`${id} has not stored its list.`);
  await app.page.evaluate((view) => window.app.workspace.detachLeavesOfType(view), view);
  await app.disable(id);
  await untilQuiet(app);
  await app.restart();
  await prepare(app);
}

/** All of the main thread's processor time for a key, the host's too. */
async function timeKey(app, { spelling, showBeside, startSuggesting }, note) {
  const path = `${note.name}.md`;
  await app.host.write(path, note[spelling]);
  await app.open(path);
  await untilQuiet(app);
  await app.page.evaluate(showBeside, note.drawn);
  if (note.suggests && startSuggesting) await app.page.evaluate(startSuggesting);
  await moveToMiddle(app);
  await typeKeys(app, WARM_UP_KEYS);
  await app.host.saveAll();
  await untilQuiet(app);
  return (await processorTime(app, () => typeKeys(app, KEYS).then(() => afterTyping(app)))) / KEYS;
}

async function runRound(app, contestant, total, isLast) {
  const { row, input } = contestant;
  const first = await timeList(app, contestant, total);
  await untilQuiet(app);
  const search = median(await app.page.evaluate(timeSearches, { row, input, needles: NEEDLES }));
  await restartSwitchedOff(app, contestant, total);
  const restart = await timeList(app, contestant, total);
  const figures = { first, search, restart };
  // Typing takes long, and its figure is already a mean over many keys, so one round has it.
  if (isLast) for (const note of TYPED_NOTES) figures[note.name] = await timeKey(app, contestant, note);
  return figures;
}

/** The plugins take turns, each time in a new browser. Returns the rounds of each. */
async function race({ built, peers, rounds }, notes) {
  const files = commentedVault(notes);
  const peer = { dir: join(peers, SIDEBAR_HIGHLIGHTS.id), enabled: false };
  const own = { contestant: INKMARK, options: {}, results: [] };
  const theirs = { contestant: SIDEBAR_HIGHLIGHTS, options: { inkmark: false, plugins: [peer] }, results: [] };
  for (let round = 1; round <= rounds; round++) {
    for (const { contestant, options, results } of round % 2 ? [own, theirs] : [theirs, own]) {
      const run = (app) => runRound(app, contestant, notes * MARKS_PER_NOTE, round === rounds);
      results.push(await inNewBrowser({ built, files, ...options }, run));
    }
  }
  return [own.results, theirs.results];
}

export async function benchPeers(setup) {
  const sizes = SIZES.map(setup.scaled);
  if (!setup.peers) {
    for (const notes of sizes)
      for (const row of ROWS) printRow(labelOf(row, notes), "Needs `--peers DIR`", row.target, "Not run");
    return;
  }
  for (const notes of sizes) {
    const both = await race(setup, notes);
    for (const row of ROWS) {
      const [own, theirs] = both.map((results) => median(results.flatMap((result) => result[row.figure] ?? [])));
      report(labelOf(row, notes), `${ms(own)} against ${ms(theirs)}`, row.target, own < theirs + row.allowance);
    }
  }
  await inNewBrowser({ built: setup.built, inkmark: false }, async (app) => {
    for (const note of TYPED_NOTES.filter(({ suggests }) => !suggests))
      printRow(`${keyRowName(note)}, no plugin`, ms(await timeKey(app, NO_PLUGIN, note)), "", "");
  });
}
