import { decodeTime } from "ulid";
import { expect, test } from "vitest";
import { IdGenerator } from "../../../src/features/note-ids/model/generators";

const NOW = 1_750_000_000_000;
const nanoid = (nanoidAlphabet, nanoidLength, nanoidSeparators = []) => ({
  generator: "nanoid",
  nanoidAlphabet,
  nanoidLength,
  nanoidSeparators,
});
const generator = (now = () => NOW, node = 5) => new IdGenerator(() => node, now);
const one = (options, from = generator()) => from.next(options, () => false).id;

test("a UUID is of version 4", () => {
  const ids = Array.from({ length: 100 }, () => one({ generator: "uuid" }));
  for (const id of ids) expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  expect(new Set(ids).size).toBe(100);
});

test("a ULID holds its time", () => expect(decodeTime(one({ generator: "ulid" }))).toBe(NOW));

test("a Snowflake holds the Unix time, the node id and a sequence", () => {
  const from = generator();
  const first = (BigInt(NOW) << 22n) + (5n << 12n);
  expect([1, 2].map(() => one({ generator: "snowflake" }, from))).toEqual([`${first}`, `${first + 1n}`]);
});

test("Snowflakes keep growing past 4,096 in a millisecond and when the clock goes back", () => {
  let calls = 0;
  const from = generator(() => (calls++ < 5000 ? NOW : NOW - 60_000), 1023);
  const ids = Array.from({ length: 6000 }, () => BigInt(one({ generator: "snowflake" }, from)));
  expect(ids.every((id, index) => index === 0 || id > ids[index - 1])).toBe(true);
  expect(new Set(ids.map((id) => (id >> 12n) & 1023n))).toEqual(new Set([1023n]));
});

test("a taken id is passed over", () => {
  const taken = one({ generator: "snowflake" });
  expect(generator().next({ generator: "snowflake" }, (id) => id === taken).id).toBe(`${BigInt(taken) + 1n}`);
});

test.each([
  [[4], /^[ab]{4}-[ab]{4}$/],
  [[2, -2], /^[ab]{2}-[ab]{4}-[ab]{2}$/],
  [[0, 99, -99], /^--[ab]{8}-$/],
])("separators at %j are counted in the raw id", (positions, shape) => {
  expect(
    one(
      nanoid(
        "ab",
        8,
        positions.map((position) => ({ char: "-", position })),
      ),
    ),
  ).toMatch(shape);
});

test("an emoji is one character of an alphabet", () => expect(one(nanoid("😀🐱", 5))).toMatch(/^[😀🐱]{5}$/u));

test("a tiny alphabet gives every id it has, and then says that it has run out", () => {
  const taken = new Set();
  const next = () => generator().next(nanoid("abca", 5), (id) => taken.has(id));
  for (let count = 0; count < 243; count++) taken.add(next().id);
  expect([...taken].filter((id) => /^[abc]{5}$/.test(id))).toHaveLength(243);
  expect(next().refused).toMatch(/^All 243 ids .* are in use/);
});
