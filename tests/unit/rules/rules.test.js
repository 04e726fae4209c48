import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matchesIn } from "../../../src/features/rules/model/matches.ts";
import { checkRegex } from "../../../src/features/rules/model/pattern.ts";
import { ruleMarks } from "../../../src/features/rules/model/rule-marks.ts";
import { DEFAULT_TAGS } from "../../../src/features/rules/model/rule.ts";
import { inScope } from "../../../src/features/rules/model/scope.ts";
import { checkTags, retag } from "../../../src/features/rules/model/tags.ts";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax.ts";
import { markedNotes, runs } from "../../support/documents.js";
import { compiled, drawn, find, spansOf } from "./support.js";

const r = String.raw;
const draw = (pattern, text, rule = {}, tags) => drawn(text, spansOf({ pattern, className: "x", ...rule }, text, tags));

describe("Regex Mark's faults", () => {
  test("a* does not loop", () => expect(draw("a*", "baab")).toBe("b‹x|aa›b"));
  test("a match across lines is drawn", () => expect(draw(r`a\sb`, "> a\n> b")).toBe("> ‹x|a\n> b›"));
  test("a trailing space stays", () => expect(draw("Q: ", "Q: why Q:no")).toBe("‹x|Q: ›why Q:no"));
  test("hide without parts hides nothing", () => expect(draw("(a)b", "ab", { hide: true })).toBe("‹x|ab›"));

  test("group classes and data-contents come together", () => {
    const spans = spansOf({ pattern: "@(?<who>\\w+)", className: "x" }, "hi @sam");
    expect(drawn("hi @sam", spans)).toBe("hi ‹x|@‹who|sam››");
    expect(spans[0].attributes).toEqual({ "data-contents": "@sam" });
  });

  test.each([r`{{open:\{\{}}\w+{{close:\}\}}}`, r`{{open:{{}}\w+{{close:}}}}`, r`{{open:\{{2}}}\w+{{close:[}]{2}}}`])(
    "braces are delimiters in %s",
    (pattern) => expect(draw(pattern, "a {{word}} b")).toBe("a ‹x|word› b"),
  );

  test("the user's own numbering holds", () => {
    expect(draw(r`{{open:<}}(\w)(\w)\1{{close:>}}`, "<aba> <abb>", { className: "$1-$2" })).toBe("‹a-b|aba› <abb>");
    expect(draw(r`{{open:([+~])}}(\w+){{close:\1}}`, "+a+ +b~", { className: "c$2" })).toBe("‹ca|a› +b~");
  });

  test("a lone “not this path” leaves the rule on everywhere else", () => {
    const rule = compiled({ pattern: "a", scopes: [{ type: "path", value: "^Old/", exclude: true }] });
    expect(["Old/a.md", "New/a.md"].map((path) => inScope(rule, path, () => null, find))).toEqual([false, true]);
  });
});

test.each([
  ["//.*$", "a // b\nc // d", "a ‹x|// b›\nc ‹x|// d›"],
  ["{{open:__}}(.*){{close:__}}", "a __b__", "a ‹x|b›"],
  [r`{{open:\^}}(.)`, "e^2x", "e‹x|2›x"],
  [r`{{open:\\?_\\?_}}(.*?){{close:\\?_\\?_}}`, r`\__a\__`, "‹x|a›"],
  ["{{open:a|b}}c", "ac bc a", "‹x|c› ‹x|c› a"],
  ["{{open:^-# }}((@(?<bold>.*)@)?(?<other>.*))", "-# @b@ c", "‹x|@‹bold|b›@‹other| c››"],
  ["-# (?:{{open:@}}(?<bold>\\w+){{close:@}}|.)+", "-# @a@ b @c@", "‹x|-# ‹bold|a› b ‹bold|c››"],
  ["(?:(?:(?<d>\\d),?)+;)+", "1,2;3;", "‹x|‹d|1›,‹d|2›;‹d|3›;›"],
  ["(?<n>a)-(?<n>b)", "a-b", "‹x|‹n|a›-‹n|b››"],
  [r`(?<q>['"]).*?\k<q>`, `'a"b'`, `‹x|‹q|'›a"b'›`],
  ["a(?=(?<after>b))", "ab", "‹x|a›b"],
  ["(?<数>1)", "1", "‹x|‹数|1››"],
  ["a", "---\na: 1\n---\n$a$ a\n\n$$\na\n$$", "---\na: 1\n---\n$a$ ‹x|a›\n\n$$\na\n$$"],
])("%s draws %j", (pattern, text, expected) => expect(draw(pattern, text)).toBe(expected));

test("flags count", () => {
  expect(draw("a", "A a a", { flags: "" })).toBe("A ‹x|a› a");
  expect(draw("a.b", "a\nb", { flags: "gs" })).toBe("‹x|a\nb›");
  expect(draw(r`[\p{L}--[a-z]]`, "aé", { flags: "gv" })).toBe("a‹x|é›");
});

