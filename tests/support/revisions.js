// Runs the engine on revisions from the Git history of real vaults, and judges it with three regular expressions.
import { execFileSync } from "node:child_process";
import { importSource } from "./import-source.js";
import { seeded } from "./judge/random.js";

const VOICE = { author: "Bo", date: "2027-01-02", style: "percent" };
const SIGNATURE = "%%Bo (2027-01-02): %%";
/** So that one commit which touches every note does not fill the sample. */
const MOST_PER_COMMIT = 3;

/** What keeps a delimiter off a fence's line, at a note's very start or end. */
const ROOM = /(?<=\{[-+~]{2}|~>)%%%%\n|\n\n%%%%(?=[-+~]{2}\}|~>)/g;

/** CriticMarkup as its specification has it, with none of Inkmark's code. */
export function decidedPlainly(text, decision) {
  const accepts = decision === "accept";
  return text
    .replaceAll(SIGNATURE, "")
    .replace(ROOM, "")
    .replace(/\{\+\+([^]*?)\+\+\}|\{--([^]*?)--\}|\{~~([^]*?)~>([^]*?)~~\}/g, (_, added, removed, old, now) =>
      accepts ? (added ?? now ?? "") : (removed ?? old ?? ""),
    );
}

const bodyOf = (text) => text.replace(/^---\n(?:[^]*?\n)??---.*\n?/, "");

function revisionsIn(repository, count, random) {
  const git = (...args) => execFileSync("git", ["-C", repository, ...args], { maxBuffer: 2 ** 30 }).toString();
  const log = git(
    "log",
    "--no-merges",
    "--no-renames",
    "--raw",
    "--no-abbrev",
    "--diff-filter=M",
    "--format=tformat:commit",
    "--",
    "*.md",
  );
  const all = log
    .split(/^commit$/m)
    .flatMap((commit) => [...commit.matchAll(/^:\d+ \d+ (\w+) (\w+) M\t(.*)/gm)].slice(0, MOST_PER_COMMIT));
  const chosen = Array.from({ length: Math.min(count, all.length) }, () => all.splice(random.below(all.length), 1)[0]);
  const read = (blob) =>
    git("cat-file", "blob", blob)
      .replace(/^\uFEFF/, "")
      .replace(/\r\n?/g, "\n");
  return chosen.map(([, old, now, path]) => ({
    name: `${path} ${old.slice(0, 8)}..${now.slice(0, 8)}`,
    old: read(old),
    now: read(now),
  }));
}

const withoutMarks = (text) => text.replace(/%%[^]*?%%|<!--[^]*?-->|<\/?(?:mark|span)[^>]*>|==|\s/g, "");

/** Properties are never tracked, so the texts are compared below them. */
function verdictOn({ old, now }, tracked, decidedByInkmark) {
  if (tracked.refused || tracked.untracked.some(({ cause }) => cause !== "properties")) return "refused";
  const wanted = [old, now].map(bodyOf);
  const got = ["reject", "accept"].map((decision) => decidedPlainly(tracked.text, decision));
  if (got[0] !== decidedByInkmark("reject") || got[1] !== decidedByInkmark("accept")) return "wrong";
  const isSame = (seen) => got.every((text, index) => seen(bodyOf(text)) === seen(wanted[index]));
  if (isSame((text) => text)) return "exact";
  return tracked.keptMarks + tracked.newMarks > 0 && isSame(withoutMarks) ? "exact but for marks that stay" : "wrong";
}

/** Prints a tally. Passes if no result is wrong, and under 1% are refused in whole or in part. */
export async function compareRevisions(repositories, count, seed) {
  const { compareNotes } = await importSource("core/comparing/compare.ts");
  const { textIfDecided } = await importSource("core/tracked-changes/decide.ts");
  const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
  const { finish } = await importSource("core/steps.ts");
  const random = seeded(seed);
  const revisions = repositories.flatMap((each) => revisionsIn(each, Math.ceil(count / repositories.length), random));
  const tally = { exact: 0, refused: 0, wrong: 0 };
  for (const revision of revisions) {
    const [old, now] = [new NoteSyntax(revision.old), new NoteSyntax(revision.now)];
    const tracked = finish(compareNotes(old, now, { voice: VOICE, keeps: "old" }));
    const verdict = verdictOn(revision, tracked, (decision) => textIfDecided(new NoteSyntax(tracked.text), decision));
    tally[verdict] = (tally[verdict] ?? 0) + 1;
    if (verdict === "refused" || verdict === "wrong") console.log(`${verdict}: ${revision.name}`);
  }
  console.log(`${revisions.length} revisions:`, tally);
  return tally.wrong === 0 && tally.refused < revisions.length / 100;
}
