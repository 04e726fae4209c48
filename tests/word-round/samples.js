// Imports files that Word itself has saved. pandoc makes the note from each, and judges the result.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { cleaned, imported, marksOf } from "./product.js";

const pandoc = (args, input) => execFileSync("pandoc", ["--wrap=none", "--quiet", ...args], { input }).toString();
const noteOf = (path) => pandoc([path, "--track-changes=reject", "-t", "gfm"]);
const wordsOf = (markdown) =>
  pandoc(["-f", "gfm", "-t", "html"], markdown)
    .replace(/<\/(?:p|td|th|li|h\d)>|<br ?\/?>/g, " ")
    .replace(/<[^>]*>|↩︎/g, "")
    .split(/\s+/)
    .filter(Boolean)
    .join(" ");
const lettersOf = (text) => text.replace(/&\w+;|<br>|\\\[picture\\\]|[^\p{L}\p{N}]/gu, "");

/** Each comment's author and letters, and for a reply its parent's letters, by regular expressions alone. */
function commentsIn(bytes) {
  const parts = unzipSync(bytes);
  const [comments, extended] = ["comments", "commentsExtended"].map((name) =>
    strFromU8(parts[`word/${name}.xml`] ?? new Uint8Array()),
  );
  const all = [...comments.matchAll(/<w:comment [^>]*?w:author="(.*?)"[^]*?<\/w:comment>/g)].map(([xml, author]) => ({
    author,
    letters: lettersOf([...xml.matchAll(/<w:t(?: [^>]*)?>([^<]*)/g)].map(([, text]) => text).join("")),
    id: [...xml.matchAll(/paraId="(\w+)"/g)].at(-1)?.[1],
  }));
  const parentOf = ({ id }) =>
    all.find(
      (each) => each.id && each.id === new RegExp(`paraId="${id}"[^>]*paraIdParent="(\\w+)"`).exec(extended)?.[1],
    );
  return all.filter(({ letters }) => letters).map((comment) => ({ ...comment, parent: parentOf(comment)?.letters }));
}

export function importSamples(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter(
    (path) => path.endsWith(".docx") && !path.includes("expected"),
  );
  const tally = { twins: 0, "twins that match": 0, comments: 0, "comments that arrive": 0 };
  for (const path of paths.sort().map((each) => join(folder, each))) {
    const twin = (name) => join(dirname(path), "expected", `${basename(path, ".docx")}-${name}.docx`);
    const hasTwins = existsSync(twin("Rejected"));
    const [bytes, note] = [readFileSync(path), noteOf(hasTwins ? twin("Rejected") : path)];
    const { text = "", refused } = imported(note, bytes);
    if (refused) console.log(`${path}: ${refused}`);
    if (hasTwins) {
      const pairs = [
        ["accept", "Accepted"],
        ["reject", "Rejected"],
      ].map(([decision, name]) => [wordsOf(cleaned(text, decision)), wordsOf(noteOf(twin(name)))]);
      const differing = pairs.find(([got, wanted]) => got !== wanted);
      tally.twins++;
      if (differing) console.log(`${path} differs from its twin:\n  ${differing.join("\n  ")}`);
      else tally["twins that match"]++;
    }
    const threads = marksOf(text).map(({ thread }) => thread);
    for (const { author, letters, parent } of commentsIn(bytes)) {
      const has = (thread, wanted) => thread.find((comment) => lettersOf(comment.text).includes(wanted));
      const isIn = (thread) =>
        thread.some(
          (comment) => lettersOf(comment.author ?? "") === (lettersOf(author) || "Unknown") && has([comment], letters),
        ) &&
        (!parent || has(thread, parent));
      tally.comments++;
      if (threads.some(isIn)) tally["comments that arrive"]++;
      else console.log(`${path} lacks ${author}'s comment ${letters}`);
    }
  }
  console.log(`${paths.length} files from other programs:`, tally);
  return tally.twins === tally["twins that match"] && tally.comments === tally["comments that arrive"];
}
