import { expect, test } from "vitest";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { rewordSeen } from "../../../src/features/cards/model/card-edits";
import { hiddenPartsIn } from "../../../src/core/writing/hidden-parts";
import { linkQueryAt } from "../../../src/core/text/link-query";
import { findThread, hasCard } from "../../../src/features/cards/model/thread";
import { followSelections } from "../../../src/core/text/follow-selections";
import { editMark } from "../../support/notes";

/** The text with what folds away in ‹…›. */
function folded(text, withStandalone = false) {
  const syntax = new NoteSyntax(text);
  const marks = syntax.marks.filter((mark) => hasCard(syntax, mark, withStandalone));
  const folds = hiddenPartsIn(syntax, marks).reverse();
  return folds.reduce((all, { from, to }) => `${all.slice(0, from)}‹${all.slice(from, to)}›${all.slice(to)}`, text);
}

test.each([
  "‹==›a‹==%%x%% %%y%%› b",
  "‹==🔴›a‹== <!-- x -->›.",
  "‹==›a ‹%%x%%› b‹==›",
  "‹==›a‹==›^[Doe 2020]‹%%x%%›",
  "‹==›a‹==^[Ana (2026-12-21): x]›",
  "‹==›a‹==%%x%%›<!--SR:!2025-01-05,40,270-->‹%%y%%›",
  "‹{~~›a‹~>›b‹~~}›",
  "‹%%(k3%%\n›# A‹\n%%k3)%%%%x%%›",
  "a ‹====%%x%%›",
  "==a== <!--SR:!2025-01-05,40,270-->",
  "==a==[^1]\n\n[^1]: A source.",
  "‹{==›a‹==}{>>x<<}›",
  "a ‹%%> why %%› and ‹{>>x<<}{>>y<<}› but %%this%%",
  "`==a==%%x%%`",
])("%j", (expected) => expect(folded(expected.replace(/[‹›]/g, ""))).toBe(expected));

test("on request every stand-alone comment folds, unless it is never closed", () => {
  expect(folded("a %%x%%\n\n%% open\n\nb", true)).toBe("a ‹%%x%%›\n\n%% open\n\nb");
});

/** Where the mark after ‸ is found in a later text. */
function followed(marked, later) {
  const syntax = new NoteSyntax(marked.replace("‸", ""));
  const mark = syntax.marks.find(({ from }) => from === marked.indexOf("‸"));
  const found = findThread({ path: "a.md", syntax, offset: 0, mark }, new NoteSyntax(later));
  return found ? `${later.slice(0, found.from)}‸${later.slice(found.from)}` : later;
}

test.each([
  ["a ‸==b==%%x%%", "New.\n\nc ‸==b==%%x%%%%y%%"],
  ["a ‸==b==%%x%%", "c ‸==better==%%x%% d"],
  ["a ‸==b==%%x%%", "c ‸==b==%%y%% d"],
  ["one ==b==%%x%%\n\ntwo ‸==b==%%x%%", "two ‸==b==%%x%%\n\none ==b==%%x%%"],
  ["==b==%%x%%\n\n‸==b==%%x%%", "==b==%%x%%\n\n‸==b==%%x%%"],
  // Its twin is not it.
  ["one ==b==%%x%%\n\ntwo ‸==b==%%x%%", "one ==b==%%x%%\n\ntwo b"],
  ["one ==a==%%typo%%\n\ntwo ‸==b==%%typo%%", "one ==a==%%typo%%\n\ntwo b"],
  ["==b==%%x%%\n\n‸==b==%%x%%", "New.\n\n==b==%%x%%\n\n==b==%%x%%"],
])("%j is found in %j", (marked, expected) => expect(followed(marked, expected.replace("‸", ""))).toBe(expected));

test("a comment is reworded where it stands now, and not at all if it has changed", () => {
  const seen = { index: 0, comment: "x" };
  const reword = (text) => editMark(text, (syntax, mark) => rewordSeen(syntax, mark, seen, "new"));
  expect(reword("==a==^[Doe]%%x%%")).toBe("==a==^[Doe]%%new%%");
  expect(reword("==a==%%first%%%%x%%")).toBe("==a==%%first%%%%new%%");
  const syntax = new NoteSyntax("==a==%%changed%%");
  expect(rewordSeen(syntax, syntax.marks[0], seen, "new")).toEqual({ refused: expect.stringContaining("has changed") });
});

test.each([
  ["see [[Wi‸", { from: 4, to: 8, query: "Wi" }],
  ["[[‸]] x", { from: 0, to: 4, query: "" }],
  ["[[a]] b‸", null],
  ["[[a|b‸", null],
  ["[[Wi‸nter]]", null],
  ["[[Wi‸ [[b]]", { from: 0, to: 4, query: "Wi" }],
])("the link being typed in %j", (marked, expected) => {
  expect(linkQueryAt(marked.replace("‸", ""), marked.indexOf("‸"))).toEqual(expected);
});

test.each([
  ["a sea b", "a sea b and more", 2],
  ["a sea b", "New. a sea b", 7],
  ["a sea b", "x the sea y", 6],
  ["a sea b", "x sea y sea z", null],
  ["a sea b", "a lake b", null],
])("a selection of %j is followed into %j", (then, now, from) => {
  const expected = from === null ? null : [{ anchor: from, head: from + 3 }];
  expect(followSelections(then, now, [{ anchor: 2, head: 5 }])).toEqual(expected);
});
