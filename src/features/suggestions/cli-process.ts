import { errorMessage } from "../../core/text/strings";
import type { Environment } from "./model/cli-call";
import { CliOutput } from "./model/cli-output";
import { Failure } from "./model/provider";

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

export interface Call {
  file: string;
  args: string[];
  env: Environment;
  input: string;
}

/** How long a process has to end by itself once it is asked to. */
const GRACE_MS = 1000;
const MAX_STDERR = 4000;

/** Runs the CLI in an empty folder, without a shell. However the promise settles, the process is ended. */
export async function runCli(machine: Machine, { file, args, env, input }: Call, signal: AbortSignal): Promise<string> {
  const { childProcess, fs, os, path, process } = machine;
  const cwd = await fs.mkdtemp(path.join(os.tmpdir(), "inkmark-"));
  const removeFolder = (): void => void fs.rm(cwd, { recursive: true, force: true }).catch(() => undefined);
  const notStarted = (error: unknown): Failure =>
    new Failure(`The Claude CLI at ${file} could not be started: ${errorMessage(error)}`);
  // In a process group of its own, a wrapper script's children end with it.
  const detached = process.platform !== "win32";
  let child;
  try {
    signal.throwIfAborted();
    child = childProcess.spawn(file, args, { cwd, env, detached, windowsHide: true });
  } catch (error) {
    removeFolder();
    throw signal.aborted ? error : notStarted(error);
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

  return new Promise<string>((resolve, reject) => {
    const output = new CliOutput();
    let stderr = "";
    let settled = false;
    /** Takes a step that gives the reply, nothing yet, or throws. */
    const step = (take: () => string | null): void => {
      if (settled) return;
      try {
        const reply = take();
        if (reply === null) return;
        resolve(reply);
      } catch (error) {
        reject(error instanceof Error ? error : new Failure(errorMessage(error)));
      }
      settled = true;
      if (closed) return;
      kill("SIGTERM");
      timer = window.setTimeout(() => kill("SIGKILL"), GRACE_MS);
    };
    const fail = (error: Error): void =>
      step(() => {
        throw error;
      });
    signal.addEventListener("abort", () => fail(signal.reason as Error), { once: true });
    child.on("error", (error) => fail(notStarted(error)));
    child.on("close", (code) => step(() => output.end(code, stderr)));
    child.stdout.on("data", (chunk: Uint8Array) => step(() => output.push(chunk)));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr = (stderr + text).slice(0, MAX_STDERR)));
    // A CLI that exits without reading breaks the pipe. Its own message says more than that error.
    child.stdin.on("error", () => undefined).end(input);
  });
}
