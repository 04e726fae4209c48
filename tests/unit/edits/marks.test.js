import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ensureBlockId } from "../../../src/core/edits/block-id";
import { applyChanges, applyToFile, invert } from "../../../src/core/text/text-change";
import { recolor } from "../../../src/core/edits/recolor";
import { changeIdentifier, renamed, respell } from "../../../src/core/edits/respell";
import { removeMarks, resolveMark } from "../../../src/core/edits/unmark";
import { findMark, guessMark } from "../../../src/core/index/find-again";
import { normalizeLineEnds } from "../../../src/core/text/lines";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { markedNotes, runs } from "../../support/documents";
import { editAt, editMark, indexed } from "../../support/notes";
import { Refusals } from "../../support/refusals";

test.each([
  ["a ==🔴b== %%c%%<!--d-->, e", "a b, e"],
  ["<=\\<x>a %%c%% b=>", "a b"],
  ['<mark class="hltr-red">a</mark>', "a"],
  ["{={o}a ==b==%%inner%%=}%%outer%%", "a ==b==%%inner%%"],
  ["a ==== %%pin%% b", "a b"],
  ["==a==[^n] b\n\n[^n]: kept\n", "a[^n] b\n\n[^n]: kept\n"],
])("resolving %j", (text, expected) => expect(editMark(text, resolveMark)).toBe(expected));

test.each([
  ["{={o}a {={i}‸b=}=}", "{={o}a b=}"],
  ["‹==a==\n\n{={x}b=}›", "a\n\nb"],
  ["==‸a== <=<x/y>‸b=> ==c==", "a b ==c=="],
  ["pla‸in", { refused: "There is no highlight or annotation at the cursor." }],
])("removing the mark at %j", (marked, expected) => expect(editAt(marked, removeMarks)).toEqual(expected));

test.each([
  ["==a==", "red", "==🔴a=="],
  ["==🔴 a==", "blue", "==🔵 a=="],
  ["==🔴 a==", null, "==a=="],
  ['<mark class="x hltr-red">a</mark>', "green", '<mark class="x hltr-green">a</mark>'],
  [
    '<mark style="background: #FF5582A6; color: red">a</mark>',
    "blue",
    '<mark class="hltr-blue" style="background: #086ddd4d; color: red">a</mark>',
  ],
  ["<mark id=k>a</mark>", "red", '<mark class="hltr-red" style="background: #e931474d;" id=k>a</mark>'],
  ['<mark class="hltr-red" style="background: #f00;">a</mark>', null, "<mark>a</mark>"],
])("recolouring %j to %s", (text, color, expected) => {
  expect(editMark(text, (syntax, mark) => recolor(syntax, mark, color))).toBe(expected);
});

describe("identifiers", () => {
  const convert = (text, spelling) => {
    const { changes, skipped } = respell(new NoteSyntax(text), () => ({ spelling }));
    return [applyChanges(text, changes), skipped.length];
  };

  test("a new identifier is escaped only if it looks like a tag", () => {
    expect(editMark("<=<a/b>x=>", (syntax, mark) => changeIdentifier(syntax, mark, "note"))).toBe("<=\\<note>x=>");
    expect(editMark("<=\\<note>x=>", (syntax, mark) => changeIdentifier(syntax, mark, "a_b"))).toBe("<=<a_b>x=>");
  });

  test("an identifier is refused where its underscore would break a link", () => {
    const change = (text, id) => editMark(text, (syntax, mark) => changeIdentifier(syntax, mark, id));
    expect(change("{={a}b=} ![c_ d](e.png)", "to_do")).toHaveProperty("refused");
    expect(change("{={a}b=} ![c](d.png*e)", "a*")).toHaveProperty("refused");
    expect(change("{={a}b=} [[c_ d]]", "to_do")).toHaveProperty("refused");
    expect(change("{={to_do}b=} [[c_ d]]", "a")).toBe("{={a}b=} [[c_ d]]");
    expect(change("{={a}b=} [[c_d]]", "to_do")).toBe("{={to_do}b=} [[c_d]]");
  });

  test("converting escapes bare tags, and skips what would read differently", () => {
    expect(convert("<=<note>a=> {={b/c}x=>y=} {={d}z {={e/f}w=}=}", "angle")).toEqual([
      "<=\\<note>a=> {={b/c}x=>y=} <=\\<d>z <=<e/f>w=>=>",
      1,
    ]);
    expect(convert("<=\\<note>a=> `<=<x>y=>`", "brace")).toEqual(["{={note}a=} `<=<x>y=>`", 0]);
  });

  test("converting never changes what is listed", () => {
    const listed = (text) => new NoteSyntax(text).marks.map(({ kind, id, plain }) => [kind, id, plain]);
    const refusals = new Refusals();
    fc.assert(
      fc.property(markedNotes(), fc.constantFrom("angle", "brace"), (text, spelling) => {
        const [converted, skipped] = convert(text, spelling);
        if (converted !== text || skipped > 0) refusals.count(skipped > 0 ? { refused: "Skipped." } : {});
        expect(listed(converted)).toEqual(listed(text));
      }),
      runs(500),
    );
    refusals.expectAtMost(0.35);
  });

  test.each([
    ["Math", false, "new"],
    ["math/hot", false, null],
    ["math/hot", true, "new/hot"],
    ["mathematics", true, null],
  ])("renaming math affects %s (children: %s) as %s", (id, children, expected) =>
    expect(renamed(id, "math", "new", children)).toBe(expected),
  );
});

