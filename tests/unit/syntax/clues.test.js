// `marks` skips the notes and blocks that hold no clue. Here it must agree with reading every block and every token.
import fc from "fast-check";
import { expect, test } from "vitest";
import { inlineRuns } from "../../../src/core/syntax/inline-runs";
import { marksOfBlock } from "../../../src/core/syntax/marks";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { plainText } from "../../../src/core/syntax/plain-text";
import { textBetween } from "../../../src/core/syntax/text-between";

function thoroughMarks(text) {
  const syntax = new NoteSyntax(text);
  const footnote = (label) => {
    const blocks = syntax.structure.footnotes.get(label.toLowerCase());
    return blocks?.length ? { text: blocks.map((block) => syntax.content(block).text).join("\n\n") } : null;
  };
  const context = {
    text,
    lines: syntax.lines,
    dialect: syntax.dialect,
    heading: null,
    footnote,
    onTooDeep() {},
    textBetween: (range) => textBetween(syntax, range),
    rangeAt() {},
  };
  return syntax.blocks.flatMap((block) => {
    if (block.type === "heading" && block.depth === 0) context.heading = plainText(text.slice(block.from, block.to));
    return marksOfBlock(syntax.content(block), context, []);
  });
}

const spelled = (marks) => JSON.stringify(marks, (key, value) => (key === "definition" ? undefined : value));

/** Seeded choices. Building notes from them directly is many times quicker than from nested arbitraries. */
function forSeeds(count, check) {
  for (let seed of fc.sample(fc.integer({ min: 1, max: 2 ** 31 - 2 }), { seed: 20, numRuns: count })) {
    const below = (limit) => (seed = (seed * 48271) % (2 ** 31 - 1)) % limit;
    const pick = (items) => items[below(items.length)];
    check({ pick, some: (most, make) => Array.from({ length: below(most + 1) }, make) });
  }
}

const MARKS = ["==a==", "==🔴 b c==", "==**a**==", "<=\\<i/é>a b=>", "<=<mark>a=>", "{={j}**a**=}", "%%c%%", " ", "w"];
const INLINE = [
  ...MARKS,
  ...String.raw`== ==== = %% * ** _ ~~ $ \ [ ] [[l|m]] [t](u) ![ ^[n] [^1] < > => =} { } {== ==} {>>k<<} | & &amp; #t . :`.split(
    " ",
  ),
  ...["**b c**", "!", "![[e]]", "[[a==b]]", "`==`", "``", "%%a `b` c%%", "==a *b* c==", "{={j}a `b`=}", "%%a $b%%"],
  ...["`", "`c`", "  ", "\t", "\u00a0", "\u3000", "数", "%% fold %%", "%%> m%%", "<!--c-->", "<%", "%>", "www.a.com"],
  ...[
    "https://x.y/?q==",
    '<mark class="red">',
    "</mark>",
    '<span id="a">',
    '<span a=">" style="background:red">',
    "</span>",
  ],
];
const PREFIXES = ["", "", "", "> ", "- ", "-", "1. ", "1.5", "\t", "  ", "    ", "# ", "> [!n] ", "[^1]: ", "| ", "**"];
const LINES = [
  ...["", "", "", "", "", " ", "\u00a0", "text", "# H", "a | b", "- | -", "|-|-|", "---", "===", "[a]:"],
  ...[
    "```",
    "```",
    "```js",
    "```a|b",
    "````",
    " ```",
    "~~~",
    "```ad-note",
    "$$",
    "%%",
    "<div>",
    "<pre>",
    "<!--",
    "-->",
    "<%",
  ],
];
const FAR_ENDS = ["", "", ...["", "%%", "-->", "[^1]: far"].map((end) => `\n\n${"far ".repeat(300)}\n${end}`)];

test("a block that is skipped holds no mark", () => {
  let found = 0;
  forSeeds(8000, ({ pick, some }) => {
    const text = some(8, () => pick(pick([MARKS, MARKS, INLINE]))).join("");
    const { marks } = new NoteSyntax(text);
    found += marks.length;
    expect(spelled(marks), text).toBe(spelled(thoroughMarks(text)));
  });
  expect(found).toBeGreaterThan(8000);
});

test("a note of many blocks has the marks that all its blocks give", () => {
  let found = 0;
  forSeeds(12_000, ({ pick, some }) => {
    const marked = () => pick(PREFIXES) + some(3, () => pick(pick([MARKS, INLINE]))).join("");
    const plain = () => pick(["", "", pick(PREFIXES)]) + pick(LINES);
    const fenced = () => `\`\`\`\n${marked()}\n\`\`\``;
    const lines = some(12, () => pick([marked, fenced, plain, plain, plain, plain])());
    const text = lines.join(pick(["\n", "\n", "\n", "\r\n", "\r"])) + pick(FAR_ENDS);
    const { marks } = new NoteSyntax(text);
    found += marks.length;
    expect(spelled(marks), JSON.stringify(text)).toBe(spelled(thoroughMarks(text)));
  });
  expect(found).toBeGreaterThan(2000);
});

test("plain text is the text of the runs", () => {
  forSeeds(4000, ({ pick, some }) => {
    const text = some(6, () => pick(INLINE)).join("");
    const joined = inlineRuns(text).reduce((all, run) => all + run.text, "");
    expect(plainText(text), text).toBe(joined.replace(/\s{2,}|[\n\t]/g, " ").trim());
  });
});
