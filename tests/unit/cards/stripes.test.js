import { expect, test } from "vitest";
import { roomFor } from "../../../src/features/cards/model/room";
import { labelTops, lanesOf } from "../../../src/features/cards/model/stripes";

const stripes = (...spans) => spans.map(([top, bottom]) => ({ top, bottom, height: 18 }));
const pane = (width) => {
  const textWidth = Math.min(700, width - 64);
  return { width, padding: 32, textStart: (width - textWidth) / 2, textWidth, fontSize: 16 };
};

test("stripes that overlap get lanes of their own, and a free lane is used again", () =>
  expect(lanesOf(stripes([0, 100], [0, 20], [10, 60], [30, 50], [100, 120]))).toEqual([0, 1, 2, 1, 0]));

test("labels do not cover one another, and one that would stray from its stripe is left out", () =>
  expect(labelTops(stripes(...Array(6).fill([100, 120])), 0, 60)).toEqual([100, 120, 140, 160, 180, null]));

test("the label of a long stripe stays in view for as long as its stripe", () => {
  expect(labelTops(stripes([0, 1000]), 500, 60)).toEqual([504]);
  expect(labelTops(stripes([0, 1000]), 2000, 60)).toEqual([982]);
});

test("labels that follow the cursor never move the text, and no labels cost the cards their margin", () => {
  for (let width = 400; width < 2200; width += 20) {
    const forCards = roomFor(pane(width), false);
    const { textStart, textWidth } = forCards ?? {};
    expect(roomFor(pane(width), false, { cards: false, labels: "if-free" })).toBeNull();
    expect(roomFor(pane(width), false, { cards: true, labels: "if-free" }) ?? {}).toMatchObject(
      forCards ? { textStart, textWidth } : {},
    );
    const forBoth = roomFor(pane(width), false, { cards: true, labels: "wanted" });
    expect(forBoth?.cardWidth > 0).toBe(forCards !== null);
    expect((forBoth?.cardStart ?? 0) + (forBoth?.cardWidth ?? 0)).toBeLessThanOrEqual(width);
  }
});
