import { expect, test } from "vitest";
import { findByFingerprint, fingerprintOf } from "../../../src/core/index/find-again";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { isQuoted, quoteWords } from "../../../src/features/cards/model/quoted-words";

const selectedIn = (marked) => [
  marked.replace(/[‹›]/g, ""),
  { from: marked.indexOf("‹"), to: marked.indexOf("›") - 1 },
];

test.each([
  ["a ‹cat› and a dog", "a cat and a ‹dog›", false],
  ["a ‹cat› and a cat", "a cat and a ‹cat›", false],
  ["a ‹cat› and a cat", "New. a ‹cat› and a ==cat==%%x%%", true],
  ["a ‹cat› and a cat", "a dog and a ‹cat›", false],
  ["a ‹cat› sat", "a c‹›at sat", true],
  ["a ‹cat ›sat", "One **‹cat›** stood", true],
  ["a ‹› b  c", "a ‹› b  c", true],
  ["a ‹› b  c", "a  b ‹› c", false],
])("a draft on %s is about %s: %s", (then, now, expected) => {
  expect(isQuoted(quoteWords(...selectedIn(then)), ...selectedIn(now))).toBe(expected);
});

test("a stored fingerprint finds its thread after an edit, and never a twin", () => {
  const text = "One ==a==%%why%% here.\n\nTwo ==a==%%why%% there.";
  const syntax = new NoteSyntax(text);
  const print = JSON.parse(JSON.stringify(fingerprintOf(syntax, syntax.marks[1])));
  const lineIn = (now) => findByFingerprint(print, new NoteSyntax(now))?.line;
  expect([text, `New.\n\n${text}`, "One ==a==%%why%% here."].map(lineIn)).toEqual([3, 5, undefined]);
});
