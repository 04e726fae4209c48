// A substring can keep the whole string that it was cut from in memory. The index must hold copies instead.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { indexNote } from "../../../src/core/index/indexed-note";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { generator } from "../../bench/generate.js";

const NOTES = 20;
const NOTE_LENGTH = 500_000;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

function heapSize() {
  collectGarbage();
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

function entryOf(seed) {
  const syntax = new NoteSyntax(generator(seed).note(20, 0, false).padEnd(NOTE_LENGTH, "\nplain"));
  return indexNote("a.md", 0, syntax, syntax.marks);
}

test("the index keeps no note's text in memory", () => {
  entryOf(0);
  const before = heapSize();
  const entries = Array.from({ length: NOTES }, (_, seed) => entryOf(seed));
  expect(heapSize() - before).toBeLessThan((NOTES * NOTE_LENGTH) / 4);
  expect(entries.flatMap(({ marks }) => marks)).toHaveLength(NOTES * 20);
});
