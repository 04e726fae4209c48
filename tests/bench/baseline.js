// The first release, which the time to load is compared with.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../host/bundle.js";

export const BASELINE = "ac036b9";

/** The three release files of a built checkout. */
export function readRelease(folder) {
  const names = ["main.js", "manifest.json", "styles.css"];
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

function run(cwd, command, ...args) {
  // On Windows, npm is a script that only a shell can start.
  const shell = command === "npm" && process.platform === "win32";
  const { status, stderr, error } = spawnSync(command, args, { cwd, shell, encoding: "utf8" });
  if (status !== 0) throw new Error(`\`${command} ${args.join(" ")}\` failed: ${error?.message ?? stderr.trim()}`);
}

/** Builds it from git's history in a temporary folder, with the libraries of its own lockfile. Throws if it cannot. */
export function buildBaseline() {
  if (spawnSync("git", ["cat-file", "-e", `${BASELINE}^{commit}`], { cwd: root }).status !== 0)
    throw new Error("Git does not have that commit here. In a shallow clone, `git fetch --unshallow` gets it.");
  const folder = mkdtempSync(join(tmpdir(), "inkmark-baseline-"));
  try {
    run(folder, "git", "clone", "--shared", "--no-checkout", root, ".");
    run(folder, "git", "checkout", BASELINE);
    run(folder, "npm", "ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit");
    run(folder, process.execPath, "esbuild.config.mjs");
    return readRelease(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
