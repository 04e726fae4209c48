import { describe, expect, test } from "vitest";
import { parse } from "../../../src/core/syntax/parse";
import { isImportReport, isInReports, reportText } from "../../../src/features/import-comments/model/report";
import { dataPath, hiFile, hiRecord, importInto, importTwice, sideNotes, SIGNED, TIME } from "./support.js";

const c = (text) => `%%${SIGNED}${text}%%`;
const noteAfter = async (text, files, style) => (await importTwice({ "a.md": text }, files, style)).notes["a.md"];

describe("HiNote", () => {
  test.each([
    ["a moved highlight", "New. ==pears==", [hiRecord("pears", 900, "x", "y")], `New. ==pears==${c("x")}${c("y")}`],
    ["the second of two alike", "==ab== ==ab==", [hiRecord("ab", 7, "x")], `==ab== ==ab==${c("x")}`],
    [
      "two alike that have both moved",
      "Some words ==ab== ==ab==",
      [hiRecord("ab", 7, "y"), hiRecord("ab", 0, "x")],
      `Some words ==ab==${c("x")} ==ab==${c("y")}`,
    ],
    ["a coloured highlight", "==🔴**a** b==%%mine%%", [hiRecord("**a** b", 0, "x")], `==🔴**a** b==%%mine%%${c("x")}`],
    ["a mark element", "A <mark>ab</mark>", [hiRecord("ab", 2, "x")], `A <mark>ab</mark>${c("x")}`],
    ["a plain span", "A <span>ab</span>", [hiRecord("ab", 2, "x")], `A <span>==ab==${c("x")}</span>`],
    ["a comment said twice", "==ab==", [hiRecord("ab", 0, "x", "x")], `==ab==${c("x")}${c("x")}`],
    ["a comment made since", `==ab==${c("x")}`, [hiRecord("ab", 0, "x", "y")], `==ab==${c("x")}${c("y")}`],
    ["a cell", "|h|\n|-|\n|==ab==|", [hiRecord("ab", 9, "x|y\nz")], `|h|\n|-|\n|==ab==${c("x\\|y<br>z")}|`],
  ])("places comments on %s", async (_, text, records, expected) => {
    expect(await noteAfter(text, hiFile("a.md", ...records))).toBe(expected);
  });

  test("counts a position in a file with CRLF", async () => {
    const raw = `${"\r\n".repeat(7)}==ab== ==ab==`;
    expect((await noteAfter(raw, hiFile("a.md", hiRecord("ab", 14, "x")))).trim()).toBe(`==ab==${c("x")} ==ab==`);
  });

  test.each([
    ["other text at its position", "==figs==", "no such highlight"],
    ["its text without a highlight", "pears", "no such highlight"],
    ["its text only in code", "`==pears==`", "no such highlight"],
    ["two alike far from its position", `${"word ".repeat(200)}==pears== ==pears==`, "several times"],
  ])("does not guess at a note with %s", async (_, text, reason) => {
    const { notes, unplaced } = await importTwice({ "a.md": text }, hiFile("a.md", hiRecord("pears", 0, "x")));
    expect(notes["a.md"]).toBe(text);
    expect(unplaced).toMatchObject([{ problem: expect.stringContaining(reason) }]);
  });

  test.each([
    ["Text", `${c("x")}\n\n${c("y")}\n\nText`],
    ["", `${c("x")}\n\n${c("y")}\n`],
    ["---\na: 1\n---\n# Title", `---\na: 1\n---\n${c("x")}\n\n${c("y")}\n\n# Title`],
    ["---\na: 1\n---", `---\na: 1\n---\n${c("x")}\n\n${c("y")}\n`],
  ])("puts comments on the whole note at the top of %j", async (text, expected) => {
    const record = { ...hiRecord("File Comment", 0, "x", "y"), isVirtual: true };
    expect(await noteAfter(text, hiFile("a.md", record), "inline-footnote")).toBe(expected);
  });

  test("tells notes that share a file apart by the text, then by the mapping, or else leaves them", async () => {
    const notes = { "a b.md": "==one== ==both==", "A/b.md": "==two== ==both==" };
    const files = hiFile("a_b.md", hiRecord("one", 0, "1"), hiRecord("two", 0, "2"), hiRecord("both", 8, "3"));
    const unmapped = await importTwice(notes, files);
    expect(Object.values(unmapped.notes)).toEqual([`==one==${c("1")} ==both==`, `==two==${c("2")} ==both==`]);
    expect(unmapped.unplaced).toMatchObject([{ thread: { paths: ["a b.md", "A/b.md"] } }]);
    const mapping = { ".hinote/metadata/file-mapping.json": { mapping: { "A/b.md": "a_b.md.json" } } };
    expect((await importTwice(notes, { ...files, ...mapping })).notes["A/b.md"]).toBe(
      `==two==${c("2")} ==both==${c("3")}`,
    );
  });

  test.each(["hi-note", "highlight-comment", "obsidian-comment"])(
    "reads %s too, and a migrated comment once",
    async (folder) => {
      const old = (id, content) => ({ id, content, createdAt: TIME });
      const data = {
        comments: {
          "a.md": { h: { text: "ab", position: 0, comments: [old("comment-new", "reworded since"), old("o", "old")] } },
        },
        fileComments: { "a.md": [old("f", "whole")] },
      };
      const files = { ...hiFile("a.md", hiRecord("ab", 0, "new")), [dataPath(folder)]: data };
      expect(await noteAfter("==ab==", files)).toBe(`${c("whole")}\n\n==ab==${c("new")}${c("old")}`);
    },
  );
});

