// What the plugin adds to the app's start, beside a plugin that only reads its settings.
import { launchApp } from "../host/driver.js";
import { median, ms, report } from "./measure.js";

const STARTS = 7;
const MAX_BYTES = 1_000_000;

const EMPTY = `module.exports = class extends require("obsidian").Plugin { async onload() { await this.loadData(); } };`;

/** Times each plugin that loads after it, from the `eval` of its script to the end of its `onload`. */
const STOPWATCH = `
  const { Plugin } = require("obsidian");
  module.exports = class extends Plugin {
    onload() {
      const evaluate = window.eval;
      const { load } = Plugin.prototype;
      let lastEval;
      window.startTimes = {};
      window.eval = (source) => {
        lastEval = performance.now();
        return evaluate(source);
      };
      Plugin.prototype.load = async function () {
        const start = lastEval;
        await load.call(this);
        window.startTimes[this.manifest.id] = performance.now() - start;
      };
    }
  };`;

export async function benchLoad(size) {
  const plugins = [
    { id: "stopwatch", source: STOPWATCH, first: true },
    { id: "empty", source: EMPTY, first: true },
  ];
  const starts = [];
  for (let count = 0; count < STARTS; count++) {
    const app = await launchApp({ files: { "a.md": "==a==" }, plugins });
    starts.push(await app.page.evaluate(() => ({ onload: window.app.plugins.loadTimes, whole: window.startTimes })));
    await app.close();
  }
  const time = (part, id) => median(starts.map((start) => start[part][id]));
  report(
    `\`onload\` with defaults, median of ${STARTS} fresh starts`,
    ms(time("onload", "inkmark")),
    `an empty plugin ${ms(time("onload", "empty"))}`,
    "under 20 ms",
    time("onload", "inkmark") < 20,
  );
  report(
    "Evaluating the script plus `onload`, in the same starts",
    ms(time("whole", "inkmark")),
    `an empty plugin ${ms(time("whole", "empty"))}`,
    "none",
  );
  report("`main.js`", `${(size / 1000).toFixed(0)} kB`, "none", "under 1 MB", size < MAX_BYTES);
}
