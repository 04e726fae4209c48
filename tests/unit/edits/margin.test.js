import { expect, test } from "vitest";
import { editStandalone } from "../../../src/core/edits/comments";
import { markDone, reopen, reply, reword } from "../../../src/core/edits/threads";
import { deleteComment, deleteStandalone } from "../../../src/core/edits/uncomment";
import { resolveMark } from "../../../src/core/edits/unmark";
import { belongsInMargin } from "../../../src/core/syntax/margin";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { parse } from "../../../src/index";
import { editMark } from "../../support/notes";

const voice = { author: null, date: "2026-12-21", style: "percent" };

test.each([
  ["a {>>why<<} b", [["why", [], true]]],
  ["a{>>why<<}{>>so<<}{>>✓<<}", [["why", ["so", "✓"], true]]],
  [
    "{>>a<<} {>>b<<}%%c%%",
    [
      ["a", [], true],
      ["b", [], true],
      ["c", [], false],
    ],
  ],
  [
    "> {>>a\n> b<<} ==c=={>>d<<}",
    [
      ["a\nb", [], true],
      ["c", ["d"], false],
    ],
  ],
  ["{>> <<} `{>>a<<}` ${>>b<<}$ {>>c", []],
  [
    "a %%> why %% %%<left%%",
    [
      ["why", [], true],
      ["left", [], true],
    ],
  ],
  ["%%> why %%\n", [["why", [], true]]],
  ["==a== %%> why %%", [["a", ["why"], false]]],
  ["==a==\u3000%%b%%\u00A0^[c]\u202F{>>d<<}", [["a", ["b", "c", "d"], false]]],
  ["a ====\u3000%%b%%", [["", ["b"], false]]],
])("%j is read", (text, expected) => {
  const { marks } = new NoteSyntax(text);
  expect(marks.map((mark) => [mark.text, mark.thread.map(({ whole }) => whole), belongsInMargin(text, mark)])).toEqual(
    expected,
  );
});

test.each(["<b>x</b>", "<3", "<- here", ">= 5", "<% tp.date %> x", ">", " > quoted", "<https://a.b>"])(
  "%j has no margin sign",
  (inner) => expect(parse(`a %%${inner}%%`)[0].text).toBe(inner.trim()),
);

const answer = (typed) => (syntax, mark) => reply(syntax, mark, typed, voice);
const rewrite = (typed) => (syntax, mark) => editStandalone(syntax, mark, typed);

test.each([
  ["a {>>why<<} b", answer("so"), "a {>>why<<}{>>so<<} b"],
  ["a {>>why<<} ==b==", answer("x ==y"), "a {>>why<<}{>>x \\=\\=y<<} ==b=="],
  ["a {>>why<<}", (syntax, mark) => markDone(syntax, mark, voice), "a {>>why<<}{>>✓<<}"],
  ["a {>>why<<}{>>✓<<} b", reopen, "a {>>why<<} b"],
  ["a {>>*why*<<}{>>so<<}", rewrite("how\nso"), "a {>>how<br>so<<}{>>so<<}"],
  ["{>>A (2026-01-02): x<<}", (syntax, mark) => reword(syntax, mark, mark.own, "y"), "{>>A (2026-01-02): y<<}"],
  ["a {>>why<<}{>>so<<}", (syntax, mark) => reword(syntax, mark, mark.thread[0], "no"), "a {>>why<<}{>>no<<}"],
  ["a {>>why<<}{>>so<<}{>>no<<}", (syntax, mark) => deleteComment(syntax, mark, 0), "a {>>why<<}{>>no<<}"],
  ["a {>>why [[b]]<<} c", deleteStandalone, "a c"],
  ["a {>>why<<}{>>so<<} c", deleteStandalone, "a {>>so<<} c"],
  ["a {>>why<<}{>>✓<<} c", deleteStandalone, "a c"],
  ["a\n{>>why<<}{>>so<<}\nc", resolveMark, "a\nc"],
  ["a %%> why %%", rewrite("how"), "a %%> how %%"],
  ["%%<why%%\n", rewrite("how\nso"), "%%< how<br>so %%\n"],
  ["==a==%%> why %%", (syntax, mark) => reword(syntax, mark, mark.thread[0], "no"), "==a==%%> no %%"],
  ["==a==", answer("> quoted"), "==a==%% > quoted %%"],
  ["a %%> why %% b", deleteStandalone, "a b"],
  ["==甲==\u3000%%b%%乙", resolveMark, "甲\u3000乙"],
  ["甲====\u3000%%b%%乙", resolveMark, "甲\u3000乙"],
])("edit %# of %j", (text, edit, expected) => expect(editMark(text, edit)).toBe(expected));
