// `inkmark compare`.
import { isRefusal } from "../core/refusal";
import { compareFailure, type CompareReport, comparisonSteps } from "../core/scripted-edits/comparison";
import { finish, type Steps } from "../core/steps";
import { normalizeLineEnds } from "../core/text/lines";
import { applyToFile } from "../core/text/text-change";
import { whyNotNote } from "./files";
import { type CommandOutcome, statusOf } from "./outcome";
import { DRY_RUN, printErrors, printJson, printLines, printNote } from "./print";
import { rewriteNote, type Rewriting, type Rewritten, type WriteOptions } from "./rewrite-note";
import { isInVault, reviewContextOf } from "./vault-settings";
import { readSinceCheckpoint, readVersions } from "./versions";

export interface CompareFlags extends WriteOptions {
  author: string | undefined;
  output: string | undefined;
}

function printProblems({ path, reason, untracked }: CompareReport): void {
  printErrors([
    ...untracked.map((each) => `inkmark: ${path}: ${each.reason} The result has the ${each.kept} text there.`),
    ...(reason === null ? [] : [`inkmark: ${path}: ${reason}`]),
  ]);
}

function summaryLine({ path, count, newMarks }: CompareReport): string {
  const changes = count === 1 ? "1 change" : `${count} changes`;
  const marks = newMarks === 1 ? "1 new comment or mark" : `${newMarks} new comments and marks`;
  return `${path}: tracked ${changes}${newMarks > 0 ? `, with ${marks}` : ""}`;
}

/** @param second Without it, the first is compared with its checkpoint. */
export async function runCompare(
  first: string,
  second: string | undefined,
  flags: CompareFlags,
): Promise<CommandOutcome> {
  const { output, author, configDir, dryRun, json } = flags;
  if (output === "") return { refused: "--output needs the name of a file." };
  const notNote = output !== undefined && whyNotNote(output, true);
  if (notNote) return notNote;
  const versions =
    second === undefined ? readSinceCheckpoint(first, output, configDir) : await readVersions(first, second, output);
  if (isRefusal(versions)) return versions;
  const { layout, keeps } = versions;
  // The old version may be a copy outside the vault.
  const inVault = [output, first, second].find((path) => path !== undefined && isInVault(path, configDir));
  const context = { ...reviewContextOf(inVault ?? first, configDir), path: output ?? first };

  const work = function* (ofOutput: string): Steps<Rewritten<CompareReport>> {
    const raw = { old: versions.old ?? ofOutput, now: versions.now ?? ofOutput };
    const texts = { old: normalizeLineEnds(raw.old), now: normalizeLineEnds(raw.now) };
    const { tracked, report } = yield* comparisonSteps(texts, keeps, author, context);
    // An export that failed looks like this, and so does `> NEW`, which empties the file before it is read.
    if (texts.now === "" && texts.old !== "") printErrors([`inkmark: ${second ?? first}: The new version is empty.`]);
    return { report, content: tracked && applyToFile(raw[layout], tracked.changesFrom(layout)) };
  };

  let report: CompareReport;
  if (output === undefined) {
    const result = finish(work(""));
    report = result.report;
    if (!json) printNote(result.content ?? "");
  } else {
    const mayBeNew = versions.old !== null && versions.now !== null;
    const failure: Rewriting<CompareReport>["failure"] = (outcome, reason) => compareFailure(output, outcome, reason);
    report = await rewriteNote(output, { dryRun, mayBeNew, work, failure });
    if (!json && report.reason === null) printLines([summaryLine(report) + (dryRun ? DRY_RUN : "")]);
  }
  if (json) printJson(report);
  printProblems(report);
  return { status: statusOf(report) };
}
