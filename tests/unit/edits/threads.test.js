import fc from "fast-check";
import { expect, test } from "vitest";
import { markDone, reopen, reply, reword, wordingOf } from "../../../src/core/edits/threads";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { commentOf, parseComment, signableName } from "../../../src/core/syntax/thread";
import { parse } from "../../../src/index";
import { runs } from "../../support/documents";
import { editMark } from "../../support/notes";

const ana = { author: "Ana", date: "2026-12-21", style: "percent" };
const nobody = { ...ana, author: null };

test.each([
  ["Ana (2026-12-21): Which timetable?", "Ana", "2026-12-21", "Which timetable?"],
  ["(2026-12-21): unnamed", null, "2026-12-21", "unnamed"],
  ["王 小明 (2026-12-21 09:30): 好", "王 小明", "2026-12-21 09:30", "好"],
  ["Note: x", null, null, "Note: x"],
  ["see Doe (2020): x", null, null, "see Doe (2020): x"],
])("%j is taken apart", (comment, author, date, text) =>
  expect(parseComment(comment)).toMatchObject({ author, date, text }),
);

test.each([
  [["why?", "✓"], true],
  [["Ana (2026-12-22): ✓"], true],
  [["✓", "not yet"], false],
  [["fine ✓"], false],
  [[], false],
])("the thread %j is done: %s", (comments, done) =>
  expect(parse(`==a==${comments.map((comment) => `%%${comment}%%`).join("")}`)[0].done).toBe(done),
);

test("any name signs a comment that reads back", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."a王 ():%<>-[]|`\\\n😀"), maxLength: 100 }), (name) => {
      const text = editMark("| ==a== |\n|-|", (syntax, mark) => reply(syntax, mark, "why", { ...ana, author: name }));
      const entry = parse(text)[0].thread[0];
      expect([entry.author, entry.text]).toEqual([signableName(name) || null, "why"]);
      expect(parseComment(commentOf(entry))).toMatchObject(entry);
    }),
    runs(200),
  );
});

test.each([
  ["==a==", "why", ana, "==a==%%Ana (2026-12-21): why%%"],
  ["==a==", "why", nobody, "==a==%%why%%"],
  ["==a==", "one\ntwo", nobody, "==a==%%one<br>two%%"],
  ["{==a==}{>>why<<}", "so", ana, "{==a==}{>>why<<}{>>Ana (2026-12-21): so<<}"],
  ["==a==%%why%% <!--SR:!2025-01-05,40,270-->", "so", nobody, "==a==%%why%%%%so%% <!--SR:!2025-01-05,40,270-->"],
])("a reply to %j", (text, typed, voice, expected) => {
  expect(editMark(text, (syntax, mark) => reply(syntax, mark, typed, voice))).toBe(expected);
});

test.each(["a ==b==%%why%% c", "> {={x}b=}<!-- why -->.", "==b==^[Doe 2020]", "{==b==}{>>why<<}"])(
  "reopening %j after Done gives it back",
  (text) => {
    const done = editMark(text, (syntax, mark) => markDone(syntax, mark, ana));
    expect(parse(done)[0].done).toBe(true);
    expect(editMark(done, reopen)).toBe(text);
  },
);

test("reopening removes the ✓ of everyone who closed the thread, and no earlier one", () => {
  expect(editMark("==a==%%✓%%%%no%%%%✓%%%%Ben (2026-12-22): ✓%% b", reopen)).toBe("==a==%%✓%%%%no%% b");
});

test("rewording keeps the signature, and offers the text as it was typed", () => {
  const text = "==a==%%Ben (2026-01-02 10:00): one<br>`<br>`%%";
  const syntax = new NoteSyntax(text);
  expect(wordingOf(syntax, syntax.marks[0].commentNodes[0])).toBe("one\n`<br>`");
  expect(editMark(text, (now, mark) => reword(now, mark, mark.thread[0], "x\ny"))).toBe(
    "==a==%%Ben (2026-01-02 10:00): x<br>y%%",
  );
  expect(editMark(text, (now, mark) => reword(now, mark, mark.thread[0], " "))).toBe("==a==");
});
