#!/usr/bin/env node
import manifest from "../../manifest.json";
import { isRefusal } from "../core/refusal";
import type { ReviewRequest } from "../core/scripted-edits/request";
import { errorMessage } from "../core/text/strings";
import { printable } from "../core/text/terminal";
import { printClean } from "./clean";
import { type CommandLine, readCommandLine, USAGE } from "./command-line";
import { install } from "./install";
import { listMarks } from "./list";
import { type CommandOutcome, type CommandRefusal, EXIT } from "./outcome";
import { runReview } from "./review";

/** Anything but digits gives NaN, which the request's check then names. */
function numberOf(digits: string | undefined): number | undefined {
  if (digits === undefined) return undefined;
  return /^\d+$/.test(digits) ? Number(digits) : NaN;
}

/** Null if the command is not one of a review. */
function requestOf(command: string | undefined, values: CommandLine["values"]): ReviewRequest | CommandRefusal | null {
  const { on = "", text = "", author } = values;
  const target = { on, author, line: numberOf(values.line), column: numberOf(values.column) };
  if (command === "comment") return { ...target, action: command, text };
  if (command === "done") return { ...target, action: command };
  if (command !== "suggest") return null;
  if (values.with !== undefined) return { ...target, action: command, with: values.with };
  return { refused: 'suggest needs --with. To propose a deletion, give --with "".', showsUsage: true };
}

function run(args: readonly string[]): CommandOutcome {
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
  const request = requestOf(command, values);
  if (request && paths.length !== 1)
    return { refused: `${command} needs one file. Put text that has spaces in quotes.`, showsUsage: true };
  if (request) return isRefusal(request) ? request : runReview(paths[0]!, request, { json, dryRun, configDir });
  if (command === "install" && paths.length === 1) return install(paths[0]!, configDir);
  const needs = new Map([
    [undefined, "Name a command."],
    ["list", "list needs a file or folder."],
    ["clean", "clean needs one file."],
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
  finish(run(process.argv.slice(2)));
} catch (error) {
  // Even what nobody foresaw must end with the documented status, and print nothing that steers the terminal.
  finish({ refused: errorMessage(error) });
}
