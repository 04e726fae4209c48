import { describe, expect, test } from "vitest";
import { recolor } from "../../../src/core/edits/recolor";
import { markDone, reopen, reply, reword } from "../../../src/core/edits/threads";
import { removeMarks, resolveMark } from "../../../src/core/edits/unmark";
import { toCsv, toMarkdown } from "../../../src/core/export/formats";
import { selectMarks } from "../../../src/core/export/select";
import { ListModel } from "../../../src/core/groups/list-model";
import { indexNote } from "../../../src/core/index/indexed-note";
import { findMark } from "../../../src/core/index/find-again";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { parse } from "../../../src/index";

const CY = { author: "Cy", date: "2026-12-21", style: "percent" };
const entry = (author, date, text) => ({ author, date, text });

function edited(text, edit) {
  const syntax = new NoteSyntax(text);
  const result = edit(syntax, syntax.marks[0]);
  return result.refused ?? applyChanges(text, result.changes);
}

describe("reading", () => {
  test.each([
    ['{==a==}{>>{"author":"Ana","time":1780000000}@@x@@y<<}', [entry("Ana", "2026-05-28T20:26:40Z", "x@@y")]],
    ['{=={"a":"Ana (AI)"}@@a==}', [entry("Ana (AI)", null, "")]],
    ['{~~{"author":"Ana"}@@a~>b~~}{>>mail x@@y<<}', [entry("Ana", null, ""), entry(null, null, "mail x@@y")]],
    [
      '{==a==}{author="Ana" date="2026-05-28">>x<<} {>>Ben: y<<}',
      [entry("Ana", "2026-05-28", "x"), entry("Ben", null, "y")],
    ],
    ['{Author="Bot" author="No" date="2026-05-28T09:00:00Z"--a--}', [entry("Bot", "2026-05-28T09:00:00Z", "")]],
    ['{author="Ana"==a==}{date="2026-05-28">>Ben: x<<}', [entry("Ana", null, ""), entry("Ben", "2026-05-28", "x")]],
    ['{==a==}{{authorId="u17" author="Ana">>x<<}}{>>y<<}', [entry("Ana", null, "x"), entry(null, null, "y")]],
    ['{{author="Ana"--a--}}{>>李明: x<<}', [entry("Ana", null, ""), entry("李明", null, "x")]],
    ["==a==%%Note: x%%{>>https://a.org <<}", [entry(null, null, "Note: x"), entry(null, null, "https://a.org")]],
    ['{==a==}{>>{"time":1e99,"author":7,"done":true}@@x<<}', [entry(null, null, "x"), entry(null, null, "✓")]],
  ])("%s", (text, thread) => expect(parse(text)).toMatchObject([{ text: "a", thread }]));

  test("public text has an ordinary signature", () => {
    expect(parse('{>>Ana: x<<}{author="Ben" date="2026-05-28">>y<<}')).toMatchObject([
      { text: "Ana: x", plain: "Ana: x", comments: ["Ben (2026-05-28): y"] },
    ]);
  });
});

