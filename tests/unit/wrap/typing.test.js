import { expect, it } from "vitest";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { completeOpener } from "../../../src/features/annotate/model/complete-opener";
import { repeatsCloser } from "../../../src/features/annotate/model/typing";
import { wrapInEquals } from "../../../src/features/formatting/model/equals";
import { readMarked, shown } from "./marked-text";

const equals = (text, [selection]) => wrapInEquals(new NoteSyntax(text), selection) ?? { refused: "typed" };

it.each([
  ["a‹b›c", "a==‹b›==c"],
  ["‹word ›next", "==‹word== ›next"],
  ["- ‹one\n- two›", "- ==‹one==\n- ==two›=="],
  ["‹`a`›", "==‹`a`›=="],
  ["‹https://e.test›", "==‹https://e.test›=="],
])("typing == over %j", (before, result) => expect(shown(equals, shown(equals, before))).toBe(result));

it.each([
  ["a ==‹word›== b", "a ==‹word›== b"],
  ["a ‹==word==› b", "a ==‹word›== b"],
  ["==a ‹b› c==", "==a ‹b› c=="],
  ["==🔴‹word›==%%why%%", "==🔴‹word›==%%why%%"],
  ["‹a ==b== c›", "==‹a b c›=="],
  ["==a ‹b== c›", "==‹a b c›=="],
  ["<mark>‹word›</mark>", "<mark>‹word›</mark>"],
])("typing == over the highlight in %j leaves one highlight", (before, result) => {
  const plain = (marked) => marked.replace(/[‹›]/g, "");
  expect(plain(shown(equals, shown(equals, before)))).toBe(plain(result));
});

it.each(["a‸", "`a ‹b›`", "$a ‹b›$", "```\n‹a›\n```", "$$\n‹a›\n$$", "[a](u?‹b›)", "a‹ ›b"])(
  "= is typed in %j",
  (before) => expect(shown(equals, before)).toBe("typed"),
);

it.each([
  ["<=<no‸", "note", "<=\\<note>‸=>"],
  ["<=\\<‸ b", "a/b", "<=<a/b>‸=> b"],
  ["{={‸}}", "note", "{={note}‸=}"],
  ["{={n‸} b", "note", "{={note}‸=} b"],
  ["<=<‸>>", "a/b", "<=<a/b>‸=>"],
  ["<=<o‸ld>text=>", "a/b", "<=<a/b>‸text=>"],
  ["<=<‸text=>", "a/b", "<=<a/b>‸text=>"],
  ["<=<‸>> b", "@sam", "{={@sam}‸=} b"],
  ["a <=<o‸ld>text=> b", "@sam", "a {={@sam}‸text=} b"],
  ["{={x}a {={‸ b=}", "y", "{={x}a {={y}‸=} b=}"],
  ["{={‸\n\n{={‸", "y", "{={y}‸=}\n\n{={y}‸=}"],
])("completes %j with %s", (before, id, result) => {
  expect(shown((text, selections) => completeOpener(text, selections, id), before)).toBe(result);
});

it.each([
  ["{={ma}key=‸=}", "}", true],
  ["<=\\<ma>key=‸=> b", ">", true],
  ["{={ma}key=‸=}", ">", false],
  ["{={ma}key‸=}", "}", false],
  ["{={a}x {={b}y=‸=}", "}", false],
  ["<=\\<ma>a =‸=>", ">", false],
  ["{={ma}a\\=‸=}", "}", false],
  ["`{={ma}key=‸=}`", "}", false],
  ["no opener=‸=}", "}", false],
])("in %j, typing %s repeats the closer: %s", (marked, typed, expected) => {
  const { text, selections } = readMarked(marked);
  expect(repeatsCloser(new NoteSyntax(text), selections[0].head, typed)).toBe(expected);
});
