// See tests/released/README.md.
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import esbuild from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { nodePackage, plugin, styles } from "../../../esbuild.config.mjs";
import * as later from "../../released/1356f0e/observe.js";
import { cliResult, fixture, VAULT } from "../../released/observe.js";
import { withHiddenSignatures } from "../../support/released-signatures.js";

let root;

// In a folder of its own, since another test file builds the package at the same time.
beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), "inkmark-"));
  for (const name of ["manifest.json", "package.json"])
    copyFileSync(join(plugin.absWorkingDir, name), join(root, name));
  await esbuild.build({ ...plugin, outfile: join(root, "main.js") });
  await esbuild.build({ ...styles, outfile: join(root, "styles.css") });
  await esbuild.build({ ...nodePackage, outdir: join(root, "dist") });
  return () => rmSync(root, { recursive: true });
}, 60_000);

test.each(fixture("expected/cli.json").map((run) => [run.args.join(" "), run]))("inkmark %s", (_, run) => {
  expect(cliResult(root, run.args)).toMatchObject(run);
});

test("the package's `parse`", async () => {
  const { parse } = await import(join(root, "dist/index.js"));
  expect(parse(readFileSync(join(VAULT, "Notes.md"), "utf8"))).toMatchObject(fixture("expected/parse.json"));
});

describe("since 1356f0e", () => {
  // A comment on code was refused, and now marks the block. CHANGELOG.md says so.
  const kept = withHiddenSignatures(fixture("1356f0e/expected/cli.json")).filter(
    ({ args }) => !args.includes("fenced words"),
  );

  test.each(kept.map((run) => [run.args.join(" "), run]))("inkmark %s", (_, run) => {
    expect(later.cliResult(root, run.args)).toMatchObject(run);
  });

  test("the package's `parse`", async () => {
    const { parse } = await import(join(root, "dist/index.js"));
    const marks = parse(readFileSync(join(later.VAULT, "Ferry.md"), "utf8"));
    expect(marks).toMatchObject(fixture("1356f0e/expected/parse.json"));
  });
});
