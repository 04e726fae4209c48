import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readOperations } from "../../../src/cli/operations";
import { cleanText } from "../../../src/core/clean/clean-text";
import { guarded } from "../../../src/core/guard/guard";
import { batchSteps, readOperation } from "../../../src/core/scripted-edits/batch";
import { reviewStep } from "../../../src/core/scripted-edits/review";
import { finish } from "../../../src/core/steps";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { parse } from "../../../src/index";
import { runs } from "../../support/documents.js";
import { withPlainIds } from "../../support/range-ids.js";

const CONTEXT = { path: "a.md", style: "percent", now: new Date(2026, 11, 21) };
/** `§` is Bo's signature, and `¤` Ana's. */
const long = (text) => text.replaceAll("§", "Bo (2026-12-21): ").replaceAll("¤", "Ana (2026-12-21): ");
const short = (text) => withPlainIds(text.replaceAll(long("§"), "§").replaceAll(long("¤"), "¤"));
const after = (note, { result, report }) => ({
  ...report,
  note: short(applyChanges(long(note), result.changes ?? [])),
});
const run = (note, request) => after(note, reviewStep(long(note), request, CONTEXT));

describe("suggest", () => {
  const DUSK = "at {~~dawn~>dusk~~}%%§%% now";
  const ANSWERED = "at {~~dawn~>dusk~~}%%§why%%%%¤no%%";
  test.each([
    ["at dawn", "dawn", "dusk", "why", "suggested", "at {~~dawn~>dusk~~}%%§why%%"],
    [DUSK, "dusk", "noon", undefined, "revised", "at {~~dawn~>noon~~}%%§%% now"],
    [DUSK, "at dawn", "at noon", undefined, "revised", "at {~~dawn~>noon~~}%%§%% now"],
    [DUSK, "at dusk now", "later", undefined, "revised", "{~~at dawn now~>later~~}%%§%%"],
    [DUSK, "dusk", "dawn", undefined, "revised", "at dawn now"],
    [DUSK, "dawn", "dusk", undefined, "unchanged", DUSK],
    [DUSK, "dawn", "dusk", "why", "revised", "at {~~dawn~>dusk~~}%%§%%%%§why%% now"],
    [ANSWERED, "dawn", "noon", "why", "revised", ANSWERED.replace("dusk", "noon")],
    ["a {++warm ++}%%§%%hat", "a hat", "a red hat", undefined, "revised", "a {++red ++}%%§%%hat"],
    ["a {++warm ++}%%§%%hat", "a warm hat", "a hat", undefined, "revised", "a hat"],
    ["a {--very --}%%§%%big hat", "very", "too", undefined, "revised", "a {~~very~>too~~}%%§%% big hat"],
    ["{~~`npm tset`~>`npm tst`~~}%%§%%", "npm", "npx", undefined, "revised", "{~~`npm tset`~>`npx tst`~~}%%§%%"],
    ["{~~dawn~>dusk~~}%%¤%%", "dusk", "noon", undefined, "suggested", "{~~dawn~>{~~dusk~>noon~~}%%§%%~~}%%¤%%"],
    ["{~~dawn~>dusk~~}%%¤%%", "dawn", "noon", undefined, "refused", "{~~dawn~>dusk~~}%%¤%%"],
  ])("in %j, %j to %j because %j", (note, on, wanted, reason, outcome, expected) => {
    const request = { action: "suggest", on, with: wanted, reason, author: "Bo" };
    expect(run(note, request)).toMatchObject({ outcome, note: expected });
  });
});

describe("accept and reject", () => {
  const TWO = "{~~teh~>the~~}%%§%% cat, {~~teh~>the~~}%%¤%% dog";
  test.each([
    ["accept", TWO, { all: true }, "the cat, the dog"],
    ["reject", TWO, { all: true, author: "Ana" }, "{~~teh~>the~~}%%§%% cat, teh dog"],
    ["accept", TWO, { on: "teh", author: "Bo" }, "the cat, {~~teh~>the~~}%%¤%% dog"],
    ["accept", TWO, { on: "the dog" }, "{~~teh~>the~~}%%§%% cat, the dog"],
    ["accept", TWO, { on: "teh", line: 1, column: 1 }, "the cat, {~~teh~>the~~}%%¤%% dog"],
    ["reject", TWO, { on: "teh cat, teh dog" }, "teh cat, teh dog"],
    ["accept", "sea, {++sea++}", { on: "sea" }, "sea, sea"],
    ["accept", "{~~a big~>big~~}", { on: "big" }, "big"],
    ["accept", "{++a {~~b~>c~~}++}", { on: "c" }, "{++a c++}"],
    ["accept", "a{++ ++}b", { on: " " }, "a b"],
    ["reject", "a{~~ ~>\n\n~~}b", { on: "{~~ ~>\r\n\r\n~~}" }, "a b"],
    ["accept", "- a\n- {--b--}\n- c", { on: "b" }, "- a\n- c"],
  ])("%s in %j with %j", (action, note, options, expected) => {
    expect(run(note, { action, ...options })).toMatchObject({ outcome: `${action}ed`, note: expected });
  });

  test.each([
    [TWO, { on: "teh" }, "several-matches", /2 places/],
    [TWO, { on: "cat" }, "no-match", /No tracked change has/],
    [TWO, { on: "teh dog", author: "Bo" }, "no-match", /by Bo/],
    [TWO, { on: "teh", line: 2 }, "no-match", /elsewhere/],
    [TWO, { on: "\t" }, "no-match", /not found/],
    [TWO, {}, "refused", /on needs some text, unless you give all/],
    [TWO, { all: "false" }, "refused", /true or false/],
    [TWO, { all: true, line: 1 }, "refused", /together/],
    ["`{++a++}`", { all: true }, "unchanged", /null/],
  ])("in %j with %j nothing is decided", (note, options, outcome, reason) => {
    const report = run(note, { action: "accept", ...options });
    expect([report.outcome, report.note, String(report.reason)]).toEqual([
      outcome,
      note,
      expect.stringMatching(reason),
    ]);
  });

  test("the report counts the comments that go", () => {
    expect(run("{++a++}%%why%%", { action: "accept", all: true }).summary).toMatch(/1 change.*1 comment/);
  });
});

