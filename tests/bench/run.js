// `npm run bench -- [--vault DIR] [--only PART,...] [--baseline DIR] [--peers DIR]`. docs/performance.md describes the method.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve, sep } from "node:path";
import { parseArgs } from "node:util";
import { build } from "../../esbuild.config.mjs";
import { benchLongNote, benchVault } from "./app.js";
import { benchEdits } from "./edits.js";
import { generator } from "./generate.js";
import { benchLoad } from "./load.js";
import { benchMargin } from "./margin.js";
import { watchStolenTime } from "./measure.js";
import { withOwnMarks } from "./own-marks.js";
import { benchParsing, benchRetention, benchScaling } from "./parser.js";
import { benchPeers, missingPeers } from "./peers.js";
import { benchTyping } from "./typing.js";

const PARTS = ["parse", "scaling", "load", "typing", "margin", "edits", "vault", "peers"];

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readOptions() {
  try {
    const text = { type: "string" };
    return parseArgs({ options: { vault: text, baseline: text, peers: text, only: text } }).values;
  } catch (error) {
    return fail(error.message);
  }
}

/** npm runs a script in the project's folder, wherever it was called from. */
const givenFolder = (folder) => folder && resolve(process.env.INIT_CWD ?? ".", folder);

function readVault(folder) {
  const vault = givenFolder(folder);
  if (!statSync(vault, { throwIfNoEntry: false })?.isDirectory()) fail(`${folder} is not a folder.`);
  const all = readdirSync(vault, { recursive: true }).map((path) => path.replaceAll(sep, "/"));
  const paths = all.filter(
    (path) => /\.md$/i.test(path) && !/(^|\/)\./.test(path) && statSync(join(vault, path)).isFile(),
  );
  if (paths.length === 0) fail(`${folder} holds no notes.`);
  const files = Object.fromEntries(paths.map((path) => [path.normalize(), readFileSync(join(vault, path), "utf8")]));
  return { label: basename(vault), real: true, files };
}

const options = readOptions();
const only = options.only?.split(",") ?? PARTS.filter((part) => part !== "peers" || options.peers);
if (only.some((part) => !PARTS.includes(part))) fail(`--only takes some of ${PARTS.join(", ")}.`);
if (only.includes("peers")) {
  if (!options.peers) fail("The part `peers` needs --peers DIR, a folder of installed plugins.");
  const missing = missingPeers(givenFolder(options.peers));
  if (missing.length > 0) fail(`${options.peers} does not hold the installed plugin ${missing.join(" or ")}.`);
}
const generated = (size) => ({ label: `${size.toLocaleString("en")} generated notes`, files: generator().vault(size) });
const vaults = options.vault ? [() => readVault(options.vault)] : [() => generated(5000), () => generated(50_000)];

await build();
const { parse } = await import("../../dist/index.js");
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n\n| What | Measured | Baseline | Target |\n|---|---|---|---|`,
);

const reportStolenTime = watchStolenTime();
if (only.includes("scaling")) await benchScaling(parse).then(benchRetention);
if (only.includes("load")) await benchLoad(givenFolder(options.baseline));
for (const mode of only.includes("typing") ? ["live", "source"] : [])
  await benchTyping({ label: "a 1 MB note with 5,000 marks", note: generator().longNote(), mode });
if (only.includes("typing")) await benchTyping(withOwnMarks(generator().longNote()));
if (only.includes("margin")) await benchMargin();
if (only.includes("edits")) await benchEdits();
if (only.includes("vault") && !options.vault) await benchLongNote();
for (const make of only.includes("parse") || only.includes("vault") ? vaults : []) {
  const { files, ...name } = make();
  if (only.includes("parse")) benchParsing(parse, name, Object.values(files));
  // The last of these is opened, so it must have marks.
  const paths = Object.keys(files);
  const marked = paths.findLast((path) => parse(files[path]).length > 0) ?? paths.at(-1);
  if (only.includes("vault"))
    await benchVault(name.label, { files }, [...paths.filter((path) => path !== marked), marked]);
}
if (only.includes("peers")) await benchPeers(givenFolder(options.peers));
reportStolenTime();
