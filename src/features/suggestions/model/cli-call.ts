// How the Claude CLI is called: as a plain text generator, which nothing in a note can make act.
import { Failure, isModelName, type Prompt } from "./provider";

const ARGUMENTS = [
  ...["-p", "--output-format", "stream-json", "--verbose", "--tools", "", "--disallowedTools", "mcp__*"],
  ...["--strict-mcp-config", "--disable-slash-commands", "--no-session-persistence"],
];

/** No hooks, plugins or project files; and `@path` in a note does not pull in a file. */
const LOCKED_ENVIRONMENT = { CLAUDE_CODE_SAFE_MODE: "1", CLAUDE_CODE_DISABLE_ATTACHMENTS: "1" };

/** These would bring back tools, MCP servers or hooks, or change the output that is read here. */
const REFUSED_FLAGS = [
  ...["--", "--tools", "--allowedTools", "--allowed-tools", "--mcp-config", "--plugin-dir", "--plugin-url", "--chrome"],
  ...["--agent", "--agents", "--settings", "--permission-mode", "--dangerously-skip-permissions"],
  ...["--output-format", "--input-format"],
];

/** Splits at white space, keeping quoted parts together. Nothing is expanded, and a backslash is just a backslash. */
export function parseArguments(line: string): string[] {
  const words: string[] = [];
  let word: string | null = null;
  for (const [part, double, single] of line.matchAll(/"([^"]*)"|'([^']*)'|[^\s"']+|[^]/g)) {
    if (part === '"' || part === "'") throw new Failure(`The extra arguments have a ${part} that is never closed.`);
    if (part.trim()) word = (word ?? "") + (double ?? single ?? part);
    else if (word !== null) {
      words.push(word);
      word = null;
    }
  }
  if (word !== null) words.push(word);
  const refused = REFUSED_FLAGS.find((flag) => words.some((it) => it === flag || it.startsWith(`${flag}=`)));
  if (refused) throw new Failure(`The extra argument ${refused} is not allowed: the CLI may only write a reply.`);
  return words;
}

/** One `NAME=value` a line. Blank lines and `#` comments are passed over. */
export function parseEnvironment(text: string): Record<string, string> {
  const entries = text.split(/\r\n?|\n/).flatMap((line, index): [string, string][] => {
    if (/^\s*(#|$)/.test(line)) return [];
    const [, name, value = ""] = /^\s*(?:export\s+)?([a-z_]\w*)\s*=([^]*)$/i.exec(line) ?? [];
    // The line itself stays out of the message, since it may hold a key.
    if (!name) throw new Failure(`Line ${index + 1} of the environment variables is not of the form NAME=value.`);
    return [[name, value.trim().replace(/^(["'])(.*)\1$/, "$2")]];
  });
  return Object.fromEntries(entries);
}

export function cliArguments({ system, model }: Prompt, extra: string): string[] {
  if (model && !isModelName(model)) throw new Failure(`“${model}” is not a model name.`);
  return [...ARGUMENTS, "--system-prompt", system, ...parseArguments(extra), ...(model ? ["--model", model] : [])];
}

export type Environment = Record<string, string | undefined>;

/** On Windows, names ignore case: `Path` and `PATH` must not both be passed on. */
export function cliEnvironment(inherited: Environment, extra: string, windows: boolean): Environment {
  const entries = [inherited, parseEnvironment(extra), LOCKED_ENVIRONMENT].flatMap((it) => Object.entries(it));
  return Object.fromEntries(entries.map(([name, value]) => [windows ? name.toUpperCase() : name, value]));
}
