// Runs every property and model test at length: `npm run fuzz -- [--factor N] [--seed N] [file filter]`.
// Or runs every command over real notes, which it only reads: `npm run fuzz -- --vault DIR… [--operations N] [--seed N]`.
// Or compares the revisions of real notes: `npm run fuzz -- --history REPOSITORY… [--operations N] [--seed N]`.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const options = {
    factor: { type: "string", default: "30" },
    seed: { type: "string", default: String(randomInt(1e9)) },
    vault: { type: "string", multiple: true },
    history: { type: "string", multiple: true },
    operations: { type: "string" },
  };
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return fail(error.message);
  }
}

function runTests({ factor, seed }, wanted) {
  console.log(`To repeat this run: npm run fuzz -- --factor ${factor} --seed ${seed}`);
  const vitest = join(import.meta.dirname, "../node_modules/vitest/vitest.mjs");
  const filters =
    wanted.length > 0
      ? wanted
      : ["tests/unit", "tests/browser/model", "writing-model", "suggesting-model", "tests/browser/reading"];
  const env = { ...process.env, FUZZ_FACTOR: factor, FUZZ_SEED: seed };
  return spawnSync(process.execPath, [vitest, "run", ...filters], { stdio: "inherit", env }).status ?? 1;
}

async function runVaults({ vault, operations = "100000", seed }) {
  const missing = vault.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (missing !== undefined) fail(`“${missing}” is not a folder.`);
  console.log(`To repeat this run, give the same vaults with --operations ${operations} --seed ${seed}`);
  const { fuzzVaults } = await import("../tests/support/judge/vault.js");
  const passed = await fuzzVaults(vault, Number(operations), Number(seed)).catch((error) => fail(error.message));
  return passed ? 0 : 1;
}

async function runHistories({ history, operations = "1000", seed }) {
  console.log(`To repeat this run, give the same repositories with --operations ${operations} --seed ${seed}`);
  const { compareRevisions } = await import("../tests/support/revisions.js");
  return (await compareRevisions(history, Number(operations), Number(seed)).catch((error) => fail(error.message)))
    ? 0
    : 1;
}

const { values, positionals } = readArguments();
if (![values.factor, values.operations ?? "1"].every((it) => /^[1-9]\d*$/.test(it)) || !/^\d+$/.test(values.seed))
  fail("--factor and --operations take whole numbers from 1, and --seed from 0.");
if (values.vault && positionals.length > 0) fail(`Put --vault before each folder, “${positionals[0]}” too.`);
if (!values.vault && !values.history && values.operations) fail("--operations needs --vault or --history.");
if (values.history) process.exitCode = await runHistories(values);
else process.exitCode = values.vault ? await runVaults(values) : runTests(values, positionals);
