// The commands and their flags.
import { parseArgs } from "node:util";
import { ACTION_OPTIONS } from "../core/scripted-edits/request";
import { errorMessage } from "../core/text/strings";
import type { CommandRefusal } from "./outcome";

export const USAGE = `Usage:
  inkmark list <file or folder>... [--json] [--query QUERY] [--skip-excluded]
      Prints every mark, or those that match the query.
  inkmark comment <file> (--on TEXT | --whole-note) --text TEXT
      Highlights the text and comments on it, or replies if a mark has it.
  inkmark suggest <file> --on TEXT --with TEXT [--reason TEXT]
      Proposes other words, as a tracked change, or revises the author's own. --with "" proposes to delete.
  inkmark done <file> (--on TEXT | --whole-note)
      Closes the thread of the mark that has the text.
  inkmark accept <file> (--on TEXT | --all)
  inkmark reject <file> (--on TEXT | --all)
      Decides the tracked changes in the text, or all of them.
  inkmark batch <file> < OPERATIONS
      Runs many of those five as one write, or none if any fails. Each line of input is one, in JSON:
      {"action": "suggest", "on": "teh", "with": "the", "reason": "A typo."}
  inkmark compare <old> <new> [--output FILE]
      Prints the old note with the new one's differences as tracked changes. <new> may be - for standard input.
  inkmark compare <file> [--output FILE]
      The same, from the note's checkpoint to the note.
  inkmark clean <file> [--changes accept|reject] [--keep-highlights]
      Prints the note without comments and markup. One with pending changes needs --changes.
  inkmark export <file> --to OUT.docx [--include properties,standalone,done]
      Writes the note for review in Word, with its open threads and its changes.
  inkmark import <file> --from IN.docx [--dry-run] [--json]
      Brings the comments and edits of a returned Word file into the note.
  inkmark install <vault>
      Copies the plugin into a vault. Its settings are kept.

The commands from comment to compare also take:
  --author NAME         Signs with this name and today's date. accept and reject decide only this author's changes.
  --line N, --column N  Chooses among several matches of --on.
  --dry-run             Shows the result and writes nothing.
  --json                Prints the result as JSON.

Every command takes --config-dir NAME, if the vault's settings are not in .obsidian.

Exit status: 0 on success, 1 if some files could not be read, 2 if the command could not run.
Nothing is written with 3 (no match), 4 (several matches), 5 (refused) or 6 (the file changed meanwhile).
`;

const OPTIONS = {
  json: { type: "boolean" },
  query: { type: "string" },
  "skip-excluded": { type: "boolean" },
  on: { type: "string" },
  text: { type: "string" },
  with: { type: "string" },
  reason: { type: "string" },
  "whole-note": { type: "boolean" },
  all: { type: "boolean" },
  output: { type: "string" },
  to: { type: "string" },
  from: { type: "string" },
  include: { type: "string" },
  author: { type: "string" },
  line: { type: "string" },
  column: { type: "string" },
  changes: { type: "string" },
  "keep-highlights": { type: "boolean" },
  "dry-run": { type: "boolean" },
  "config-dir": { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Flag = keyof typeof OPTIONS;

export type CommandLine = ReturnType<typeof parseArgs<{ allowPositionals: true; options: typeof OPTIONS }>>;

const OF_ANY_COMMAND: Flag[] = ["config-dir", "help", "version"];
const OF_A_WRITE: Flag[] = ["author", "dry-run", "json"];

/** The flag for an option of the API, such as `whole-note` for `wholeNote`. */
export const flagOf = (option: string): Flag => option.replace(/[A-Z]/g, "-$&").toLowerCase() as Flag;

const FLAGS = new Map<string, Flag[]>([
  ["list", ["json", "query", "skip-excluded"]],
  ["clean", ["changes", "keep-highlights"]],
  ["install", []],
  ["export", ["to", "include"]],
  ["import", ["from", "dry-run", "json"]],
  ["batch", OF_A_WRITE],
  ["compare", [...OF_A_WRITE, "output"]],
  ...Object.entries(ACTION_OPTIONS).map(([action, options]): [command: string, flags: Flag[]] => [
    action,
    [...OF_A_WRITE, ...options.map(flagOf)],
  ]),
]);

/** A note's text or a query may start with "-", which would pass for a flag. */
const TAKE_ANY_TEXT = ["--query", "--on", "--text", "--with", "--reason"];
/** A second one is likely meant as a second edit, which must not be dropped in silence. */
const ONLY_ONCE = ["on", "text", "with", "reason", "from"];

/**
 * Whether the next argument is the flag's value. One of our own flags is not: an unset shell variable turns
 * `--with $NEW --dry-run` into `--with --dry-run`, which must fail instead of writing "--dry-run" into the note.
 */
function isText(flag: string, value: string | undefined): boolean {
  return (
    value !== undefined && (flag === "--query" || !(value.startsWith("--") && Object.hasOwn(OPTIONS, value.slice(2))))
  );
}

function joinTexts(args: readonly string[]): string[] {
  const joined: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (arg === "--") return [...joined, ...args.slice(at)];
    const takesNext = TAKE_ANY_TEXT.includes(arg) && isText(arg, args[at + 1]);
    joined.push(takesNext ? `${arg}=${args[at + 1]}` : arg);
    if (takesNext) at++;
  }
  return joined;
}

function flagProblem(command: string, given: readonly string[]): string | null {
  const own = FLAGS.get(command);
  if (!own) return null;
  const stray = given.find((name) => ![...own, ...OF_ANY_COMMAND].includes(name as Flag));
  if (stray) return `${command} does not take --${stray}.`;
  const repeated = ONLY_ONCE.find((name) => given.indexOf(name) !== given.lastIndexOf(name));
  return repeated ? `--${repeated} is given twice. Run one command for each edit, or use batch.` : null;
}

export function readCommandLine(args: readonly string[]): CommandLine | CommandRefusal {
  try {
    const parsed = parseArgs({ args: joinTexts(args), allowPositionals: true, options: OPTIONS, tokens: true });
    const given = parsed.tokens.flatMap((token) => (token.kind === "option" ? token.name : []));
    const problem = flagProblem(parsed.positionals[0] ?? "", given);
    return problem ? { refused: problem, showsUsage: true } : parsed;
  } catch (error) {
    const isUnknownOption = (error as NodeJS.ErrnoException).code === "ERR_PARSE_ARGS_UNKNOWN_OPTION";
    if (!isUnknownOption) return { refused: errorMessage(error) };
    // Node's own advice for a mistyped option is to pass it as a file name.
    return { refused: errorMessage(error).replace(/ To specify[^]*/, ""), showsUsage: true };
  }
}
