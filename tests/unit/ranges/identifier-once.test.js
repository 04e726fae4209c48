import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addComment } from "../../../src/core/edits/comments";
import { changeIdentifier, reidentify } from "../../../src/core/edits/respell";
import { identifiersToShorten, takeOffWords } from "../../../src/core/edits/shorten-annotation";
import { guarded } from "../../../src/core/guard/guard";
import { indexNote } from "../../../src/core/index/indexed-note";
import { compileQuery } from "../../../src/core/query/query";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { parse } from "../../../src/core/syntax/parse";
import { applyChanges } from "../../../src/core/text/text-change";
import { annotate } from "../../../src/features/annotate/model/annotate";
import { runs } from "../../support/documents";
import { withPlainIds } from "../../support/range-ids.js";

function written(text, edit) {
  const result = guarded(text, edit);
  return result.refused ?? applyChanges(text, result.changes);
}

function annotated(marked, id = "a") {
  const text = marked.replace(/[«»]/g, "");
  const selection = { anchor: marked.indexOf("«"), head: marked.indexOf("»") - 1 };
  return withPlainIds(written(text, annotate(text, [selection], id, "brace")));
}

const merging = (text, from, to) => reidentify(new NoteSyntax(text), ({ id }) => (id === from ? to : null));

function found(text, query) {
  const syntax = new NoteSyntax(text);
  const { marks } = indexNote("a.md", 0, syntax, syntax.marks);
  return marks.filter(compileQuery(query, {}).matches);
}

describe("annotating words that have the identifier", () =>
  test.each([
    ["{={a}«x y»=}", "These words have “a” already."],
    ["«{={A}x y=}»", "These words have “a” already."],
    ["{={a}x {={b}«y»=}=}", "These words have “a” already."],
    ["{={a}x «»y=}", "These words have “a” already."],
    ["%%(k1 a%%x\n\n«y»\n\nz%%k1)%%", "These words have “a” already."],
    ["«w {={a}x=} y {={a}z=}»", "{={a}w x y z=}"],
    ["{={a}x «y=}%%c%% z»", "{={a}x y z=}%%c%%"],
    ["«w {={a}x» y=}%%c%%[^1]\n\n[^1]: f", "{={a}w x y=}%%c%%[^1]\n\n[^1]: f"],
    ["<=\\<a>x «y=>\n\nz»", "%%(k1 a%%x y\n\nz%%k1)%%"],
    ["{={a}x=} «y»", "{={a}x=} {={a}y=}"],
    ["{={a/b}«x»=}", "{={a}{={a/b}x=}=}"],
  ])("%j", (marked, expected) => expect(annotated(marked)).toBe(expected)));

describe("merging b into a", () =>
  test.each([
    ["{={a}{={b}x=}=}", "{={a}x=}"],
    ["{={b}x {={a}y=}%%1%% z=}%%2%%", "{={a}x y z=}%%2%%%%1%%"],
    ["{={a}x {={b}y=}%%1%%%%✓%%=}%%2%%", "{={a}x y=}%%1%%%%✓%%%%2%%"],
    ["{={a}x {={b}y=}%%1%%=}%%2%%%%✓%%", "{={a}x y=}%%2%%%%✓%%%%1%%"],
    [
      "{={a}x {={b}y=}%%A (2026-12-21): 1%%=}%%B (2026-12-22): 2%%",
      "{={a}x y=}%%A (2026-12-21): 1%%%%B (2026-12-22): 2%%",
    ],
    ["{={a}x {={b}y=}{>>*1*<<}=}", "{={a}x y=}{>>*1*<<}"],
    ["{={a}x {={b}y=}^[Ana (2026-12-21): #t [[l]]]=}", "{={a}x y=}^[Ana (2026-12-21): #t [[l]]]"],
    ["{={a}x %%(k1 b%%y=} z%%k1)%%%%1%%", "{={a}x y z=}%%1%%"],
    ["{={a}x=} {={b}y=}", "{={a}x=} {={a}y=}"],
    ["%%(k1 b%%\n# {={a}T=}\n%%k1)%%%%1%%", "%%(k1 a%%\n# T\n%%k1)%%%%1%%"],
    ["| {={a}{={b}x=}%%1%%=} |\n|-|", "| {={a}x=}%%1%% |\n|-|"],
  ])("%j", (text, expected) => expect(withPlainIds(written(text, merging(text, "b", "a")))).toBe(expected)));

