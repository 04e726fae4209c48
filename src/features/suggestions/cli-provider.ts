import { runCli, type Machine } from "./cli-process";
import { cliArguments, cliEnvironment } from "./model/cli-call";
import { Failure, type Provider } from "./model/provider";

export interface CliSettings {
  cliPath: string;
  extraArguments: string;
  environment: string;
}

/** The program that a setting names: a full path, a name to look for, or nothing for the usual one. */
async function findCli({ fs, os, path, process, sharedFolders }: Machine, setting: string, PATH = ""): Promise<string> {
  const windows = process.platform === "win32";
  const home = os.homedir();
  // Windows puts quotes around a copied path.
  const given = setting.trim().replace(/^"(.*)"$/, "$1") || "claude";
  if (windows && /\.(cmd|bat|ps1)$/i.test(given)) {
    throw new Failure(`${given} would need a shell. Use claude.exe, usually in ${path.join(home, ".local", "bin")}.`);
  }
  const named = (/^~[/\\]/.test(given) ? path.join(home, given.slice(2)) : given).concat(
    windows && !/\.exe$/i.test(given) ? ".exe" : "",
  );
  const own = [".local/bin", ".claude/local", ".npm-global/bin"].map((folder) => path.join(home, folder));
  const folders = [...PATH.split(path.delimiter), ...own, ...sharedFolders].filter((it) => path.isAbsolute(it));
  for (const file of path.isAbsolute(named) ? [named] : folders.map((folder) => path.join(folder, named))) {
    if ((await fs.stat(file).catch(() => null))?.isFile()) return file;
  }
  const where = path.isAbsolute(named) ? ` at ${named}` : "";
  throw new Failure(`The Claude CLI was not found${where}. Install it, or enter its full path in the settings.`);
}

export async function cliProvider(machine: Machine, settings: CliSettings): Promise<Provider> {
  const { path, process, sharedFolders } = machine;
  const env = cliEnvironment(process.env, settings.environment, process.platform === "win32");
  const file = await findCli(machine, settings.cliPath, env.PATH);
  // A CLI installed through npm is a script that looks for the `node` beside it.
  env.PATH = [env.PATH, path.dirname(file), ...sharedFolders].filter(Boolean).join(path.delimiter);
  return {
    name: file,
    complete: async (prompt, signal) =>
      runCli(machine, { file, args: cliArguments(prompt, settings.extraArguments), env, input: prompt.user }, signal),
  };
}
