import fc from "fast-check";
import { expect, test } from "vitest";
import { roomFor } from "../../../src/features/cards/model/room";
import { CARD_GAP, LINE_HEIGHT, stackCards } from "../../../src/features/cards/model/stack";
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
      const places = stackCards(items);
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
  expect(stackCards([card(10, 80), card(200, 60)])).toEqual([
    { top: 10, height: 80 },
    { top: 200, height: 60 },
  ]);
});

test("a card below a crowd keeps its height once the crowd has shortened", () => {
  const places = stackCards([card(100, 160, { isActive: true }), card(165, 130), card(305, 75), card(420, 115)]);
  expect(places.slice(2).map(({ height }) => height)).toEqual([75, 115]);
});

test("five long comments on five lines stay beside their text", () => {
  const items = [0, 1, 2, 3, 4].map((line) => card(100 + 24 * line, 150));
  const distances = stackCards(items).map(({ top }, index) => Math.abs(top - items[index].wanted));
  expect(Math.max(...distances)).toBeLessThanOrEqual(60);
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
