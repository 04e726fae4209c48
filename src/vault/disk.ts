// Reads and rewrites a note's file, with its byte order mark and line ends, and only if it is UTF-8.
import type { App, TFile } from "obsidian";
import type { Refusal } from "../core/refusal";
import { normalizeLineEnds } from "../core/text/lines";
import { notUtf8, notYetChecked, type FileRefusal } from "./refusals";
import { decodeUtf8, looksLikeUtf16, REPLACEMENT_CHARACTER } from "./utf8";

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

/** The file may have been replaced since its bytes were read, and `process` hands over only decoded text. */
function encodingRefusal(file: TFile, stored: StoredFile, raw: string): FileRefusal | null {
  if (!stored.isUtf8 || looksLikeUtf16(raw)) return notUtf8(file);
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