test.each([
  ["a ==m==\nb  \n\nc", "a ==m==\nb ^new  \n\nc", "new"],
  ["a ==m== ^old", "a ==m== ^old", "old"],
  ["- ==m==\n  - b\n- c", "- ==m== ^new\n  - b\n- c", "new"],
  ["> ==m==\n>\n> b\n# c", "> ==m==\n>\n> b\n\n^new\n\n# c", "new"],
  ["> [!a]\n> ==m==\n\n^old\n", "> [!a]\n> ==m==\n\n^old\n", "old"],
  ["| a | b |\n|-|-|\n| ==m== | c |\n\nd", "| a | b |\n|-|-|\n| ==m== | c |\n\n^new\n\nd", "new"],
  ["# ==m==", "# ==m==", undefined],
])("the block id for %j", (text, expected, id) => {
  const syntax = new NoteSyntax(text);
  const result = ensureBlockId(syntax, syntax.marks[0].from, () => "new");
  expect([applyChanges(text, result?.changes ?? []), result?.id]).toEqual([expected, id]);
  expect(indexed("a.md", expected).marks[0].blockId).toBe(id ?? null);
});

describe("finding a listed mark again", () => {
  const lineOf = (find, before, index, after) =>
    find(indexed("a.md", before).marks[index], new NoteSyntax(after))?.line ?? null;

  test.each([
    ["it moved", "==a==", 0, "new\n\nx ==a== y", 3],
    ["twins in an unchanged note", "==a==\n\n==a==", 1, "==a==\n\n==a==", 3],
    ["twins told apart by their neighbours", "x ==a==\n\ny ==a==", 1, "y ==a==\n\nx ==a==", 1],
    ["its twin is all that is left", "x ==a==\n\ny ==a==", 0, "x a\n\ny ==a==", null],
    ["twins that nothing tells apart", "==a==\n\n==a==", 1, "==a==\n\n==a==\n\n==a==", null],
    ["a copy appeared", "x ==a==", 0, "x ==a==\n\nx ==a==", null],
    ["it was reworded", "==a==", 0, "==b==", null],
  ])("to edit it when %s", (_, before, index, after, line) =>
    expect(lineOf(findMark, before, index, after)).toBe(line),
  );

  test("a jump makes do with the best guess", () => {
    expect(lineOf(guessMark, "==a==\n\n==a==", 1, "top\n\n==a==\n\n==a==")).toBe(5);
    expect(lineOf(guessMark, "x ==a== y", 0, "top\n\nx ==b== y")).toBe(3);
  });
});

test("emptying a line between a lone CR and an LF keeps the line", () => {
  expect(applyToFile("a\rx\nb", [{ from: 2, to: 3, insert: "" }])).toBe("a\r\n\nb");
});

test("an edit to a file with mixed line ends reads as the same edit to a clean one", () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 10 });
  const step = fc.record({ skip: fc.nat(3), length: fc.nat(3), insert: textOf("x", "\n") });
  const property = fc.property(textOf("a", "\r", "\n", "\r\n"), fc.array(step, { maxLength: 3 }), (raw, steps) => {
    const text = normalizeLineEnds(raw);
    let at = 0;
    const advance = (by) => (at = Math.min(at + by, text.length));
    const changes = steps.map(({ skip, length, insert }) => ({ from: advance(skip), to: advance(length), insert }));
    expect(normalizeLineEnds(applyToFile(raw, changes))).toBe(applyChanges(text, changes));
  });
  fc.assert(property, runs(500));
});

test("an edit keeps a file's BOM and line ends", () => {
  const changes = [
    { from: 0, to: 0, insert: "x" },
    { from: 3, to: 3, insert: "\ny" },
    { from: 6, to: 7, insert: "z\n" },
  ];
  expect(applyToFile("\uFEFFa\r\nb\rc\nd", changes)).toBe("\uFEFFxa\r\nb\ry\rc\nz\n");
});

test("resolving adds nothing but a space or a backslash, and inverting it restores the note", () => {
  const refusals = new Refusals();
  fc.assert(
    fc.property(markedNotes(), fc.nat(), (text, pick) => {
      const syntax = new NoteSyntax(text);
      fc.pre(syntax.marks.length > 0);
      const { changes = [] } = refusals.count(resolveMark(syntax, syntax.marks[pick % syntax.marks.length]));
      expect(changes.filter((change) => !/^[ \\]?$/.test(change.insert))).toEqual([]);
      expect(applyChanges(applyChanges(text, changes), invert(text, changes))).toBe(text);
    }),
    runs(500),
  );
  refusals.expectAtMost(0.26);
});

test("a comment whose mark is removed keeps its thread, so it still has a card and a row", () => {
  const text = "a ==b==%%kept%%%%reply%% c";
  const after = applyChanges(text, removeMarks(text, [{ anchor: 4, head: 4 }]).changes);
  expect(new NoteSyntax(after).marks).toMatchObject([
    { kind: "highlight", text: "", thread: [{ text: "kept" }, { text: "reply" }] },
  ]);
  expect(after.replace(/%%.*%%/, "")).toBe("a b c");
});
