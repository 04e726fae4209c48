import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { isListablePath } from "../core/paths";
import { isRefusal, type Refusal } from "../core/refusal";
import { ENGLISH_REASONS, MAX_NOTE_LENGTH, TOO_LONG } from "../core/syntax/limits";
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
/** A file is UTF-16 if at least one byte in this many is zero. */
const BYTES_PER_ZERO = 20;
/** A file is not text if more than one character in this many is zero once it is decoded. */
const CHARACTERS_PER_ZERO = 10;
const NOT_TEXT: Refusal = { refused: "it is not UTF-8 or UTF-16 text. Save it as UTF-8." };
const UTF16_DELIMITER = /[=<{]\0=|%\0%|<\0m\0a\0r\0k/i;

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Text never holds a zero byte in UTF-8. In UTF-16, every ASCII character has one.
  let even = 0;
  let odd = 0;
  for (let at = bytes.indexOf(0); at !== -1; at = bytes.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  if (even + odd === 0) return "utf-8";
  if (Math.max(even, odd) * BYTES_PER_ZERO >= bytes.length && even !== odd) return odd > even ? "utf-16le" : "utf-16be";
  // A note in Thai or Chinese may hold little ASCII besides its marks' delimiters.
  const delimiter = bytes.toString("latin1").search(UTF16_DELIMITER);
  if (delimiter === -1) return "utf-8";
  return delimiter % 2 === 0 ? "utf-16le" : "utf-16be";
}

function decoded(bytes: Buffer): { text: string } | Refusal {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    const zeros = text.split("\0").length - 1;
    return zeros > text.length / CHARACTERS_PER_ZERO ? NOT_TEXT : { text };
  } catch {
    return NOT_TEXT;
  }
}

/** Reads UTF-8 and UTF-16. A legacy code page cannot be told from the bytes, so it is refused rather than guessed. */
export function readText(path: string): { text: string } | Refusal {
  try {
    if (statSync(path).size > MAX_NOTE_LENGTH * MAX_BYTES_PER_UNIT) return { refused: ENGLISH_REASONS[TOO_LONG] };
    return decoded(readFileSync(path));
  } catch (error) {
    return { refused: errorMessage(error) };
  }
}

/** A UTF-8 file's bytes, and its text with any BOM. No other encoding is edited, since Obsidian could not read it. */
export function readForEditing(path: string): { bytes: Buffer; raw: string } | Refusal {
  try {
    if (statSync(path).size > MAX_NOTE_LENGTH * MAX_BYTES_PER_UNIT) return { refused: ENGLISH_REASONS[TOO_LONG] };
    const bytes = readFileSync(path);
    const isText = encodingOf(bytes) === "utf-8" && !isRefusal(decoded(bytes));
    return isText ? { bytes, raw: bytes.toString("utf8") } : { refused: "it is not UTF-8 text. Save it as UTF-8." };
  } catch (error) {
    return { refused: errorMessage(error) };
  }
}
