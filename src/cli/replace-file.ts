// Replaces a file's content in one step, so that a reader or a crash meets either the old note or the new.
import * as fs from "node:fs";
import type { Refusal } from "../core/refusal";
import { errorMessage } from "../core/text/strings";

export interface WriteRefusal extends Refusal {
  /** Someone else was writing, so trying again may help. */
  isConflict: boolean;
}

const PERMISSIONS = 0o7777;
const WRITABLE = 0o222;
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

function takeOver(descriptor: number, like: fs.Stats): void {
  keepOwner(descriptor, like);
  // Some file systems have one mode for all files, and refuse to set it.
  if (fs.fstatSync(descriptor).mode !== like.mode) fs.fchmodSync(descriptor, like.mode & PERMISSIONS);
}

function fill(draft: string, content: string, like: fs.Stats | null): void {
  // "r+" does not bring back a draft that another writer has removed.
  const descriptor = fs.openSync(draft, "r+");
  try {
    fs.writeFileSync(descriptor, content);
    if (like) takeOver(descriptor, like);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Puts `content` in a file's place by way of a draft, unless another program has changed the file since it was read.
 * @param read Null if there was no such file.
 */
export function replaceFile(file: string, draft: string, read: Buffer | null, content: string): WriteRefusal | null {
  try {
    fill(draft, content, read && fs.statSync(file));
    const isAsRead = read ? fs.readFileSync(file).equals(read) : !fs.existsSync(file);
    if (!isAsRead) return { refused: "It has changed since it was read. Run the command again.", isConflict: true };
    fs.renameSync(draft, file);
    return null;
  } catch (error) {
    if (codeOf(error) !== "ENOENT")
      return { refused: `It cannot be written: ${errorMessage(error)}`, isConflict: false };
    const refused = fs.existsSync(draft)
      ? "It was moved or deleted after it was read."
      : "The command stalled, and another writer took its turn. Run it again.";
    return { refused, isConflict: true };
  }
}
