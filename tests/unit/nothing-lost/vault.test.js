import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";

const SCRIPT = join(import.meta.dirname, "../../../scripts/fuzz.mjs");
const fuzz = (...args) => spawnSync(process.execPath, [SCRIPT, ...args], { encoding: "utf8" });

let vault;
beforeEach(() => {
  vault = mkdtempSync(join(tmpdir(), "inkmark-fuzz-"));
});
afterEach(() => rmSync(vault, { recursive: true }));

test("a run over a vault reports, repeats with its seed, and writes nothing", () => {
  const note = "\uFEFFThe ==ferry== leaves at dawn.\r\n";
  writeFileSync(join(vault, "a.md"), note);
  const run = () => fuzz("--vault", vault, "--operations", "20", "--seed", "3");
  const { stdout, status } = run();
  expect(stdout).toMatch(/^2[01] operations: \d+ edits/m);
  // Twenty operations cannot try every command.
  expect([status, stdout]).toEqual([1, expect.stringContaining("too few to judge it")]);
  expect(run().stdout).toBe(stdout);
  expect([readdirSync(vault), readFileSync(join(vault, "a.md"), "utf8")]).toEqual([["a.md"], note]);
});

test("bad arguments are named", () => {
  const complaint = (...args) => {
    const { status, stderr } = fuzz(...args);
    expect(status).toBe(2);
    return stderr;
  };
  expect(complaint("--vault", join(vault, "none"))).toContain("is not a folder");
  expect(complaint("--vault", vault)).toContain("There are no notes");
  expect(complaint("--vault", vault, "--operations", "many")).toContain("whole numbers");
});
