import { expect, test } from "vitest";
import { putOff } from "../../../src/features/cards/model/put-off";

const SIGHT = { top: 100, bottom: 900 };
const waiting = (tops) =>
  putOff(
    tops.map((top) => ({ top })),
    SIGHT,
  ).map(({ top }) => top);

test("cards in or near sight never wait, and of the others the nearest come first", () => {
  expect(waiting([-100, 100, 300, 500, 700, 900, 1100])).toEqual([]);
  expect(waiting([-900, -200, 500, 1150, 1400, 1600])).toEqual([1400, 1600, -900]);
});

test("a crowd has its cards within a few frames", () => {
  let left = Array.from({ length: 100 }, (_, index) => 1200 + index);
  for (let frame = 0; frame < 16; frame++) left = waiting(left);
  expect(left).toEqual([]);
});
