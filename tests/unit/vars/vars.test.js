import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../../src/core/text/text-change.ts";
import { isProse } from "../../../src/core/syntax/block-content.ts";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax.ts";
import { blocksOf, varsSummary } from "../../../src/features/vars/model/blocks.ts";
import { importConcrete } from "../../../src/features/vars/model/concrete.ts";
import { parseVars } from "../../../src/features/vars/model/definitions.ts";
import { paletteOf } from "../../../src/features/vars/model/palette.ts";
import { recolorDefinition } from "../../../src/features/vars/model/recolor.ts";
import { wrapperSpans } from "../../../src/features/vars/model/vars-spans.ts";
import { markedNotes, runs } from "../../support/documents.js";
import { drawn } from "../rules/support.js";

const isTaken = (name) => name === "text-normal";
const ON = { colors: true, text: true };
const palette = (...layers) =>
  paletteOf(
    layers.map((text) => parseVars(text, isTaken)),
    ON,
  );
const blocks = (text) => blocksOf(new NoteSyntax(text), isTaken);

function spansOf(vars, text) {
  const syntax = new NoteSyntax(text);
  return syntax.blocks.filter(isProse).flatMap((block) => wrapperSpans(syntax.content(block), palette(vars)));
}
const draw = (vars, text) => drawn(text, spansOf(vars, text));

describe("Concrete's faults", () => {
  test("brackets balance", () => {
    expect(draw("() = red", "(a (b) c)")).toBe("‹red|a ‹red|b› c›");
    expect(draw("() = red", "(a f(x) c)")).toBe("‹red|a f(x) c›");
  });

  test.each([
    "[x](y)",
    "f()",
    "f(x)",
    "()",
    "![x](y)",
    "`(a)`",
    "$(a)$",
    "[[a (b)]]",
    "\\(a)",
    "%%(a)%%",
    "(a\nb)",
    "- [x] a",
  ])("%j is untouched", (text) => expect(draw("() = red\n[] = blue", text)).toBe(text));

  test.each(["One. Two. Three", "snake_case_name", "a _ b _ c", "wait ... and ...", "_a_b", "3.5 or 4.5"])(
    "no wrapper opens in %j",
    (text) => expect(draw(".. = red\n__ = blue", text)).toBe(text),
  );

  test("== and keys of three letters are wrappers", () => {
    expect(draw("##colors\n== = red\nabc = blue", "=a= ==b== abc c abc")).toBe("‹red|a› ‹red|b› ‹blue|c›");
  });

  test.each(["```\n#\n```", "~~~md\n#\n~~~", "%%\n#\n%%", "---\n#\n---", "a <!--\n#\n-->"])(
    "a block in %j is ignored",
    (around) => {
      expect(blocks(around.replace("#", ":::vars\n() = red\n:::"))).toEqual([]);
    },
  );

  test.each([
    "##colors\n() = red;position:fixed",
    "##colors\n() = url(a.png)",
    "##colors\n() = var(--x)",
    "##text\n() = a modal",
    "a_size = 1px;top:0",
    "a_size = 9999",
    "my_image = url(a.png)",
    "text-normal = red",
    "inkmark-color = red",
    "a;b = red",
  ])("%j is refused with a hint", (text) => {
    expect(parseVars(text, isTaken)).toEqual([{ end: text.length, problem: expect.any(String) }]);
  });

  test("a swatch changes its own value only, and keeps alpha", () => {
    const pick = (text, line) =>
      applyChanges(text, recolorDefinition(text, text.indexOf(line) + line.length, line, "#112233").changes);
    expect(pick("a = #f00\n() = #f00 \nb", "() = #f00")).toBe("a = #f00\n() = #112233 \nb");
    expect(pick("() = #ff000080", "() = #ff000080")).toBe("() = #11223380");
    expect(pick("()=f008", "()=f008")).toBe("()=#11223388");
    expect(recolorDefinition("other text", 5, "() = #f00", "#112233")).toHaveProperty("refused");
  });
});

test.each([
  ['"" = blue', 'say "a b" and "c".', "say ‹blue|a b› and ‹blue|c›."],
  ["'' = blue", "'don't go'", "‹blue|don't go›"],
  ["hh = green", "hh a hh, hello hhh hh", "‹green|a›, hello hhh hh"],
  ["##text\n__ = underline\n&& = bold", "_&a&_", "‹rv-underline|‹rv-bold|a››"],
  ["##COLOURS\n&& = red\n## Text\n&& = header", "&a&", "‹rv-header red|a›"],
  ["##text\ntitle = ^^\nbody = ..\nnote = nn", "^a^ .b. nn c nn", "‹rv-title|a› ‹rv-body|b› ‹rv-note|c›"],
  ["() = red", "(see [x](y) and `)`)", "‹red|see [x](y) and `)`›"],
  ["() = red", "这是(红色)的", "这是‹red|红色›的"],
  ["「」 = red\n🔥🔥 = blue", "「a」 🔥b🔥", "‹red|a› ‹blue|b›"],
  ["<> = red\n{} = blue\n== = green", "<=<a/b>c=> {={d}e=}", "<=<a/b>c=> {={d}e=}"],
  ["nonsense\n() = nope!\n[] = red", "(a) [b]", "(a) ‹red|b›"],
])("with %j, %j is drawn", (vars, text, expected) => expect(draw(vars, text)).toBe(expected));