describe("a comment on the whole note", () => {
  const comment = (note, text) => run(note, { action: "comment", wholeNote: true, text });
  const clean = (note) => cleanText(new NoteSyntax(note), { changes: "accept" });
  const threads = (note) => parse(note).flatMap(({ id, comments }) => (id === "whole-note" ? [comments] : []));

  test.each([
    "one",
    "---\na: 1\n---\n# Title\n\ntext ^id\n",
    "- [ ] a\n- ==b==%%q%%\n",
    "```\ncode\n```\n",
    "| a | b |\n|---|---|\n| c | d |\n",
    "> [!note] Title\n> text",
    "{++New ++}text{--\n\nold--}",
  ])("in %j can be answered and closed after the note has grown", (note) => {
    const first = comment(note, "C");
    expect([first.outcome, clean(first.note)]).toEqual(["commented", clean(note)]);
    const second = comment(`${first.note}\n\nMore.`, "D");
    expect(threads(run(second.note, { action: "done", wholeNote: true }).note)).toEqual([["C", "D", "✓"]]);
  });

  test("is not named by some of the note's words", () => {
    const { note, preview } = comment("one\n\ntwo", "C");
    expect(preview).toMatch(/^two.*%%C%%$/);
    expect(run(note, { action: "comment", on: "two", line: 3, text: "D" }).outcome).toBe("commented");
    expect(run(note, { action: "done", on: "two" }).outcome).toBe("no-match");
  });

  test("needs words, a thread to close, and a choice among several", () => {
    expect(comment("---\na: 1\n---\n", "C").reason).toMatch(/no text/);
    expect(run("one", { action: "done", wholeNote: true }).outcome).toBe("no-match");
    const twice = `${comment("one", "C").note}\n\n${comment("two", "D").note}`;
    expect(comment(twice, "E").outcome).toBe("several-matches");
    expect(threads(run(twice, { action: "done", wholeNote: true, line: 3 }).note)).toEqual([["C"], ["D", "✓"]]);
  });
});

describe("a batch", () => {
  const steps = (note, operations) =>
    finish(
      batchSteps(
        note,
        operations.map((each) => readOperation(each, "Bo")),
        CONTEXT,
      ),
    );

  test("makes nothing if one operation fails, and reports on all", () => {
    const operations = ["one", "three", "two"].map((on) => ({ action: "comment", on, text: "C" }));
    expect(after("one two", steps("one two", operations))).toMatchObject({
      outcome: "no-match",
      note: "one two",
      operations: [{ outcome: "commented" }, { outcome: "no-match" }, { outcome: "commented" }],
    });
  });

  test("signs with its author, who does not narrow a decision", () => {
    const operations = [
      { action: "accept", all: true, author: null },
      { action: "suggest", on: "b", with: "c" },
    ];
    expect(after("a {++b++}", steps("a {++b++}", operations)).note).toBe("a {~~b~>c~~}%%§%%");
  });

  test.each([
    ['\n{"action":"done","on":"a"}\r\n{"action":', /^Line 3 .*JSON/],
    ['[{"action":"done","on":"a"}]', /^Line 1 .*on each line/],
    ["null", /must be an object/],
    ['{"action":"constructor"}', /one of comment, suggest/],
    ['{"action":"done","on":"a","dryRun":true}', /done does not take dryRun/],
    ['{"action":"done","on":"a","line":"3"}', /line needs a whole number/],
  ])("the input %j is refused", (input, message) => expect(readOperations(input).refused).toMatch(message));

  test("gives what its operations give one after another, and passes the writer's guard", () => {
    const note = "# a b\n\nc **d** e ==f==%%q%% {~~g~>h~~}\n\n- i j\n- k\n";
    const on = fc.constantFrom(..."abcdefghijkx", "c d e", "e f", "j k");
    const operation = fc.oneof(
      fc.record({ action: fc.constant("suggest"), on, with: fc.constantFrom("", "x", "x y", "c") }),
      fc.record({ action: fc.constant("comment"), on, text: fc.constant("C") }),
      fc.record({ action: fc.constantFrom("done", "accept", "reject"), on }),
      fc.constantFrom({ action: "comment", wholeNote: true, text: "W" }, { action: "accept", all: true }),
    );
    const property = fc.property(fc.array(operation, { minLength: 4, maxLength: 10 }), (operations) => {
      let expected = note;
      const sound = operations.filter((each) => {
        const { result } = reviewStep(expected, readOperation(each, "Bo"), CONTEXT);
        expected = applyChanges(expected, result.changes ?? []);
        return result.changes;
      });
      const edit = guarded(note, steps(note, sound).result);
      expect(edit.refused ?? applyChanges(note, edit.changes)).toBe(expected);
    });
    fc.assert(property, runs(40));
  });
});
