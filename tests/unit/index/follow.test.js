import { expect, test } from "vitest";
import { followMarks } from "../../../src/core/index/find-again";
import { indexNote } from "../../../src/core/index/indexed-note";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";

function indexed(text) {
  const syntax = new NoteSyntax(text);
  return indexNote("a.md", 0, syntax, syntax.marks);
}

test.each([
  ["a mark that moved and gained a comment", "==a==", "==b== ==a==%%c%%", [1]],
  ["twins in an unchanged note", "==a==\n\n==a==", "==a==\n\n==a==", [0, 1]],
  ["twins, by their neighbours", "x ==a==\n\ny ==a==", "y ==a==\n\nx ==a==", [1, 0]],
  ["no twin in place of one that went", "x ==a==\n\ny ==a==", "y ==a==", [-1, 0]],
  ["no twins that cannot be told apart", "==a==\n\n==a==", "z\n\n==a==\n\n==a==", [-1, -1]],
])("follows %s", (_, old, changed, places) => {
  const [before, after] = [old, changed].map(indexed);
  const followed = followMarks(before, after);
  expect(before.marks.map((mark) => after.marks.indexOf(followed.get(mark)))).toEqual(places);
});
