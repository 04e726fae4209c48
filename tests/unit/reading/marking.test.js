import fc from "fast-check";
import { expect, test } from "vitest";
import { colorPieces } from "../../../src/core/edits/highlight-pieces.ts";
import { guarded } from "../../../src/core/guard/guard.ts";
import { exactPieces } from "../../../src/core/rendered/exact-pieces.ts";
import { pairInOrder } from "../../../src/core/rendered/pairing.ts";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax.ts";
import { applyChanges } from "../../../src/core/text/text-change.ts";
import { barPosition } from "../../../src/features/reading-marks/model/bar-position.ts";
import { runs } from "../../support/documents.js";

test.each([
  ["twins pair in order", "a b a", "a b a", [0, 1, 2]],
  ["a rewritten text pairs between its neighbours", "a x c", "a b c", [0, 1, 2]],
  ["a twin too many pairs with none", "a a b", "a b", [null, null, 1]],
  ["a twin too few pairs with none", "a b", "a a b", [null, 2]],
])("%s", (_, shown, expected, pairs) => expect(pairInOrder(shown.split(" "), expected.split(" "))).toEqual(pairs));

test.each([
  ["a ‹b› c", "#ff8800", /^a <mark style="background: #ff8800;[^"]*">b<\/mark> c$/],
  ["a ==🔴‹b›==%%why%% c", "#ff8800", /^a <mark style="background: #ff8800;[^"]*">b<\/mark>%%why%% c$/],
  ["a ==🔴‹b›== c", null, /^a ==b== c$/],
  ["==🔴{={id}‹b›=}== c", null, /^==\{=\{id\}b=\}== c$/],
  ["‹a ==🔴b== c›", null, /^==a b c==$/],
  ["**a ‹b** c›^[note] d", "red", /^\*\*a ==🔴b==\*\* ==🔴c==\^\[note\] d$/],
  ["==a==^[Doe ‹2020›]", "red", /^==a==\^\[Doe ==🔴2020==\]$/],
  ['<span style="background:#fff88f">a ‹b</span> c›', "red", /^==🔴a b c==$/],
])("%s in the colour %s", (marked, color, expected) => {
  const text = marked.replace(/[‹›]/g, "");
  const range = { from: marked.indexOf("‹"), to: marked.indexOf("›") - 1 };
  const pieces = exactPieces(new NoteSyntax(text), [range]).map(({ from, to }) => ({ anchor: from, head: to }));
  const result = guarded(text, colorPieces(text, pieces, color));
  expect(result.refused ?? applyChanges(text, result.changes)).toMatch(expected);
});

test("the bar stays on screen, off the selection, and clear of cards and the system's menu", () => {
  const screen = { left: 0, top: 0, right: 400, bottom: 800 };
  const pane = { ...screen, top: 80 };
  const bar = { width: 300, height: 40 };
  const between = (min, max) => fc.integer({ min, max });
  const property = fc.property(
    between(80, 770),
    between(20, 200),
    between(0, 350),
    fc.boolean(),
    (top, tall, left, isTouch) => {
      const selection = { left, right: left + 50, top, bottom: Math.min(800, top + tall) };
      const card = { left: 0, right: 400, top: top - 108, bottom: top - 8 };
      const obstacles = isTouch ? [] : [card];
      const { x, y } = barPosition({ size: bar, selection, pane, screen, obstacles, hasSystemMenu: isTouch });
      const distanceTo = (box) => Math.max(box.top - y - bar.height, y - box.bottom);
      expect(Math.min(x, y, 400 - x - bar.width, 800 - y - bar.height)).toBeGreaterThanOrEqual(0);
      expect(distanceTo(selection)).toBeGreaterThanOrEqual(isTouch ? 80 : 0);
      if (!isTouch) expect(distanceTo(card)).toBeGreaterThanOrEqual(0);
    },
  );
  fc.assert(property, runs(200));
});
