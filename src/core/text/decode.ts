// Turns a file's bytes into text. Nothing is guessed: a file is UTF-8 unless a byte order mark says that it is UTF-16.

/** What a lenient decoder, such as Obsidian's, puts in place of bytes that are not UTF-8. A valid note may hold it too. */
export const REPLACEMENT_CHARACTER = "\uFFFD";

export function declaredEncoding([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** For a file that is only read: its text without the byte order mark, or null if the bytes are not valid. */
export function decodeText(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder(declaredEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** For a file that will be written back: its text with any byte order mark, or null unless it is UTF-8. */
export function decodeUtf8(bytes: ArrayBuffer | Uint8Array): string | null {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}
