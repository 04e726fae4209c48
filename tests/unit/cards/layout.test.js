import fc from "fast-check";
import { expect, test } from "vitest";
import { MOST_CARDS, nearestThreads } from "../../../src/features/cards/model/nearest-threads";
import { roomFor } from "../../../src/features/cards/model/room";
import { CARD_GAP, LINE_HEIGHT, stackCards } from "../../../src/features/cards/model/stack";
import { isRightToLeft, oneLineSummary } from "../../../src/features/cards/model/summary";
import { runs } from "../../support/documents";

const card = (wanted, height, more) => ({ wanted, height, isActive: false, staysWhole: false, ...more });

test("cards never overlap, the active one is level and whole, and a draft is never cut", () => {
  const item = fc.record({ gap: fc.nat(200), height: fc.integer({ min: 37, max: 600 }), staysWhole: fc.boolean() });
  fc.assert(
    fc.property(fc.array(item, { maxLength: 30 }), fc.nat(40), (drawn, active) => {
      let wanted = 0;
      const items = drawn.map(({ gap, height, staysWhole }, index) => {
        wanted += gap;
        return card(wanted, height, { isActive: index === active, staysWhole });
      });
      const places = stackCards(items, 800);
      expect(places).toHaveLength(items.length);
      for (const [index, { top, height }] of places.entries()) {
        const { isActive, staysWhole, height: whole } = items[index];
        if (index > 0) expect(top).toBeGreaterThanOrEqual(places[index - 1].top + places[index - 1].height + CARD_GAP);
        if (isActive) expect(top).toBe(items[index].wanted);
        expect(height).toBeGreaterThanOrEqual(isActive || staysWhole ? whole : LINE_HEIGHT);
        expect(height).toBeLessThanOrEqual(whole);
      }
    }),
    runs(300),
  );
});

test("cards with room are whole and level", () => {
  expect(stackCards([card(10, 80), card(200, 60)], 800)).toEqual([
    { top: 10, height: 80 },
    { top: 200, height: 60 },
  ]);
});

test("a card below a crowd keeps its height once the crowd has shortened", () => {
  const places = stackCards([card(100, 160, { isActive: true }), card(165, 130), card(305, 75), card(420, 115)], 800);
  expect(places.slice(2).map(({ height }) => height)).toEqual([75, 115]);
});

test("five long comments on five lines stay beside their text", () => {
  const items = [0, 1, 2, 3, 4].map((line) => card(100 + 24 * line, 150));
  const distances = stackCards(items, 800).map(({ top }, index) => Math.abs(top - items[index].wanted));
  expect(Math.max(...distances)).toBeLessThanOrEqual(60);
});

test("a crowd that cannot be near its marks uses the free margin, evenly, and leaves the next card at its mark", () => {
  const crowd = [0, 0, 0, 0, 1, 1, 1].map((line) => card(70 + 24 * line, 300));
  const places = stackCards(crowd, 800);
  expect(Math.min(...places.map(({ height }) => height))).toBeGreaterThanOrEqual(79);
  expect(places.at(-1).top + places.at(-1).height).toBeLessThan(800);
  const next = stackCards([...crowd, card(450, 100)], 800).at(-1);
  expect(next.height).toBe(100);
  expect(next.top - 450).toBeLessThanOrEqual(60);
});

test("of thousands of threads, those in the middle of the view and the active one get a card, and few are measured", () => {
  let measured = 0;
  const threads = Array.from({ length: 2000 }, (_, at) => ({ at, measureTop: () => (measured++, at) }));
  const chosen = nearestThreads(threads, 1000, ({ at }) => at === 3).map(({ at }) => at);
  expect(chosen).toHaveLength(MOST_CARDS + 1);
  expect(chosen).toEqual(expect.arrayContaining([3, 990, 1010]));
  expect(measured).toBeLessThan(15);
});

test("on one line, right-to-left text keeps its punctuation, and an arrow points from the old words to the new", () => {
  expect(isRightToLeft(oneLineSummary("", ["1. למה?"]))).toBe(true);
  expect(oneLineSummary("Replace", ["ישן", "חדש!"])).toBe("Replace \u2068ישן\u2069 → \u2068חדש!\u2069");
  expect(isRightToLeft(oneLineSummary("Replace", ["ישן", "חדש"]))).toBe(false);
});

const pane = (width, lineWidth = 700) => {
  const textWidth = Math.min(lineWidth, width - 64);
  return { width, padding: 32, textWidth, textStart: (width - textWidth) / 2, fontSize: 16 };
};

test("free space is used first, then the text moves aside, and only then do its lines shorten", () => {
  expect(roomFor(pane(1400), false)).toMatchObject({ textStart: 350, textWidth: 700, cardWidth: 300 });
  expect(roomFor(pane(1000), false)).toMatchObject({ textStart: 32, textWidth: 700, cardWidth: 232 });
  expect(roomFor(pane(800), false)).toMatchObject({ textStart: 32, textWidth: 524, cardWidth: 208 });
  expect(roomFor(pane(540), false)).toBeNull();
});

test("in any pane the text stays readable, the card fits beside it, and a held line keeps its start", () => {
  for (let width = 300; width < 2500; width += 7) {
    for (const layout of [pane(width), pane(width, Infinity), pane(width, 400)]) {
      for (const holdsStart of [false, true]) {
        const room = roomFor(layout, holdsStart);
        expect(room !== null || width < 900).toBe(true);
        if (!room) continue;
        expect(room.textWidth).toBeGreaterThanOrEqual(Math.min(432, layout.textWidth));
        expect(room.cardWidth).toBeGreaterThanOrEqual(200);
        expect(room.cardStart).toBeGreaterThan(room.textStart + room.textWidth);
        expect(room.cardStart + room.cardWidth).toBeLessThan(width);
        if (holdsStart) expect(room.textStart).toBe(layout.textStart);
      }
    }
  }
});
