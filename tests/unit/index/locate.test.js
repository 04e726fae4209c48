import { expect, test } from "vitest";
import { locate, locateLoosely } from "../../../src/core/index/locate";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { indexed } from "../../support/notes";

const lineOf = (find, before, after) => find(indexed("a.md", before).marks[0], new NoteSyntax(after))?.line ?? null;

test("with a twin gone, the same neighbours count only under the same heading", () => {
  const before = "# One\nx ==a==\n# Two\ny ==a==";
  expect(lineOf(locate, before, "# One\nx a\n# Two\nx ==a==")).toBe(null);
  expect(lineOf(locate, before, "# One\nx ==a==\n# Two\ny a")).toBe(2);
});

test("with no twin gone or added, a renamed heading does not matter", () => {
  expect(lineOf(locate, "# One\nx ==a==\n\ny ==a==", "# Uno\nx ==a==\n\ny ==a==")).toBe(2);
});

test("the survivor of two twins with the same neighbours is not taken for either", () => {
  expect(lineOf(locate, "x ==a==\n\nx ==a==", "x a\n\nx ==a==")).toBe(null);
});

test("a mark is not taken when another has come to have its neighbours", () => {
  expect(lineOf(locate, "x ==a==\n\ny ==a==", "x ==a==\n\nx ==a==")).toBe(null);
});

test("a jump does not settle for an unrelated mark", () => {
  expect(lineOf(locateLoosely, "x ==a== y", "top\n\nother ==b== words")).toBe(null);
});
