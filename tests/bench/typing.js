// The cost of a keystroke, with and without the plugin.
import { launchApp } from "../host/driver.js";
import { median, percentile, report } from "./measure.js";
import { settle } from "./page.js";

/* global frame -- put on the page by settle */

/** Wide enough for the margin beside whole lines, with both sidebars open. */
export const WIDE = { width: 1840, height: 800 };

const PAIRS = 4;
const PLACES = 13;
const WARM_UP_PLACES = 3;
const KEYS_PER_PLACE = 40;
const KEYS_PER_TURN = 5;
const PAUSE_MS = 1700;

/** Runs in the page. Each keystroke is timed through the editor's layout. */
async function typeSome([from, to]) {
  const { cm } = window.app.workspace.activeEditor.editor;
  const times = [];
  for (let count = from; count < to; count++) {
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

/** Runs in the page. */
function moveTo(share) {
  const { cm } = window.app.workspace.activeEditor.editor;
  const anchor = cm.state.doc.toString().indexOf(".\n\n", cm.state.doc.length * share);
  cm.dispatch({ selection: { anchor }, scrollIntoView: true });
}

/** Two windows, with and without the plugin, take short turns, so that the machine's drift hits them alike. */
async function typeInPair({ note, mode, data, mustDraw = [] }, pair) {
  const options = { files: { "long.md": note }, viewport: WIDE };
  const apps = [
    await launchApp({ ...options, data }),
    await launchApp({ ...options, inkmark: false, plugins: [BLANK_SIDEBAR] }),
  ];
  try {
    await apps[0].command("search-marks");
    await apps[1].command("blank:open");
    await Promise.all(apps.map((app) => app.open("long.md", mode).then(() => settle(app))));
    const widths = await Promise.all(apps.map(async (app) => (await app.editor.boundingBox()).width));
    if (widths[0] !== widths[1])
      throw new Error(`The editors are ${widths.join(" and ")} px wide, so lines wrap differently.`);
    if (mode === "live") await apps[0].editor.locator(".inkmark-card").first().waitFor();
    const times = [[], []];
    const unseen = new Set(mustDraw);
    for (let place = -WARM_UP_PLACES; place < PLACES; place++) {
      const share = (place + WARM_UP_PLACES + pair / PAIRS + 1) / (WARM_UP_PLACES + PLACES + 2);
      await Promise.all(apps.map((app) => app.page.evaluate(moveTo, share)));
      // The last place's typing is saved and indexed in this pause, and so not during the other window's turn.
      await Promise.all(apps.map((app) => app.host.saveAll()));
      await apps[0].page.waitForTimeout(PAUSE_MS);
      for (let key = 0; key < KEYS_PER_PLACE; key += KEYS_PER_TURN) {
        for (const index of (place + pair) % 2 ? [1, 0] : [0, 1]) {
          const typed = await apps[index].page.evaluate(typeSome, [key, key + KEYS_PER_TURN]);
          if (place >= 0) times[index].push(...typed);
        }
      }
      for (const selector of unseen) if (await apps[0].editor.locator(selector).count()) unseen.delete(selector);
    }
    if (unseen.size > 0) throw new Error(`The editor never drew ${[...unseen].join(" or ")}.`);
    return times;
  } finally {
    for (const app of apps) await app.close();
  }
}

/**
 * In several fresh pairs of windows, since one browser process can be faster than the next throughout.
 * `data` is the plugin's settings. Each selector in `mustDraw` has to be found in the editor after some of the typing.
 */
export async function benchTyping({ label, ...setup }) {
  const pairs = [];
  for (let pair = 0; pair < PAIRS; pair++) pairs.push(await typeInPair(setup, pair));
  const [on, off] = [0, 1]
    .map((index) => pairs.flatMap((times) => times[index]))
    .map((all) => ({ p50: median(all), p99: percentile(all, 0.99) }));
  const describe = ({ p50, p99 }) => `median ${p50.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms`;
  const extra = pairs.map(([own, bare]) => (median(own) - median(bare)).toFixed(1));
  report(
    `A keystroke in ${label}, sidebar open, ${setup.mode === "live" ? "Live Preview with the margin" : "Source mode"}`,
    `${describe(on)}; extra at the median in each pair ${extra.join(", ")} ms`,
    `without the plugin ${describe(off)}`,
    "under 1 ms more, 4 ms at p99",
    on.p50 - off.p50 < 1 && on.p99 - off.p99 < 4,
  );
}
