import fc from "fast-check";
import { expect, test } from "vitest";
import { exportRules, importRules } from "../../../src/features/rules/model/regex-mark";
import { readJson } from "../../../src/core/text/json";
import { DEFAULT_TAGS, MAX_RULES, NEW_RULE } from "../../../src/features/rules/model/rule";
import { runs } from "../../support/documents.js";

const NONE = { list: [], ...DEFAULT_TAGS, property: "regex_mark" };
const THEIRS = { regex: "Q: ", class: "вопрос" };
const OURS = { ...NEW_RULE, pattern: "Q: ", className: "вопрос", hide: false };

test.each([
  ["one rule", THEIRS],
  ["a bare list", [THEIRS]],
  ["1.9", { mark: [THEIRS], pattern: { open: "{{open:(.*?)}}", close: "{{close:(.*?)}}" } }],
  ["1.11", { mark: [THEIRS], propertyName: "regex_mark" }],
])("imports %s", (_, data) => {
  expect(importRules(data, NONE)).toEqual({ settings: { ...NONE, list: [OURS] }, added: 1, remarks: [] });
});

test("imports flags, views and conditions", () => {
  const viewMode = { source: false, codeBlock: false, autoRules: [{ type: "frontmatter", value: "a", exclude: true }] };
  const { settings } = importRules(
    { mark: [{ ...THEIRS, flags: [], disable: true, viewMode }], propertyName: "kind" },
    NONE,
  );
  const scopes = [{ type: "property", value: "a", exclude: true }];
  expect(settings).toEqual({
    ...NONE,
    property: "kind",
    list: [{ ...OURS, flags: "", enabled: false, source: false, code: false, scopes }],
  });
});

test("says what it skipped", () => {
  const data = [{ regex: "", class: "" }, { regex: "(" }, { regex: "a", hide: "yes" }, 7, THEIRS, { regex: "b" }];
  const { added, remarks } = importRules(data, { ...NONE, list: [OURS] });
  expect(added).toBe(1);
  expect(remarks).toEqual([
    "Rule 1 was skipped. The pattern is empty.",
    "Rule 2 was skipped. “(”: Unterminated group.",
    'Rule 3 was skipped. “hide” should be boolean, not "yes".',
    "Rule 4 was skipped. It is not a rule.",
    "Rule 5 was skipped. “Q: ” is already here.",
  ]);
});

test("stops at the limit", () => {
  const { added, remarks } = importRules(
    Array.from({ length: MAX_RULES + 1 }, (_, n) => ({ regex: `a${n}` })),
    NONE,
  );
  expect([added, remarks]).toEqual([MAX_RULES, ["Rule 201 was skipped. There can be at most 200 rules."]]);
});

test("other tags are adopted by an empty list and rewritten for one that has rules", () => {
  const data = {
    mark: [{ regex: "[[open:{]]a" }],
    pattern: { open: "\\[\\[open:(.*?)\\]\\]", close: "\\[\\[close:(.*?)\\]\\]" },
  };
  expect(importRules(data, NONE).settings).toMatchObject({
    openTag: data.pattern.open,
    list: [{ pattern: "[[open:{]]a" }],
  });
  expect(importRules(data, { ...NONE, list: [OURS] }).settings).toMatchObject({
    ...DEFAULT_TAGS,
    list: [OURS, { pattern: "{{open:{}}a" }],
  });
});

test("an export imports as the same settings", () => {
  const rule = fc.record({
    ...Object.fromEntries(["enabled", "hide", "reading", "live", "source", "code"].map((key) => [key, fc.boolean()])),
    name: fc.string(),
    className: fc.string(),
    pattern: fc.constantFrom("a ", "<o:\\+>(.+)<c:\\+>", "(?=é)."),
    flags: fc.constantFrom("", "gi", "suy"),
    color: fc.constantFrom("", "red"),
    background: fc.constantFrom("", "#0f08"),
    identifier: fc.constantFrom("", "person/$1"),
    scopes: fc.array(
      fc.record({ type: fc.constantFrom("path", "property"), value: fc.constant("^a"), exclude: fc.boolean() }),
    ),
  });
  const property = fc.property(fc.array(rule), (list) => {
    const settings = { list, openTag: "<o:(.*?)>", closeTag: "<c:(.*?)>", property: "kind" };
    expect(importRules(JSON.parse(exportRules(settings)), NONE).settings).toEqual(settings);
  });
  fc.assert(property, runs(100));
});

test("any JSON is imported, reported or refused", () => {
  const some = (...keys) =>
    fc.dictionary(fc.constantFrom(...keys), fc.oneof(fc.string(), fc.jsonValue({ maxDepth: 1 })));
  const marks = fc.array(some("regex", "class", "flags", "viewMode", "hide"));
  const property = fc.property(
    fc.oneof(fc.jsonValue(), marks, fc.record({ mark: marks, pattern: some("open", "close") })),
    (data) => {
      const result = importRules(data, NONE);
      if (result.refused) expect(result.refused).toMatch(/\.$/);
      else expect(result.added + result.remarks.length).toBe((data.mark ?? data).length ?? 1);
    },
  );
  fc.assert(property, runs(500));
});

test("reads UTF-8, and UTF-16 with a byte order mark, and names any other encoding", () => {
  const json = '\uFEFF{"class":"é"}';
  const files = [Buffer.from(json), Buffer.from(json, "utf16le"), Buffer.from(json, "utf16le").swap16()];
  for (const bytes of files) expect(readJson(bytes)).toEqual({ data: { class: "é" } });
  expect(readJson(Buffer.from(json.slice(1), "latin1")).refused).toContain("UTF-8");
  expect(readJson(Buffer.from("{")).refused).toContain("not valid JSON");
});
