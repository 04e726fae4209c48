import fc from "fast-check";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { applyChanges, applyToFile } from "../../../src/core/text/text-change";
import { IdProperty } from "../../../src/features/note-ids/model/id-property";
import { normalizeLineEnds } from "../../../src/core/text/lines";
import { runs } from "../../support/documents.js";

const parse = (yaml, options) => YAML.parse(yaml, { logLevel: "error", ...options });
const uid = new IdProperty("uid", parse);
const note = (yaml) => `---\n${yaml}\n---\nBody\n`;
const applied = (text, result) => result.refused ?? applyChanges(text, result.changes);
const written = (text, id = "new", property = uid) => applied(text, property.write(text, id));
const removed = (text) => applied(text, uid.remove(text));

describe("reading", () => {
  test.each([
    ["uid: abc", "abc"],
    ["uid: 00123", "00123"],
    ["uid: 7236482736482736123 # imported", "7236482736482736123"],
    ["uid: 12e3456", "12e3456"],
    ["uid: 0x1F", "0x1F"],
    ["uid: 1.10", "1.10"],
    ["uid: 0", "0"],
    ["uid: False", "False"],
    ["uid: 2024-01-02", "2024-01-02"],
    ["'uid' : 007", "007"],
    ["uid: # below\n  007", "007"],
    ["uid: &mine 007", "007"],
    ["  a: 1\n  uid: 007", "007"],
    ["book:\n  uid: 7\nuid: 007", "007"],
    ['{"book": {"uid": 1}, "uid": 7236482736482736123}', "7236482736482736123"],
    ["uid: 'it''s'", "it's"],
    ["uid:", null],
    ['uid: ""', null],
    ["uid: null", null],
    ["UID: abc", null],
    ["book:\n  uid: abc", null],
    ["text: |\n  uid: abc", null],
  ])("%j has the id %j, in YAML 1.2 and 1.1", (yaml, id) => {
    expect(uid.read(note(yaml))).toEqual({ id });
    expect(new IdProperty("uid", (text) => parse(text, { version: "1.1" })).read(note(yaml))).toEqual({ id });
  });

  test("a name that every object inherits is not an id", () => {
    expect(new IdProperty("constructor", parse).read(note("a: 1"))).toEqual({ id: null });
  });
});

describe("writing", () => {
  test.each([
    ["", '---\nuid: "new"\n---\n'],
    ["Body", '---\nuid: "new"\n---\nBody'],
    ["---\n---", '---\nuid: "new"\n---'],
    [note("# only a comment"), note('# only a comment\nuid: "new"')],
    [note("uid: old # why\nb:   'x'"), note("uid: \"new\" # why\nb:   'x'")],
    [note('uid: "a # b" # c'), note('uid: "new" # c')],
    [note("uid:\nb: 1"), note('uid: "new"\nb: 1')],
    [note("uid: # later"), note('uid: "new" # later')],
    [note("uid: # below\n  old\nb: 1"), note('uid: "new" # below\nb: 1')],
    [note("uid: >-\n  old\nb: 1"), note('uid: "new"\nb: 1')],
    [note("uid: >- # folded\n  old\nb: 1"), note('uid: "new" # folded\nb: 1')],
    [note("  a: 1"), note('  a: 1\n  uid: "new"')],
    [note("a: 1\n..."), note('uid: "new"\na: 1\n...')],
    [note("a: &a [*a]"), note('a: &a [*a]\nuid: "new"')],
  ])("%j becomes %j", (before, after) => expect(written(before)).toBe(after));

  test.each(["note id", "a: b", "#id", "123", "true", "标识", "a.b*"])("the name %j reads back", (name) => {
    const property = new IdProperty(name, parse);
    const text = written(written("Body", "1", property), "2", property);
    expect(parse(text.split("---\n")[1], { mapAsMap: true })).toEqual(new Map([[name, "2"]]));
  });
});

describe("removing", () => {
  test.each([
    [note("a: 1\nuid: x\nb: 2"), note("a: 1\nb: 2")],
    [note("uid: x"), "Body\n"],
    [note("uid: x # keep me"), note("# keep me")],
    [note("uid:\n  x\n\n# next\nb: 2"), note("\n# next\nb: 2")],
    ["---\nuid: x\n---\n---\ntext\n---\n", "---\n---\n---\ntext\n---\n"],
    [note("a: 1"), note("a: 1")],
  ])("%j becomes %j", (before, after) => expect(removed(before)).toBe(after));
});

test("other uid, Uid and UID properties stay", () => {
  const others = "uid: a\nUid: b\nUID: c";
  expect(written(note(others), "new", new IdProperty("id", parse))).toBe(note(`${others}\nid: "new"`));
  expect(written(note(others))).toBe(note('uid: "new"\nUid: b\nUID: c'));
  expect(removed(note(others))).toBe(note("Uid: b\nUID: c"));
});

