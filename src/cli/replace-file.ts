// Replaces a file's content in one step, so that a reader or a crash meets either the old note or the new.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Refusal } from "../core/refusal";
import { errorMessage, hash } from "../core/text/strings";

export interface WriteRefusal extends Refusal {
  /** Someone else was writing, so trying again may help. */
  isConflict: boolean;
}

const PERMISSIONS = 0o7777;
const WRITABLE = 0o222;
const OWNER_ONLY = 0o600;
const SAME_OWNER = -1;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Renaming needs only the folder's permission, so the file's own has to be asked for. */
export function readOnlyRefusal(path: string): Refusal | null {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return fs.statSync(path).mode & WRITABLE ? null : { refused: "It is read-only." };
  } catch (error) {
    return { refused: `It cannot be written: ${errorMessage(error)}` };
  }
}

/** Only root may give a file away, but its group can often be kept all the same. */
function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  for (const owner of [uid, SAME_OWNER]) {
    try {
      fs.fchownSync(descriptor, owner, gid);
      return;
    } catch (error) {
      if (!["EPERM", "EINVAL", "ENOTSUP"].includes(codeOf(error) ?? "")) throw error;
    }
  }
}

function fill(descriptor: number, content: string, like: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, content);
    keepOwner(descriptor, like);
    // Some file systems have one mode for all files, and refuse to set it.
    if (fs.fstatSync(descriptor).mode !== like.mode) fs.fchmodSync(descriptor, like.mode & PERMISSIONS);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Every run gives a file's draft the same name, which makes it a lock as well. Obsidian passes over dot-files. */
export function draftPathOf(realPath: string): string {
  return join(dirname(realPath), `.inkmark-${Math.abs(hash(basename(realPath)))}.tmp`);
}

/** Writes `content` to the file that a path leads to, unless that no longer holds the bytes that were read from it. */
export function replaceFile(path: string, read: Buffer, content: string): WriteRefusal | null {
  let ownDraft: string | undefined;
  try {
    const real = fs.realpathSync(path);
    const stats = fs.statSync(real);
    const draft = draftPathOf(real);
    const descriptor = fs.openSync(draft, "wx", OWNER_ONLY);
    ownDraft = draft;
    fill(descriptor, content, stats);
    if (!fs.readFileSync(real).equals(read))
      return { refused: "It has changed since it was read. Run the command again.", isConflict: true };
    fs.renameSync(draft, real);
    ownDraft = undefined;
    return null;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return { refused: "It was moved or deleted after it was read.", isConflict: true };
    if (codeOf(error) !== "EEXIST")
      return { refused: `It cannot be written: ${errorMessage(error)}`, isConflict: false };
    const { path: draft } = error as NodeJS.ErrnoException;
    return {
      refused: `Another inkmark is writing it. Run the command again, or if none is, delete ${draft}.`,
      isConflict: true,
    };
  } finally {
    if (ownDraft) fs.rmSync(ownDraft, { force: true });
  }
}
