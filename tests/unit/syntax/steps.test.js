import { expect, test } from "vitest";
import { indexInSteps } from "../../../src/core/index/indexed-note";
import { searchTextOf } from "../../../src/core/index/search-text";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { Pacer } from "../../../src/vault/pacer";

function count(steps) {
  for (let pauses = 0; ; pauses++) {
    const { done, value } = steps.next();
    if (done) return { pauses, value };
  }
}

const PART = "> ==a==\n> more\n\n```\n==no==\n\n==no==\n```\n\n- ==b== ^id\n\nend\n\n";
const LINES = PART.split("\n").length - 1;

test("a long note is scanned and indexed with pauses, which change nothing", () => {
  const syntax = new NoteSyntax(PART.repeat(1000));
  expect(count(syntax.findStructure()).pauses).toBeGreaterThan(4);
  const { pauses, value } = count(indexInSteps("a.md", 0, syntax, syntax.marks));
  expect(pauses).toBeGreaterThan(2);
  const expected = Array.from({ length: 1000 }, (_, part) => [
    ["a", part * LINES + 1, null, "a"],
    ["b", part * LINES + 10, "id", "b"],
  ]);
  const searched = (mark) => searchTextOf(value).slice(mark.searchFrom, mark.searchTo).replaceAll("\0", "");
  expect(value.marks.map((mark) => [mark.text, mark.line, mark.blockId, searched(mark)])).toEqual(expected.flat());
});

test("a short note takes no pause", () => {
  const syntax = new NoteSyntax(PART);
  expect(count(syntax.findMarks()).pauses).toBe(0);
  expect(count(indexInSteps("a.md", 0, syntax, syntax.marks)).pauses).toBe(0);
});

test("steps that are no longer wanted stop at their next pause", async () => {
  let done = 0;
  function* work() {
    while (++done < 10) yield;
    return "all";
  }
  expect(await new Pacer().run(work(), () => done < 3)).toBe(undefined);
  expect(done).toBe(3);
  expect(await new Pacer().run(work(), () => true)).toBe("all");
});
