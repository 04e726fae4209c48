// Looks from outside at what 1356f0e added. What these functions returned for that commit is in expected/.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DATAVIEW_MODEL } from "../../support/dataview-model.js";
import { selectRendered } from "../../support/rendered-selection.js";

export const VAULT = join(import.meta.dirname, "vault");
const NOTE = "Ferry.md";
const ORIGINAL = readFileSync(join(VAULT, NOTE), "utf8");

/** Makes `open` start in this vault, with the settings that it holds. */
export const inVault = (open) => (options) => open({ ...options, vault: VAULT, data: undefined });

async function start(open, options) {
  const app = await open({ vault: VAULT, ...options });
  await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.ready);
  return app;
}

/** The vault's own signatures are from 2020, so any other is one that was just written. */
const undated = (text) => text.replace(/\((?!2020)\d{4}-\d\d-\d\d\)/g, "(TODAY)");

/** The wording of a reason may change, but not whether there is one. */
function stableReport(report) {
  const { reason, ...rest } = JSON.parse(undated(JSON.stringify(report)));
  return { ...rest, reason: typeof reason === "string" && reason !== "" ? "some text" : reason };
}

/** The lines of the note that differ from the vault's, by number. One that has gone is null. */
function changedLines(text) {
  const [before, after] = [ORIGINAL.split("\n"), undated(text).split("\n")];
  const lines = Array.from({ length: Math.max(before.length, after.length) }, (_, at) => [at + 1, after[at] ?? null]);
  return lines.filter(([line, now]) => now !== before[line - 1]);
}

export async function apiMarks(open) {
  const app = await start(open);
  return app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.marks());
}

/** Calls `comment`, `suggest` or `done` on the note as the vault has it. */
export async function apiReview(open, { method, path, options }) {
  const app = await start(open);
  const report = await app.page.evaluate(
    ([method, path, options]) => window.app.plugins.plugins.inkmark.api[method](path, options),
    [method, path, options],
  );
  return { method, path, options, report: stableReport(report), changed: changedLines(await app.host.read(NOTE)) };
}

export async function dataviewFields(open) {
  const app = await start(open, { plugins: [{ id: "dataview", source: DATAVIEW_MODEL, first: true }] });
  const fields = await app.page.waitForFunction((path) => {
    const { cc, highlights, changes } = window.app.plugins.plugins.dataview.api.page(path) ?? {};
    return cc?.length ? { cc, highlights, changes } : null;
  }, NOTE);
  return fields.jsonValue();
}

/** What `obsidian inkmark:list` prints. */
export async function obsidianList(open, params) {
  const app = await start(open);
  const output = await app.host.cli("inkmark:list", params);
  return params.format === "json" ? { params, json: JSON.parse(output) } : { params, lines: output.split("\n") };
}

/** Shows a note in a window with room for the margin, and returns its view. */
export async function noteView(open, path, mode) {
  const rules = { list: [{ pattern: "(?<bold>a label)", className: "own", hide: false }] };
  const app = await start(open, {
    viewport: { width: 1800, height: 1400 },
    data: { features: { outline: true }, rules },
  });
  await app.open(path, mode);
  return mode === "reading" ? app.reading : app.editor;
}

/** Shows the sidebar and the bar at a selection, and returns the page. */
export async function pageWithControls(open) {
  const app = await start(open);
  await app.command("show-sidebar");
  await app.open(NOTE, "reading");
  await selectRendered(app.reading, "the tickets");
  return app.page;
}

/** Runs the command line in a copy of the vault. With `--config-dir`, the copy keeps its settings in that folder. */
export function cliResult(root, args) {
  const cwd = mkdtempSync(join(tmpdir(), "inkmark-"));
  try {
    cpSync(VAULT, cwd, { recursive: true });
    if (args.includes("--config-dir"))
      renameSync(join(cwd, ".obsidian"), join(cwd, args[args.indexOf("--config-dir") + 1]));
    const command = [join(root, "dist/cli.js"), ...args];
    const { status, stdout } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
    const result = { args, status, changed: changedLines(readFileSync(join(cwd, NOTE), "utf8")) };
    if (!args.includes("--json") || stdout === "")
      return { ...result, lines: undated(stdout).split("\n").slice(0, -1) };
    return { ...result, json: args[0] === "list" ? JSON.parse(stdout) : stableReport(JSON.parse(stdout)) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
