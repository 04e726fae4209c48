import { expect, test } from "vitest";
import { openApp } from "../host/harness.js";
import { generateNote } from "../support/judge/generator.js";
import { seeded } from "../support/judge/random.js";
import { runs } from "../support/documents.js";
import { runReadingTrials, summaryOfTrials, TRIAL_OPTIONS } from "../support/reading-trials.js";

test("what is marked reads as what was selected, and the rest of the page stays", async () => {
  const { numRuns: count, seed } = runs(100);
  const random = seeded(seed);
  const tally = await runReadingTrials(await openApp(TRIAL_OPTIONS), {
    count,
    random,
    draw: () => generateNote(random),
  });
  console.log(summaryOfTrials(tally));
  expect(tally.faults).toEqual([]);
  expect(tally.inProse).toBeGreaterThan(count / 2);
  expect(tally.refusedInProse.length / tally.inProse, JSON.stringify(tally.refusedInProse, null, 2)).toBeLessThan(0.02);
});
