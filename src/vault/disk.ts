// Reads and rewrites a note's file, with its byte order mark and line ends, and only if it is UTF-8.
// Obsidian reads and saves every note as UTF-8, which would destroy text in another encoding.
import type { App, TFile } from "obsidian";
import type { Refusal } from "../core/refusal";
import { decodeUtf8, REPLACEMENT_CHARACTER } from "../core/text/decode";
import { normalizeLineEnds } from "../core/text/lines";
import { notUtf8, notYetChecked, type FileRefusal } from "./refusals";

export interface StoredFile {
  /** The file's text as Obsidian would decode it. */
  raw: string;
  isUtf8: boolean;
}

export async function readStored(app: App, file: TFile): Promise<StoredFile> {
  const bytes = await app.vault.readBinary(file);
  const raw = decodeUtf8(bytes);
  return { raw: raw ?? new TextDecoder().decode(bytes), isUtf8: raw !== null };
}

/**
 * The file may have been replaced since its bytes were checked, and `process` hands over only decoded text.
 * So a text with a replacement character is written only if it is still the one that was checked.
 */
function encodingRefusal(file: TFile, stored: StoredFile, raw: string): FileRefusal | null {
  if (!stored.isUtf8) return notUtf8(file);
  const isVouchedFor = !raw.includes(REPLACEMENT_CHARACTER) || normalizeLineEnds(raw) === normalizeLineEnds(stored.raw);
  return isVouchedFor ? null : notYetChecked(file);
}

/** Rewrites a file atomically. `stored` is what was just read from it. Returns why nothing was written, if so. */
export async function rewriteStored(
  app: App,
  file: TFile,
  stored: StoredFile,
  rewrite: (raw: string) => string | Refusal,
): Promise<Refusal | null> {
  let refusal: Refusal | null = null;
  try {
    await app.vault.process(file, (raw) => {
      const result = encodingRefusal(file, stored, raw) ?? rewrite(raw);
      if (typeof result === "string") return result;
      refusal = result;
      // Only a throw stops `process`. Returning the text as it came might still write it, with any replacement characters.
      throw new Error(result.refused);
    });
  } catch (error) {
    if (!refusal) throw error;
  }
  return refusal;
}
