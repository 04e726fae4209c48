// The commands and their flags.
import { parseArgs } from "node:util";
import { errorMessage } from "../core/text/strings";
import type { CommandRefusal } from "./outcome";

export const USAGE = `Usage:
  inkmark list <file or folder>... [--json] [--query QUERY] [--skip-excluded]
      Prints every mark, or those that match the query.
  inkmark comment <file> --on TEXT --text TEXT
      Highlights the text and comments on it, or replies if a mark has it.
  inkmark suggest <file> --on TEXT --with TEXT
      Proposes other words, as a tracked change. --with "" proposes to delete.
  inkmark done <file> --on TEXT
      Closes the thread of the mark that has the text.
  inkmark clean <file> [--changes accept|reject] [--keep-highlights]
      Prints the note without comments and markup. One with pending changes needs --changes.
  inkmark install <vault>
      Copies the plugin into a vault. Its settings are kept.

comment, suggest and done also take:
  --author NAME         Signs with this name and today's date.
  --line N, --column N  Chooses among several matches.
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
const OF_A_REVIEW: Flag[] = ["on", "author", "line", "column", "dry-run", "json"];
const FLAGS = new Map<string, Flag[]>([
  ["list", ["json", "query", "skip-excluded"]],
  ["clean", ["changes", "keep-highlights"]],
  ["install", []],
  ["comment", [...OF_A_REVIEW, "text"]],
  ["suggest", [...OF_A_REVIEW, "with"]],
  ["done", OF_A_REVIEW],
]);

/** A note's text or a query may start with "-", which would pass for a flag. */
const TAKE_ANY_TEXT = ["--query", "--on", "--text", "--with"];
/** A second one is likely meant as a second edit, which must not be dropped in silence. */
const ONLY_ONCE = ["on", "text", "with"];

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
  return repeated ? `--${repeated} is given twice. Run one command for each edit.` : null;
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
