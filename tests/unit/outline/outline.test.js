import { expect, test } from "vitest";
import { outlineSpans } from "../../../src/features/outline/model/outline-spans.ts";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax.ts";
import { drawn } from "../rules/support.js";

const draw = (text, view = "live") =>
  drawn(text, outlineSpans(new NoteSyntax(text), { from: 0, to: text.length }, view));

test("dashes become levels", () => {
  expect(draw("- a\n-- b\n--- c")).toBe("‹rv-level-1|•a›\n‹rv-level-2|◦b›\n‹rv-level-3|▸c›");
});

test("in Reading view a single dash keeps the list's own bullet", () => {
  expect(draw("- a\n-- b", "reading")).toBe("- ‹rv-level-1|a›\n‹rv-level-2|◦b›");
});

test.each([
  "---",
  "--- ",
  "- - -",
  "-- -- --",
  "a\n--",
  "--a",
  "---\n- a\n-- b\n---",
  "- [ ] a\n-- [x] b",
  "a | b\n--- | ---\n-- c | d",
  "```\n-- a\n```",
  "    -- a",
  "a `b\n-- c`",
  "$$\n-- a\n$$",
  "%%\n-- a\n%%",
])("%j is left alone", (text) => expect(draw(text)).toBe(text));
