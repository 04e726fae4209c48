#!/usr/bin/env node
import { parseArgs } from "node:util";
import manifest from "../../manifest.json";
import { isRefusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";
import { install } from "./install";
import { listMarks } from "./list";
import { EXIT, type CommandOutcome, type CommandRefusal } from "./outcome";
import { printable } from "./terminal";

const USAGE = `Usage:
  inkmark list <file or folder>... [--json] [--query QUERY] [--config-dir NAME]
      Prints every mark, or those that match the query.
  inkmark install <vault> [--config-dir NAME]
      Copies the plugin into a vault. Its settings are kept.

Exit status: 0 on success, 1 if some files could not be read, 2 if the command could not run.
`;

const OPTIONS = {
  json: { type: "boolean" },
  query: { type: "string" },
  "config-dir": { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type CommandLine = ReturnType<typeof parseArgs<{ allowPositionals: true; options: typeof OPTIONS }>>;

/** A query may start with "-", which would pass for a flag. */
function joinQuery(args: readonly string[]): string[] {
  const at = args.indexOf("--query");
  return at === -1 || at + 1 === args.length
    ? [...args]
    : [...args.slice(0, at), `--query=${args[at + 1]}`, ...args.slice(at + 2)];
}

function readCommandLine(args: readonly string[]): CommandLine | CommandRefusal {
  try {
    return parseArgs({ args: joinQuery(args), allowPositionals: true, options: OPTIONS });
  } catch (error) {
    const isUnknownOption = (error as NodeJS.ErrnoException).code === "ERR_PARSE_ARGS_UNKNOWN_OPTION";
    if (!isUnknownOption) return { refused: errorMessage(error) };
    // Node's own advice for a mistyped option is to pass it as a file name.
    return { refused: errorMessage(error).replace(/ To specify[^]*/, ""), showsUsage: true };
  }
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
  if (command === "list" && paths.length > 0)
    return listMarks(paths, values.query ?? "", values.json ?? false, configDir);
  if (command === "install" && paths.length === 1) return install(paths[0]!, configDir);
  const needs = new Map([
    [undefined, "Name a command."],
    ["list", "list needs a file or folder."],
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
