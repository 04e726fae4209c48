import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { textIfDecided } from "../../../src/core/tracked-changes/decide";
import { reviewStep } from "../../../src/core/scripted-edits/review";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { parse } from "../../../src/index";
import { runs } from "../../support/documents.js";
import { withPlainIds } from "../../support/range-ids.js";

function run(note, request, style = "percent") {
  const { result, report } = reviewStep(note, request, { path: "a.md", style, now: new Date(2026, 11, 21) });
  const at = report.places.map(({ line, column }) => `${line}:${column}`);
  return { ...report, at, note: "changes" in result ? applyChanges(note, result.changes) : note };
}
const comment = (note, on, more) => run(note, { action: "comment", on, text: "C", ...more });
const suggest = (note, on, wanted, more) => run(note, { action: "suggest", on, with: wanted, ...more });
const done = (note, on, more) => run(note, { action: "done", on, ...more });
const decided = (note, decision) => textIfDecided(new NoteSyntax(note), decision);

describe("comment", () => {
  test.each([
    ["the ferry leaves", " ferry\n", "the ==ferry==%%C%% leaves"],
    ["the **ferry** leaves", "**ferry** leaves", "the ==**ferry** leaves==%%C%%"],
    ["the **ferry** leaves", "the ferry leaves", "==the **ferry** leaves==%%C%%"],
    ["see [the plan](http://x.y/plan) now", "see the plan", "==see [the plan](http://x.y/plan)==%%C%% now"],
    ["see [[Plan|it]] now", "see it now", "==see [[Plan|it]] now==%%C%%"],
    ["don’t go", "don't", "==don’t==%%C%% go"],
    ["a &amp; b\u00a0c", "a & b c", "==a &amp; b\u00a0c==%%C%%"],
    ["cafe\u0301 cafe", "café", "==cafe\u0301==%%C%% cafe"],
    ["café cafe", "cafe", "café ==cafe==%%C%%"],
    ["appear, pear", "pear", "appear, ==pear==%%C%%"],
    ["渡轮在黎明出发。", "黎明", "渡轮在==黎明==%%C%%出发。"],
    [
      "---\nt: sea\n---\n%%sea%% <!--sea--> {>>sea<<} sea",
      "sea",
      "---\nt: sea\n---\n%%sea%% <!--sea--> {>>sea<<} ==sea==%%C%%",
    ],
  ])("in %j on %j", (note, on, expected) => {
    expect(comment(note, on)).toMatchObject({ outcome: "commented", note: expected });
  });

  test.each([
    ["==the ferry==%%ferry?%%", "the ferry", "==the ferry==%%ferry?%%%%C%%"],
    ["==the ferry==%%q%%", "==the ferry==%%q%%", "==the ferry==%%q%%%%C%%"],
    ["==row, row==", "row, row", "==row, row==%%C%%"],
    ["<=<todo>fix it=>", "fix it", "<=<todo>fix it=>%%C%%"],
    ["{==a b==}{>>why<<}", "a b", "{==a b==}{>>why<<}{>>C<<}"],
    ["==sea==<!--SR:!2025-01-05,40,270-->", "sea", "==sea==%%C%%<!--SR:!2025-01-05,40,270-->"],
    ["one ==two==\n==three==%%q%%", "two three", "one ==two==\n==three==%%q%%%%C%%"],
    ["at {~~dawn~>dusk~~}{>>q<<} now", "dawn", "at {~~dawn~>dusk~~}{>>q<<}{>>C<<} now"],
    ["at {~~dawn~>dusk~~}{>>q<<} now", "dusk", "at {~~dawn~>dusk~~}{>>q<<}{>>C<<} now"],
    ["at {~~dawn~>dusk~~}{>>q<<} now", "dawn", "at {~~dawn~>dusk~~}{>>q<<}{>>C<<} now"],
    ["at {~~dawn~>dusk~~}{>>q<<} now", "dusk", "at {~~dawn~>dusk~~}{>>q<<}{>>C<<} now"],
    ["a {++b\n\nc d++}{>>q<<} e", "c d", "a {++b\n\nc d++}{>>q<<}{>>C<<} e"],
  ])("in %j on %j is a reply", (note, on, expected) => {
    expect(comment(note, on)).toMatchObject({ outcome: "replied", note: expected });
  });

  test.each([
    ["sea\n\nthe **sea**", "sea", ["1:1", "3:7"]],
    ["the sea, the *sea*", "the sea", ["1:1", "1:10"]],
    ["==sea== and sea", "sea", ["1:3", "1:13"]],
    ["no no no", "no no", ["1:1", "1:4"]],
  ])("in %j on %j lists the places, and each can be chosen", (note, on, at) => {
    const { places, ...report } = comment(note, on);
    expect(report).toMatchObject({ outcome: "several-matches", note, at });
    const results = places.map(({ line, column }) => comment(note, on, { line, column }).note);
    expect(new Set([note, ...results]).size).toBe(3);
  });

  test.each([
    ["a\n\nThe Sea", "sea", ["3:5"]],
    ["seal", "sea", ["1:1"]],
    ["---\ntitle: sea\n---\n", "sea", ["2:8"]],
    ["%%\nsea\n\nx\n%%", "sea", ["2:1"]],
    ["a%%sea%%", "a%%sea", ["1:1"]],
    ["[a](http://x.y/sea)", "sea", ["1:16"]],
    ["one\n\ntwo", "one two", []],
    ["a<br>b", "ab", []],
  ])("in %j on %j finds nothing but near misses", (note, on, at) => {
    expect(comment(note, on)).toMatchObject({ outcome: "no-match", note, at });
  });

  test.each([
    ["> one two\n> three four", "two three", "> one %%(k1%%two\n> three%%k1)%%%%C%% four"],
    ["one\ntwo", "one\r\ntwo", "%%(k1%%one\ntwo%%k1)%%%%C%%"],
    ["==the ferry==%%q%%", "ferry", "==the %%(k1%%ferry%%k1)%%%%C%%==%%q%%"],
    ["at {~~dawn~>dusk~~}{>>q<<} now", "at dusk now", "%%(k1%%at {~~dawn~>dusk~~}{>>q<<} now%%k1)%%%%C%%"],
    ["{--a--} b {--c--}", "a b c", "%%(k1%%{--a--} b {--c--}%%k1)%%%%C%%"],
    ["```\nsea\n```", "sea", "%%(k1%%\n```\nsea\n```\n%%k1)%%%%C%%"],
  ])("in %j on %j starts a range, which the same words then answer", (note, on, expected) => {
    const first = comment(note, on);
    expect([first.outcome, withPlainIds(first.note)]).toEqual(["commented", expected]);
    expect(comment(first.note, on).outcome).toBe("replied");
  });

  test("with its line, part of a mark's words answers that mark", () => {
    expect(comment("==the ferry==%%q%%", "ferry", { line: 1 }).note).toBe("==the ferry==%%q%%%%C%%");
  });

  test("a line chooses, and a wrong one lists the right ones", () => {
    expect(comment("sea\nx\nsea", "sea", { line: 3 }).note).toBe("sea\nx\n==sea==%%C%%");
    expect(comment("sea\nx\nsea", "sea", { line: 2 })).toMatchObject({ outcome: "no-match", at: ["1:1", "3:1"] });
  });

  test("signs, in the vault's style", () => {
    const request = { action: "comment", on: "sea", text: "a\nb", author: "Ana" };
    expect(run("sea", request, "html").note).toBe("==sea==<!-- Ana (2026-12-21): a<br>b -->");
  });

  test.each([
    ["---\nexcalidraw-plugin: parsed\n---\nsea", {}, /drawing/],
    ["sea", { text: " " }, /text needs some text/],
    ["sea", { on: 5 }, /on needs some text/],
    ["sea", { line: 0 }, /line needs a whole number/],
    ["sea", { author: "()" }, /author needs a name/],
  ])("in %j with %j is refused", (note, more, reason) => {
    expect(comment(note, "sea", more)).toMatchObject({
      outcome: "refused",
      note,
      reason: expect.stringMatching(reason),
    });
  });
});

