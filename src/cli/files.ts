import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { isListablePath } from "../core/paths";
import { isRefusal, type Refusal } from "../core/refusal";
import { ENGLISH_REASONS, MAX_NOTE_LENGTH, TOO_LONG } from "../core/syntax/limits";
import { decodeText, decodeUtf8 } from "../core/text/decode";
import { errorMessage } from "../core/text/strings";

export type Complain = (path: string, reason: string) => void;

/** The notes and canvases below a folder, as paths relative to it. Dot-folders are skipped, and no real file or folder is visited twice. */
export function notesBelow(root: string, complain: Complain): string[] {
  const notes: string[] = [];
  const seen = new Set<string>();
  /** Links wait until the rest is done, so that a note is listed under its own path rather than a link's. */
  const links: string[] = [];
  const visit = (relative: string): void => {
    const path = join(root, relative);
    try {
      const stats = statSync(path);
      const real = realpathSync(path);
      if (seen.has(real) || !(stats.isDirectory() || (stats.isFile() && isListablePath(path)))) return;
      seen.add(real);
      if (stats.isFile()) {
        notes.push(relative);
        return;
      }
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        const child = relative ? `${relative}/${entry.name}` : entry.name;
        if (entry.name.startsWith(".")) continue;
        if (entry.isSymbolicLink()) links.push(child);
        else if (entry.isDirectory() || isListablePath(child)) visit(child);
      }
    } catch (error) {
      // A link that leads nowhere, or in a circle, is only worth naming if it looks like a note.
      const isDeadLink = ["ENOENT", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (!isDeadLink || isListablePath(path)) complain(path, errorMessage(error));
    }
  };
  visit("");
  for (const link of links) visit(link);
  return notes;
}

/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3;

function readBytes(path: string): { bytes: Buffer } | Refusal {
  try {
    if (statSync(path).size > MAX_NOTE_LENGTH * MAX_BYTES_PER_UNIT) return { refused: ENGLISH_REASONS[TOO_LONG] };
    return { bytes: readFileSync(path) };
  } catch (error) {
    return { refused: errorMessage(error) };
  }
}

/** Reads UTF-8, and UTF-16 that has a byte order mark. */
export function readText(path: string): { text: string } | Refusal {
  const file = readBytes(path);
  return isRefusal(file) ? file : textOf(file.bytes);
}

/** Reads all of standard input, in the same encodings. */
export async function readStandardInput(): Promise<{ text: string } | Refusal> {
  const input = process.stdin.isTTY
    ? { refused: "it is a terminal. Pipe the input in, or use < FILE." }
    : textOf(await buffer(process.stdin));
  return isRefusal(input) ? { refused: `Standard input was not read: ${input.refused}` } : input;
}

function textOf(bytes: Buffer): { text: string } | Refusal {
  const text = decodeText(bytes);
  return text === null
    ? { refused: "it is neither UTF-8 nor UTF-16 with a byte order mark. Save it as UTF-8." }
    : { text };
}

/** A UTF-8 file's bytes, and its text with any BOM. No other encoding is edited, since Obsidian could not read it. */
export function readForEditing(path: string): { bytes: Buffer; raw: string } | Refusal {
  const file = readBytes(path);
  if (isRefusal(file)) return file;
  const raw = decodeUtf8(file.bytes);
  return raw === null ? { refused: "it is not UTF-8 text. Save it as UTF-8." } : { bytes: file.bytes, raw };
}

/** Markup would spoil any other file, such as a canvas. */
const MARKDOWN_FILE = /\.(?:md|markdown|txt)$/i;

/** @param mayBeNew A file that does not exist yet will do, if its folder does. */
export function whyNotNote(path: string, mayBeNew = false): Refusal | null {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats && !mayBeNew) return { refused: `${path} does not exist.` };
  if (!existsSync(dirname(path))) return { refused: `The folder ${dirname(path)} does not exist.` };
  if ((!stats || stats.isFile()) && MARKDOWN_FILE.test(path)) return null;
  return { refused: `${path} is not a note. Name a file that ends in .md, .markdown or .txt.` };
}

/** The path without symbolic links, also of a file that does not exist yet. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : join(realpathSync.native(dirname(path)), basename(path));
}
