import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "../../../src/core/text/text-change";
import { copyConfigRows, updateConfigTable } from "../../../src/features/styles/model/config-table";
import { readConfigTable } from "../../../src/features/styles/model/read-table";
import { highlightLook, StyleSheet } from "../../../src/core/looks/identifier-styles";
import { importAnnotationManager } from "../../../src/features/styles/model/import-annotation-manager";
import { checkColor, checkSize, shadeOf } from "../../../src/core/looks/values";
import { runs } from "../../support/documents";

const style = (id, fontColor = "", backgroundColor = "", fontSize = "") => ({
  id,
  fontColor,
  backgroundColor,
  fontSize,
});

test("colours and sizes are read as people type them", () => {
  expect(["F00", "#ff6b6b", " ff6b6b80", "Teal", "rgba(1, 2, 3, .5)"].map(checkColor)).toEqual([
    "#f00",
    "#ff6b6b",
    "#ff6b6b80",
    "teal",
    "rgba(1, 2, 3, .5)",
  ]);
  expect(["14", "1,1 em", "90%", "Larger"].map(checkSize)).toEqual(["14px", "1.1em", "90%", "larger"]);
});

test.each(["red;position:fixed", "url(x)", "rgb(1,2,var(x))", "12345", "constructor", "9999px", "-1em", "1em}"])(
  "%s never reaches CSS",
  (value) => {
    expect([checkColor(value), checkSize(value), highlightLook(value).css]).toEqual([null, null, undefined]);
  },
);

test("an exact identifier beats a wildcard, which does not match the bare parent", () => {
  const sheet = new StyleSheet([style("Math/*", "blue"), style("math/hot", "red"), style("é", "green")]);
  const colors = ["MATH/hot", "math/x/y", "math", "e\u0301"].map((id) => sheet.css(id)["--inkmark-color"]);
  expect(colors).toEqual(["red", "blue", undefined, "green"]);
});

test("a theme's variable is a colour, but nothing else gets in with it", () => {
  const good = ["var(--text-accent)", " VAR( --my-color-A ) ", "var(--a,F00)"];
  expect(good.map(checkColor)).toEqual(["var(--text-accent)", "var(--my-color-A)", "var(--a, #f00)"]);
  const bad = [
    "var(a)",
    "var(--a)",
    "var(--a);top:0",
    "var(--a, url(x))",
    "var(--a) var(--b)",
    "var(--inkmark-color)",
    "var(--a,)",
  ];
  expect(bad.map(checkColor)).toEqual(bad.map(() => null));
});

test("an identifier that names a colour has that colour, unless it has a style", () => {
  const sheet = new StyleSheet([style("blue", "#123456")]);
  // The OKLCH hues that CSS Color 4 gives for these.
  const hues = ["red", "RED/urgent", "pen/red", "lime", "yellow"].map((id) => sheet.css(id)["--inkmark-hue"]);
  expect(hues).toEqual(["29", "29", "29", "142", "110"]);
  expect(sheet.css("Red")["--inkmark-background"]).toContain("var(--color-red)");
  expect(sheet.css("grey")["--inkmark-color"]).toBe("var(--text-muted)");
  expect(sheet.css("blue")).toMatchObject({ "--inkmark-color": "#123456", "--inkmark-background": "transparent" });
  for (const id of ["reddish", "constructor", "fade"]) expect(Object.keys(sheet.css(id))).toEqual(["--inkmark-hue"]);
});

