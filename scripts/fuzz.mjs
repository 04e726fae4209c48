// Runs every property and model test at length: `npm run fuzz -- [--factor N] [--seed N] [file filter]`.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { join } from "node:path";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { factor: { type: "string", default: "30" }, seed: { type: "string", default: String(randomInt(1e9)) } },
});
if (!/^[1-9]\d*$/.test(values.factor) || !/^\d+$/.test(values.seed)) {
  console.error("--factor and --seed take whole numbers.");
  process.exit(2);
}
console.log(`To repeat this run: npm run fuzz -- --factor ${values.factor} --seed ${values.seed}`);
const vitest = join(import.meta.dirname, "../node_modules/vitest/vitest.mjs");
const filters = positionals.length > 0 ? positionals : ["tests/unit", "tests/browser/model", "tests/browser/reading"];
const env = { ...process.env, FUZZ_FACTOR: values.factor, FUZZ_SEED: values.seed };
process.exitCode = spawnSync(process.execPath, [vitest, "run", ...filters], { stdio: "inherit", env }).status ?? 1;
