// An edit removes only what the user pointed at.
import { describe, expect, test } from "vitest";
import { editStandalone } from "../../../src/core/edits/comments";
import { deleteComment } from "../../../src/core/edits/uncomment";
import { removeMarks, resolveMark } from "../../../src/core/edits/unmark";
import { setDialect } from "../../../src/core/syntax/dialect";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { parse } from "../../../src/index";
import { editAt, editMark } from "../../support/notes";
import { annotated, comment, resolve, unmarked } from "./support";

const SCHEDULE = "<!--SR:!2025-01-05,40,270-->";

describe("footnotes", () => {
  test.each([
    ["It ==opened==[^1].\n\n[^1]: Doe 2020", "It opened[^1].\n\n[^1]: Doe 2020"],
    ["==claim==^[Doe 2020]%%tighten%%", "claim^[Doe 2020]"],
    ["==claim==%%a%%[^1]<!--b-->^[Doe] on", "claim[^1]^[Doe] on"],
    ["{={x}claim=}[^undefined]%%a%%", "claim[^undefined]"],
    ["a ====[^1] b\n\n[^1]: x", "a [^1] b\n\n[^1]: x"],
    ["==claim==^[Ana (2026-12-21): why?]^[Doe (2020): p. 4]", "claim^[Doe (2020): p. 4]"],
    ["==claim==^[(2026-12-21 09:30): see [[Plan]]]", "claim"],
  ])("resolving %j", (text, expected) => expect(resolve(text)).toBe(expected));

  test("an inline footnote is a remark when that is the user's style, and a labelled one never is", () => {
    setDialect({ inlineFootnotesAreRemarks: true });
    expect(resolve("==a==^[why][^1]\n\n[^1]: Doe")).toBe("a[^1]\n\n[^1]: Doe");
  });

  test("they are still listed", () => expect(parse("==a==^[b][^1]\n\n[^1]: c")[0].comments).toEqual(["b", "c"]));

  test.each([
    ["==a==%%c%%[^1]\n\n[^1]: See [[Doe]]\n\nnext", 1, "==a==%%c%%\n\n\nnext"],
    ["==a==%%c%%[^1]\n\n[^1]: Doe", 0, "==a==[^1]\n\n[^1]: Doe"],
    ["==a==[^1]\n\n> b\n>\n> [^1]: Doe\n>\n> c", 0, "==a==\n\n> b\n>\n>\n> c"],
    [`==a==[^1]\n\n[^1]: Doe ${SCHEDULE}`, 0, `==a==\n\n[^1]: Doe ${SCHEDULE}`],
  ])("Delete comment on %j removes that one alone", (text, index, expected) => {
    expect(editMark(text, (syntax, mark) => deleteComment(syntax, mark, index))).toBe(expected);
  });
});

describe("markers", () => {
  test.each([
    [`==sea== ${SCHEDULE}`, `sea ${SCHEDULE}`],
    ["==milk== %%[todoist_id:: 1]%%", "milk %%[todoist_id:: 1]%%"],
    ["==idea==%% end notes %%", "idea%% end notes %%"],
    ["==b== %%POSTFIX%%c", "b %%POSTFIX%%c"],
    ["a <!--c:k-->==x==<!--/c:k-->", "a <!--c:k-->x<!--/c:k-->"],
    ["==a <!--c:k-->b<!--/c:k--> %%why%%==", "a <!--c:k-->b<!--/c:k-->"],
    [`==a==%%1%% ${SCHEDULE} %%2%% b`, `a ${SCHEDULE} b`],
  ])("resolving %j keeps the marker", (text, expected) => expect(resolve(text)).toBe(expected));

  test.each([
    ["==b== %%POSTFIX%%c", [["b", []]]],
    [`==a==%%1%%${SCHEDULE}%%2%%`, [["a", ["1", "2"]]]],
    ["==a <!--c:k-->b<!--/c:k-->==", [["a b", []]]],
    ["%% begin notes %%\n\n%% kanban:settings\n```\n{}\n```\n%%", []],
    ["> %% kanban:settings\n> x\n> %%", []],
    [
      "%%TODO%% and %%begin with the storm%%",
      [
        ["TODO", []],
        ["begin with the storm", []],
      ],
    ],
  ])("%j lists no marker", (text, expected) => {
    expect(parse(text).map((mark) => [mark.text, mark.comments])).toEqual(expected);
  });

  test("the user's own patterns count", () => {
    setDialect({ markerPatterns: ["sync *"] });
    expect(resolve("==a==%%sync 17%%%%why%%")).toBe("a%%sync 17%%");
  });

  test.each([
    [`==se‸a== ${SCHEDULE}`, `==sea==%%c%% ${SCHEDULE}`],
    [`sea ${SCHEDULE}‸`, `==sea==%%c%% ${SCHEDULE}`],
    ["a <!--c:k-->==‸x==<!--/c:k--> b", "a <!--c:k-->==x==%%c%%<!--/c:k--> b"],
  ])("a new comment at %j goes before the marker", (marked, expected) => expect(comment(marked)).toBe(expected));

  test.each(["POSTFIX", "[id:: 1]", "SR:!2025-01-05,40,270"])("the comment %j does not become a marker", (typed) => {
    for (const style of ["percent", "html"]) expect(parse(comment("==‸a==", typed, style))[0].comments).toHaveLength(1);
  });
});