describe("merging many repeats at once gives what merging them one by one does", () => {
  const REPEATS = [
    (id, key) => `{={a}x %%(${key} ${id}%%y=} z%%${key})%%%%1%%`,
    (id) => `{={a}x {={${id}}y=}%%1%%=}%%2%%`,
    (id, key) => `{={a}x %%(${key} ${id}%%y=} **z%%${key})%% w**`,
    (id, key) => `{={c}v {={a}x %%(${key} ${id}%%y=}=} z%%${key})%%[^1]`,
    (id, key) => `%%(${key} ${id}%%1. x {={a}y%%${key})%% z=} {++new++}`,
  ];
  test.each([
    ["paragraphs", "@\n\n@\n\n@"],
    ["the lines of one paragraph", "first\n@\n@\n@\nlast"],
    ["one line", "@, @ and @"],
    ["a nested list", "- @\n    - @\n        - [ ] @"],
    ["a callout with a lazy line", "> [!note] @\n> @\n@"],
    ["a table", "| @ | b |\n|-|-|\n| @ | c |\n| d | @ |"],
    ["headings", "# @\n\nv @\n===\n\n## @"],
    ["bold and a change that cross lines", "**first\n@\nlast** {++first\n@\nlast++}\n@"],
    ["another range", "%%(zz d%%first\n\n@\n\n@%%zz)%% @"],
  ])("in %s", (_, frame) => {
    for (const repeat of REPEATS) {
      const filled = (ids) =>
        ids.reduce((text, id, at) => text.replace("@", repeat(id, `k${at}`)), `${frame}\n\n[^1]: f`);
      const merged = (text, id) => written(text, merging(text, id, "a"));
      const oneByOne = ["e", "f", "g"].reduce(merged, filled(["e", "f", "g"]));
      expect(withPlainIds(merged(filled(["b", "b", "b"]), "b"))).toBe(withPlainIds(oneByOne));
      expect(found(oneByOne, "id:a")).toHaveLength(3);
    }
  });

  test("and each new range has an id of its own, though the words are the same", () => {
    const text = ["k1", "k2"].map((key) => `{={a}x %%(${key} b%%y=}\n\nz%%${key})%%`).join("\n\n");
    expect(new Set(written(text, merging(text, "b", "a")).match(/%%\(\w+/g)).size).toBe(2);
  });
});

test("a repeat that cannot be joined is skipped, and the others in its note are joined", () => {
  const unjoinable = "%%(k1 b%%1. x {={a}y%%k1)%% z=}\n===\n\n";
  const text = `${unjoinable}{={a}{={b}v=}=} {={b}w=}`;
  const result = merging(text, "b", "a");
  expect(written(text, result)).toBe(`${unjoinable}{={a}v=} {={a}w=}`);
  expect([result.changed, result.joined, result.skipped.map(({ from }) => from)]).toEqual([2, 1, [0]]);
});

test("changing one identifier leaves a repeat elsewhere in the note alone, and says what it merged", () => {
  const syntax = new NoteSyntax("{={a}{={b}x=}=} and {={a}{={a}y=}=}");
  const edit = changeIdentifier(syntax, syntax.marks[1], "a");
  expect(written(syntax.text, edit)).toBe("{={a}x=} and {={a}{={a}y=}=}");
  expect(edit.summary).toContain("now one");
});

describe("taking a off the selected words", () =>
  test.each([
    ["{={a}x y «z»=}", "{={a}x y=} z"],
    ["«w {={a}x» y=}%%c%%", "w x {={a}y=}%%c%%"],
    ["<=\\<a>x «y» z=>%%c%%", "<=\\<a>x=>%%c%% y <=\\<a>z=>"],
    ["{={a}x «y».=}", "{={a}x=} y."],
    ["%%(k1 a%%x\n\n«y»\n\nz\n\nw%%k1)%%", "<=\\<a>x=>\n\ny\n\n%%(k1 a%%z\n\nw%%k1)%%"],
    ["{={a}v «w=} {={A}x=}%%c%% {={a}y» z=}", "{={a}v=} w x%%(k1%%%%k1)%%%%c%% y {={a}z=}"],
    ["{={a}x {={b}y «z=}»=}", "%%(k1 a%%x {={b}y%%k1)%% z=}"],
    ["{={a}x [[a «long» link]] y=}", "{={a}x=} [[a long link]] {={a}y=}"],
    ["%%(k1 a%%\n# x «y»\n%%k1)%%", "“a” cannot be taken off these words alone."],
    ["«x» {={a}y=}", "“a” cannot be taken off these words alone."],
  ])("%j", (marked, expected) => {
    const text = marked.replace(/[«»]/g, "");
    const selected = { from: marked.indexOf("«"), to: marked.indexOf("»") - 1 };
    expect(withPlainIds(written(text, takeOffWords(text, selected, "a")))).toBe(expected);
  }));

test("only an annotation that keeps some words can be shortened", () => {
  const syntax = new NoteSyntax("{={a}x {={b}y.=}=} {={c}z=}");
  const at = syntax.text.indexOf("y");
  expect(identifiersToShorten(syntax, { from: at, to: at + 1 })).toEqual(["a"]);
  expect(identifiersToShorten(syntax, { from: at, to: at })).toEqual([]);
});

describe("overlaps:", () =>
  test.each([
    ["{={a}x ==y== z=} ==w==", "overlaps:a", ["y"]],
    ["{={a}x {={b}y=}=}", "overlaps:b", ["x y"]],
    ["{={a}x %%(k1 b/c%%y=}\n\nz%%k1)%%", "overlaps:B/*", ["x y"]],
    ["{={a}x %%(k1 b%%=} z%%k1)%%", "overlaps:*", []],
    ["{={a}x=}{={b}y=}", "overlaps:*", []],
    ["%%(k1 a%%x %%alone%% {--y--}%%k1)%%", "overlaps:a kind:(comment OR change)", ["y"]],
    ["%%(k1 whole-note%%{={a}x=}%%k1)%%%%c%%", "overlaps:*", []],
    ["{={a}{={b}x=}=} {={a}y=}", "id:a -overlaps:b", ["y"]],
  ])("%j, %s", (text, query, plains) => expect(found(text, query).map(({ plain }) => plain)).toEqual(plains)));

// The model knows only which numbered words each identifier is on.
const NOTE = "w0 w1 **w2 w3** w4 w5.\nw6 *w7* w8\n\n- w9 w10\n- w11 ==w12 w13== w14\n\n> w15 [[w16]] w17\n\nw18 w19";
const IDS = ["a", "b", "c/d"];
const number = fc.nat(19);
const identifier = fc.constantFrom(...IDS);
const step = fc.oneof(
  { arbitrary: fc.tuple(fc.constant("annotate"), identifier, number, fc.nat(6)), weight: 5 },
  { arbitrary: fc.tuple(fc.constant("comment"), number), weight: 2 },
  { arbitrary: fc.tuple(fc.constant("shorten"), identifier, number, fc.nat(3)), weight: 2 },
  fc.tuple(fc.constant("merge"), identifier, identifier),
);

function asOne(passages) {
  const kept = [];
  for (const each of [...passages].sort((a, b) => a.first - b.first)) {
    const earlier = kept.find(({ id, last }) => id === each.id && last >= each.first);
    if (earlier) earlier.last = Math.max(earlier.last, each.last);
    else kept.push({ ...each });
  }
  return kept;
}

function passageOf({ id, plain }) {
  const numbers = plain.match(/\d+/g).map(Number);
  return { id, first: numbers[0], last: numbers.at(-1) };
}

const named = (passages) => passages.map(({ id, first, last }) => `${id} ${first}-${last}`).sort();

test("whatever is annotated, shortened and merged, each word has an identifier once, and no comment goes", () =>
  fc.assert(
    fc.property(fc.array(step, { minLength: 4, maxLength: 14 }), (steps) => {
      let [text, model] = [NOTE, []];
      const comments = [];
      const place = (word) => new RegExp(`w${word}\\b`).exec(text);
      for (const [action, ...values] of steps) {
        const syntax = new NoteSyntax(text);
        const annotations = syntax.marks.filter(({ kind }) => kind === "annotation");
        let edit;
        if (action === "annotate") {
          const [id, first, length] = values;
          const last = Math.min(19, first + length);
          const selection = { anchor: place(first).index, head: place(last).index + place(last)[0].length };
          edit = annotate(text, [selection], id, first % 2 ? "angle" : "brace");
          if (edit.refused?.includes("already")) edit = { changes: [], intent: [] };
          model = asOne([...model, { id, first, last }]);
        } else if (action === "shorten") {
          const [id, first, length] = values;
          const last = Math.min(19, first + length);
          const touched = model.filter((each) => each.id === id && each.first <= last && first <= each.last);
          // An annotation that goes whole leaves its comments on no annotation.
          if (touched.length === 0 || touched.some((each) => first <= each.first && each.last <= last)) continue;
          edit = takeOffWords(text, { from: place(first).index, to: place(last).index + place(last)[0].length }, id);
          const rest = (each) => [
            { ...each, last: first - 1 },
            { ...each, first: last + 1 },
          ];
          model = model
            .flatMap((each) => (touched.includes(each) ? rest(each) : each))
            .filter((each) => each.first <= each.last);
        } else if (action === "merge") {
          edit = merging(text, ...values);
          model = asOne(model.map((each) => (each.id === values[0] ? { ...each, id: values[1] } : each)));
        } else if (annotations.length > 0) {
          comments.push(`note ${String.fromCharCode(97 + comments.length)}`);
          edit = addComment(syntax, annotations[values[0] % annotations.length], comments.at(-1), "percent");
        } else continue;
        expect(guarded(text, edit).refused, text).toBeUndefined();
        text = applyChanges(text, edit.changes);
        const marks = parse(text).filter(({ id }) => id !== null);
        expect(named(marks.map(passageOf)), text).toEqual(named(model));
        expect(marks.flatMap((mark) => mark.comments).sort(), text).toEqual(comments);
      }
      for (const id of IDS) {
        const meets = (a) => model.some((b) => b !== a && b.id === id && b.first <= a.last && a.first <= b.last);
        expect(named(found(text, `has:id overlaps:${id}`).map(passageOf)), text).toEqual(named(model.filter(meets)));
      }
    }),
    runs(25),
  ));
