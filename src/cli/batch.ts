// `inkmark batch`.
import { isRefusal } from "../core/refusal";
import { batchFailure, type BatchReport, batchSteps, withWrittenOperations } from "../core/scripted-edits/batch";
import { normalizeLineEnds } from "../core/text/lines";
import { readStandardInput, whyNotNote } from "./files";
import { readOperations } from "./operations";
import { type CommandOutcome, statusOf } from "./outcome";
import { printErrors, printJson, printLines } from "./print";
import { printFailure, printSuccess } from "./review";
import { rewriteNote, rewrittenBy, type WriteOptions } from "./rewrite-note";
import { reviewContextOf } from "./vault-settings";

function printBatch({ path, reason, operations }: BatchReport, inputLines: readonly number[], dryRun: boolean): void {
  if (reason === null) {
    if (operations.length === 0) printLines([`${path}: nothing to change, since the input has no operations`]);
    for (const operation of operations) printSuccess(operation, dryRun);
    return;
  }
  for (const [index, operation] of operations.entries())
    if (operation.reason !== null) printFailure(operation, `Line ${inputLines[index]} of the input`);
  printErrors([`inkmark: ${path}: ${reason}`]);
}

export async function runBatch(
  path: string,
  author: string | undefined,
  options: WriteOptions,
): Promise<CommandOutcome> {
  const notNote = whyNotNote(path);
  if (notNote) return notNote;
  // Before the turn, so that nobody waits for a slow pipe.
  const input = await readStandardInput();
  if (isRefusal(input)) return input;
  const given = readOperations(input.text, author);
  if (isRefusal(given)) return given;
  const [requests, inputLines] = [given.map(({ request }) => request), given.map(({ inputLine }) => inputLine)];

  const context = reviewContextOf(path, options.configDir);
  const report = withWrittenOperations(
    await rewriteNote(path, {
      dryRun: options.dryRun,
      *work(raw) {
        return rewrittenBy(raw, yield* batchSteps(normalizeLineEnds(raw), requests, context));
      },
      failure: (outcome, reason) => batchFailure(path, outcome, reason),
    }),
  );
  const operations = report.operations.map((operation, index) => ({ inputLine: inputLines[index], ...operation }));
  if (options.json) printJson({ ...report, operations });
  else printBatch(report, inputLines, options.dryRun);
  return { status: statusOf(report) };
}
