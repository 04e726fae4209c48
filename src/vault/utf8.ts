// Obsidian reads every note as UTF-8 and saves it as UTF-8, which destroys whatever was written in another encoding.

/** What a decoder puts in place of bytes that are not UTF-8. A valid note may hold it too. */
export const REPLACEMENT_CHARACTER = "\uFFFD";

const TAB = 0x09;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;

/** Control characters below the tab, and those after the carriage return, are the upper halves of UTF-16 letters. */
const isControl = (code: number): boolean => code < TAB || (code > CARRIAGE_RETURN && code < SPACE);
// eslint-disable-next-line no-control-regex -- These are the very characters to look for.
export const CONTROL = /[\0-\x08\x0e-\x1f]/;
const MIN_CONTROLS = 2;
const MIN_CONTROL_SHARE = 0.2;

/**
 * UTF-16 without a byte order mark can pass for UTF-8. Read that way it is full of control characters, or has a NUL
 * beside most of its spaces and line ends. A stray NUL, as pasting from a PDF leaves, is neither.
 */
export function looksLikeUtf16(text: string): boolean {
  if (!CONTROL.test(text)) return false;
  let controls = 0;
  let gaps = 0;
  let gapsBesideNul = 0;
  for (let at = 0; at < text.length; at++) {
    if (isControl(text.charCodeAt(at))) controls++;
    if (text[at] !== " " && text[at] !== "\n") continue;
    gaps++;
    if (text[at - 1] === "\0" || text[at + 1] === "\0") gapsBesideNul++;
  }
  return controls >= MIN_CONTROLS && (controls >= text.length * MIN_CONTROL_SHARE || gapsBesideNul > gaps / 2);
}

/** A file's text, with its byte order mark and line ends, or null unless it is UTF-8. */
export function decodeUtf8(bytes: ArrayBuffer): string | null {
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return looksLikeUtf16(text) ? null : text;
  } catch {
    return null;
  }
}
