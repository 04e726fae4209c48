// The two versions that `inkmark compare` is given.
import { existsSync, statSync } from "node:fs";
import type { Side } from "../core/comparing/hunks";
import { isRefusal, type Refusal } from "../core/refusal";
import { readForEditing, readStandardInput, readText, realPathOf, whyNotNote } from "./files";
import { checkpointPathOf } from "./vault-settings";

const STANDARD_INPUT = "-";

/** A version's text with its BOM and line ends, or null if it is the output, which is read only in its turn. */
type ReadVersion = { raw: string | null } | Refusal;

export interface GivenVersions extends Record<Side, string | null> {
  /** The version whose BOM and line ends the result has. A checkpoint does not keep the note's. */
  layout: Side;
  /** The version whose text stands where a difference cannot be tracked. */
  keeps: Side;
}

/** A version may be a backup or a pipe, so it can have any name. Only one whose bytes are kept has to be UTF-8. */
function readVersion(path: string, keepsBytes: boolean, output: string | undefined): ReadVersion {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return { refused: `${path} does not exist.` };
  if (stats.isDirectory()) return { refused: `${path} is a folder. compare takes files.` };
  if (output !== undefined && stats.isFile() && isSameFile(path, output)) return { raw: null };
  const file = keepsBytes ? readForEditing(path) : readText(path);
  if (isRefusal(file)) return { refused: `${path} was not read: ${file.refused}` };
  return { raw: "raw" in file ? file.raw : file.text };
}

/** A file that a shell hands over, as for a here-document, may have no real path. */
function isSameFile(path: string, output: string): boolean {
  return existsSync(output) && statSync(path).ino === statSync(output).ino && realPathOf(path) === realPathOf(output);
}

async function readInput(): Promise<ReadVersion> {
  const input = await readStandardInput();
  if (isRefusal(input)) return input;
  // More likely the command before the pipe has failed, than that the whole note is to go.
  return input.text === "" ? { refused: "Standard input is empty." } : { raw: input.text };
}

export async function readVersions(
  oldPath: string,
  newPath: string,
  output: string | undefined,
): Promise<GivenVersions | Refusal> {
  if (oldPath === STANDARD_INPUT) return { refused: "Only the new version can come from standard input." };
  const old = readVersion(oldPath, true, output);
  if (isRefusal(old)) return old;
  const now = newPath === STANDARD_INPUT ? await readInput() : readVersion(newPath, false, output);
  if (isRefusal(now)) return now;
  return { old: old.raw, now: now.raw, layout: "old", keeps: now.raw === null ? "now" : "old" };
}

export function readSinceCheckpoint(
  note: string,
  output: string | undefined,
  configDir: string,
): GivenVersions | Refusal {
  const notNote = whyNotNote(note);
  if (notNote) return notNote;
  const checkpoint = checkpointPathOf(note, configDir);
  if (checkpoint === null)
    return { refused: `${note} has no checkpoint, since no folder above it holds ${configDir}. Name a second file.` };
  if (!existsSync(checkpoint))
    return { refused: `${note} has no checkpoint at ${checkpoint}. Set one in Obsidian, or name a second file.` };
  const old = readVersion(checkpoint, false, undefined);
  if (isRefusal(old)) return old;
  const now = readVersion(note, true, output);
  return isRefusal(now) ? now : { old: old.raw, now: now.raw, layout: "now", keeps: "now" };
}
