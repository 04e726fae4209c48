// Generators of awkward notes for property tests.
import fc from "fast-check";

/** Options for `fc.assert`: seeded and quick, unless `npm run fuzz` asks for more. */
export function runs(count) {
  const { FUZZ_FACTOR, FUZZ_SEED } = process.env;
  return { seed: Number(FUZZ_SEED ?? 1), numRuns: count * Number(FUZZ_FACTOR ?? 1) };
}

const WORDS = ["a", "word", "two words", "数学", "é", " ", " ", " ", ".", "1"];
const MARKDOWN = [
  ...["==", "==", "==x==", "==y z==", "=", "*", "**", "_", "__", "~~", "`", "``", "$", "$$", "\\", "|", "#tag"],
  ...["[", "]", "(", ")", "[[", "]]", "[[Note|alias]]", "[l](u)", "![i](u)", "<b>", "</b>", '<i t="==q==">'],
  ...["https://e.test/a", "www.e.test", "www.e.", "<http://e.test>", "[^1]", "^[", "%%c%%", "<!--c-->", "🔴"],
];
const MARKS = ["<=<a>", "<=\\<b>", "<=<a/b>", "=>", "{={a}", "=}", "<mark>", "</mark>", "%%", "<!--", "-->", "===="];
const PREFIXES = [
  "",
  "",
  "",
  "",
  "> ",
  ">",
  "- ",
  "* ",
  "1. ",
  "2) ",
  "  ",
  "    ",
  "\t",
  "# ",
  "- [ ] ",
  "> [!note] ",
];
const WHOLE_LINES = [
  ...["", "", "", "", "```", "~~~", "$$", "%%", "---", "===", "<div>", "</div>", "<!--", "-->"],
  ...["| a | ==b== |", "|---|---|", "a | b", "-|-", "[^1]: note", "[r]: u"],
];

function notesOf(pieces, maxLines) {
  const some = (items, maxLength) =>
    fc.array(fc.constantFrom(...items), { maxLength, size: "max" }).map((parts) => parts.join(""));
  const body = fc.oneof({ arbitrary: some(pieces, 9), weight: 2 }, fc.constantFrom(...WHOLE_LINES));
  const line = fc.tuple(some(PREFIXES, 2), body).map((parts) => parts.join(""));
  return fc.array(line, { maxLength: maxLines, size: "max" }).map((lines) => lines.join("\n"));
}

/** Notes that use only syntax which Obsidian itself knows. */
export const markdownNotes = (maxLines = 8) => notesOf([...WORDS, ...WORDS, ...MARKDOWN], maxLines);

/** Notes with annotations, `<mark>` and stray comment delimiters as well. */
export const markedNotes = (maxLines = 8) => notesOf([...WORDS, ...WORDS, ...MARKDOWN, ...MARKS, ...MARKS], maxLines);
