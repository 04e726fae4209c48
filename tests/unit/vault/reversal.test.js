import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "../../../src/core/text/text-change";
import { normalizeLineEnds } from "../../../src/core/text/lines";
import { JobHistory } from "../../../src/vault/jobs";
import { carriedOver, isUnchanged, fileLayoutOf, reversalOf, withLayout } from "../../../src/vault/reversal";
import { runs } from "../../support/documents";

test("a file is its text and its layout", () => {
  const files = fc.array(fc.constantFrom("a", "\n", "\r", "\r\n", "\uFEFF")).map((parts) => parts.join(""));
  const isRebuilt = (raw) => withLayout(normalizeLineEnds(raw), fileLayoutOf(raw)) === raw;
  fc.assert(fc.property(files, isRebuilt), runs(500));
});

test("the way back holds what went, and not the note", () => {
  const text = `${"A long note.\r\n".repeat(10_000)}gone`;
  const { length } = normalizeLineEnds(text);
  const reversal = reversalOf(normalizeLineEnds(text), [{ from: length - 4, to: length, insert: "" }]);
  expect(JSON.stringify({ ...reversal, before: fileLayoutOf(text) }).length).toBeLessThan(200);
});

test("a note counts as changed when one letter or one line end differs", () => {
  const reversal = { ...reversalOf("a b\n", [{ from: 0, to: 1, insert: "x" }]), after: fileLayoutOf("x b\r\n") };
  expect(isUnchanged(reversal, "x b\n", "x b\r\n")).toBe(true);
  expect(isUnchanged(reversal, "x c\n")).toBe(false);
  expect(isUnchanged(reversal, "x b\n", "x b\n")).toBe(false);
});

test("an automatic edit is kept through the undoing of two jobs", () => {
  const history = new JobHistory();
  const file = {};
  const [first, second] = [history.start("first"), history.start("second")];
  first.record(file, reversalOf("one two", [{ from: 0, to: 3, insert: "1" }]));
  second.record(file, reversalOf("1 two", [{ from: 2, to: 5, insert: "2" }]));
  history.carryOver(file, { text: "1 2", changes: [{ from: 0, to: 0, insert: "id\n" }] });
  let text = "id\n1 2";
  for (const job of [second, first]) {
    const [reversal] = job.reversals.get(file);
    expect(isUnchanged(reversal, text)).toBe(true);
    text = applyChanges(text, reversal.changes);
  }
  expect(text).toBe("id\none two");
});

test("an automatic edit does not excuse the user's change, or one in the same place", () => {
  const changes = [{ from: 0, to: 0, insert: "id\n" }];
  expect(carriedOver(reversalOf("a b", [{ from: 2, to: 3, insert: "c" }]), { text: "a c!", changes })).toBe(null);
  expect(carriedOver(reversalOf("old\nb", [{ from: 0, to: 4, insert: "" }]), { text: "b", changes })).toBe(null);
});
