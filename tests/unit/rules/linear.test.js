import fc from "fast-check";
import { expect, test } from "vitest";
import { carryOver } from "../../../src/features/rules/model/carry-over.ts";
import { linearHits } from "../../../src/features/rules/model/linear.ts";
import { checkRegex } from "../../../src/features/rules/model/pattern.ts";
import { MAX_HITS, nativeHits } from "../../../src/features/rules/model/search.ts";
import { runs } from "../../support/documents.js";

const linear = (source, flags, text) => linearHits({ source, flags }, text, () => false);
const native = (source, flags, text) => nativeHits({ source, flags }, text, MAX_HITS);

test.each([
  [String.raw`\s+`, "g", "a\u00a0\u3000\v\uFEFFb"],
  [String.raw`\bé\w\b`, "g", "aéa é"],
  [".", "g", "a😀\nb"],
  [".", "gu", "a😀\nb"],
  [".+", "gs", "a\nb"],
  ["a$", "g", "a\na\n"],
  ["^a$", "gm", "a\na\n"],
  ["k|s", "gi", "K\u212A\u017Fs"],
  ["σ|ß|ı", "gi", "ΣςẞßIi"],
  ["σ|ß", "giu", "Σςẞß"],
  [String.raw`\p{L}+`, "gu", "数学 é𝐀 1"],
  [String.raw`\p{L}`, "g", "p{L} a"],
  ["[^]|[]", "g", "a\n"],
  ["[[:alpha:]]", "g", "a] :] b"],
  [String.raw`\Qa\E|\z|\A`, "g", "QaE z A a"],
  ["😀+", "g", "😀😀"],
  ["(a+)+$", "g", "aaa"],
  ["a*", "g", "baab"],
  ["a", "gy", "aaba"],
])("re2js runs /%s/%s as JavaScript does", (source, flags, text) => {
  expect(linear(source, flags, text)).toEqual(native(source, flags, text));
});

test.each(["(?=a)a", "(?<!b)a", String.raw`(a)\1`, "(a*)*", "(?:(a)|b)+", "a{2000}"])(
  "%s is left to the worker",
  (source) => {
    expect(linear(source, "g", "aab")).toBeNull();
  },
);

test("a pattern that backtracks without end is answered", () => {
  expect(linear("(a+)+$", "gim", "a".repeat(10_000) + "!")).toEqual([]);
});

test("finding every match is given up when it is overdue", () => {
  let asked = 0;
  expect(linearHits({ source: "a*b|a", flags: "g" }, "a".repeat(1000), () => ++asked > 3)).toBeNull();
  expect(asked).toBe(4);
});

const ATOMS = String.raw`a a a b A k é 😀 . \s \S \w \W \d \n [ab] [^a] [Aa] [a-k] [^\W] [\s\S] \u00e9 \x41 \. \p{Lu} { ] - \0 \c \cJ`;
const QUANTIFIERS = ["", "", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{0,2}?", "{2,}", "{0}", "{01}"];
const { pattern } = fc.letrec((tie) => ({
  pattern: fc.array(tie("sequence"), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("|")),
  sequence: fc.array(tie("term"), { maxLength: 3 }).map((parts) => parts.join("")),
  term: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 5,
      arbitrary: fc
        .tuple(fc.constantFrom(...ATOMS.split(" ")), fc.constantFrom(...QUANTIFIERS))
        .map((parts) => parts.join("")),
    },
    { weight: 1, arbitrary: fc.constantFrom("^", "$", "\\b", "\\B") },
    {
      weight: 2,
      arbitrary: fc
        .tuple(fc.constantFrom("(", "(?:"), tie("pattern"), fc.constant(")"), fc.constantFrom(...QUANTIFIERS))
        .map((parts) => parts.join("")),
    },
  ),
}));
const CHARACTERS = [..."aaaabbAkKéÉ😀 \n\u00a0.1{-\u212A\u2028\uE03D", "\uD83D"];

test("whatever re2js answers is what JavaScript answers", () => {
  let [tried, answered] = [0, 0];
  const flags = fc.subarray([..."gimsuy"]).map((chosen) => chosen.join(""));
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 8 }), {
    minLength: 6,
    maxLength: 6,
  });
  const property = fc.property(pattern, flags, texts, (source, flags, texts) => {
    fc.pre(checkRegex(source, flags) === null);
    const search = { source, flags };
    for (const text of texts) {
      const hits = linearHits(search, text, () => false);
      tried++;
      if (!hits) continue;
      answered++;
      expect(hits).toEqual(native(source, flags, text));
    }
  });
  fc.assert(property, runs(1500));
  expect(answered / tried).toBeGreaterThan(0.25);
});

test("hits are carried over an edit, but not to another text", () => {
  const before = "one TODO and two TODO";
  const hits = native("TODO", "g", before);
  expect(carryOver(before, hits, "one TODO, and two TODO")).toEqual([
    [4, 8],
    [18, 22],
  ]);
  expect(carryOver(before, hits, "something else entirely")).toBeNull();
});
