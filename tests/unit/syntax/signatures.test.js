import { expect, test } from "vitest";
import { parse } from "../../../src/core/syntax/parse";
import { parseComment, signatureOf } from "../../../src/core/syntax/thread";

test.each([
  ["Ana（2026-12-21）：x", "2026-12-21"],
  ["Ana(2026-12-21):x", "2026-12-21"],
  ["Ana\u00a0(2026-12-21):\u00a0x", "2026-12-21"],
  ["Ana (2026/12/21): x", "2026-12-21"],
  ["Ana (2026-1-5): x", "2026-01-05"],
  ["Ana （2026年1月5日 9:30）： x", "2026-01-05 9:30"],
])("%j is signed", (whole, date) => {
  expect(parse(`==a==%%${whole}%%`)[0].thread).toEqual([{ author: "Ana", date, text: "x" }]);
  expect(signatureOf(parseComment(whole))).toBe(whole.slice(0, -1));
});

test.each(["Note: x", "Ana (2026): x", "注意：会议（2026-12-21）：x", "[a](2026/1/5): x"])("%j is not", (whole) => {
  expect(parseComment(whole)).toMatchObject({ author: null, text: whole });
});

test.each([
  ["✔", true],
  ["✔\ufe0f", true],
  ["Ana（2026-12-21）：✅", true],
  ["✅ but see below", false],
])("whether %j closes a thread", (sign, done) => expect(parse(`==a==%%b%%%%${sign}%%`)[0].done).toBe(done));
