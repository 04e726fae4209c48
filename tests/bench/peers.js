// Inkmark beside other people's plugins, which are loaded as they are from a folder such as a vault's `.obsidian/plugins`.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildHost, buildInkmark } from "../host/bundle.js";
import { launchApp } from "../host/driver.js";
import * as race from "./contestants.js";
import { median, ms, report } from "./measure.js";
import { settle } from "./page.js";

/* global frame, typeKeys, until -- put on the page by settle, startTyping and prepare */

const { DOCUMENT_COMMENTS, INKMARK, NO_PLUGIN, SIDEBAR_HIGHLIGHTS } = race;
const PEERS = [SIDEBAR_HIGHLIGHTS, DOCUMENT_COMMENTS];
const SIZES = [2000, 20_000];
const LIST_ROUNDS = 5;
const TYPING_ROUNDS = 3;
const KEYS = 120;
const MARKS_IN_TYPED_NOTE = 500;
const FRAME_MS = 1000 / 60;

/** The ids of the peers that are not in a folder. */
export const missingPeers = (folder) =>
  PEERS.map(({ id }) => id).filter((id) => !existsSync(join(folder, id, "main.js")));

/** Has every note in the host's memory, so that the host's own start is not timed. */
async function prepare(app) {
  await app.page.evaluate(async () => {
    window.until = async (test) => {
      const end = performance.now() + 120_000;
      while (!test()) {
        if (performance.now() > end) throw new Error(`This never came true: ${test}`);
        await sleep(8);
      }
      await frame();
    };
    const paths = [...window.app.vault.adapter._disk.files.keys()];
    for (let at = 0; at < paths.length; at += 100)
      await Promise.all(paths.slice(at, at + 100).map((path) => window.app.vault.adapter.read(path)));
  });
  await settle(app);
}

