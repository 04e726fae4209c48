import { expect, test } from "vitest";
import { compareNotes } from "../../../src/core/comparing/compare";
import { finish } from "../../../src/core/steps";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { punctuationInWords } from "../../../src/core/tracked-changes/punctuation";
import { changeInWords } from "../../../src/core/tracked-changes/wording";

const changeIn = (text) => new NoteSyntax(text).marks[0];

test.each([
  ["a{++,++}", "Add a comma"],
  ["a{~~ ~>, ~~}b", "Add a comma"],
  ["a{++, ++}b", "Add a comma and a space"],
  ["{~~well-known~>well known~~}", "Replace a hyphen with a space"],
  ["a{--\n\n--}b", "Remove a paragraph break"],
  ["a{~~\n~>\n\n~~}b", "Replace a line break with a paragraph break"],
  ["a{~~...~>…~~}", "Replace three dots with an ellipsis"],
  ["a{--  --} b", "Remove 2 spaces"],
  ["a{++\t++}b", "Add a tab"],
  ["a\n{++\t++}b", "Indent"],
  ["a{~~\n  ~>\n~~}b", "Remove an indent"],
  ["{~~a~>**a**~~}", null],
  ["a{++, b++}", null],
  ["a{~~,~>,~~}", null],
])("%j is named %s", (text, name) => expect(punctuationInWords(changeIn(text))).toBe(name));

test.each([
  ["- a\n- b", "- a\n\t- b", "Indent"],
  ["- a\n    - b", "- a\n- b", "Remove an indent"],
  ["a patriarchal-like b", "a patriarchal like b", "Replace a hyphen with a space"],
])("what is written for %j to %j has a name", (old, now, name) => {
  const options = { voice: { author: "Bo", date: "2027-01-02", style: "percent" }, keeps: "old" };
  const { text } = finish(compareNotes(new NoteSyntax(old), new NoteSyntax(now), options));
  expect(punctuationInWords(changeIn(text)), text).toBe(name);
});

test("a change reads without the markup of one inside it", () => {
  const outer = changeIn("{++b {--c --}%%Bo (2027-01-02): %%d++}%%Ana (2026-12-21): %%");
  expect(changeInWords(outer)).toBe("Insert “b c d”");
});
