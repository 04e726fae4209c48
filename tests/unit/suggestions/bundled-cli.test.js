// The CLI path as it is shipped: bundled with the plugin's own options, and loading Node's real modules.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import esbuild from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { plugin } from "../../../esbuild.config.mjs";

async function load(Platform) {
  const entryPoints = ["src/features/suggestions/ask-model.ts"];
  const { outputFiles } = await esbuild.build({ ...plugin, entryPoints, write: false });
  const required = [];
  const require = (name) => {
    required.push(name);
    return name === "obsidian" ? { Platform } : createRequire(import.meta.url)(name);
  };
  const module = {};
  new Function("module", "require", "window", outputFiles[0].text)(module, require, globalThis);

  const folder = mkdtempSync(join(tmpdir(), "inkmark-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // A full path is never searched for, so no real CLI can be found.
  const cliPath = join(folder, "fake");
  const script = `const result = require("node:fs").readFileSync(0, "utf8").toUpperCase();
    console.log(JSON.stringify({ type: "result", subtype: "success", is_error: false, result }));`;
  writeFileSync(cliPath, `#!${process.execPath}\n${script}`, { mode: 0o755 });
  const texts = { systemPrompt: "", model: "", extraArguments: "", environment: "" };
  const options = { provider: "cli", cliPath, timeout: 60, ...texts };
  const watcher = { cancelled: new AbortController().signal, onWait() {} };
  return {
    cliPath,
    nodeModules: () => required.filter((name) => name !== "obsidian"),
    ask: (text) => module.exports.askModel({}, options, { system: "s", user: text, model: "" }, watcher),
  };
}

test.skipIf(process.platform === "win32")("on desktop, Node's modules load at the first request", async () => {
  const { ask, cliPath, nodeModules } = await load({ isDesktop: true, isDesktopApp: true });
  expect(nodeModules()).toEqual([]);
  expect(await ask("café")).toEqual({ reply: "CAFÉ", from: cliPath });
  expect(nodeModules()).toContain("node:child_process");
});

test("on mobile, none is asked for", async () => {
  const { ask, nodeModules } = await load({ isDesktop: false, isDesktopApp: false });
  expect((await ask("text")).refused).toMatch("desktop only");
  expect(nodeModules()).toEqual([]);
});
