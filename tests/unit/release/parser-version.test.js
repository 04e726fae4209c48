import esbuild from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { devPlugin } from "../../../esbuild.config.mjs";
import { parserVersion } from "../../../scripts/parser-version.mjs";
import { root, scratchProject } from "../../support/project.js";

const CODE = "globalThis.changed = true;";
const versionOf = async ({ dir }) => (await parserVersion(dir)).version;
const copy = () => scratchProject("src", "package.json", "tsconfig.json", "manifest.json");

/** A fresh copy has this version too, as a test below shows. */
const today = await parserVersion(root);

/** @param project A copy that has been changed already. */
async function outdates(change, project) {
  const before = project ? await versionOf(project) : today.version;
  project ??= copy();
  change(project);
  return (await versionOf(project)) !== before;
}

test.each([
  "src/vault/indexer.ts",
  "src/vault/index-cache.ts",
  "src/core/syntax/blocks.ts",
  "src/features/suggestions/model/instructions.ts",
  "src/features/rules/engine.ts",
  "src/features/rules/model/compile.ts",
  "src/features/rules/model/linear.ts",
])("new code in %s outdates the cache", async (path) => {
  expect(await outdates(({ append }) => append(path, CODE))).toBe(true);
});

test("a new mark source counts, and so does a library that it imports", async () => {
  const project = copy();
  const library = "src/node_modules/finder/index.js";
  project.write(library, "export const find = () => [];");
  const source = 'import { find } from "finder"; export const source: MarkSource = { version: "", refine: find };';
  expect(await outdates(({ write }) => write("src/features/new/source.ts", source), project)).toBe(true);
  expect(await outdates(({ write }) => write(library, "export const find = (all) => all;"), project)).toBe(true);
  expect(today.files).toContainEqual(expect.stringContaining("node_modules/re2js/"));
});

test("code that the indexer does not run, and a comment, leave the cache alone", async () => {
  const change = ({ append }) => {
    for (const path of ["core/wrap/wrap", "core/export/formats", "features/sidebar/view", "features/rules/rule-editor"])
      append(`src/${path}.ts`, CODE);
    append("src/core/syntax/blocks.ts", "// A remark.");
  };
  expect(await outdates(change)).toBe(false);
});

test("wording leaves the cache alone, in the table and at the call", async () => {
  const project = copy();
  const indexer = project.read("src/vault/indexer.ts");
  const saying = (message) => `${indexer}\nimport { t } from "../i18n";\nglobalThis.said = t("${message}");`;
  project.write("src/vault/indexer.ts", saying("Cancel"));
  const change = ({ read, write }) => {
    write("src/vault/indexer.ts", saying("Delete"));
    write("src/i18n/strings/common.ts", read("src/i18n/strings/common.ts").replaceAll('zh: "', 'zh: "新'));
  };
  expect(await outdates(change, project)).toBe(false);
});

test("the version does not depend on where the project lies", async () => {
  expect(await versionOf(copy())).toBe(today.version);
});

test("each build of `npm run dev` has the version of its own code", async () => {
  const project = copy();
  const context = await esbuild.context({ ...devPlugin, absWorkingDir: project.dir, sourcemap: false, write: false });
  onTestFinished(() => context.dispose());
  const built = async () => /PARSER_VERSION = "(\w+)"/.exec((await context.rebuild()).outputFiles[0].text)[1];
  const first = await built();
  project.append("src/core/syntax/blocks.ts", CODE);
  const second = await built();
  expect(second).not.toBe(first);
  expect(second).toBe(await versionOf(project));
});
