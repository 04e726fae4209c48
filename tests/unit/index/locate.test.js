import { expect, test } from "vitest";
import { findMark, followMarks, guessMark } from "../../../src/core/index/find-again";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { indexed } from "../../support/notes";

const lineOf = (find, before, after) => find(indexed("a.md", before).marks[0], new NoteSyntax(after))?.line ?? null;

test("with a twin gone, the same neighbours count only under the same heading", () => {
  const before = "# One\nx ==a==\n# Two\ny ==a==";
  expect(lineOf(findMark, before, "# One\nx a\n# Two\nx ==a==")).toBe(null);
  expect(lineOf(findMark, before, "# One\nx ==a==\n# Two\ny a")).toBe(2);
});

test("with no twin gone or added, a renamed heading does not matter", () => {
  expect(lineOf(findMark, "# One\nx ==a==\n\ny ==a==", "# Uno\nx ==a==\n\ny ==a==")).toBe(2);
});

test("the survivor of two twins with the same neighbours is not taken for either", () => {
  expect(lineOf(findMark, "x ==a==\n\nx ==a==", "x a\n\nx ==a==")).toBe(null);
});

test("a mark is not taken when another has come to have its neighbours", () => {
  expect(lineOf(findMark, "x ==a==\n\ny ==a==", "x ==a==\n\nx ==a==")).toBe(null);
});

test("a jump does not settle for an unrelated mark", () => {
  expect(lineOf(guessMark, "x ==a== y", "top\n\nother ==b== words")).toBe(null);
});

test("a commented mark is found after its words have changed, and so is its row", () => {
  const [before, after] = ["The ==ferry==%%Which?%% left.", "Top\n\nAll ==ferries==%%Which?%% went."];
  expect(lineOf(findMark, before, after)).toBe(3);
  const [old, now] = [before, after].map((text) => indexed("a.md", text));
  expect(followMarks(old, now).get(old.marks[0])).toBe(now.marks[0]);
});