describe("Sidebar Highlights", () => {
  const colors = (records, customColors) => ({
    [dataPath("sidebar-highlights")]: {
      customColors,
      highlights: { "a.md": records.map(([text, startOffset, color]) => ({ text, startOffset, color })) },
    },
  });

  test("colours the highlights that have no colour, also one of several alike", async () => {
    const files = colors([
      ["a", 0, "#FF6B6B"],
      ["a", 6],
      ["a", 12, "#45b7d1"],
      ["b", 18, "#ff6b6b"],
    ]);
    const { notes, tally } = await importTwice({ "a.md": "==a== ==a== ==a==^[n] ==🟣b==" }, files);
    expect(notes["a.md"]).toBe("==🔴a== ==a== ==🔵a==^[n] ==🟣b==");
    expect(tally).toMatchObject({ colors: 2, unplaced: 1 });
  });

  test("names a changed colour only while it still is that colour, and keeps any other as it is", async () => {
    const files = colors(
      [
        ["a", 2, "#00aa00"],
        ["b", 8, "#8800ff"],
        ["c", 14, "#4ecdc4"],
      ],
      { green: "#00aa00", red: "#8800ff" },
    );
    expect(parse(await noteAfter("x ==a== ==b== ==c==", files)).map(({ color }) => color)).toEqual([
      "green",
      "#8800ff",
      "#4ecdc4",
    ]);
  });

  test("writes nothing that is not a colour", async () => {
    const { notes, unplaced } = await importTwice({ "a.md": "==a==" }, colors([["a", 0, 'red"><img src=x>']]));
    expect([notes["a.md"], unplaced.length]).toEqual(["==a==", 1]);
  });
});