test("the code switch", () => {
  const text = "`+` +a `b`+\n\n```\n+c+\n```";
  expect(draw(r`\+.+?\+`, text, { code: false })).toBe("`+` ‹x|+a `b`+›\n\n```\n+c+\n```");
  expect(draw("[bc]", text)).toBe("`+` +a `‹x|b›`+\n\n```\n+‹x|c›+\n```");
  expect(draw(r`\S+`, "`a`", { code: false })).toBe("`a`");
});

test.each([
  ["color-$1 $<n>", "color-r g"],
  ["$$1 $3 $10", "$1 $3 r0"],
  ["m-$&", "m-r-g"],
  ["é-$<none>", "é-"],
])("the class %s becomes %s", (className, expected) => {
  expect(spansOf({ pattern: "(r) (?<n>g)", className }, "r g")[0].classes.slice(1).join(" ")).toBe(expected);
});

test.each([
  [{ pattern: "(" }, "pattern", "Unterminated group"],
  [{ pattern: "{{open:a" }, "pattern", "has no }}"],
  [{ pattern: "a".repeat(2001) }, "pattern", "2000"],
  [{ pattern: "a", flags: "gx" }, "flags", "Flags are"],
  [{ pattern: "a", color: "red;position:fixed" }, "color", "not a colour"],
  [{ pattern: "a", identifier: "a b" }, "identifier", "no spaces"],
  [{ pattern: "a", scopes: [{ type: "path", value: "[" }] }, "scopes", "not a valid regex"],
])("a fault is named: %#", (rule, field, message) => {
  expect(compiled(rule)).toEqual({ field, refused: expect.stringContaining(message) });
});

test("conditions on a property look into lists, and exclusions win", () => {
  const scopes = [
    { type: "property", value: "^draft$", exclude: false },
    { type: "property", value: "done", exclude: true },
  ];
  const applies = (value) => inScope(compiled({ pattern: "a", scopes }), "a.md", () => value, find);
  expect(["draft", ["x", "draft"], ["draft", "done"], "drafts", undefined].map(applies)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("a condition that matches no characters still counts", () => {
  const rule = compiled({ pattern: "a", scopes: [{ type: "path", value: "^(?!Old/)", exclude: false }] });
  expect(["Old/a.md", "a.md"].map((path) => inScope(rule, path, () => null, find))).toEqual([false, true]);
});

test("tags can be changed", () => {
  const tags = { openTag: r`\[\[open:(.*?)\]\]`, closeTag: "<close:(.*)>" };
  const { pattern } = retag({ pattern: "{{open:[{]}}a{{close:}}}" }, DEFAULT_TAGS, tags);
  expect(pattern).toBe("[[open:[{]]]a<close:}>");
  expect(draw(pattern, "{a}", {}, tags)).toBe("‹x|a›");
  expect(retag({ name: "Mine", pattern: "<close:a>" }, DEFAULT_TAGS, tags).refused).toContain("Mine");
  expect(checkTags({ ...tags, openTag: "open:(.*?)" }).refused).toContain("both sides");
});

test("matches become read-only annotations", () => {
  const rule = compiled({ pattern: "{{open:@}}(\\w+)", identifier: "person/$1" });
  const syntax = new NoteSyntax("> a\n> hi @sam");
  const content = syntax.content(syntax.blocks[0]);
  expect(
    ruleMarks(rule.rule, matchesIn(rule, content, find), content, { lines: syntax.lines, heading: null }),
  ).toMatchObject([
    {
      kind: "annotation",
      form: "derived",
      id: "person/sam",
      text: "sam",
      line: 2,
      column: 6,
      from: 9,
      innerFrom: 10,
      to: 13,
    },
  ]);
});

test("any pattern is refused or means what it says", () => {
  const pieces = r`a b . ( ( ) ) (?: (?<n> (?= [ ] \ \1 \2 \k<n> | + * ? {2} { } {{open: {{close: }} ^ $ \s =`.split(
    " ",
  );
  const patterns = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 8 });
  const property = fc.property(patterns, markedNotes(3), (pattern, text) => {
    const rule = compiled({ pattern });
    if (rule.refused) return;
    expect(checkRegex(rule.pattern.search.source, rule.pattern.search.flags)).toBeNull();
    for (const { from, to } of spansOf({ pattern }, text))
      expect(0 <= from && from < to && to <= text.length).toBe(true);
    if (/\{\{/.test(pattern) || checkRegex(pattern)) return;
    const expected = [..."aab=a ba".matchAll(new RegExp(pattern, "gim"))]
      .filter(([match]) => match)
      .map((match) => [match.index, match.index + match[0].length]);
    expect(find(rule.pattern.search, "aab=a ba").map((hit) => hit.slice(0, 2))).toEqual(expected);
  });
  fc.assert(property, runs(3000));
});
