// Which name each colour falls under is model-labelled, except where its tool names it.
import { afterEach, expect, test } from "vitest";
import { nearestFamily } from "../../../src/core/colors/nearest";
import { highlightPalette, setColorChoices } from "../../../src/core/colors/palette";
import { ListModel } from "../../../src/core/groups/list-model";
import { compileQuery } from "../../../src/core/query/query";
import { indexed } from "../../support/notes";

afterEach(() => setColorChoices([]));

/** In each row: Highlightr's colour, Zotero's, Editing Toolbar's, then other spellings. */
const FAMILIES = {
  red: "#FF5582A6;#ff6666;#ff4d4f;#f00;#ffcccc;crimson;darkred;hsl(0 100% 80%);var(--color-red)",
  orange: "#FFB86CA6;#f19837;rgba(240, 107, 5, 0.2);rgba(163, 67, 31, 0.2);#FFB78B8C;peachpuff",
  yellow: "#FFF3A3A6;#ffd400;#fff88f;#d4b106;rgba(240, 200, 0, 0.2);gold;#ff0 !important;oklch(0.95 0.15 105)",
  green: "#BBFABBA6;#5fb236;#d3f8b6;#affad1;rgba(3, 135, 102, 0.2);#CDF4698C;lime;light-green",
  cyan: "#ABF7F7A6;#b1ffff;#ADEFEF8C;aqua;teal",
  blue: "#ADCCFFA6;#2ea8e5;#40a9ff;rgba(5, 117, 197, 0.2);#A0CCF68C;LightBlue;rgba(var(--color-blue-rgb), 0.2)",
  purple: "#D2B3FFA6;#a28ae5;#9254de;#d2cbff;rgba(136, 49, 204, 0.2);#800080;violet",
  pink: "#FFB8EBA6;#e56eee;#fdbfff;#F0A7D88C;#ffc0cb;hotpink",
  grey: "#CACFD9A6;#aaaaaa;rgba(140, 140, 140, 0.12);silver;gray;white",
};

test.each(Object.entries(FAMILIES))("what a person calls %s falls under it", (family, colors) => {
  expect(colors.split(";").filter((color) => nearestFamily(color) !== family)).toEqual([]);
});

test.each(["var(--accent)", "transparent", "required", "constructor", "rgb(", "rgb(1 2", "#12", ""])(
  "“%s” falls under no name",
  (color) => expect(nearestFamily(color)).toBeNull(),
);

const tag = (color, text) => `<mark style="background: ${color};">${text}</mark>`;
const note = indexed(
  "a.md",
  `==🔴a== ${tag("#FF5582A6", "b")} ${tag("#FFF3A3A6", "c")} ${tag("#fff88f", "d")} ${tag("var(--x)", "e")} ==f==`,
);
const queryOf = (source) => compileQuery(source, { tagsOf: () => [] });
const texts = (marks) => marks.map(({ text }) => text).join("");
const found = (source) => texts(note.marks.filter(queryOf(source).matches));
const outline = ({ root }) => root.children.map(({ name, marks }) => `${name.label} ${texts(marks)}`);

test("queries go by the nearest name, and still by what is written", () => {
  expect(["color:red", "color:yellow", "color:#fff3*", "color:none"].map(found)).toEqual(["ab", "cd", "c", "f"]);
  expect(note.marks[1].color).toBe("#FF5582A6");
});

test("labels and the user's own colours reach lists that are already open", () => {
  const grouped = new ListModel([note], () => true, "position", { grouping: "color", matches: () => true });
  const { matches } = queryOf("color:disagree");
  const searched = new ListModel([note], () => true, "position", { grouping: "none", matches });
  expect([outline(grouped), searched.root.count]).toEqual([["Red ab", "Yellow cd", "var(--x) e", "No colour f"], 0]);
  setColorChoices([
    { value: "red", label: "Disagree" },
    { value: "rgb(255, 243, 163)", label: "Key idea" },
  ]);
  expect(outline(grouped)).toEqual(["Disagree ab", "Yellow d", "Key idea c", "var(--x) e", "No colour f"]);
  expect(texts(searched.root.marks)).toBe("ab");
  expect(["color:red", 'color:"key idea"', "color:yellow"].map(found)).toEqual(["ab", "c", "cd"]);
});

test("the palette is the six colours and then the user's own, of which only colours count", () => {
  setColorChoices([
    { value: "#0AA", label: "" },
    { value: "url(x)", label: "Bad" },
    { value: "Red", label: " Disagree " },
    { value: "red", label: "Second" },
  ]);
  const palette = highlightPalette();
  expect(palette.map(({ label }) => label).join()).toBe("Disagree,Orange,Yellow,Green,Blue,Purple,#0aa");
  expect(palette.at(-1)).toEqual({ value: "#0aa", label: "#0aa", swatch: "#0aa", emoji: null });
});
