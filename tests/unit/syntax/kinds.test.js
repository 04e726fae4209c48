import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { KIND_NAMES, MARK_SPELLINGS } from "../../../src/core/syntax/kinds";
import { plainText } from "../../../src/core/syntax/plain-text";
import { parse } from "../../../src/index";

const CORE = join(import.meta.dirname, "../../../src/core");

/** Those of some files that stop compiling when a line of one file is changed. */
function filesWithErrors(names, file, old, changed) {
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ["es2023"],
    target: "es2022",
    moduleResolution: "bundler",
    module: "esnext",
  };
  const converted = ts.convertCompilerOptionsFromJson(options, CORE);
  const host = ts.createCompilerHost(converted.options);
  host.readFile = (path) => {
    const text = readFileSync(path, "utf8");
    return path.endsWith(file) ? text.replace(old, changed) : text;
  };
  const roots = ["looks/mark-looks.ts", "edits/unmark.ts", "index/packed-mark.ts"].map((path) => join(CORE, path));
  const program = ts.createProgram(roots, converted.options, host);
  const hasErrors = (name) =>
    program
      .getSourceFiles()
      .some((each) => each.fileName.endsWith(`/${name}`) && program.getSemanticDiagnostics(each).length > 0);
  return names.filter(hasErrors);
}

const ADDITIONS = [
  ["a kind of mark", "syntax/mark.ts", "type MarkKind =", 'type MarkKind = "new" |', ["kinds.ts", "unmark.ts"]],
  [
    "a kind's own facts",
    "syntax/types.ts",
    '| { kind: "change"; r',
    '| { kind: "new" } | { kind: "change"; r',
    ["mark-looks.ts", "packed-mark.ts"],
  ],
  ["a form of comment", "syntax/types.ts", "type CommentForm =", 'type CommentForm = "new" |', ["comment-forms.ts"]],
  ["a type of token", "syntax/types.ts", "type TokenType =", 'type TokenType = | "new"', ["token.ts", "inventory.ts"]],
];

test.each(ADDITIONS)(
  "adding %s and no more is a compile error where it is unfinished",
  (_, file, old, changed, names) => {
    expect(filesWithErrors(names, file, old, changed)).toEqual(names);
  },
);

test("those files compile while nothing is added", () => {
  expect(
    filesWithErrors(
      ADDITIONS.flatMap((addition) => addition.at(-1)),
      "syntax/mark.ts",
      "",
      "",
    ),
  ).toEqual([]);
});

const EXAMPLES = {
  equals: "==a==",
  element: "<MARK>a</MARK>",
  span: '<SPAN style="background:red">a</SPAN>',
  range: "%%(k3%%a%%k3)%%",
  anchor: "<!--c:k-->a<!--/c:k--><!--co:k\n-->",
  braces: "{== a ==}",
  angle: "<=\\<x>a=>",
  brace: "{={x}a=}",
  percent: "%%a%%",
  html: "<!--a-->",
  critic: "{>>a<<}",
  change: "{--a--}",
};

test.each(MARK_SPELLINGS)("the $form spelling gets past every pre-filter", ({ kind, form }) => {
  expect(parse(`b ${EXAMPLES[form]}`)).toMatchObject([{ kind, text: "a" }]);
  // Obsidian shows such CriticMarkup as it is written.
  if (!["critic", "change", "braces"].includes(form))
    expect(plainText(`b ${EXAMPLES[form]}`)).toBe(kind === "comment" ? "b" : "b a");
});

test("every kind has a spelling", () => {
  expect(new Set(MARK_SPELLINGS.map(({ kind }) => kind))).toEqual(new Set(KIND_NAMES));
});

test.each(["\\*a", "*a*", "_a_", "~~a~~", "`a`", "$a$", "<b>a</b>", "[a](u)", "![a](u)", "[[a]]", "a^[b]", "a[^b]"])(
  "%s alone is enough for its markup to come off a plain text",
  (markdown) => expect(plainText(markdown)).toMatch(/^\*?a$/),
);
