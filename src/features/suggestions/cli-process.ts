import { type Refusal } from "../../core/refusal";
import { errorMessage } from "../../core/text/strings";
import { t } from "../../i18n";
import type { Environment } from "./model/cli-call";
import { CliOutput } from "./model/cli-output";
import { abortRefusal, type WaitListener } from "./model/provider";

/** All that the CLI provider knows of the computer it runs on. */
export interface Machine {
  childProcess: Pick<typeof import("node:child_process"), "spawn">;
  fs: Pick<typeof import("node:fs/promises"), "stat" | "mkdtemp" | "rm">;
  os: Pick<typeof import("node:os"), "homedir" | "tmpdir">;
  path: typeof import("node:path");
  process: Pick<typeof import("node:process"), "env" | "platform" | "kill">;
  /** Where package managers install for every user. An app started from the Dock lacks these in its PATH. */
  sharedFolders: readonly string[];
}

export interface CliCall {
  file: string;
  args: string[];
  env: Environment;
  input: string;
}

/** How long a process has to end by itself once it is asked to. */
const GRACE_MS = 1000;
const MAX_STDERR = 4000;

/** Runs the CLI in an empty folder, without a shell. Whatever the outcome, the process is ended. */
export async function runCli(
  machine: Machine,
  { file, args, env, input }: CliCall,
  signal: AbortSignal,
  onWait?: WaitListener,
): Promise<string | Refusal> {
  const { childProcess, fs, os, path, process } = machine;
  let cwd: string;
  try {
    cwd = await fs.mkdtemp(path.join(os.tmpdir(), "inkmark-"));
  } catch (error) {
    return { refused: errorMessage(error) };
  }
  const removeFolder = (): void => {
    fs.rm(cwd, { recursive: true, force: true }).catch(() => undefined);
  };
  if (signal.aborted) {
    removeFolder();
    return abortRefusal(signal);
  }
  const notStarted = (error: unknown): Refusal => ({
    refused: t("The Claude CLI at {file} could not be started: {error}", { file, error: errorMessage(error) }),
  });
  // In a process group of its own, a wrapper script's children end with it.
  const detached = process.platform !== "win32";
  let child;
  try {
    child = childProcess.spawn(file, args, { cwd, env, detached, windowsHide: true });
  } catch (error) {
    removeFolder();
    return notStarted(error);
  }

  let closed = false;
  let timer = 0;
  const kill = (name: "SIGTERM" | "SIGKILL"): void => {
    try {
      if (detached && child.pid) process.kill(-child.pid, name);
      else child.kill(name);
    } catch {
      // It has just ended by itself.
    }
  };
  child.on("close", () => {
    closed = true;
    window.clearTimeout(timer);
    removeFolder();
  });

  return new Promise((resolve) => {
    const output = new CliOutput(onWait);
    let stderr = "";
    let settled = false;
    /** The first outcome counts, and ends the process. */
    const settle = (outcome: string | Refusal): void => {
      if (settled) return;
      settled = true;
      resolve(outcome);
      if (closed) return;
      kill("SIGTERM");
      timer = window.setTimeout(() => kill("SIGKILL"), GRACE_MS);
    };
    signal.addEventListener("abort", () => settle(abortRefusal(signal)), { once: true });
    child.on("error", (error) => settle(notStarted(error)));
    child.on("close", (code) => settle(output.end(code, stderr)));
    child.stdout.on("data", (chunk: Uint8Array) => {
      const outcome = settled ? null : output.push(chunk);
      if (outcome !== null) settle(outcome);
    });
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      stderr = (stderr + text).slice(0, MAX_STDERR);
    });
    // A CLI that exits without reading breaks the pipe. Its own message says more than that error.
    child.stdin.on("error", () => undefined).end(input);
  });
}
