// Marks random rendered ranges in the notes of real vaults. They are only read: the stand-in gets copies.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { launchApp } from "../host/driver.js";
import { seeded } from "./judge/random.js";
import { runReadingTrials, summaryOfTrials, TRIAL_OPTIONS } from "./reading-trials.js";

/** Reading view holds only the sections near the screen, so a longer note is cut at its headings, in characters. */
const LONGEST = 5000;
const EXCERPT = 600;

function notesOf(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((it) => /\.md$/.test(it) && !/(^|[\\/])\./.test(it));
  const texts = paths.sort().map((path) => readFileSync(join(folder, path), "utf8"));
  const notes = texts
    .filter((text) => !/^excalidraw-plugin:/m.test(text))
    .flatMap((text) => (text.length > LONGEST ? text.split(/\n(?=\r?\n#{1,6} )/) : text))
    .filter((text) => /\p{L}/u.test(text) && text.length <= LONGEST);
  if (notes.length === 0) throw new Error(`There are no notes in ${folder}.`);
  return notes;
}

function describe({ command, selected, text, edited, fault, notice }) {
  const lines = text.split("\n");
  const changed = edited?.split("\n").filter((line, index) => line !== lines[index]) ?? [];
  return [`${command} on ‹${selected.slice(0, EXCERPT)}›`, fault ?? notice, ...changed]
    .map((line) => line.slice(0, EXCERPT))
    .join("\n    ");
}

/** Prints what came of the run, and says whether every mark was right. */
export async function markInVaults(folders, count, seed) {
  const app = await launchApp(TRIAL_OPTIONS);
  const random = seeded(seed);
  let isRight = true;
  try {
    for (const folder of folders) {
      const notes = notesOf(folder);
      const tally = await runReadingTrials(app, { count, random, draw: () => random.pick(notes) });
      for (const trial of [...tally.refusedInProse, ...tally.faults]) console.log(describe(trial));
      console.log(`${folder}, marked in Reading view. ${summaryOfTrials(tally)}`);
      isRight &&= tally.faults.length === 0;
    }
  } finally {
    await app.close();
  }
  return isRight;
}
