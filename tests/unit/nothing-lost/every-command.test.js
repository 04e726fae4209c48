import { beforeAll, expect, test } from "vitest";
import { runs } from "../../support/documents";
import { runCampaign } from "../../support/judge/campaign";
import { generateNote } from "../../support/judge/generator";
import * as product from "../../support/judge/product";
import { seeded } from "../../support/judge/random";

const { seed, numRuns: operations } = runs(5000);
let tally;

beforeAll(() => {
  const random = seeded(seed);
  tally = runCampaign(product, { operations, random, draw: () => ({ text: generateNote(random) }) });
}, 0);

test("no command loses anything, by the reference parser", () => {
  expect(tally.describe(tally.losses, 2)).toEqual([]);
});

test("every command is applied often, and few are refused where an edit is possible", () => {
  const passed = tally.limitsPassed();
  expect(passed, passed.length > 0 ? tally.describe(tally.needless, 1).join("\n") : "").toEqual([]);
});