test.each([
  [note("a: 1\nb: c: d"), /not valid YAML.*line 3/],
  [note("uid: a\nuid: b"), /not valid YAML/],
  [note("just words"), /not a set of properties/],
  [note("- a"), /not a set of properties/],
  ["---\na: 1\nBody", /not closed/],
  ["---\na: 1\n----\nBody", /not closed/],
  [note("uid: [a, b]"), /other than a single id/],
  [note("uid: {{date}}"), /other than a single id/],
  [note("uid: &a x\nb: *a"), /change alone/],
  [note('{"uid": "x"}'), /change alone/],
])("%j is left alone", (text, reason) => {
  expect(uid.write(text, "new").refused).toMatch(reason);
  expect(uid.remove(text).refused).toMatch(reason);
});

describe("on generated frontmatter", () => {
  const OTHERS = [
    "# uid: a comment",
    "",
    "title:   'It''s'  # spaced",
    'quoted: "uid: no"',
    "UID: 007",
    "uid2: x",
    "tags:\n- a\n- uid",
    "list:\n  - uid: 1\n  - b",
    "nested:\n  uid: inner",
    "literal: |\n  uid: text\n\n  # not a comment",
    "folded: >-\n  one\n  two",
    'long: "one\n  uid: two"',
    "flow: [a, {uid: b}]",
    "anchor: &x 1\nalias: *x",
    "date: 2024-01-02",
    "big: 7236482736482736123",
    "empty:",
    "名前: 😀",
  ];
  const id = fc.oneof(
    fc.constantFrom(
      "00123",
      "7236482736482736123",
      "1e5",
      "no",
      "null",
      "~",
      "2024-01-02",
      "12:30",
      "1_0",
      "---",
      "$&",
    ),
    fc.stringMatching(/^[!-~é😀]{1,12}$/u),
  );
  const oldLine = fc.constantFrom("uid: old", "uid: 007", "uid: 'a b'", '"uid": "x"', "uid:", "uid:    null");
  const file = fc
    .record({
      others: fc.shuffledSubarray(OTHERS),
      at: fc.nat(),
      bom: fc.constantFrom("", "\uFEFF"),
      ends: fc.constantFrom(["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]),
      body: fc.constantFrom("", "\n", "\nuid: body", "\n\n---\nuid: x\n---\n"),
    })
    .map(({ others, at, bom, ends, body }) => (line) => {
      const entries = line === undefined ? others : others.toSpliced(at % (others.length + 1), 0, line);
      let count = 0;
      return bom + (["---", ...entries, "---"].join("\n") + body).replaceAll("\n", () => ends[count++ % ends.length]);
    });
  const lines = (raw) => raw.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g);
  const edited = (raw, edit) => applyToFile(raw, edit(normalizeLineEnds(raw)).changes);
  const values = (raw, version) => parse(normalizeLineEnds(raw).split(/^---$/m)[1], { version }) ?? {};
  const expectId = (before, after, id) => {
    for (const version of ["1.1", "1.2"])
      expect(values(after, version)).toEqual({ ...values(before, version), uid: id });
    expect(uid.read(normalizeLineEnds(after))).toEqual({ id });
  };

  test("a new id is one more line and a string, and removing it gives back every byte", () => {
    fc.assert(
      fc.property(file, id, (build, id) => {
        const before = build();
        const after = edited(before, (text) => uid.write(text, id));
        expectId(before, after, id);
        expect(lines(after).length).toBe(lines(before).length + 1);
        expect(lines(after).filter((line) => !line.startsWith('uid: "'))).toEqual(lines(before));
        if (!normalizeLineEnds(before).startsWith("---\n---"))
          expect(edited(after, (text) => uid.remove(text))).toBe(before);
      }),
      runs(300),
    );
  });

  test("replacing an id changes its line alone, and keeps that line's comment and end", () => {
    fc.assert(
      fc.property(file, oldLine, fc.constantFrom("", "  # mine"), id, (build, line, comment, id) => {
        const before = build(line + comment);
        const after = edited(before, (text) => uid.write(text, id));
        expectId(before, after, id);
        expect(after).toBe(build(`${line.split(":")[0]}: ${JSON.stringify(id)}${comment}`));
      }),
      runs(300),
    );
  });

  test("any text is either refused or keeps its other properties and its body", () => {
    const pieces = [
      "uid",
      "uid: ",
      "a: ",
      "b:",
      "\n",
      "\n",
      "\n  ",
      " ",
      "- ",
      "#",
      " # c",
      "'",
      '"',
      "|",
      "&x ",
      "*x",
      "{",
      "}",
      "007",
      "x",
    ];
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 10 }), (parts) => {
        const before = note(parts.join(""));
        const result = uid.write(before, "new");
        if (result.refused) return;
        accepted++;
        const after = applyChanges(before, result.changes);
        expect(values(after, "1.2")).toEqual({ ...values(before, "1.2"), uid: "new" });
        expect(after.endsWith("\n---\nBody\n")).toBe(true);
        const removal = uid.remove(before);
        if (!removal.refused) expect(uid.read(applyChanges(before, removal.changes))).toEqual({ id: null });
      }),
      runs(3000),
    );
    expect(accepted).toBeGreaterThan(300);
  });
});

describe("a change that is valid YAML but would alter another property", () => {
  test("is refused when an alias would fall back to an earlier anchor", () => {
    const text = note("first: &name one\nuid: &name two\nother: *name");
    expect([uid.write(text, "new"), uid.remove(text)]).toEqual(
      Array(2).fill({ refused: expect.stringContaining("change alone") }),
    );
  });
});