describe("writing", () => {
  test.each([
    ["{++a++}{>>x<<}", "{>>Cy (2026-12-21): z<<}"],
    ['{==a==}{>>{"author":"Ana"}@@x<<}', '{>>{"author":"Cy","time":1797854400}@@z<<}'],
    ['{author="Ana"++a++}', '{author="Cy" date="2026-12-21">>z<<}'],
    ['{{author="Ana">>x<<}}', '{{author="Cy">>z<<}}'],
    ["{--a\n\nb--}{>>Ana: x<<}", "{>>Cy: z<<}"],
  ])("%j is answered in its form", (text, answer) => {
    expect(edited(text, (syntax, mark) => reply(syntax, mark, "z", CY))).toBe(text + answer);
    const done = edited(text, (syntax, mark) => markDone(syntax, mark, CY));
    expect(parse(done)).toMatchObject([{ done: true }]);
    expect(edited(done, reopen)).toBe(text);
  });

  test.each(['{=={"done":true}@@a==}{>>x<<}', '{++a++}{>>{"d":true}@@x<<}', '{>>{"done":true}@@x<<}'])(
    "%s is reopened, also by a reply",
    (text) => {
      const open = text.replace("true", "false");
      expect(parse(text)[0].done).toBe(true);
      expect(edited(text, reopen)).toBe(open);
      expect(edited(text, (syntax, mark) => reply(syntax, mark, "z", { ...CY, author: null }))).toBe(`${open}{>>z<<}`);
    },
  );

  test.each([
    '{>>{"author":"Ana","k":1}@@x<<}',
    '{author="Ana">>x<<}',
    '{{author="Ana">>x<<}}',
    "{>>Ana: x<<}",
    '{date="2026-05-28">>Ana: x<<}',
  ])("rewording %s keeps its signature", (comment) => {
    const expected = comment.replace("x<<", "y<<");
    expect(edited(`==a==${comment}`, (syntax, mark) => reword(syntax, mark, mark.thread[0], "y"))).toBe(
      `==a==${expected}`,
    );
    expect(edited(comment, (syntax, mark) => reword(syntax, mark, mark.own, "y"))).toBe(expected);
  });

  test.each(['{=={"author":"Ana"}@@a==}', '{author="Ana"==a==}', '{{author="Ana"==a==}}'])(
    "%s is edited whole",
    (text) => {
      expect(edited(`${text}{{author="Ben">>x<<}} b`, resolveMark)).toBe("a b");
      expect(edited(text, (syntax, mark) => recolor(syntax, mark, "red"))).toBe(text.replace("a==", "🔴a=="));
      expect(edited(text, (syntax, mark) => recolor(syntax, mark, "#123456"))).toMatch(/named colours/);
    },
  );

  test("removing marks leaves changes whole", () => {
    const remove = (anchor, head) => (syntax) => removeMarks(syntax.text, [{ anchor, head }]);
    expect(edited("==a {++b++}== {--c--}", remove(8, 8))).toBe("a {++b++} {--c--}");
    expect(edited("==a== {--c--}", remove(0, 13))).toBe("a {--c--}");
    expect(edited("{--c--}", resolveMark)).toMatch(/accepted or rejected/);
  });
});

describe("lists", () => {
  const text = 'The {author="Ana"~~old~>**new**~~} ferry{++ sails++}{>>Ben: why<<} ==far==.{--\n\n--}';
  const syntax = new NoteSyntax(text);
  const note = indexNote("a.md", 0, syntax, syntax.marks);
  const rootBy = (grouping) => new ListModel([note], () => true, "position", { grouping, matches: () => true }).root;

  test.each([
    ["kind:change", ["**new**", " sails", ""]],
    ["old", ["**new**"]],
    ["sails", [" sails"]],
    ["/^new$/", ["**new**"]],
    ["author:ana", ["**new**"]],
    ["author:ben", [" sails"]],
    ["has:comment", [" sails"]],
  ])("%s", (query, expected) => {
    expect(selectMarks([note], query, { tagsOf: () => [] }).map((mark) => mark.replacement)).toEqual(expected);
  });

  test("groups", () => {
    const labels = (grouping) => rootBy(grouping).children.map(({ name }) => name.label);
    expect(labels("identifier")).toEqual(["Highlights", "Changes"]);
    expect(labels("author")).toEqual(["Ana", "Ben", "No comments"]);
  });

  test("exports", () => {
    const markdown = (template) =>
      toMarkdown(rootBy("none"), template, () => ({}), { textOf: () => text, relinkFrom: () => (path) => path });
    expect(markdown("- {{text}}")).toBe(
      "- Replace “old” with “new”\n- Insert “sails”\n- far\n- Remove a paragraph break\n",
    );
    expect(markdown("- {{old}}/{{new}} {{comment}}")).toMatch(/^- old\/new Ana:\n- \/sails Ben: why\n/);
    expect(markdown("- {{context}}").split("\n")[2]).toBe("- The old ferry far.");
    expect(toCsv(rootBy("none")).split("\r\n")[1]).toMatch(/^"change","old",.*,"new"$/);
  });

  test("a change whose new text was rewritten is found by its thread, but no longer as it was seen", () => {
    const now = findMark(note.marks[1], new NoteSyntax(text.replace("sails", "sinks")));
    expect([now.replacement, note.marks[1].replacement]).toEqual([" sinks", " sails"]);
  });
});
