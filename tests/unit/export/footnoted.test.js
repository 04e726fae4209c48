import fc from "fast-check";
import { expect, test } from "vitest";
import { withThreadsAsFootnotes } from "../../../src/features/export-note/model/footnoted";
import { parse } from "../../../src/index";
import { runs } from "../../support/documents";
import { nodesOf, shownText } from "./support.js";

const footnoted = (text) => withThreadsAsFootnotes(text).text.replaceAll("comment-", "");

test.each([
  ["A ==b== %%Ana (2026-12-21): Why?%%%%✓%% c.", "A ==b==[^1] c.\n\n[^1]: Ana (2026-12-21): Why?\n\n    ✓\n"],
  ["==a %%in%%== {={x}b=}<!-- out -->\n", "==a==[^1] b[^2]\n\n[^1]: in\n\n[^2]: out\n"],
  [
    "==a==[^d]%%why%% <!--SR:!2025-01-05,40,270-->\n\n[^d]: Doe",
    "==a==[^d][^1] <!--SR:!2025-01-05,40,270-->\n\n[^d]: Doe\n\n[^1]: why\n",
  ],
  ["[==a==%%why%%](b.md) c", "[==a==](b.md)[^1] c\n\n[^1]: why\n"],
  ["==a==%%why%%(b)", "==a==[^1]&#8203;(b)\n\n[^1]: why\n"],
  ["==a==%%![[secret]] #tag%%", "==a==[^1]\n\n[^1]: [[secret]] \\#tag\n"],
  [
    "A {>>one<<}{>>two<<} b %%private%% c %%> side%%",
    "A[^1] b %%private%% c[^2]\n\n[^1]: one\n\n    two\n\n[^2]: side\n",
  ],
  ["---\na: 1\n---\n==a==%%why%%\n```\ncode", "---\na: 1\n---\n\n[^1]: why\n\n\n==a==[^1]\n```\ncode"],
  ["A <!--c:k-->b<!--/c:k--> c\n<!--co:k\nBen: No.\n-->", "A b[^1] c\n\n[^1]: Ben: No.\n"],
  ["==a== `==b==%%code%%`", "==a== `==b==%%code%%`"],
])("%j", (note, expected) => expect(footnoted(note)).toBe(expected));

test("a label that the note already uses is not taken", () => {
  expect(withThreadsAsFootnotes("==a==%%b%% [^Comment-1]").text).toContain("[^x-comment-1]: b");
});

test("the reference parser finds one footnote for each thread, and no word is lost", () => {
  const mark = fc.constantFrom("==one==", "{={x}two=}", "<mark>three</mark>", "==**four**==", "====");
  const remark = fc.constantFrom("", "%%why%%", " <!-- a * b -->", "%%- [ ] x%%%%Ben (2026-12-22): ✓%%", "%%1. <b%%");
  const line = fc.tuple(
    fc.constantFrom("", "> ", "- ", "# ", "1. x "),
    mark,
    remark,
    fc.constantFrom("", " end", ": x", " ^id"),
  );
  const holds = (lines) => {
    const note = lines.map((parts) => parts.join("")).join("\n\n");
    const threads = parse(note).filter(({ kind, comments }) => kind !== "comment" && comments.length > 0);
    const { text } = withThreadsAsFootnotes(note);
    const definitions = nodesOf(text).filter(({ type }) => type === "footnoteDefinition");
    expect(definitions.map(shownText)).toEqual(threads.map(({ comments }) => comments.join("").replace(/\s/g, "")));
    expect(nodesOf(text).filter(({ type }) => type === "footnoteReference")).toHaveLength(threads.length);
    const texts = (source) =>
      parse(source)
        .filter(({ kind, plain }) => kind === "highlight" && plain !== "")
        .map(({ plain }) => plain);
    expect(texts(text)).toEqual(texts(note));
    expect(text.match(/two/g)).toEqual(note.match(/two/g));
  };
  fc.assert(fc.property(fc.array(line, { maxLength: 5 }), holds), runs(200));
});
