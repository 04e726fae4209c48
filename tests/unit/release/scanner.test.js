// The community directory's scanner runs `obsidianmd.configs.recommended` and ignores a project's own settings.
// So `npm run lint` speaks for it only while ours weaken none of its rules.
import { ESLint } from "eslint";
import obsidianmd from "eslint-plugin-obsidianmd";
import { expect, test } from "vitest";
import { root, sourceTexts } from "../../support/project.js";

const SKIPPED_BY_SCANNER = /\/i18n\//;
const OFF_IN_SCANNER = ["no-undef", "obsidianmd/ui/sentence-case"];
/** The command line is a Node program, so our lint lets these pass there. docs/releasing.md names their warnings. */
const BROKEN_BY_CLI = ["obsidianmd/hardcoded-config-path", "obsidianmd/no-nodejs-modules"];

const ours = new ESLint({ cwd: root });
const scanner = new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig: obsidianmd.configs.recommended });

test("each file that the scanner reads is linted with each of its rules and options", async () => {
  const paths = Object.keys(sourceTexts()).filter((path) => !SKIPPED_BY_SCANNER.test(path));
  // Files with the same settings share one object.
  const pairs = new Map();
  for (const path of ["package.json", ...paths]) {
    expect(await ours.isPathIgnored(path), path).toBe(false);
    pairs.set(await ours.calculateConfigForFile(path), path);
  }
  for (const [{ rules }, path] of pairs) {
    const theirs = path === "package.json" ? ["depend/ban-dependencies"] : null;
    for (const [name, [severity, ...options]] of Object.entries((await scanner.calculateConfigForFile(path)).rules)) {
      if (severity === 0 || OFF_IN_SCANNER.includes(name) || (theirs && !theirs.includes(name))) continue;
      if (path.startsWith("src/cli/") && BROKEN_BY_CLI.includes(name)) continue;
      expect(rules[name]?.[0], `${name} in ${path}`).toBeGreaterThan(0);
      expect(rules[name].slice(1, options.length + 1), `${name} in ${path}`).toEqual(options);
      if (name !== "no-restricted-globals") expect(rules[name], `${name} in ${path}`).toHaveLength(options.length + 1);
    }
  }
});

test("the scanner has the documented warnings for the command line", async () => {
  const rules = Object.fromEntries(BROKEN_BY_CLI.map((name) => [name, "warn"]));
  // `npm run lint` has run the other rules there. These two need no types, which take long to work out.
  const overrideConfig = {
    files: ["src/**/*.ts"],
    rules,
    languageOptions: { parserOptions: { projectService: false } },
  };
  const ruleFilter = ({ ruleId }) => BROKEN_BY_CLI.includes(ruleId);
  const results = await new ESLint({ cwd: root, overrideConfig, ruleFilter }).lintFiles("src/cli");
  const warned = new Set(results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)));
  expect([...warned].sort()).toEqual(BROKEN_BY_CLI);
});

test("a banned dependency fails the lint", async () => {
  const text = '{ "devDependencies": { "moment": "2.31.0" } }';
  const [{ messages }] = await ours.lintText(text, { filePath: "package.json" });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(["depend/ban-dependencies"]);
});
