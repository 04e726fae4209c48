// The built command line, and temporary folders to run it on.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import esbuild from "esbuild";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { nodePackage } from "../../esbuild.config.mjs";

/** Builds the command for one test file, since another may be rebuilding `dist` while it runs. */
export function useCommandLine() {
  const outdir = mkdtempSync(join(tmpdir(), "inkmark-cli-"));
  const cli = join(outdir, "cli.mjs");
  beforeAll(() => esbuild.build({ ...nodePackage, outdir, outExtension: { ".js": ".mjs" } }), 60_000);
  afterAll(() => rmSync(outdir, { recursive: true }));
  return { cli, inkmarkIn: (cwd, ...args) => spawnSync(process.execPath, [cli, ...args], { cwd, encoding: "utf8" }) };
}

export function folder(files) {
  const dir = mkdtempSync(join(tmpdir(), "inkmark-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  return dir;
}