test("done closes the thread of the mark that has the text, once", () => {
  const closed = done("sea, ==sea==%%q%%", "sea", { author: "Ana" });
  expect(closed).toMatchObject({ outcome: "done", note: "sea, ==sea==%%q%%%%Ana (2026-12-21): ✓%%" });
  expect(done(closed.note, "sea")).toMatchObject({ outcome: "unchanged", note: closed.note, preview: null });
  expect(done("the sea", "sea")).toMatchObject({ outcome: "no-match", at: ["1:5"] });
});

describe("suggest", () => {
  test.each([
    ["leaves at dawn.", "leaves at dawn", "leaves at dusk", "leaves at dusk."],
    ["a very big ship", "very ", "", "a big ship"],
    ["the **ferry** leaves", "the **ferry**", "the ferry", "the ferry leaves"],
    ["the **ferry** leaves", "the ferry leaves", "the boat leaves", "the **boat** leaves"],
    ["the **ferry** leaves", "the ferry", "the big ferry", "the big **ferry** leaves"],
    ["the **ferry**'s horn", "the ferry's horn", "the boat's horn", "the **boat**'s horn"],
    ["a **big** **red** bus", "a big red bus", "a small blue bus", "a **small** **blue** bus"],
    ["see [[Plan|the plan]] now", "plan", "map", "see [[Plan|the map]] now"],
    ["run `npm tset`", "tset", "test", "run `npm test`"],
    ["{--Oh, --}at dawn", "Oh, at dawn", "Oh, at dusk", "at dusk"],
    ["see [[Plan]] now", "see Plan", "see Plan,", "see [[Plan]], now"],
    ["the ==sea==%%q%% is grey", "the sea is grey", "the sea is blue", "the ==sea==%%q%% is blue"],
    ["> don’t go\n> home now", "don't go home now", "don't go home yet", "> don’t go\n> home yet"],
    ["un café", "cafe\u0301", "the\u0301", "un the\u0301"],
    ["한", "한".normalize("NFD"), "할".normalize("NFD"), "할".normalize("NFD")],
    ["cafe\u0301 at dawn", "café at dawn", "café at dusk", "cafe\u0301 at dusk"],
  ])("in %j, %j to %j", (note, on, wanted, accepted) => {
    const result = suggest(note, on, wanted, { author: "Ana" });
    expect(result.outcome, result.reason).toBe("suggested");
    expect([decided(result.note, "accept"), decided(result.note, "reject")]).toEqual([
      accepted,
      decided(note, "reject"),
    ]);
    expect(parse(result.note).findLast(({ kind }) => kind === "change").thread[0].author).toBe("Ana");
  });

  test.each([
    ["the **ferry** leaves", "the ferry leaves", "the leaves", /across markup/],
    ["a (**ferry**)", "a (ferry)", "a ()", /across markup/],
    ["at {~~dawn~>dusk~~}%%Ana (2026-12-21): %%", "at dawn", "at noon", /already has a tracked change/],
    ["sea", "sea", undefined, /with needs the new text/],
  ])("in %j, %j to %j is refused", (note, on, wanted, reason) => {
    expect(suggest(note, on, wanted)).toMatchObject({
      outcome: "refused",
      note,
      reason: expect.stringMatching(reason),
    });
  });

  test("the same words change nothing", () => {
    expect(suggest("the **sea**", "the sea", "the sea").outcome).toBe("unchanged");
  });
});

