// Looks at a build from outside, as its users do. What these functions returned for 0.1.0 is in expected/.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DATAVIEW_MODEL } from "../support/dataview-model.js";

export const VAULT = join(import.meta.dirname, "vault");
export const fixture = (name) => JSON.parse(readFileSync(join(import.meta.dirname, name), "utf8"));

const ALL_ON = { formatting: true, rules: true, noteIds: true, outline: true, suggestions: true };
const RULE = { pattern: String.raw`{{open:\+\+}}(.+?){{close:\+\+}}`, className: "inserted", identifier: "edit/new" };

async function start(open, options) {
  const app = await open({ vault: VAULT, data: { features: ALL_ON, rules: { list: [RULE] } }, ...options });
  await app.page.evaluate(() => window.app.plugins.plugins.inkmark.api.ready);
  return app;
}

export async function commandIds(open, options) {
  const app = await start(open, options);
  const ids = await app.page.evaluate(() => Object.keys(window.app.commands.commands));
  return ids.filter((id) => id.startsWith("inkmark:")).sort();
}

export async function apiResults(open) {
  const app = await start(open);
  return app.page.evaluate(async () => {
    const { api } = window.app.plugins.plugins.inkmark;
    const marks = api.marks();
    const change = Promise.withResolvers();
    const stop = api.onChange((paths) => paths.includes("New.md") && change.resolve("New.md"));
    await host.write("New.md", "==new==");
    return { marks, changed: await change.promise, stop: typeof stop };
  });
}

/** For each query the plain texts of its marks, or "throws". */
export async function queryResults(open, queries) {
  const app = await start(open);
  return app.page.evaluate((queries) => {
    const run = (query) => {
      try {
        return window.app.plugins.plugins.inkmark.api.marks(query).map(({ plain }) => plain);
      } catch {
        return "throws";
      }
    };
    return Object.fromEntries(queries.map((query) => [query, run(query)]));
  }, queries);
}

export async function dataviewFields(open) {
  const app = await start(open, { plugins: [{ id: "dataview", source: DATAVIEW_MODEL, first: true }] });
  const fields = await app.page.waitForFunction(() => {
    const paths = ["Drafts/Essay.md", "Notes.md"];
    const pages = paths.map((path) => window.app.plugins.plugins.dataview.api.page(path));
    if (!pages.every((page) => page?.cc?.length)) return null;
    return Object.fromEntries(pages.map(({ file, cc, highlights }) => [file.path, { cc, highlights }]));
  });
  return fields.jsonValue();
}

/** For each view, the selectors that match in it: Inkmark's classes, alone and with `data-id` or `data-color`. */
export async function selectorsInUse(open) {
  const app = await start(open, { viewport: { width: 1280, height: 1400 } });
  const found = {};
  const collect = async (name, view, waitFor) => {
    await view.locator(waitFor).first().waitFor();
    const selectors = await view.locator("[class*=inkmark-]").evaluateAll((elements) =>
      elements.flatMap((el) => {
        const classes = [...el.classList].filter((name) => name.startsWith("inkmark-")).map((name) => `.${name}`);
        const attributes = ["data-id", "data-color"].filter((name) => el.hasAttribute(name));
        const withAttributes = attributes.flatMap((name) =>
          classes
            .filter((one) => one === ".inkmark-annotation" || one === ".inkmark-highlight")
            .map((one) => `${one}[${name}='${el.getAttribute(name)}']`),
        );
        return [...classes, ...withAttributes];
      }),
    );
    found[name] = [...new Set([...(found[name] ?? []), ...selectors])].sort();
  };
  for (const mode of ["live", "source", "reading"]) {
    const view = mode === "reading" ? app.reading : app.editor;
    await app.open("Drafts/Essay.md", mode);
    await collect(mode, view, "[data-id='todo']");
    await app.open("Notes.md", mode);
    await collect(mode, view, ".inkmark-rule.inserted");
  }
  await app.command("show-sidebar");
  await collect("sidebar", app.page.locator(".inkmark-sidebar"), ".inkmark-row");
  return found;
}

/** The classes and variables that a style sheet names. */
export function namesIn(css) {
  return [...new Set(css.match(/(?:\.|--)inkmark-[\w-]+/g))].sort();
}

export async function exportedRules(open, rules) {
  const app = await start(open, { data: { rules } });
  const page = await app.openSettings();
  await page.getByText("Marks of your own", { exact: true }).click();
  await page.getByText("Regex rules", { exact: true }).click();
  await page.getByRole("button", { name: "Save to the vault" }).click();
  await app.page.waitForFunction(() => window.app.vault.getFileByPath("Inkmark rules.json"));
  return JSON.parse(await app.host.read("Inkmark rules.json"));
}

/** Runs the command line in the vault. `TARGET` stands for an empty folder, whose files are then listed. */
export function cliResult(root, args) {
  const target = mkdtempSync(join(tmpdir(), "inkmark-"));
  try {
    const command = [join(root, "dist/cli.js"), ...args.map((arg) => (arg === "TARGET" ? target : arg))];
    const { status, stdout } = spawnSync(process.execPath, command, { cwd: VAULT, encoding: "utf8" });
    if (args.includes("TARGET")) {
      const files = readdirSync(target, { recursive: true }).filter((path) => /\.(?:js|json|css)$/.test(path));
      return { args, status, files: files.map((path) => path.replaceAll("\\", "/")).sort() };
    }
    if (args.includes("--json")) return { args, status, json: JSON.parse(stdout) };
    // The wording of the help and the version's number may change.
    if (args[0]?.startsWith("-")) return { args, status, prints: stdout !== "" };
    return { args, status, lines: stdout.split("\n").slice(0, -1) };
  } finally {
    rmSync(target, { recursive: true });
  }
}
