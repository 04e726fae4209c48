import { expect, test } from "vitest";
import { textIfDecided } from "../../../src/core/tracked-changes/decide.ts";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax.ts";
import { applyChanges } from "../../../src/core/text/text-change.ts";
import { keepEdit } from "../../../src/features/suggestions/model/keep.ts";

const SIGNER = { author: "small", date: "2026-12-21", style: "percent" };

function proposal(note, origin, passage, replacement) {
  const from = note.indexOf(passage);
  return { ask: { origin, instruction: "Fix" }, place: { note, from, to: from + passage.length }, replacement };
}

test.each([
  ["highlight", "A ==big dog==%%Fix%% ran.", "big dog", "huge cat", "A big dog ran.", "A huge cat ran."],
  [
    "highlight",
    "A ==very big dog==%%Fix%% ran.",
    "very big dog",
    "very huge dog",
    "A very big dog ran.",
    "A very huge dog ran.",
  ],
  ["instruction", "One.\n\nTwo.\n%%ai Fix%%\n", "One.\n\nTwo.", "One, two", "One.\n\nTwo.\n", "One, two\n"],
])("keeping a suggestion from a %s takes the request away: %j", (origin, note, passage, reply, old, accepted) => {
  const { changes } = keepEdit(note, proposal(note, origin, passage, reply), SIGNER);
  const kept = new NoteSyntax(applyChanges(note, changes));
  expect([textIfDecided(kept, "reject"), textIfDecided(kept, "accept")]).toEqual([old, accepted]);
  expect(kept.marks.every(({ thread }) => thread[0].whole.startsWith("small (2026-12-21):"))).toBe(true);
});

test("a suggestion whose text has gone is not kept", () => {
  expect(keepEdit("A cat.", proposal("A dog.", "selection", "dog", "hound"), SIGNER).refused).toMatch(/has changed/);
});
