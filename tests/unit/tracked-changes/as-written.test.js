// CriticMarkup as people and other tools write it, and decisions that know lines, rows and threads.
import { describe, expect, test } from "vitest";
import { recolor } from "../../../src/core/edits/recolor";
import { reopen, reply, reword } from "../../../src/core/edits/threads";
import { resolveMark } from "../../../src/core/edits/unmark";
import { ChunkedNote } from "../../../src/core/syntax/chunks";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { acceptChanges, rejectChanges } from "../../../src/core/tracked-changes/decide";
import { proposeChange } from "../../../src/core/comparing/propose";
import { parse } from "../../../src/index";

const ANA = { author: "Ana", date: "2026-12-21", style: "percent" };
const NOBODY = { ...ANA, author: null };
const applied = (text, result) => result.refused ?? applyChanges(text, result.changes);

function edited(text, edit) {
  const syntax = new NoteSyntax(text);
  return applied(text, edit(syntax, syntax.marks[0]));
}

const accepted = (text) => edited(text, (syntax) => acceptChanges(syntax, syntax.marks));
const rejected = (text) => edited(text, (syntax) => rejectChanges(syntax, syntax.marks));
const listed = (text) => parse(text).map(({ kind, text, comments }) => [kind, text, ...comments]);

/** The range is between ‹ and ›. */
function proposed(marked, wording, voice = NOBODY) {
  const syntax = new NoteSyntax(marked.replace(/[‹›]/g, ""));
  const range = { from: marked.indexOf("‹"), to: marked.indexOf("›") - 1 };
  return applied(syntax.text, proposeChange(syntax, range, wording, voice, { isProse: true }));
}

describe("delimiters bind more tightly than what starts inside a change", () => {
  test.each([
    ["`", "`"],
    ["$", "$"],
    ["[[", "]]"],
    ["%%", "%%"],
    ["<!--", "-->"],
    ["[a](", ")"],
  ])("%s", (open, close) => {
    const text = `Edit {++${open}++}site.cfg{++${close}++} first.`;
    expect(rejected(text)).toBe("Edit site.cfg first.");
    expect(accepted(text)).toBe(`Edit ${open}site.cfg${close} first.`);
  });

  test.each([
    ["a {~~'~>`~~}b{~~'~>`~~} c", "a `b` c", "a 'b' c"],
    ["a {~~`b~>`c~~}` d", "a `c` d", "a `b` d"],
    ["{++`++}a, `{++example++}`", "`a, `{++example++}`", "a, `{++example++}`"],
    ["a {++use `++}` here++}", "a use `++}` here", "a "],
    ["a {~~`x ~> 1`~>y~~}", "a y", "a `x ~> 1`"],
  ])("%s", (text, ifAccepted, ifRejected) => {
    expect([accepted(text), rejected(text)]).toEqual([ifAccepted, ifRejected]);
  });
});

test.each([
  ["{++a{--b--}c++}", "ac", ""],
  ["{--a{++b++}c--}", "", "ac"],
  ["x{++a{++b++}c++}", "xabc", "x"],
  ["x{~~a{++b++}~>c{--d--}~~}", "xc", "xa"],
  ["x{++a\n\nb{--c--}%%Bo (2026-12-21): %%d\n\ne++}", "xa\n\nbd\n\ne", "x"],
])("deciding all of %j leaves no change behind", (text, ifAccepted, ifRejected) => {
  expect([accepted(text), rejected(text)]).toEqual([ifAccepted, ifRejected]);
});

test("a change inside another is listed, and stays when the outer one is accepted", () => {
  const text = "x {++a{--b--}c++}";
  expect(parse(text)).toHaveLength(2);
  expect(edited(text, (syntax, mark) => acceptChanges(syntax, [mark]))).toBe("x a{--b--}c");
});

