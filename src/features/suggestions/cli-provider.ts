import { isRefusal, type Refusal } from "../../core/refusal";
import { t } from "../../i18n";
import { runCli, type Machine } from "./cli-process";
import { cliArguments, cliEnvironment, parseEnvironment, type Environment } from "./model/cli-call";
import type { Provider } from "./model/provider";

export interface CliSettings {
  cliPath: string;
  extraArguments: string;
  environment: string;
}

/** On Windows, npm's own `claude.cmd` is a script that starts this, below the same folder. */
const BELOW_NPM = "node_modules/@anthropic-ai/claude-code/bin/claude.exe";

/** The program that a setting names: a full path, a name to look for, or nothing for the usual one. */
async function findCli(
  { fs, os, path, process, sharedFolders }: Machine,
  setting: string,
  { PATH = "", APPDATA }: Environment,
): Promise<string | Refusal> {
  const windows = process.platform === "win32";
  const home = os.homedir();
  // Windows puts quotes around a copied path.
  const given = setting.trim().replace(/^"(.*)"$/, "$1") || "claude";
  const isScript = windows && /\.(cmd|bat|ps1)$/i.test(given);
  const expanded = /^~[/\\]/.test(given) ? path.join(home, given.slice("~/".length)) : given;
  const named = windows && !isScript && !/\.exe$/i.test(given) ? `${expanded}.exe` : expanded;
  const own = [".local/bin", ".claude/local", ".npm-global/bin"].map((folder) => path.join(home, folder));
  if (windows) own.push(path.join(APPDATA ?? path.join(home, "AppData", "Roaming"), "npm"));
  const folders = [...PATH.split(path.delimiter), ...own, ...sharedFolders].filter((it) => path.isAbsolute(it));
  const places = path.isAbsolute(named) ? [named] : folders.map((folder) => path.join(folder, named));
  const mayBeFromNpm = windows && path.parse(named).name.toLowerCase() === "claude";
  const fromNpm = mayBeFromNpm ? places.map((place) => path.join(path.dirname(place), BELOW_NPM)) : [];
  for (const file of isScript ? fromNpm : [...places, ...fromNpm]) {
    if ((await fs.stat(file).catch(() => null))?.isFile()) return file;
  }
  if (isScript) {
    const folder = path.join(home, ".local", "bin");
    return { refused: t("{file} would need a shell. Use claude.exe, usually in {folder}.", { file: given, folder }) };
  }
  return {
    refused: path.isAbsolute(named)
      ? t("The Claude CLI was not found at {file}. Install it, or enter its full path in the settings.", {
          file: named,
        })
      : t("The Claude CLI was not found. Install it, or enter its full path in the settings."),
  };
}

export async function cliProvider(machine: Machine, settings: CliSettings): Promise<Provider | Refusal> {
  const { path, process, sharedFolders } = machine;
  const variables = parseEnvironment(settings.environment);
  if (isRefusal(variables)) return variables;
  const env = cliEnvironment(process.env, variables, process.platform === "win32");
  const file = await findCli(machine, settings.cliPath, env);
  if (typeof file !== "string") return file;
  // A CLI installed through npm is a script that looks for the `node` beside it.
  env.PATH = [env.PATH, path.dirname(file), ...sharedFolders].filter(Boolean).join(path.delimiter);
  return {
    name: file,
    async complete(prompt, signal, onWait) {
      const args = cliArguments(prompt, settings.extraArguments);
      return isRefusal(args) ? args : runCli(machine, { file, args, env, input: prompt.user }, signal, onWait);
    },
  };
}
