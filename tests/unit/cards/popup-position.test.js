import { expect, test } from "vitest";
import { popupPosition } from "../../../src/core/popup-position";

const screen = { left: 0, top: 0, right: 1000, bottom: 600 };
const pane = { ...screen, left: 200, right: 800 };

test.each([
  ["under its text", { left: 300, top: 100, bottom: 120 }, { x: 300, y: 128, isFree: true }],
  ["above it near the bottom", { left: 300, top: 500, bottom: 520 }, { x: 300, y: 292, isFree: true }],
  ["inside the pane", { left: 700, top: 100, bottom: 120 }, { x: 492, y: 128, isFree: true }],
  ["on screen where no side has room", { left: 300, top: 100, bottom: 500 }, { x: 300, y: 0, isFree: false }],
])("a popup goes %s", (_, anchor, expected) => {
  const size = { width: 300, height: 200 };
  expect(popupPosition({ size, anchor, places: ["below", "above"], pane, screen })).toEqual(expected);
});
