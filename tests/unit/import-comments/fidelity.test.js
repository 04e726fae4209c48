import { expect, test } from "vitest";
import { withLineBreaks } from "../../../src/core/edits/comment-text";
import { inlineRuns } from "../../../src/core/syntax/inline-runs";
import { parse } from "../../../src/core/syntax/parse";
import { hiFile, hiRecord, importTwice, sideNotes } from "./support.js";

const commented = (text) =>
  parse(text).flatMap((mark) => (mark.comments.length > 0 ? [`${mark.line}:${mark.thread[0].text}`] : []));

const TWINS = "One ==ab== here.\nTwo ==ab== here.\n";
const LINE = "Sixteen letters.\n";
const imported = (before, now, ...records) => {
  const stored = records.map(([start, text, comment]) =>
    hiRecord(text, before.indexOf("==", before.indexOf(start)), comment),
  );
  return importTwice({ "a.md": now }, hiFile("a.md", ...stored));
};

test.each([
  ["deleted", `A line above.\n${TWINS}`, TWINS, "One"],
  ["added", TWINS, `A line above.\n${TWINS}`, "Two"],
])("one of two equal highlights is reported after a line above was %s", async (_, before, now, start) => {
  const { notes, unplaced } = await imported(before, now, [start, "ab", "x"]);
  expect([notes["a.md"], unplaced.length]).toEqual([now, 1]);
});

test("order decides, though one highlight has moved to just where the other was", async () => {
  const { notes } = await imported(TWINS, LINE + TWINS, ["One", "ab", "1"], ["Two", "ab", "2"]);
  expect(commented(notes["a.md"])).toEqual(["2:1", "3:2"]);
});

test.each([
  ["above both", `Top ==cd==\n${TWINS}`, ["2:top", "4:x"]],
  ["below both", `Long enough to tell. ${TWINS}Top ==cd==`, []],
  ["between them", "One ==ab== here.\nTop ==cd==\nTwo ==ab== here.", ["3:top", "4:x"]],
])("another highlight %s decides, or leaves it in doubt", async (_, before, expected) => {
  const { notes } = await imported(before, LINE + before, ["Two", "ab", "x"], ["Top", "cd", "top"]);
  expect(commented(notes["a.md"])).toEqual(expected.length > 0 ? expected : ["4:top"]);
});

test.each([
  ["- a\n  - b\n\t- c", "- a\n  - b\n    - c"],
  ["Try:\n```js\nif (a)\n  b(`c`);\n```\nOK", "Try:\n‹if (a)›\n  ‹b(`c`);›\nOK"],
  ["~~~\n*a*\n\nb\n~~~", "‹*a*›\n\n‹b›"],
])("a comment of several lines reads as it did: %j", async (content, expected) => {
  const { notes } = await importTwice({ "a.md": "==ab==" }, hiFile("a.md", hiRecord("ab", 0, content)));
  const [{ text }] = parse(notes["a.md"])[0].thread;
  const shown = inlineRuns(text).map((run) => ({ break: "\n", code: `‹${run.text.trim()}›` })[run.type] ?? run.text);
  expect(shown.join("")).toBe(expected.replaceAll("  ", "\u00a0\u00a0"));
  expect(withLineBreaks(text)).not.toContain("\u00a0");
});

test("a SideNote without a comment becomes a highlight, or is reported", async () => {
  const bare = (selectedText, startChar) => ({ selectedText, startLine: 0, startChar, comment: "" });
  const { notes, tally } = await importTwice({ "a.md": "figs and figs" }, sideNotes(bare("figs", 9), bare("gone", 0)));
  expect(notes["a.md"]).toBe("figs and ==figs==");
  expect(tally).toMatchObject({ highlights: 1, unplaced: 1, present: 0 });
});
