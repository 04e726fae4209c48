import { expect, test } from "vitest";
import { cardTexts, indexCanvas, joinCards } from "../../../src/core/index/canvas";
import { finish } from "../../../src/core/steps";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";

const card = (text, x, y) => ({ id: text, type: "text", text, x, y, width: 1, height: 1 });

test("text cards are read from top to bottom and left to right, and other nodes are not", () => {
  const others = [{ type: "group", label: "==no==" }, { type: "file", file: "a.md" }, { type: "text" }, null];
  const nodes = [card("c", 0, 10), card("b\r\nb", 5, -3), ...others, card("a", -5, -3)];
  expect(cardTexts(`\uFEFF${JSON.stringify({ nodes })}`)).toEqual(["a", "b\nb", "c"]);
});

test.each(["", "\n", "{}", '{"edges":[]}'])("%j is an empty canvas", (json) => expect(cardTexts(json)).toEqual([]));

test.each(['{"nodes":[', "[]", "null", '{"nodes":{}}', "==a=="])("%j is damaged", (json) =>
  expect(cardTexts(json)).toBeNull(),
);

test("nothing reaches from one card into the next, and lines count through the cards", () => {
  const texts = ["# Title\n==a== ^id\n```", "%%alone%%\n\n==b=="];
  const cards = texts.map((text) => new NoteSyntax(text)).map((syntax) => ({ syntax, marks: syntax.marks }));
  const { marks } = finish(indexCanvas("a.canvas", 0, cards));
  expect(marks).toMatchObject([
    { text: "a", line: 2, heading: "Title", derived: true, blockId: null },
    { text: "alone", line: 5, heading: null, derived: true },
    { text: "b", line: 7, heading: null, derived: true },
  ]);
  expect(joinCards(texts).split("\n")[marks[2].line - 1]).toBe("==b==");
});