describe("SideNote", () => {
  const on = (selectedText, startLine, startChar, comment, more) => ({
    selectedText,
    startLine,
    startChar,
    comment,
    ...more,
  });

  test.each([
    ["the selected one of two", "pears\npears", [on("pears", 1, 0, "pears?")], `pears\n==pears==${c("pears?")}`],
    ["text whose accent is spelled apart", "Café", [on("Cafe\u0301", 0, 0, "x")], `==Café==${c("x")}`],
    ["text with a time in seconds", "ab", [on("ab", 0, 0, "x", { timestamp: TIME / 1000 })], `==ab==${c("x")}`],
    ["a part of a word", "unripe", [on("ripe", 0, 2, "x")], `un==ripe==${c("x")}`],
    ["a highlight that is there", "==🔴ripe pears==", [on("pears", 0, 9, "x")], `==🔴ripe pears==${c("x")}`],
    ["two list items", "- one\n- two", [on("one\n- two", 0, 2, "x")], `- ==one==\n- ==two==${c("x")}`],
    [
      "selections inside each other",
      "ripe pears",
      [on("pears", 0, 5, "x"), on("ripe pears", 0, 0, "y")],
      `==ripe pears==${c("x")}${c("y")}`,
    ],
    [
      "the same words on two alike",
      "ab ab",
      [on("ab", 0, 0, "x"), on("ab", 0, 3, "x")],
      `==ab==${c("x")} ==ab==${c("x")}`,
    ],
  ])("highlights and comments on %s", async (_, text, comments, expected) => {
    expect(await noteAfter(text, sideNotes(...comments))).toBe(expected);
  });

  test("keeps what was resolved, and a thread with an open comment open", async () => {
    const resolved = { resolved: true, resolvedAt: TIME + 86_400_000 * 3 };
    const files = sideNotes(
      on("a", 0, 0, "1", resolved),
      on("b", 0, 2, "2"),
      on("b", 0, 2, "3", resolved),
      on("", 0, 0, "4", { isNoteComment: true, ...resolved }),
    );
    const marks = parse(await noteAfter("a b", files));
    expect(marks.map((mark) => [mark.text, mark.done])).toEqual([
      ["", true],
      ["a", true],
      ["b", false],
    ]);
    expect(marks[1].comments).toEqual([`${SIGNED}1`, "(2026-05-31): ✓"]);
  });

  test.each([["I appear"], ["```\npear\n```"], ["---\na: pear\n---"], ["%%pear%%"]])(
    "leaves %j as it is",
    async (text) => {
      const { notes, unplaced } = await importTwice({ "a.md": text }, sideNotes(on("pear", 0, 0, "x")));
      expect([notes["a.md"], unplaced.length]).toEqual([text, 1]);
    },
  );
});

describe("damaged files", () => {
  test("are named without being quoted, and the rest go on", async () => {
    const files = {
      [dataPath("hi-note")]: '{"apiKey": sk-secret}',
      ".hinote/metadata/file-mapping.json": "",
      ...hiFile("a.md", "sk-secret", hiRecord("ab", 0, "x")),
      [dataPath("side-note")]: { comments: "sk-secret" },
    };
    const result = await importInto({ "a.md": "==ab==" }, files);
    expect(result.damaged.map(({ path }) => path).sort()).toEqual(Object.keys(files).sort());
    expect(result.notes["a.md"]).toBe(`==ab==${c("x")}`);
    expect(JSON.stringify(result)).not.toContain("secret");
  });

  test("a file in UTF-16, or with numbers in quotes, is not damaged", async () => {
    const json = JSON.stringify({
      comments: [{ filePath: "a.md", selectedText: "é", comment: "x", timestamp: `${TIME}` }],
    });
    const { notes, damaged } = await importInto(
      { "a.md": "é" },
      { [dataPath("side-note")]: Buffer.from(`\uFEFF${json}`, "utf16le") },
    );
    expect([notes["a.md"], damaged]).toEqual([`==é==${c("x")}`, []]);
  });
});

test("the report holds each thread whole and inert, and knows it again", async () => {
  const comment = "==a== %%b%% #tag ![[x]]\n````\n<img src=x>\n<% run() %>";
  const { unplaced } = await importInto({}, sideNotes({ filePath: "Gone.md", selectedText: "==q==", comment }));
  const report = reportText(unplaced, (path) => `[[${path}]]`);
  expect(report).toContain("## [[Gone.md]]");
  expect(report.replaceAll("\u200B", "")).toContain(`“==q==”\n\n${SIGNED}${comment}\n\`\`\`\`\`\n`);
  expect(report).not.toContain("<%");
  expect(parse(report)).toEqual([]);
  expect([isImportReport(report), isInReports(unplaced[0].thread, [report])]).toEqual([true, true]);
  expect(isInReports({ ...unplaced[0].thread, text: "other" }, [report])).toBe(false);
});
