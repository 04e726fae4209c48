// `npm run lint` applies the rules to src/. These show that each rule can fail.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import config from "../../../.dependency-cruiser.mjs";
import { root, scratchProject } from "../../support/project.js";

/** Each violation in a project where the files, under src/, have these type-only imports. */
function violations(imports) {
  const project = scratchProject(".dependency-cruiser.mjs", "package.json");
  for (const [path, specifiers] of Object.entries(imports)) {
    const lines = specifiers.map((specifier, index) => `import type { T as T${index} } from "${specifier}";`);
    project.write(`src/${path}.ts`, [...lines, "export type T = 1;"].join("\n"));
  }
  const program = join(root, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const { stdout } = spawnSync(process.execPath, [program, "src", "--output-type", "json"], {
    cwd: project.dir,
    encoding: "utf8",
  });
  return JSON.parse(stdout).summary.violations.map(({ rule, from }) => `${rule.name} ${from.replace(/\.ts$/, "")}`);
}

const TARGETS = {
  "features/index": [],
  "features/rules/engine": [],
  "features/rules/model/rule": [],
  "services/services": [],
  "ui/list/rows": [],
  "ui/actions/links": [],
  "ui/confirm": [],
  "render/look": [],
  "render/reading/painter": [],
  "vault/notes": [],
  "settings/store": [],
  "core/paths": [],
  "i18n/index": [],
  "cli/files": [],
  "elsewhere/thing": [],
};

const BROKEN = [
  ["layer-features", "features/vars/a", "../index"],
  ["layer-services", "services/a", "../features/rules/engine"],
  ["layer-ui-table", "ui/table/a", "../../services/services"],
  ["layer-ui-list", "ui/list/a", "../../services/services"],
  ["layer-ui-actions", "ui/actions/a", "../list/rows"],
  ["layer-ui", "ui/a", "./actions/links"],
  ["layer-render", "render/a", "../ui/confirm"],
  ["layer-vault", "vault/a", "../render/look"],
  ["layer-settings", "settings/a", "../vault/notes"],
  ["layer-core", "core/a", "../settings/store"],
  ["layer-i18n", "i18n/a", "../core/paths"],
  ["no-unknown-folder", "vault/b", "../elsewhere/thing"],
  ["no-feature-imports-another", "features/vars/b", "../../features/rules/engine"],
  ["no-feature-imports-another", "features/vars/model/c", "../../rules/model/rule"],
  ["no-feature-imports-another", "features/rule/d", "../rules/engine"],
  ["pure-stays-pure", "core/b", "obsidian"],
  ["pure-stays-pure", "core/c", "@codemirror/view"],
  ["pure-stays-pure", "i18n/b", "node:fs"],
  ["pure-stays-pure", "core/d", "fs"],
  ["pure-stays-pure", "features/rules/model/a", "../engine"],
  ["pure-stays-pure", "features/rules/model/b", "../../../vault/notes"],
  ["cli-imports-pure-code", "cli/a", "../settings/store"],
  ["cli-imports-pure-code", "cli/b", "obsidian"],
  ["cli-settings-stay-pure", "settings/check", "obsidian"],
  ["plugin-does-not-import-cli", "main", "./cli/files"],
  ["no-file-cycle", "vault/ping", "./pong"],
  ["no-file-cycle", "vault/pong", "./ping"],
  ["no-cycle-with-subfolder", "render/b", "./reading/painter"],
  ["strings-import-only-strings", "i18n/strings/a", "../index"],
  ["no-unresolved", "vault/c", "./missing"],
];

test("each rule finds an import that breaks it, although only a type is imported", () => {
  const found = violations({ ...TARGETS, ...Object.fromEntries(BROKEN.map(([, path, to]) => [path, [to]])) });
  // A cycle is reported for one of its files.
  const expected = BROKEN.filter(([, path]) => path !== "vault/pong").map(([rule, path]) => `${rule} src/${path}`);
  expect(expected.filter((violation) => !found.includes(violation))).toEqual([]);
});

test("two folders cannot import each other, even if no files do", () => {
  const found = violations({ "core/x/a": ["../y/a"], "core/y/a": [], "core/y/b": ["../x/b"], "core/x/b": [] });
  expect(found.sort()).toEqual(["no-folder-cycle src/core/x", "no-folder-cycle src/core/y"]);
});

test("no rule lacks a case above", () => {
  const tried = new Set([...BROKEN.map(([rule]) => rule), "no-folder-cycle"]);
  expect(config.forbidden.map(({ name }) => name).sort()).toEqual([...tried].sort());
});

test("imports that run the right way pass", () => {
  const found = violations({
    ...TARGETS,
    main: ["obsidian", "./features/index"],
    "features/index": ["./rules/engine"],
    "features/rules/engine": ["./model/rule", "../../services/services", "@codemirror/view"],
    "features/rules/model/rule": ["../../../core/paths", "valibot", "@codemirror/state"],
    "services/services": ["../ui/list/rows"],
    "ui/list/rows": ["../actions/links"],
    "ui/actions/links": ["../confirm"],
    "ui/confirm": ["../render/reading/painter"],
    "render/reading/painter": ["../look", "../../vault/notes"],
    "vault/notes": ["../settings/store"],
    "settings/store": ["./check"],
    "settings/check": ["../core/paths"],
    "core/paths": ["../i18n/index"],
    "cli/files": ["node:fs", "yaml", "../settings/check", "../core/paths"],
  });
  expect(found).toEqual([]);
});
