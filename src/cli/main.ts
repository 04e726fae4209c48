#!/usr/bin/env node
import { parseArgs } from "node:util";
import manifest from "../../manifest.json";
import { errorMessage } from "../core/text/strings";
import { install } from "./install";
import { list } from "./list";
import { printable } from "./terminal";

const USAGE = `Usage:
  inkmark list <file or folder>... [--json] [--query QUERY] [--config-dir NAME]
      Prints every mark, or those that match the query.
  inkmark install <vault> [--config-dir NAME]
      Copies the plugin into a vault. Its settings are kept.

Exit status: 0 on success, 1 if some files could not be read, 2 if the command could not run.
`;

/** A mistake in the command itself, which the usage helps to mend. */
class UsageError extends Error {}

/** A query may start with "-", which would pass for a flag. */
function joinQuery(args: readonly string[]): string[] {
  const at = args.indexOf("--query");
  return at === -1 || at + 1 === args.length
    ? [...args]
    : [...args.slice(0, at), `--query=${args[at + 1]}`, ...args.slice(at + 2)];
}

function run(args: string[]): number {
  const { values, positionals } = parseArgs({
    args: joinQuery(args),
    allowPositionals: true,
    options: {
      json: { type: "boolean" },
      query: { type: "string" },
      "config-dir": { type: "string" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean", short: "v" },
    },
  });
  const [command, ...paths] = positionals;
  if (values.help ?? values.version) {
    process.stdout.write(values.help ? USAGE : `${manifest.version}\n`);
    return 0;
  }
  const configDir = values["config-dir"] ?? ".obsidian";
  if (command === "list" && paths.length > 0) return list(paths, values.query ?? "", values.json ?? false, configDir);
  if (command === "install" && paths.length === 1) return install(paths[0]!, configDir);
  const needs = new Map([
    [undefined, "Name a command."],
    ["list", "list needs a file or folder."],
    ["install", "install needs one vault folder."],
  ]);
  throw new UsageError(needs.get(command) ?? `“${command}” is not a command.`);
}

// `inkmark list | head` closes the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = run(process.argv.slice(2));
} catch (error) {
  const isUnknownOption = (error as NodeJS.ErrnoException).code === "ERR_PARSE_ARGS_UNKNOWN_OPTION";
  // Node's own advice for a mistyped option is to pass it as a file name.
  const message = isUnknownOption ? errorMessage(error).replace(/ To specify[^]*/, "") : errorMessage(error);
  const usage = isUnknownOption || error instanceof UsageError ? `\n${USAGE}` : "";
  process.stderr.write(`inkmark: ${printable(message)}\n${usage}`);
  process.exitCode = 2;
}
