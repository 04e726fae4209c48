// Runs the judge over the notes of real vaults. They are only read: every edit is made in memory.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importSource } from "../import-source.js";
import { markInVaults } from "../reading-vaults.js";
import { runCampaign } from "./campaign.js";
import { seeded } from "./random.js";

/** Each operation parses its note several times, so a long note is cut into passages, in characters. */
const CUT_AT_HEADING = 1000;
const CUT_AT_BLOCK = 2500;
const LONGEST = 10_000;
/** Most passages are plain prose, so half of the draws go to those that hold something of this kind. */
const DELICATE = /==|%%|<!--|<mark|\[\^|\^\[|\[.\] | \^\w+$|\{[+~>-]{2}/m;
const EXCERPTS_OF_A_LOSS = 20;
/** A selection in Reading view takes a browser, and so is tried far less often than an edit in memory. */
const OPERATIONS_PER_SELECTION = 200;

function notePaths(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return notePaths(path);
    return entry.isFile() && entry.name.endsWith(".md") ? [path] : [];
  });
}

function passagesOf(product, text) {
  const { blocks, lines } = new product.NoteSyntax(text);
  const cuts = [0];
  for (const { type, line, sectionLine } of blocks) {
    const start = lines.start(line);
    const isApart = line === sectionLine && type !== "rule" && text.endsWith("\n\n", start);
    if (isApart && start - cuts.at(-1) >= (type === "heading" ? CUT_AT_HEADING : CUT_AT_BLOCK)) cuts.push(start);
  }
  return cuts.map((from, index) => text.slice(from, cuts[index + 1]));
}

function readVault(product, folder) {
  const paths = notePaths(folder);
  const all = paths.flatMap((path) => {
    const text = readFileSync(path, "utf8")
      .replace(/^\uFEFF/, "")
      .replace(/\r\n?/g, "\n");
    // Inkmark leaves drawings alone.
    return /^excalidraw-plugin:/m.test(text) ? [] : passagesOf(product, text).map((it) => ({ path, text: it }));
  });
  const passages = all.filter(({ text }) => text.length <= LONGEST);
  if (passages.length === 0) throw new Error(`There are no notes in ${folder}.`);
  console.log(
    `${folder}: ${paths.length} notes, cut at headings or between blocks into ${passages.length} passages. ` +
      `Left out: ${all.length - passages.length} of more than ${LONGEST} characters.`,
  );
  const delicate = passages.filter(({ text }) => DELICATE.test(text));
  return delicate.length > 0 ? [passages, delicate] : [passages];
}

/** Prints what came of the run, and says whether it passed. Each vault is drawn from equally often. */
export async function fuzzVaults(folders, operations, seed) {
  const product = await importSource("../tests/support/judge/product.js");
  const vaults = folders.map((folder) => readVault(product, folder));
  const random = seeded(seed);
  const draw = () => random.pick(random.pick(random.pick(vaults)));
  const tally = runCampaign(product, { operations, random, draw });
  const section = (title, lines) => console.log(`\n${title}\n${lines.join("\n") || "None."}`);
  console.table(Object.fromEntries(tally.commands));
  section(
    "Refusals that the manual asks for",
    [...tally.excused].sort().map(([key, count]) => `${count} × ${key}`),
  );
  section("Needless refusals", tally.describe(tally.needless, 1));
  section(
    `Losses, with up to ${EXCERPTS_OF_A_LOSS} excerpts of each kind`,
    tally.describe(tally.losses, EXCERPTS_OF_A_LOSS),
  );
  const passed = tally.limitsPassed();
  section("Limits passed", passed);
  console.log(`\n${tally.summary()}`);
  const isReadingRight = await markInVaults(folders, Math.ceil(operations / OPERATIONS_PER_SELECTION), seed);
  return isReadingRight && tally.losses.size === 0 && passed.length === 0;
}
