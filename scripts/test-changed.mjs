// Runs the tests that a change can affect: `npm run test:changed -- [base revision] [--project unit|browser]`.
// tests/host/README.md says how they are chosen.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { affectedBy } from "./affected-tests.mjs";

const root = join(import.meta.dirname, "..");

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { project: { type: "string" } } });
  } catch (error) {
    return fail(error.message);
  }
}

function pathsFromGit(...args) {
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd: root, encoding: "utf8" });
  if (status !== 0) fail(error?.message ?? stderr.trim());
  return stdout.split("\0").filter(Boolean);
}

/** What differs from where this branch left `base`, committed or not. A rename counts as both of its paths. */
function changedSince(base) {
  return [
    ...pathsFromGit("diff", "-z", "--name-only", "--no-renames", "--merge-base", base, "--"),
    ...pathsFromGit("ls-files", "-z", "--others", "--exclude-standard"),
  ];
}

function runTests(changed, project) {
  const affected = affectedBy(root, changed);
  if (!affected) console.log("A file was deleted, or one changed whose users cannot be traced, so every test runs.");
  const choice = affected ? ["related", "--run", ...affected] : ["run"];
  const args = [join(root, "node_modules/vitest/vitest.mjs"), ...choice, ...(project ? ["--project", project] : [])];
  return spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
}

const { values, positionals } = readArguments();
if (positionals.length > 1) fail("Give one base revision at most.");
const [base = "HEAD"] = positionals;
const changed = changedSince(base);
if (changed.length === 0) console.log(`Nothing has changed since ${base}.`);
else process.exitCode = runTests(changed, values.project);
