// Neither a note's text nor a file's name may steer the terminal. The joiners that emoji and Persian need are harmless.

const CONTROLS = /[\p{Cc}\u2028\u2029]+/gu;
const DIRECTION_CONTROLS = /\p{Bidi_Control}/gu;
/** `JSON.stringify` escapes the controls below U+0020 itself, and leaves these. */
const LEFT_IN_JSON = /[\x7F-\x9F\u2028\u2029\p{Bidi_Control}]/gu;

/** Text for one line of output. */
export function printable(text: string): string {
  return text.replace(DIRECTION_CONTROLS, "").replace(CONTROLS, " ");
}

/** JSON that is safe to print, and still parses to the same value. */
export function printableJson(value: unknown): string {
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, 2).replace(LEFT_IN_JSON, escaped);
}