describe("highlights and comments", () => {
  test.each([
    [
      "A {== one ==} b {== two ==}{>>why<<} c",
      [
        ["highlight", "one"],
        ["highlight", "two", "why"],
      ],
    ],
    ["A {==one\n\ntwo==}{>>why<<} c", [["highlight", "one\n\ntwo", "why"]]],
    ["A {>>One.\n\nTwo {++x++}.<<} b", [["comment", "One.\n\nTwo {++x++}."]]],
    ["==a=={>>TODO: fix<<}", [["highlight", "a", "TODO: fix"]]],
  ])("%j", (text, marks) => expect(listed(text)).toEqual(marks));

  test("a label is no author", () => {
    expect(parse("==a=={>>TODO: fix<<}{>>Bo: done<<}")[0].thread.map(({ author }) => author)).toEqual([null, "Bo"]);
  });

  test.each([
    ["A {== one ==}{>>why<<} c", "A one c"],
    ["A {==one\n\ntwo==}{>>why<<} c", "A one\n\ntwo c"],
    ["A{>>One.\n\nTwo.<<} b", "A b"],
  ])("%j can be resolved", (text, result) => expect(edited(text, resolveMark)).toBe(result));

  test("a padded highlight takes a colour", () => {
    const text = edited("A {== one ==} c", (syntax, mark) => recolor(syntax, mark, "red"));
    expect(parse(text)).toMatchObject([{ text: "one", color: "red" }]);
  });

  test("the editor's chunks join around them", () => {
    const text = "a\n\nb {>>c\n\nd\n\ne\n\nf<<} {++g\n\nh {--i--}\n\nj\n\nk++}\n\nl\n\nm";
    const note = ChunkedNote.of({ length: text.length, sliceString: (from, to) => text.slice(from, to) }, 1);
    const at = text.indexOf("j");
    const [{ syntax }] = note.chunksIn({ from: at, to: at });
    expect(syntax.marks.map(({ kind }) => kind)).toEqual(["comment", "change", "change"]);
  });
});

describe("dialects", () => {
  const ROUGHDRAFT =
    'a {++new++}{id="s1" by="Bo" at="2026-03-01T09:45:00.000Z"}{>>Why?<<}{id="c1" by="Cy" at="2026-03-02T09:45:00Z" re="s1"} b';
  const MANUSCRIPT = "a {++new++}{>>@Bo Li (2026-03-01 09:45) | Why?<<} b";

  test("are read, and go with their change", () => {
    const said = (text) => parse(text)[0].thread.map(({ author, date, text }) => [author, date.slice(0, 10), text]);
    expect(said(ROUGHDRAFT)).toEqual([
      ["Bo", "2026-03-01", ""],
      ["Cy", "2026-03-02", "Why?"],
    ]);
    expect(said(MANUSCRIPT)).toEqual([["Bo Li", "2026-03-01", "Why?"]]);
    for (const text of [ROUGHDRAFT, MANUSCRIPT]) expect([accepted(text), rejected(text)]).toEqual(["a new b", "a  b"]);
  });

  test("are kept by a reply and by rewording", () => {
    expect(edited(MANUSCRIPT, (syntax, mark) => reply(syntax, mark, "So", ANA))).toContain(
      "<<}{>>@Ana (2026-12-21) | So<<}",
    );
    for (const text of [ROUGHDRAFT, MANUSCRIPT])
      expect(edited(text, (syntax, mark) => reword(syntax, mark, mark.thread.at(-1), "How?"))).toBe(
        text.replace("Why", "How"),
      );
  });

  test("Roughdraft's status is done, until it is reopened", () => {
    const text = '{==a==}{>>b<<}{id="c1" by="Cy" status="resolved"}';
    expect(parse(text)[0].done).toBe(true);
    expect(edited(text, reopen)).toBe('{==a==}{>>b<<}{id="c1" by="Cy"}');
  });
});

