// Decides what to tell `vitest related`, which follows imports and sees no other way for a test to depend on a file.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";

/** Source, tests with their helpers, and docs. Any other file may be a setting, a fixture or a part of the host. */
const TRACEABLE = [/^src\//, /^tests\/(unit|browser|support)\/.*\.[jt]s$/, /^(docs\/.*|[^/]*\.md)$/];

/** Vitest runs this before every unit test file, though none imports it. */
const SETUP_FILE = "tests/support/fresh-modules.js";

/** Code that names one of these may read, build or run any file of the project without importing it. */
const READS_FILES = /node:fs|node:child_process|esbuild|\/scripts\/.*\.mjs|import\.meta\.(dirname|url)/;

function codeIn(root, folder) {
  const paths = readdirSync(join(root, folder), { recursive: true }).filter((path) => /\.[jt]s$/.test(path));
  return paths.map((path) => `${folder}/${path.replaceAll(sep, "/")}`);
}

/** The files whose importers must run after these have changed, or null if every test must. Paths are from `root`. */
export function affectedBy(root, changed) {
  const isTraceable = (path) => existsSync(join(root, path)) && TRACEABLE.some((pattern) => pattern.test(path));
  if (changed.includes(SETUP_FILE) || !changed.every(isTraceable)) return null;
  const [unit, support, browser] = ["unit", "support", "browser"].map((name) => codeIn(root, `tests/${name}`));
  const readers = [...unit, ...support, ...browser].filter((path) =>
    READS_FILES.test(readFileSync(join(root, path), "utf8")),
  );
  const changesBundle = changed.some((path) => path.startsWith("src/"));
  return [...new Set([...changed, ...readers, ...(changesBundle ? browser : [])])];
}
