// What the plugin adds to the app's start, beside the first release and a plugin that only reads its settings.
import { buildHost, root } from "../host/bundle.js";
import { launchApp } from "../host/driver.js";
import { BASELINE, buildBaseline, readRelease } from "./baseline.js";
import { median, ms, report } from "./measure.js";

const STARTS = 11;
const MAX_RATIO = 1.25;
const MAX_BYTES = 1_000_000;

const EMPTY = `module.exports = class extends require("obsidian").Plugin { async onload() { await this.loadData(); } };`;

/** Times each plugin that loads after it, from the `eval` of its script to the end of its `onload`, and that `eval` alone. */
const STOPWATCH = `
  const { Plugin } = require("obsidian");
  module.exports = class extends Plugin {
    onload() {
      const evaluate = window.eval;
      const { load } = Plugin.prototype;
      let lastEval;
      let compiling;
      window.startTimes = {};
      window.eval = (source) => {
        lastEval = performance.now();
        const result = evaluate(source);
        compiling = performance.now() - lastEval;
        return result;
      };
      Plugin.prototype.load = async function () {
        const start = lastEval;
        const compile = compiling;
        await load.call(this);
        window.startTimes[this.manifest.id] = { compile, whole: performance.now() - start };
      };
    }
  };`;

const PLUGINS = [
  { id: "stopwatch", source: STOPWATCH, first: true },
  { id: "empty", source: EMPTY, first: true },
];

/** Null, after saying why, if it is not to be had. */
function baselineFrom(folder) {
  try {
    return folder ? readRelease(folder) : buildBaseline();
  } catch (error) {
    console.error(`There is no build of ${BASELINE} to compare with. ${error.message}`);
    console.error("`--baseline DIR` takes a checkout of that commit in which `npm ci` has run.");
    process.exitCode = 1;
    return null;
  }
}

/** The times of each plugin in one start of a new browser. */
async function timeStart(built) {
  const app = await launchApp({ built, files: { "a.md": "==a==" }, plugins: PLUGINS });
  try {
    const [times, onloads] = await app.page.evaluate(() => [window.startTimes, window.app.plugins.loadTimes]);
    if (app.errors.length > 0) throw app.errors[0];
    return { inkmark: { ...times.inkmark, onload: onloads.inkmark }, empty: { ...times.empty, onload: onloads.empty } };
  } finally {
    await app.close();
  }
}

/** @param baselineFolder A built checkout of the first release. Without one, it is built from git's history. */
export async function benchLoad(baselineFolder) {
  const host = await buildHost();
  const now = { release: readRelease(root), starts: [] };
  const old = { release: baselineFrom(baselineFolder), starts: [] };
  const builds = old.release ? [now, old] : [now];
  for (let count = 0; count < STARTS; count++) {
    for (const { release, starts } of builds) starts.push(await timeStart({ host, inkmark: release }));
    builds.reverse();
  }

  const time = ({ starts }, part, id = "inkmark") => median(starts.map((start) => start[id][part]));
  const size = ({ release }) => Buffer.byteLength(release["main.js"]);
  const kB = (build) => `${(size(build) / 1000).toFixed(0)} kB`;
  const ofOld = (figure) => `${BASELINE} ${old.release ? figure() : "not built"}`;
  const oldTime = (part) => ofOld(() => ms(time(old, part)));
  const baselines = (part) => `${oldTime(part)}, an empty plugin ${ms(time(now, part, "empty"))}`;
  report(
    `\`onload\` with defaults, median of ${STARTS} fresh starts`,
    ms(time(now, "onload")),
    baselines("onload"),
    "under 20 ms",
    time(now, "onload") < 20,
  );
  const ratio = time(now, "whole") / time(old, "whole");
  report(
    "Evaluating the script plus `onload`, in the same starts",
    `${ms(time(now, "whole"))}${old.release ? `, ${ratio.toFixed(2)} times` : ""}`,
    baselines("whole"),
    `at most ${MAX_RATIO} times ${BASELINE}'s${old.release ? "" : ": **not checked**"}`,
    old.release ? ratio <= MAX_RATIO : undefined,
  );
  report("Of that, compiling the script, before any of it runs", ms(time(now, "compile")), oldTime("compile"), "none");
  const oldSize = ofOld(() => kB(old));
  report("`main.js`", kB(now), oldSize, "under 1 MB", size(now) < MAX_BYTES);
}