describe("CriticMarkup", () => {
  test.each([
    ["x {==‸a==}{>>why<<}", "x {==a==}{>>why<<}%%c%%"],
    ["x ‸{==a==} y", "x {==a==}%%c%% y"],
    ["x {==a==}{>>w‸hy<<}", "x {==a==}{>>why<<}%%c%%"],
    ["x {++ne‸w++}", "x {++new++}%%c%%"],
  ])("commenting at %j", (marked, expected) => expect(comment(marked)).toBe(expected));

  test("a highlight goes with its braces", () => {
    expect(parse("{==a==}{>>why<<}%%mine%%")[0].comments).toEqual(["why", "mine"]);
    expect(resolve("x {==a==}{>>why **so**<<} {++b++}")).toBe("x a {++b++}");
    expect(editAt("x {==‸a==}{>>why<<}", removeMarks)).toBe("x a{>>why<<}");
  });
});

describe("a comment that is never closed", () => {
  const note = "Intro.\n\n%% tighten\n\nOne.\n\nTwo mark.";
  test.each([
    ["resolved", resolveMark],
    ["edited", (syntax, mark) => editStandalone(syntax, mark, "x")],
    ["emptied", (syntax, mark) => editStandalone(syntax, mark, "")],
  ])("cannot be %s", (_, edit) => expect(editMark(note, edit).refused).toMatch(/line 3 is never closed/));
});

describe("a mark that is added and resolved leaves the text as it was", () => {
  test.each([
    'say ‸"hi"',
    "say ‸#tag",
    "say ‸(hi)",
    "mot ‸!",
    "end.‸ Next",
    "see ‸[[Plan]]",
    "One.\n‸\nTwo.",
    "# One\n‸\nTwo.",
    "One.\n‸\n---",
    "One.\n\n‸\n\nTwo.",
    "- a\n‸\n  b",
    "- a\n‸\nb",
    "> One.\n>‸\n> Two.",
    "> One.\n‸\n> Two.",
    "```\na\n```\n‸\nTwo.",
    "‹See https://x.test/page› and more",
    "‹See https://x.test/page›.",
    "- [ ] pay rent 📅 2025-01-05‸",
  ])("%j", (marked) => {
    expect(resolve(comment(marked))).toBe(unmarked(marked));
    expect(resolve(annotated(marked))).toBe(unmarked(marked));
  });
});

test.each([
  ["==1. Intro==", "1\\. Intro"],
  ["a\n==# b==", "a\n\\# b"],
  ["- ==[ ] b==", "- \\[ ] b"],
  ["> ==[!note]== b", "> \\[!note] b"],
  ["==https://x.test/a==[^1]", "https://x.test/a [^1]"],
  ["见==#tag==了", "见 #tag 了"],
  ["*%%c%% a*", "*a*"],
  ["a==%%c%% b==", "a b"],
  ["==a== %%c%%b", "a b"],
  ["==a== %%c%%#tag", "a #tag"],
])("resolving %j leaves its neighbours reading as they did", (text, expected) => expect(resolve(text)).toBe(expected));

test.each([
  ["==a==%%1%%<!--2-->[^1]\n\n[^1]: x", "Removed the highlight and 2 comments; kept 1 footnote."],
  [`{={x}a=} ${SCHEDULE}`, "Removed the annotation."],
  ["a %%b%%", "Removed 1 comment."],
])("resolving %j says what went", (text, summary) => {
  const syntax = new NoteSyntax(text);
  expect(resolveMark(syntax, syntax.marks[0]).summary).toBe(summary);
});

test("Remove mark says what it kept", () => {
  const text = "==a==%%1%% ==b== {={x}c=}";
  expect(removeMarks(text, [{ anchor: 0, head: text.length }]).summary).toBe(
    "Removed 2 highlights and 1 annotation; kept 1 comment.",
  );
});

test("a pin below a block id leaves it at the end of its block", () => {
  expect(comment("a ^id\n‸\nb")).toBe("a ^id\n\n====%%c%%\n\nb");
});