describe("the config table", () => {
  const typed = [
    "My styles",
    "| FONT SIZE | Note | identifier | background colour | Font Color |",
    "|--|--|--|--|--|",
    "| 1.1em | a \\| b | math/hot | #FFF0F0 | ff6b6b |",
    "|  |  |  |  |  |",
    "",
    "| | | `math/*` | | Teal",
    "| big | | stats | ffd93d80 | nope |",
    "| | | (add yours) | | |",
    "| | | two words | | |",
    "",
    "After.",
    "```",
    "| Identifier | Font Color |",
    "| code | red |",
    "```",
  ].join("\n");

  test("is read as people type it, and a bad cell costs only itself", () => {
    const { styles, problems } = readConfigTable(typed);
    expect(styles).toEqual([
      style("math/hot", "#ff6b6b", "#fff0f0", "1.1em"),
      style("math/*", "teal"),
      style("stats", "", "#ffd93d80"),
    ]);
    expect(problems).toEqual([
      expect.stringContaining("Line 8 (stats), Font Color: “nope”"),
      expect.stringContaining("Line 8 (stats), Font Size: “big”"),
      expect.stringContaining("Line 10: “two words”"),
    ]);
    expect(readConfigTable("\uFEFF" + typed.replaceAll("\n", "\r\n"))).toEqual({ styles, problems });
  });

  test("another table after it is not read", () => {
    const table = "| Identifier | Font Color |\n|-|-|\n| a | red |\n\n| Name | Age |\n|-|-|\n| b | 100 |";
    expect(readConfigTable(table)).toEqual({ styles: [style("a", "red")], problems: [] });
  });

  test.each(["See [[a|b]] for more.", "[[a|b]]", "## Mine | yours"])(
    "%j below it is neither read nor rewritten",
    (prose) => {
      const text = `| Identifier | Color |\n|-|-|\n| a | red |\n\n${prose}`;
      expect(readConfigTable(text)).toEqual({ styles: [style("a", "red")], problems: [] });
      expect(applyChanges(text, updateConfigTable(text, [], false)).endsWith(` |\n\n${prose}`)).toBe(true);
    },
  );

  test("updating keeps the alignment, and the user's own example", () => {
    const text = "| Id | Color | Example |\n|:-|:-:|-:|\n| a | red | my words |";
    const once = applyChanges(text, updateConfigTable(text, [], false));
    expect(applyChanges(once, updateConfigTable(once, [style("a", "blue")], true))).toContain(
      '| :- | :-: | -: | --- | --- |\n| a | blue | <span style="color: blue">my words</span> |',
    );
  });

  test("a row after a blank line needs no outer pipes", () => {
    expect(readConfigTable("Id | Color\n\na | red").styles).toEqual([style("a", "red")]);
  });

  test("a dash is an empty cell", () => {
    expect(readConfigTable("|Id|Color|Size|\n|a|red|—|")).toEqual({ styles: [style("a", "red")], problems: [] });
  });

  test.each(["latin1", "utf16le"])("saved as %s, it names the encoding", (encoding) => {
    const text = Buffer.from("|Id|Color|\n|café|red|", encoding).toString();
    expect(readConfigTable(text).problems[0]).toContain("Save it as UTF-8");
  });

  test("updating fills the examples and keeps everything else", () => {
    const updated = applyChanges(typed, updateConfigTable(typed, [style("new", "#123"), style("stats", "red")], false));
    expect(updated).toContain(
      '| 1.1em | a \\| b | math/hot | #FFF0F0 | ff6b6b | <span style="color: #ff6b6b; background-color: #fff0f0; font-size: 1.1em">Example</span> |',
    );
    expect(updated).toMatch(
      /^My styles\n[^]*\| nope \|[^]*\| new \| {2}\| 123 \|.*\n\nAfter\.\n```\n\| Identifier \| Font Color \|\n\| code/,
    );
    expect(applyChanges(updated, updateConfigTable(updated, [style("new", "#123")], true))).toBe(updated);
  });

  test("is added below a note that has none", () => {
    const created = applyChanges("Text", updateConfigTable("Text", [style("a|b", "", "red", "14px")], true));
    expect(created.startsWith("Text\n\n| Identifier | Font Color | Background Color | Font Size | Example |\n")).toBe(
      true,
    );
    expect(readConfigTable(created)).toEqual({ styles: [style("a|b", "", "red", "14px")], problems: [] });
  });

  test("updating any text keeps its styles and its words", () => {
    const cell = fc.constantFrom(
      "|",
      "|",
      "|",
      "\n",
      "\n",
      " a ",
      "red",
      "---",
      "\\",
      "Identifier",
      "Font Color",
      "> ",
      "word",
    );
    const text = fc.array(cell, { size: "large" }).map((parts) => "| Identifier | Color |\n" + parts.join(""));
    const words = (all) => all.split("word").length;
    fc.assert(
      fc.property(text, (before) => {
        const after = applyChanges(before, updateConfigTable(before, [], false));
        expect([readConfigTable(after).styles, words(after)]).toEqual([readConfigTable(before).styles, words(before)]);
      }),
      runs(500),
    );
  });
});

describe("importing Annotation Manager", () => {
  test("takes what is valid and names the rest", () => {
    const identifierStyles = {
      "math/*": { fontColor: "#4ecdc4", backgroundColor: "", fontSize: "huge" },
      "a b": {},
      c: null,
    };
    expect(importAnnotationManager({ identifierStyles, configSource: "file", configFilePath: "x.md" })).toEqual({
      styles: [style("math/*", "#4ecdc4")],
      source: "file",
      file: "x.md",
      skipped: [expect.stringContaining("Font Size"), expect.stringContaining("“a b”"), expect.stringContaining("“c”")],
    });
  });

  test("any JSON gives only checked values", () => {
    const entry = fc.record({ fontColor: fc.jsonValue(), fontSize: fc.jsonValue() });
    const data = fc.oneof(
      fc.jsonValue(),
      fc.record({ identifierStyles: fc.dictionary(fc.string(), fc.oneof(entry, fc.jsonValue())) }),
    );
    fc.assert(
      fc.property(data, (value) => {
        const { styles = [] } = importAnnotationManager(value);
        expect(styles.filter(({ fontColor }) => fontColor !== "" && checkColor(fontColor) !== fontColor)).toEqual([]);
      }),
      runs(300),
    );
  });
});

test.each([
  ["fff", "pale"],
  ["yellow", "pale"],
  ["#000080", "deep"],
  ["000e", "deep"],
  ["ffff00cc", "pale"],
  ["ffff0033", null],
  ["ff04", null],
  ["transparent", null],
  ["rgb(1, 2, 3)", null],
])("the shade of %s is %s", (color, shade) => expect(shadeOf(color)).toBe(shade));

test("renaming copies a row, in a callout too, unless the new identifier has one", () => {
  const text = "> | Color | Id |\n> |-|-|\n> | red | `a` |\n> | blue | a/* |\n> | teal | a/x |\n> | | B/X |\n\nafter";
  const copied = applyChanges(
    text,
    copyConfigRows(text, (id) => (id.startsWith("a") ? id.replace("a", "b") : null)),
  );
  expect(copied).toBe(text.replace("`a` |", "$&\n> | red | b |").replace("a/* |", "$&\n> | blue | b/* |"));
});

test("the import names a source or path that it cannot use", () => {
  expect(importAnnotationManager({ configSource: "cloud", configFilePath: 7 }).skipped).toEqual([
    'configSource: "cloud" is not valid.',
    "configFilePath: 7 is not valid.",
  ]);
  expect(importAnnotationManager({ configSource: null, configFilePath: "" }).skipped).toEqual([]);
});
