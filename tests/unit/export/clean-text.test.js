import { expect, test } from "vitest";
import { cleanText } from "../../../src/core/clean/clean-text";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { withThreadsAsFootnotes } from "../../../src/features/export-note/model/footnoted";

const clean = (text, options, range) =>
  cleanText(new NoteSyntax(text), { changes: "accept", keepsHighlights: false, ...options }, range);

test.each([
  ["A ==🔴red==%%why%%%%✓%% and <=<a/b>tagged=> <mark>one</mark>.", "A red and tagged one."],
  ["A %%(k1 a/b%%long\n\none%%k1)%%%%why%%.", "A long\n\none."],
  ["A\n\n%%(k1%%\n## Head\n%%k1)%%%%why%%\n\nB", "A\n\n## Head\n\nB"],
  ["A pin====%%why%% here %%aside%% and <!-- too -->.", "A pin here and."],
  ["A\n\n%%\nblock\n%%\n\n<!-- note -->\n\nB", "A\n\nB"],
  ['A {author="Cy"==b==}{>>c<<} {== d ==} e{>>One.\n\nTwo.<<}.', "A b d e."],
  ["A <!--c:k7-->b<!--/c:k7--> c\n<!--co:k7 by:Cy at:2026-01-01\nCy: why\n-->", "A b c"],
  ["==1. Intro==", "1\\. Intro"],
  ["A ==b==^[Cy (2026-12-21): why] c ==d==[^1] e^[aside]\n\n[^1]: Source.", "A b c d[^1] e^[aside]\n\n[^1]: Source."],
])("%j loses its markup", (text, result) => expect(clean(text)).toBe(result));

test.each([
  ["A %%(k1%%b c%%why%%.", "A b c."],
  ["A b%%Cy (2026-12-21): never closed\n\nB", "A b\n\nB"],
  ["A ==b==%%never closed\n\nB", "A b\n\nB"],
  ["A b %%two\nlines%% c", "A b  c"],
  ["A\n\n%%hides\n\nthe rest", "A\n\n"],
  ["A {++b and <=<id>c\n\nd{>>never closed\n\nE", "A b and c\n\nd\n\nE"],
])("broken markup in %j goes too", (text, result) => expect(clean(text)).toBe(result));

test.each([
  "---\na: '%%b%%'\n---\nText",
  "`==a==%%b%%` and $a{++b++}$\n\n```\n%%a%% {--b--}\n```",
  "Card <!--SR:!2026-01-01,1,230--> at 100%% and x <= y => z {a} ~> b",
])("%j stays as it is", (text) => expect(clean(text)).toBe(text));

test("changes are decided as asked, and plain highlights can stay", () => {
  const text = "{~~a~>b~~}%%Cy (2026-12-21): %% {==c==}{>>why<<} ==🔴d==%%e%% <=<id>f=>";
  expect(clean(text, { changes: "reject" })).toBe("a c d f");
  expect(clean(text, { keepsHighlights: true })).toBe("b ==c== ==🔴d== f");
});

test("no part of a note holds half of a comment or of a delimiter", () => {
  const text = "one ==two==%%secret%% {~~old~>three~~}{>>secret<<} %%(k1%%four%%k1)%%%%secret%%";
  for (let from = 0; from < text.length; from++)
    for (let to = from; to <= text.length; to++) expect("one two three four").toContain(clean(text, {}, { from, to }));
});

test("the export with footnotes leaves no raw markup, and makes no footnote of a bare signature", () => {
  const text = "{~~a~>b~~}%%Cy (2026-12-21): %% {==c==}{>>why<<} <=<id>d=> %%(k1%%e\n\nf%%k1)%%%%how%% {++g\n\nh++}";
  expect(withThreadsAsFootnotes(text)).toEqual({
    count: 2,
    text: "<del>a</del><ins>b</ins> ==c==[^comment-1] d e\n\nf[^comment-2] <ins>g</ins>\n\n<ins>h</ins>\n\n[^comment-1]: why\n\n[^comment-2]: how\n",
  });
});

test.each([
  ["In {++`++}a.h{++`++}.", "In <ins>\\`</ins>a.h<ins>\\`</ins>."],
  ["{--**--}a{--**--} {++`b` and c`++}", "<del>\\*\\*</del>a<del>\\*\\*</del> <ins>\\`b\\` and c\\`</ins>"],
  ["{~~a~>`a`~~}", "<del>a</del><ins>`a`</ins>"],
])("in that export, half of a pair in %j pairs with nothing", (text, exported) => {
  expect(withThreadsAsFootnotes(`${text}\n\n==z==%%why%%`).text.split("\n")[0]).toBe(exported);
});
