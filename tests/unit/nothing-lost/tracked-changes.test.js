import { expect, test } from "vitest";
import { runs } from "../../support/documents";
import { runCampaign } from "../../support/judge/campaign";
import { generateNote } from "../../support/judge/generator";
import { changeOperationsOf } from "../../support/judge/operations";
import * as product from "../../support/judge/product";
import { seeded } from "../../support/judge/random";
import { judge, Note } from "../../support/judge/trial";

const commands = changeOperationsOf(product);

test("accepting, rejecting and proposing lose nothing, and are seldom refused", { timeout: 0 }, () => {
  const { seed, numRuns: operations } = runs(600);
  const random = seeded(seed);
  const tally = runCampaign(product, { operations, random, commands, draw: () => ({ text: generateNote(random) }) });
  expect(tally.describe(tally.losses, 2)).toEqual([]);
  expect(tally.limitsPassed(), tally.describe(tally.needless, 1).join("\n")).toEqual([]);
});

test.each([
  ["accept-change", "{~~a~>b~~}%%why%%[^1] c\n\n[^1]: Doe", "b c\n\n[^1]: Doe", "b[^1] c\n\n[^1]: Doe"],
  ["accept-change", "{++a++} %%mine%%", "a", "a %%mine%%"],
  ["reject-change", "{~~a~>b~~}{>>why<<} c", "b c", "a c"],
  ["propose-change", "old words.", "{++Quite fresh wording++}.", "{~~old words~>Quite fresh wording~~}."],
])("the judge tells a wrong result of %s from the right one: %j", (name, text, wrong, right) => {
  const { syntax, reading } = new Note(product, text, {});
  const run = commands.find((it) => it.name === name).run({ syntax, selection: { anchor: 0, head: 0 }, variant: 0 });
  expect([wrong, right].map((now) => judge(name, reading, { text: now }, run).loss?.kind)).toEqual([
    "source",
    undefined,
  ]);
});
