// How the Claude CLI is called: as a plain text generator, which nothing in a note can make act.
import { isRefusal, type Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";
import { isModelName, type Prompt } from "./provider";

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
export function parseArguments(line: string): string[] | Refusal {
  const words: string[] = [];
  let word: string | null = null;
  for (const [part, double, single] of line.matchAll(/"([^"]*)"|'([^']*)'|[^\s"']+|[^]/g)) {
    if (part === '"' || part === "'") {
      return { refused: t("The extra arguments have a {quote} that is never closed.", { quote: part }) };
    }
    if (part.trim()) word = (word ?? "") + (double ?? single ?? part);
    else if (word !== null) {
      words.push(word);
      word = null;
    }
  }
  if (word !== null) words.push(word);
  const flag = REFUSED_FLAGS.find((refused) => words.some((it) => it === refused || it.startsWith(`${refused}=`)));
  if (flag)
    return { refused: t("The extra argument {flag} is not allowed: the CLI may only write a reply.", { flag }) };
  return words;
}

/** A pair, since an object with a variable named "refused" could not be told from a refusal. */
export type EnvironmentVariable = [name: string, value: string];

/** One `NAME=value` a line. Blank lines and `#` comments are passed over. */
export function parseEnvironment(text: string): EnvironmentVariable[] | Refusal {
  const variables: EnvironmentVariable[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const [, name, value = ""] = /^\s*(?:export\s+)?([a-z_]\w*)\s*=([^]*)$/i.exec(line) ?? [];
    if (!name) {
      // The line itself stays out of the message, since it may hold a key.
      return {
        refused: t("Line {line} of the environment variables is not of the form NAME=value.", { line: index + 1 }),
      };
    }
    variables.push([name, value.trim().replace(/^(["'])(.*)\1$/, "$2")]);
  }
  return variables;
}

export function cliArguments({ system, model }: Prompt, extra: string): string[] | Refusal {
  if (model && !isModelName(model)) return { refused: t("“{model}” is not a model name.", { model }) };
  const extraArguments = parseArguments(extra);
  if (isRefusal(extraArguments)) return extraArguments;
  return [...ARGUMENTS, "--system-prompt", system, ...extraArguments, ...(model ? ["--model", model] : [])];
}

export type Environment = Record<string, string | undefined>;

/** On Windows, names ignore case: `Path` and `PATH` must not both be passed on. */
export function cliEnvironment(
  inherited: Environment,
  extra: readonly EnvironmentVariable[],
  windows: boolean,
): Environment {
  const entries = [inherited, Object.fromEntries(extra), LOCKED_ENVIRONMENT].flatMap((it) => Object.entries(it));
  return Object.fromEntries(entries.map(([name, value]) => [windows ? name.toUpperCase() : name, value]));
}