/** From switching the plugin on until the list of all marks is painted. */
async function timeList(app, { id, list }, total) {
  await prepare(app);
  return app.page.evaluate(`(async () => {
    const start = performance.now();
    await app.plugins.enablePlugin(${JSON.stringify(id)});
    await (${list})(${total});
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
    await until(
      () => document.querySelectorAll(row).length === 1 && document.querySelector(row).textContent.includes(word),
    );
    times.push(performance.now() - start);
    await sleep(700);
  }
  return times;
}

async function raceLists(app, contestant, size) {
  const { id, row, input } = contestant;
  const first = await timeList(app, contestant, size * race.MARKS_PER_NOTE);
  await app.page.waitForTimeout(3000);
  const search = median(await app.page.evaluate(timeSearches, { row, input, needles: race.NEEDLES }));
  // Caches are written in this pause.
  await app.page.waitForTimeout(4000);
  await app.page.evaluate(() => {
    const lists = [];
    window.app.workspace.iterateAllLeaves((leaf) => {
      if (/inkmark|highlights/.test(leaf.view.getViewType())) lists.push(leaf);
    });
    for (const leaf of lists) leaf.detach();
  });
  await app.disable(id);
  await app.page.waitForTimeout(1000);
  await app.restart();
  return { first, search, restart: await timeList(app, contestant, size * race.MARKS_PER_NOTE) };
}

/** Runs in the page. Puts the cursor in the middle of the note, and warms up. */
async function startTyping() {
  const { cm } = window.app.workspace.getLeavesOfType("markdown")[0].view.editor;
  const text = cm.state.doc.toString();
  cm.focus();
  cm.dispatch({ selection: { anchor: text.indexOf("\n\n", text.length / 2) + 2 }, scrollIntoView: true });
  window.typeKeys = async (count) => {
    for (let key = 0; key < count; key++) {
      const next = sleep(100);
      cm.dispatch(cm.state.replaceSelection(key % 6 === 5 ? " " : "x"), { userEvent: "input.type" });
      cm.measure();
      await Promise.all([frame(), next]);
    }
    // Work that is put off until typing stops counts too.
    await sleep(3500);
  };
  await sleep(1500);
  await typeKeys(12);
}

/** All of the main thread's processor time for a key, the host's too. */
async function raceTyping(app, { id, show }) {
  await prepare(app);
  if (id) await app.enable(id);
  await app.open("long.md");
  await app.page.evaluate(`(${show})()`);
  await app.open("long.md");
  await app.page.evaluate(startTyping);
  const session = await app.context.newCDPSession(app.page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const spent = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  const { length } = await app.text("long.md");
  const before = await spent();
  await app.page.evaluate((count) => typeKeys(count), KEYS);
  const key = ((await spent()) - before) / KEYS;
  if ((await app.text("long.md")).length !== length + KEYS) throw new Error("The keys did not all arrive.");
  return { key };
}

/** The contestants take turns, each time in a new browser. Returns a function that gives the median of a figure. */
async function takeTurns({ built, folder }, contestants, rounds, filesFor, measure) {
  const results = new Map(contestants.map((contestant) => [contestant, []]));
  for (let round = 0; round < rounds; round++) {
    for (const contestant of round % 2 ? contestants.toReversed() : contestants) {
      const app = await launchApp({
        built,
        viewport: { width: 1700, height: 900 },
        files: filesFor(contestant),
        inkmark: contestant === INKMARK ? "disabled" : false,
        plugins: PEERS.includes(contestant) ? [{ dir: join(folder, contestant.id), enabled: false }] : [],
      });
      try {
        results.get(contestant).push(await measure(app, contestant));
      } finally {
        await app.close();
      }
    }
  }
  return (contestant, figure) => median(results.get(contestant).map((result) => result[figure]));
}

function reportShare(what, own, { name }, theirs, share, target) {
  const measured = `${ms(own)}, ${(own / theirs).toFixed(2)} of the peer's`;
  report(what, measured, `${name} ${ms(theirs)}`, target, own <= theirs * share);
}

async function benchLists(setup, size, where) {
  const peer = SIDEBAR_HIGHLIGHTS;
  const filesFor = (contestant) => race.vaultFor(contestant, size);
  const of = await takeTurns(setup, [INKMARK, peer], LIST_ROUNDS, filesFor, (app, each) => raceLists(app, each, size));
  reportShare(`First full list, ${where}`, of(INKMARK, "first"), peer, of(peer, "first"), 1 / 2, "half");
  reportShare(`List after a restart, ${where}`, of(INKMARK, "restart"), peer, of(peer, "restart"), 1 / 2, "half");
  const [own, theirs] = [of(INKMARK, "search"), of(peer, "search")];
  const target = "within one frame, and not behind";
  report(
    `Search, ${where}`,
    `${own.toFixed(1)} ms`,
    `${peer.name} ${ms(theirs)}`,
    target,
    own <= Math.min(FRAME_MS, theirs),
  );
}

async function benchKeys(setup, size, where) {
  const filesFor = (contestant) => ({
    ...race.vaultFor(contestant, size),
    "long.md": race.noteFor(contestant, 3, MARKS_IN_TYPED_NOTE),
  });
  const of = await takeTurns(setup, [NO_PLUGIN, INKMARK, ...PEERS], TYPING_ROUNDS, filesFor, raceTyping);
  const added = (contestant) => of(contestant, "key") - of(NO_PLUGIN, "key");
  const what = `Processor time added to a keystroke of ${ms(of(NO_PLUGIN, "key"))}, with the margin, ${where}`;
  reportShare(what, added(INKMARK), SIDEBAR_HIGHLIGHTS, added(SIDEBAR_HIGHLIGHTS), 1 / 2, "half");
  reportShare(what, added(INKMARK), DOCUMENT_COMMENTS, added(DOCUMENT_COMMENTS), 1 / 4, "a quarter");
}

export async function benchPeers(folder) {
  const setup = { folder, built: { host: await buildHost(), inkmark: await buildInkmark() } };
  const versionOf = (id) => JSON.parse(readFileSync(join(folder, id, "manifest.json"), "utf8")).version;
  report("Peers", PEERS.map(({ id, name }) => `${name} ${versionOf(id)}`).join(", "), "", "none");
  for (const size of SIZES) {
    const where = `${size.toLocaleString("en")} notes`;
    await benchLists(setup, size, where);
    await benchKeys(setup, size, where);
  }
}
