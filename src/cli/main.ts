#!/usr/bin/env node
import manifest from "../../manifest.json";
import { isRefusal } from "../core/refusal";
import { ACTION_OPTIONS, isAction, type ReviewRequest } from "../core/scripted-edits/request";
import { authorProblem, requestProblem } from "../core/scripted-edits/request-problem";
import { errorMessage } from "../core/text/strings";
import { printable } from "../core/text/terminal";
import { runBatch } from "./batch";
import { printClean } from "./clean";
import { type CommandLine, flagOf, readCommandLine, USAGE } from "./command-line";
import { runCompare } from "./compare";
import { install } from "./install";
import { listMarks } from "./list";
import { type CommandOutcome, type CommandRefusal, EXIT } from "./outcome";
import { runReview } from "./review";
import { exportWord, importWord } from "./word";

const spellAsFlag = (option: string): string => `--${flagOf(option)}`;

/** Anything but digits gives NaN, which the request's check then names. */
function numberOf(digits: string | undefined): number | undefined {
  if (digits === undefined) return undefined;
  return /^\d+$/.test(digits) ? Number(digits) : NaN;
}

function requestOf(action: ReviewRequest["action"], values: CommandLine["values"]): ReviewRequest | CommandRefusal {
  if (action === "suggest" && values.with === undefined)
    return { refused: 'suggest needs --with. To propose a deletion, give --with "".', showsUsage: true };
  const given = Object.fromEntries(ACTION_OPTIONS[action].map((option) => [option, values[flagOf(option)]]));
  const request = { ...given, action, line: numberOf(values.line), column: numberOf(values.column) } as ReviewRequest;
  const problem = requestProblem(request, spellAsFlag);
  return problem ? { ...problem, showsUsage: true } : request;
}

async function run(args: readonly string[]): Promise<CommandOutcome> {
  const commandLine = readCommandLine(args);
  if (isRefusal(commandLine)) return commandLine;
  const { values, positionals } = commandLine;
  const [command, ...paths] = positionals;
  if (values.help ?? values.version) {
    process.stdout.write(values.help ? USAGE : `${manifest.version}\n`);
    return { status: EXIT.done };
  }
  const configDir = values["config-dir"] ?? ".obsidian";
  const { json = false, query = "", "dry-run": dryRun = false, "skip-excluded": skipsExcluded = false } = values;
  if (command === "list" && paths.length > 0) return listMarks(paths, query, { json, skipsExcluded, configDir });
  if (command === "clean" && paths.length === 1)
    return printClean(paths[0]!, values.changes, values["keep-highlights"] ?? false, configDir);
  const { author, output } = values;
  const badAuthor = authorProblem(author, spellAsFlag);
  if (badAuthor) return { ...badAuthor, showsUsage: true };
  const options = { json, dryRun, configDir };
  if (isAction(command)) {
    if (paths.length !== 1)
      return { refused: `${command} needs one file. Put text that has spaces in quotes.`, showsUsage: true };
    const request = requestOf(command, values);
    return isRefusal(request) ? request : runReview(paths[0]!, request, options);
  }
  if (command === "batch" && paths.length === 1) return runBatch(paths[0]!, author, options);
  if (command === "compare" && (paths.length === 1 || paths.length === 2))
    return runCompare(paths[0]!, paths[1], { ...options, author, output });
  if (command === "export" && paths.length === 1)
    return exportWord(paths[0]!, values.to, values.include ?? "", configDir);
  if (command === "import" && paths.length === 1) return importWord(paths[0]!, values.from, options);
  if (command === "install" && paths.length === 1) return install(paths[0]!, configDir);
  const needs = new Map([
    [undefined, "Name a command."],
    ["list", "list needs a file or folder."],
    ["clean", "clean needs one file."],
    ["batch", "batch needs one file, and reads its operations from standard input."],
    ["compare", "compare needs an old and a new file, or one note that has a checkpoint."],
    ["export", "export needs one note."],
    ["import", "import needs one note."],
    ["install", "install needs one vault folder."],
  ]);
  return { refused: needs.get(command) ?? `“${command}” is not a command.`, showsUsage: true };
}

function finish(outcome: CommandOutcome): void {
  if ("status" in outcome) {
    process.exitCode = outcome.status;
    return;
  }
  process.stderr.write(`inkmark: ${printable(outcome.refused)}\n${outcome.showsUsage ? `\n${USAGE}` : ""}`);
  process.exitCode = EXIT.couldNotRun;
}

// `inkmark list | head` closes the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  finish(await run(process.argv.slice(2)));
} catch (error) {
  // Even what nobody foresaw must end with the documented status, and print nothing that steers the terminal.
  finish({ refused: errorMessage(error) });
}