describe("signing and answering", () => {
  const answered = (text, typed) => edited(text, (syntax, mark) => reply(syntax, mark, typed, ANA));

  test("Inkmark's own changes use the user's comment style", () => {
    expect(proposed("a ‹b› c", "d", ANA)).toBe("a {~~b~>d~~}%%Ana (2026-12-21): %% c");
    expect(proposed("a ‹b› c", "d", { ...ANA, style: "html" })).toBe("a {~~b~>d~~}<!-- Ana (2026-12-21):  --> c");
    for (const text of ["a {++b++}", "a {++b++}{>>Bo (2026-12-20): <<}"])
      expect(answered(text, "why")).toBe(`${text}%%Ana (2026-12-21): why%%`);
  });

  test("an answer in CriticMarkup embeds and loads nothing", () => {
    const text = answered("a {++b++}{>>why<<}", "![[Pay]] ^[aside] ![x](http://a.b/c) [^1] <img src=x>");
    expect(text).toContain(String.raw`\![[Pay]] \^[aside] \![x](http://a.b/c) \[^1] \<img src=x><<}`);
  });
});

describe("deciding", () => {
  test("an open thread on the words that go stays, and the notice counts the replies that went", () => {
    const text = "Keep. {--The ==claim==%%Cy (2026-12-20): open%% stands. --}%%Bo (2026-12-20): %%%%No%%%%Yes%%End.";
    const syntax = new NoteSyntax(text);
    const edit = acceptChanges(syntax, syntax.marks);
    expect(parse(applied(text, edit))).toMatchObject([{ text: "", comments: ["Cy (2026-12-20): open"] }]);
    expect(edit).toMatchObject({ summary: "Accepted 1 change. Removed 2 comments.", losesComments: true });
  });

  test("a change that crosses a merge conflict is refused", () => {
    const text = "<<<<<<< ours\na {--b\n=======\nc--} d\n>>>>>>> theirs\n";
    for (const decided of [accepted, rejected]) expect(decided(text)).toMatch(/line 2 crosses a merge conflict/);
  });
});

describe("suggesting", () => {
  const HEAD = "| a | b |\n| - | - |\n";
  const shape = (text) => new NoteSyntax(text).blocks.map(({ type, depth }) => type + depth);

  test.each([
    [`${HEAD}‹| c | d |›\n| e | f |`, `${HEAD}| e | f |`],
    [`${HEAD}| c | d |\n‹| e | f |\n›\nEnd`, `${HEAD}| c | d |\n\nEnd`],
    ["one\n‹two›\nthree", "one\nthree"],
    ["one\n‹two›", "one"],
    ["> one\n‹> two›\n> three", "> one\n> three"],
    ["> one\n> ‹two›\n> three", "> one\n> three"],
    ["- [x] one\n‹- [ ] two\n›- three", "- [x] one\n- three"],
    ["1. ‹one\n2. two›\n3. three", "3. three"],
  ])("deleting the lines of %j keeps the block whole, and takes them along", (marked, result) => {
    const text = marked.replace(/[‹›]/g, "");
    const pending = proposed(marked, "", ANA);
    expect(shape(pending)).toEqual(shape(text));
    expect([accepted(pending), rejected(pending)]).toEqual([result, text]);
  });

  test.each([
    [`${HEAD}|  | {--d--} |`, `${HEAD}|  |  |`],
    ["- {--a--}\n  - b", "- \n  - b"],
    ["a\n\n{--b--}\n\nc", "a\n\n\n\nc"],
    ["x\n{--a--}{++\nb++}", "x\n\nb"],
  ])("but %j keeps its line", (text, result) => expect(accepted(text)).toBe(result));

  test("a line that a new wording leaves blank stays blank", () => {
    expect(accepted(proposed("‹a\nb\nc›", "a\n\nc"))).toBe("a\n\nc");
  });

  test("in a cell, a pipe and a line break are escaped", () => {
    expect(accepted(proposed(`${HEAD}| ‹c› | d |`, "[[Boats|boat]]\nx"))).toBe(`${HEAD}| [[Boats\\|boat]]<br>x | d |`);
  });

  test.each([
    ["The ferry leaves at six.", "The ==ferry==%%why%% leaves at {~~five~>six~~}."],
    ["The boat leaves at five.", "The =={~~ferry~>boat~~}==%%why%% leaves at five."],
    ["The big ferry leaves at five.", "The {++big ++}==ferry==%%why%% leaves at five."],
  ])("over a comment, %j leaves the mark where it is", (wording, result) => {
    expect(proposed("‹The ==ferry==%%why%% leaves at five.›", wording)).toBe(result);
  });
});