test("any run of words, quoted as it reads, can be commented on, answered, closed and rewritten", () => {
  const dress = fc.constantFrom("@", "@", "**@**", "*@*", "[@](http://x.y)", "[[Note|@]]", "~~@~~");
  const words = fc.array(fc.tuple(dress, fc.constantFrom(" ", " ", "\n")), { minLength: 2, maxLength: 8 });
  const property = fc.property(words, fc.nat(), fc.nat(), (parts, a, b) => {
    const note = parts.map(([form, gap], index) => form.replace("@", `w${index}`) + gap).join("") + "end";
    const [first, last] = [a % parts.length, b % parts.length].sort((x, y) => x - y);
    const on = Array.from({ length: last - first + 1 }, (_, index) => `w${first + index}`).join(" ");
    const closed = done(comment(comment(note, on).note, on, { text: "D" }).note, on).note;
    expect(parse(closed).flatMap(({ comments }) => (comments.length > 0 ? [comments] : []))).toEqual([["C", "D", "✓"]]);
    const suggested = suggest(note, on, on.replace(`w${last}`, "new")).note;
    expect(decided(suggested, "accept")).toBe(note.replace(`w${last}`, "new"));
    expect(decided(suggested, "reject")).toBe(note);
  });
  fc.assert(property, runs(200));
});
