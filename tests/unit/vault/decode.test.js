import { expect, test } from "vitest";
import { decodeText, decodeUtf8 } from "../../../src/core/text/decode";

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each(["Plain words\n", "Привет", "नमस्ते दुनिया सब लोग\n"])("%j is read in UTF-16, but not for editing", (text) => {
  for (const bytes of [utf16(`\uFEFF${text}`), utf16(`\uFEFF${text}`).swap16()])
    expect([decodeText(bytes), decodeUtf8(bytes)]).toEqual([text, null]);
});

test.each(["\uFEFFa\r\n", "\uFFFD", "a\0b", "the o\0ce of a\0airs", "\x1b[1mA terminal's output\x1b[0m"])(
  "%j is UTF-8",
  (text) => expect(decodeUtf8(Buffer.from(text))).toBe(text),
);

test.each([
  ["Latin-1", Buffer.from("café au lait", "latin1")],
  ["UTF-16 without a byte order mark", utf16("café au lait")],
  ["UTF-16 that is cut short", utf16("\uFEFFcafé").subarray(0, -1)],
])("%s is not guessed at", (_, bytes) => {
  expect([decodeText(bytes), decodeUtf8(bytes)]).toEqual([null, null]);
});
