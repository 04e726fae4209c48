import { readFile } from "node:fs/promises";
import esbuild from "esbuild";
import { beforeAll, expect, inject, test } from "vitest";
import { plugin } from "../../esbuild.config.mjs";
import { openApp } from "../host/harness.js";

const FILES = { "a.md": "top\n\nTODO: this" };
const LINEAR = { pattern: "TODO", className: "found" };
const LOOKAHEAD = { pattern: "TODO(?=:)", className: "found", identifier: "todo" };

let built;

// The release build, except that re2js counts how often it is evaluated.
beforeAll(async () => {
  const count = "globalThis.re2jsRuns = (globalThis.re2jsRuns ?? 0) + 1;";
  const counter = {
    name: "counter",
    setup: (build) =>
      build.onLoad({ filter: /node_modules.re2js./ }, async ({ path }) => ({
        contents: `${count}\n${await readFile(path, "utf8")}`,
      })),
  };
  const { outputFiles } = await esbuild.build({ ...plugin, plugins: [...plugin.plugins, counter], write: false });
  const { host, inkmark } = inject("built");
  built = { host, inkmark: { ...inkmark, "main.js": outputFiles[0].text } };
});

const runsIn = (pageOrWorker) => pageOrWorker.evaluate(() => globalThis.re2jsRuns ?? 0);

async function start(data) {
  const app = await openApp({ built, files: FILES, data });
  await app.open("a.md");
  await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.ready);
  return app;
}

test.each([
  ["no rule", {}],
  ["a rule that is off", { rules: { list: [{ ...LINEAR, enabled: false }] } }],
  ["the feature off", { features: { rules: false }, rules: { list: [LINEAR] } }],
])("re2js is not evaluated with %s", async (_, data) => {
  const app = await start(data);
  expect([await runsIn(app.page), app.page.workers()]).toEqual([0, []]);
});

test("a rule that runs in the worker evaluates re2js neither there nor in the app", async () => {
  const app = await start({ rules: { list: [LOOKAHEAD] } });
  await app.editor.locator(".found").waitFor();
  expect(await Promise.all([app.page, ...app.page.workers()].map(runsIn))).toEqual([0, 0]);
});

test("the first rule that re2js can run evaluates it, once", async () => {
  const app = await start({});
  await app.host.setData({ rules: { list: [LINEAR, { pattern: "this", className: "other" }] } });
  await app.editor.locator(".found").waitFor();
  await app.editor.locator(".other").waitFor();
  expect([await runsIn(app.page), app.page.workers()]).toEqual([1, []]);
});
