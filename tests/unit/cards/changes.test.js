import { expect, test } from "vitest";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax.ts";
import { cardComments, findThread, proposerOf } from "../../../src/features/cards/model/thread.ts";
import { changesAt } from "../../../src/features/tracked-changes/model/changes-at.ts";
import { ACCEPT, decideAsSeen } from "../../../src/ui/decisions.ts";

test("a change that was edited after its row was drawn is not decided", () => {
  const [seen] = new NoteSyntax("a {++b++}").marks;
  for (const text of ["a {++c++}", "a {++b++}{>>Wait<<}"]) {
    const syntax = new NoteSyntax(text);
    expect(decideAsSeen(ACCEPT, seen)(syntax, syntax.marks[0]).refused).toMatch(/left undecided/);
  }
});

test("a card never takes another change for its own", () => {
  const syntax = new NoteSyntax("a {++b++}");
  const thread = { path: "a.md", syntax, offset: 0, mark: syntax.marks[0] };
  expect(findThread(thread, new NoteSyntax("a {++c++}"))).toBe(null);
  expect(findThread(thread, new NoteSyntax("{++c++} a {++b++}")).replacement).toBe("b");
});

test("a bare signature names the proposer, and a comment with words does not", () => {
  const [signed, answered] = new NoteSyntax("{++a++}{>>Ben (2026-12-21): <<} {++b++}{>>Cy (2026-12-21): No<<}").marks;
  expect([proposerOf(signed).author, cardComments(signed)]).toEqual(["Ben", []]);
  expect([proposerOf(answered), cardComments(answered).map(({ whole }) => whole)]).toEqual([
    null,
    ["Cy (2026-12-21): No"],
  ]);
});

test("a cursor takes one change, and a selection those that it reaches into", () => {
  const syntax = new NoteSyntax("{++a++}{++b++} x {++c++}");
  const at = (from, to = from) => changesAt(syntax, [{ from, to }]).map(({ replacement }) => replacement);
  expect([at(0), at(7), at(14), at(15), at(5, 9), at(14, 17)]).toEqual([["a"], ["b"], ["b"], [], ["a", "b"], []]);
});
