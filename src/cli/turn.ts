// Makes the writers of one file wait for each other.
//
// A writer creates an empty draft beside the file, under a name of its own, and then looks for other drafts of that file.
// If there is none, it has the turn: of two writers, at least the later one sees the other. Else it withdraws its draft,
// and tries again. The turn ends when the draft is renamed to the file, or removed.
//
// A draft whose writer has died or stalled is removed by whoever waits. That is safe even if the writer lives after all,
// since without its draft it has nothing to rename.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Steps } from "../core/steps";
import { hash } from "../core/text/strings";

/** A writer touches its draft between the steps of its work. */
const STALLED_MS = 30_000;
const LONGEST_WAIT_MS = 60;
const OWNER_ONLY = 0o600;

const digitsOf = (text: string): string => String(Math.abs(hash(text)));

/** Obsidian passes over dot-files. A file system may ignore the case and the normal form of a name. */
const prefixOf = (file: string): string => `.inkmark-${digitsOf(basename(file).normalize().toLowerCase())}-`;

export function draftPathOf(file: string, pid = process.pid): string {
  return join(dirname(file), `${prefixOf(file)}${digitsOf(hostname())}-${pid}-${randomUUID()}.tmp`);
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

function isAbandoned(draft: string): boolean {
  const [, , host, pid] = basename(draft).split("-");
  if (host === digitsOf(hostname()) && hasEnded(Number(pid))) return true;
  const stats = fs.statSync(draft, { throwIfNoEntry: false });
  return !stats || Math.abs(Date.now() - stats.mtimeMs) > STALLED_MS;
}

function draftsOf(file: string): string[] {
  const [folder, prefix] = [dirname(file), prefixOf(file)];
  return fs.readdirSync(folder).flatMap((name) => (name.startsWith(prefix) ? join(folder, name) : []));
}

/**
 * Resolves to the caller's own draft, once the turn is theirs. The caller has to rename or remove it.
 * @param file With no symbolic link in its path. It need not exist yet.
 */
export async function waitForTurn(file: string): Promise<string> {
  const own = draftPathOf(file);
  for (;;) {
    for (const draft of draftsOf(file).filter(isAbandoned)) fs.rmSync(draft, { force: true });
    if (draftsOf(file).length === 0) {
      fs.writeFileSync(own, "", { flag: "wx", mode: fs.existsSync(file) ? OWNER_ONLY : undefined });
      if (draftsOf(file).every((draft) => draft === own)) return own;
      fs.rmSync(own, { force: true });
    }
    await sleep(Math.random() * LONGEST_WAIT_MS);
  }
}

/** Runs long work, and shows those who wait that it goes on. */
export function finishInTurn<T>(draft: string, steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    // If the draft has gone, replacing the file will say so.
    if (fs.existsSync(draft)) fs.utimesSync(draft, new Date(), new Date());
  }
}
