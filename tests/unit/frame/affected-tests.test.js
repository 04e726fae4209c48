import { expect, test } from "vitest";
import { affectedBy } from "../../../scripts/affected-tests.mjs";
import { folder } from "../../support/command-line.js";

const PROJECT = {
  "src/a.ts": "",
  "docs/a.md": "",
  "package.json": "",
  "tests/host/page/main.js": "",
  "tests/vault/Note.md": "",
  "tests/unit/cases/a.json": "",
  "tests/unit/pure.test.js": 'import "../../src/a";',
  "tests/support/reader.js": 'import "node:fs";',
  "tests/support/fresh-modules.js": "",
  "tests/browser/app.test.js": "",
};

test.each([
  ["src/a.ts", ["tests/support/reader.js", "tests/browser/app.test.js"]],
  ["docs/a.md", ["tests/support/reader.js"]],
  ["tests/unit/pure.test.js", ["tests/support/reader.js"]],
])("a change to %s also reaches what uses it without an import", (path, others) => {
  expect(affectedBy(folder(PROJECT), [path])).toEqual([path, ...others]);
});

test.each([
  "package.json",
  "tests/host/page/main.js",
  "tests/vault/Note.md",
  "tests/unit/cases/a.json",
  "tests/support/fresh-modules.js",
  "src/gone.ts",
])("a change to %s runs every test", (path) => {
  expect(affectedBy(folder(PROJECT), ["docs/a.md", path])).toBeNull();
});
