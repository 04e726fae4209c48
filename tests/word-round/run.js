// `npm run word-round`. It needs programs and files that `npm test` does not: docs/word.md has the options.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { seeded } from "../support/judge/random.js";
import { reviewInLibreOffice } from "./libreoffice.js";
import { exported, imported, withReview } from "./product.js";
import { importSamples } from "./samples.js";

const text = (value) => ({ type: "string", default: value });
const options = {
  vault: text(),
  samples: text(),
  validator: text(),
  notes: text("1000"),
  reviews: text("0"),
  seed: text("1"),
  python: text("/usr/bin/python3"),
};
const { values } = parseArgs({ options });
const random = seeded(Number(values.seed));
const results = [];

function notesOf(vault, count, isUsable = () => true) {
  const paths = readdirSync(vault, { recursive: true })
    .filter((path) => path.endsWith(".md"))
    .sort();
  const notes = [];
  while (notes.length < count && paths.length > 0) {
    const [path] = paths.splice(random.below(paths.length), 1);
    const note = readFileSync(join(vault, path), "utf8")
      .replace(/^\uFEFF/, "")
      .replace(/\r\n?/g, "\n");
    if (isUsable(note)) notes.push({ path, text: withReview(note, random) });
  }
  return notes;
}

function comeBackUnchanged(notes) {
  const changed = notes.filter(({ text }) => {
    const bytes = exported(text);
    return imported(text, bytes, text).text !== text;
  });
  for (const { path } of changed) console.log(`Changed with no review: ${path}`);
  console.log(`With no review, ${notes.length - changed.length} of ${notes.length} notes kept every byte.`);
  return changed.length === 0;
}

function areValid(files) {
  const invalid = files.filter((file) => {
    const { stdout } = spawnSync(values.validator, [file], { encoding: "utf8" });
    const isValid = /"ok":\s*true/.test(stdout);
    if (!isValid) console.log(`${file} is not valid: ${stdout}`);
    return !isValid;
  });
  console.log(`The validator passed ${files.length - invalid.length} of ${files.length} files.`);
  return invalid.length === 0;
}

if (values.vault && Number(values.notes) > 0)
  results.push(comeBackUnchanged(notesOf(values.vault, Number(values.notes))));
if (values.vault && Number(values.reviews) > 0) {
  const folder = mkdtempSync(join(tmpdir(), "inkmark-word-"));
  const notes = notesOf(values.vault, Number(values.reviews), (note) => note.split(/ [a-z]+ /).length > 100);
  const { files, passed } = reviewInLibreOffice(notes, random, folder, values.python);
  results.push(passed, !values.validator || areValid(files));
  console.log(`The files are in ${folder}.`);
}
if (values.samples) results.push(importSamples(values.samples));
if (results.length === 0) console.error("Give --vault DIR or --samples DIR.");
process.exitCode = results.length > 0 && results.every(Boolean) ? 0 : 1;
