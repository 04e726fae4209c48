// The cost of a keystroke, with and without the plugin.
import { launchApp } from "../host/driver.js";
import { generator } from "./generate.js";
import { median, percentile, report } from "./measure.js";
import { settle } from "./page.js";

/* global frame -- put on the page by settle */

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
