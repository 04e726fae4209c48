// `npm run bench -- [--peers DIR] [--only PART,...] [--rounds N] [--scale SHARE]`. docs/performance.md has the method.
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { buildHost, buildInkmark } from "../host/bundle.js";
import { importSource } from "../support/import-source.js";
import { benchComparing } from "./comparing.js";
import { SIDEBAR_HIGHLIGHTS } from "./contestants.js";
import { benchLargeVault } from "./large-vault.js";
import { benchLongTasks } from "./long-tasks.js";
import { printRow, watchStolenTime } from "./measure.js";
import { benchParsing } from "./parsing.js";
import { benchPeers } from "./peers.js";
import { benchTable } from "./table.js";
import { benchWord } from "./word.js";

const PARTS = {
  peers: benchPeers,
  tasks: benchLongTasks,
  table: benchTable,
  comparing: benchComparing,
  word: benchWord,
  parsing: async () => benchParsing((await importSource("index.ts")).parse),
  vault: benchLargeVault,
};

/** In a smaller vault, the peer's list would not fill its first page. */
const SMALLEST_SCALE = 0.01;

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readFlags() {
  try {
    const text = { type: "string" };
    return parseArgs({ options: { peers: text, only: text, rounds: text, scale: text } }).values;
  } catch (error) {
    return fail(error.message);
  }
}

function peerVersion(folder) {
  const manifest = join(folder, SIDEBAR_HIGHLIGHTS.id, "manifest.json");
  if (!existsSync(manifest)) fail(`${folder} does not hold the installed plugin ${SIDEBAR_HIGHLIGHTS.id}.`);
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}

const flags = readFlags();
const only = flags.only?.split(",") ?? Object.keys(PARTS);
const rounds = Number(flags.rounds ?? 3);
const scale = Number(flags.scale ?? 1);
// npm runs a script in the project's folder, wherever it was called from.
const peers = flags.peers && resolve(process.env.INIT_CWD ?? ".", flags.peers);
if (only.some((part) => !Object.hasOwn(PARTS, part))) fail(`--only takes some of ${Object.keys(PARTS).join(", ")}.`);
if (!Number.isInteger(rounds) || rounds < 1) fail("--rounds takes a whole number, from 1 up.");
if (!Number.isFinite(scale) || scale < SMALLEST_SCALE) fail(`--scale takes a number, from ${SMALLEST_SCALE} up.`);

const peerName = peers ? `, Sidebar Highlights ${peerVersion(peers)}` : "";
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}${peerName}\n`);
printRow("What", "Measured", "Target", "Result");
printRow("---", "---", "---", "---");

const built = { host: await buildHost(), inkmark: await buildInkmark() };
const setup = { built, peers, rounds, scaled: (notes) => Math.round(notes * scale) };
const reportStolenTime = watchStolenTime();
for (const part of only) await PARTS[part](setup);
reportStolenTime();
if (only.includes("peers") && !peers) console.log("The rows beside Sidebar Highlights were not run: give --peers DIR.");
if (scale !== 1) console.log("The vaults were scaled, so these figures say nothing about the targets.");
console.log(`The bench took ${Math.round(process.uptime())} s.`);