test("a size comes from text_NAME_size, then NAME_size, and the note before the defaults", () => {
  const size = (...layers) => palette("^^ = title", ...layers).wrappers.get("^^").css["font-size"];
  expect(size("text_title_size = 32\ntitle_size = 20")).toBe("32px");
  expect(size("title_size = 120")).toBe("120px");
  expect(size("text_title_size = 32", "title_size = 2em")).toBe("min(2em, 200px)");
});

test("a note overrides the defaults, and the switches drop their own kind", () => {
  const text = "##colors\n() = red\nmy_tint = 123\n##text\n() = bold\ngap = 4";
  expect(palette(text, "() = italic\n() = blue").wrappers.get("()")).toEqual({
    classes: ["inkmark-wrapped", "inkmark-tinted", "rv-italic"],
    css: { color: "blue" },
  });
  const only = (switches) => paletteOf([parseVars(text, isTaken)], switches);
  expect(only({ colors: true })).toEqual({
    wrappers: new Map([["()", { classes: ["inkmark-wrapped", "inkmark-tinted"], css: { color: "red" } }]]),
    variables: { "--my_tint": "#123" },
  });
  expect(only({ text: true })).toEqual({
    wrappers: new Map([["()", { classes: ["inkmark-wrapped", "rv-bold"], css: {} }]]),
    variables: { "--gap": "4px" },
  });
});

test("blocks are found, summed up, and limited", () => {
  const found = blocks(
    "a\n:::vars\n() = red\n\n# a remark\n^^ = bold\nx_size = 3\n?\n:::\nb\n\n:::vars\nopen\n\n:::vars\n:::",
  );
  expect(found.map((block) => block.isUsed && varsSummary(block))).toEqual([
    "Vars: 1 colour, 1 style, 1 size, 1 problem",
    false,
    "Vars: empty",
  ]);
  expect(blocks(":::vars\n:::\n\n".repeat(30)).at(-1).lines[0].problem).toContain("first 20");
  expect(parseVars("() = red\n".repeat(201), isTaken).filter((line) => line.problem)).toHaveLength(1);
});

test("whatever a block holds, only plain values reach CSS, and wrappers nest", () => {
  const keys = ["()", '""', "__", "==", "**", "hh", "a_size", "a-b", "title", "##text\n^^", "##colors\n[]"];
  const values = ["red", "#123", "12", "2em", "bold", "a", "^^", "url(x)", ";", "}", '"', "\\", " ", "rgb(1 2 3)"];
  const value = fc.oneof(fc.string({ unit: fc.constantFrom(...values), maxLength: 2 }), fc.string());
  const line = fc
    .tuple(fc.oneof(fc.constantFrom(...keys), fc.string({ maxLength: 3 })), value)
    .map((pair) => pair.join(" = "));
  const property = fc.property(fc.array(line, { minLength: 6 }), markedNotes(), (lines, text) => {
    const vars = lines.join("\n");
    const { wrappers, variables } = palette(vars);
    for (const { css, classes = [] } of [...wrappers.values(), { css: variables }]) {
      for (const name of [...Object.keys(css), ...classes]) expect(name).toMatch(/^[\w-]+$/);
      for (const each of Object.values(css)) expect(each).toMatch(/^(?:[\w#.%-]+|(?:rgb|min)\([\w ,.%]+\))$/);
    }
    const spans = spansOf(vars, text);
    for (const a of spans) for (const b of spans) expect(a.from < b.from && b.from < a.to && a.to < b.to).toBe(false);
  });
  fc.assert(property, runs(500));
});

describe("importing Concrete's settings", () => {
  const data = {
    enableBulletPoints: true,
    enableColorVariables: false,
    enableTextVariables: 1,
    globalVars: "() = red\r\nbad",
  };

  test("takes the switches and the text, and reports the rest", () => {
    expect(importConcrete(data, "", isTaken)).toEqual({
      switches: { outline: true, colors: false },
      defaults: "() = red\nbad",
      remarks: [expect.stringContaining("enableTextVariables"), expect.stringContaining("Line 2")],
    });
  });

  test("keeps the current defaults, and adds nothing twice", () => {
    const { defaults } = importConcrete(data, "##text\n^^ = bold", isTaken);
    expect(draw(defaults, "^a^ (b)")).toBe("‹rv-bold|a› ‹red|b›");
    expect(importConcrete(data, defaults, isTaken).defaults).toBe(defaults);
  });

  test("any JSON is refused or loses nothing", () => {
    const settings = fc.dictionary(fc.constantFrom(...Object.keys(data)), fc.jsonValue());
    const property = fc.property(fc.oneof(fc.jsonValue(), settings), (json) => {
      const result = importConcrete(json, "() = red", isTaken);
      expect(result.refused ?? result.defaults).toMatch(/^The file holds none|^\(\) = red/);
    });
    fc.assert(property, runs(300));
  });
});
