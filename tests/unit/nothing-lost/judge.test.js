// The judge has to condemn results that are known to be wrong, and pass the right ones.
import { describe, expect, test } from "vitest";
import { runCampaign } from "../../support/judge/campaign";
import { generateNote } from "../../support/judge/generator";
import * as product from "../../support/judge/product";
import { seeded } from "../../support/judge/random";
import { Note, Trials } from "../../support/judge/trial";
import { readMarked } from "../wrap/marked-text";

/** The kind of loss that the judge finds when an operation gives these texts, one after the other. */
function lossOf(name, marked, results, variant = 0) {
  const left = results.map(readMarked);
  const trials = new Trials({ ...product, guarded: (text, result) => result });
  for (const operation of trials.operations.values()) {
    const { run } = operation;
    operation.run = (step) => {
      const { text, selections } = left.shift();
      return { ...run(step), result: { changes: [{ from: 0, to: step.text.length, insert: text }], selections } };
    };
  }
  const { text, selections } = readMarked(marked);
  const step = { name, selection: selections[0], variant, andBack: results.length > 1 };
  const outcomes = trials.run(new Note(product, text, { outline: true }), step);
  return outcomes.find(({ loss }) => loss)?.loss.kind ?? (left.length > 0 ? "a result was not judged" : null);
}

const SR = "<!--SR:!2025-01-05,40,270-->";
const ONE = "Quite fresh wording";
const TWO = "Zesty second part";

// prettier-ignore
test.each([
  ["resolve", "It ‸==opened==[^1].\n\n[^1]: Doe", "It opened.", "lost footnote", "It opened[^1].\n\n[^1]: Doe"],
  ["resolve", "‸==a==[^1].\n\n[^1]: Doe", "a[^1].", "lost definition", "a[^1].\n\n[^1]: Doe"],
  ["resolve", `‸==sea== ${SR} x`, "sea x", "lost marker", `sea ${SR} x`],
  ["resolve", "‸==milk== %%[todoist_id:: 1]%%", "milk", "lost line's last marker", "milk %%[todoist_id:: 1]%%"],
  ["resolve", "‸==idea==%% end notes %% x", "idea x", "lost marker", "idea%% end notes %% x"],
  ["resolve", "‸==b== %%POSTFIX%%c", "b c", "lost marker", "b %%POSTFIX%%c"],
  ["resolve", "a <!--c:k-->‸==x==<!--/c:k-->", "a <!--c:k-->x", "lost marker", "a <!--c:k-->x<!--/c:k-->"],
  ["resolve", "‸==a==%%1%% ==b==%%2%%", "a ==b==", "lost remark", "a ==b==%%2%%"],
  ["accept-request", "‸==claim==^[Doe 2020]%%tighten%%", ONE, "lost inline footnote", `${ONE}^[Doe 2020]`],
  ["accept-request", "> ‸==x==%%split%%", `> ${ONE}\n\n${TWO}`, "containers", `> ${ONE}\n>\n> ${TWO}`, 1],
  ["accept-request", "‸{={a}x=}%%split%%", `{={a}${ONE}\n\n${TWO}=}`, "lost annotation", `{={a}${ONE}=}\n\n{={a}${TWO}=}`, 1],
  ["comment-at", "{==‸a==}{>>why<<}", "{==a==%%my remark%%}{>>why<<}", "lost attachment", "{==a==}{>>why<<}%%my remark%%"],
  ["remove-marks", "{==‸a==} b", "{a} b", "visible text", "a b"],
  ["toggle-bold", "‹==claim==›%%why%%", "**==claim==**%%why%%", "lost attachment", "**==claim==%%why%%**"],
  ["toggle-bold", "‹-- sub item›", "**-- sub item**", "lost dashes", "-- **sub item**"],
  ["toggle-bold", "‹{++b++}›", "{**++b++**}", "lost tracked change", "{++**b**++}"],
  ["toggle-bold", "**1. ‸a**", "1. a", "new container", "1\\. a"],
  ["toggle-bold", "‹a ^id›", "**a ^id**", "lost block id", "**a** ^id"],
  ["toggle-bold", "o‸ne two", "**one** **two**", "formatting", "**one** two"],
  ["toggle-highlight", "‹- [ ] pay 📅 2025-01-05›", "- [ ] ==pay 📅 2025-01-05==", "lost task field", "- [ ] ==pay== 📅 2025-01-05"],
  ["comment-at", "- [ ] pay 📅 2025-01-05‸", "- [ ] pay 📅 ==2025-01-05==%%my remark%%", "lost task field", "- [ ] ==pay==%%my remark%% 📅 2025-01-05"],
  ["comment-at", "One.\n‸\nTwo.", "One.\n====%%my remark%%\nTwo.", "line or paragraph break", "One.\n\n====%%my remark%%\n\nTwo."],
  ["toggle-callout-label", "**Warn‸ing** hot", "> [!**Warning] ** hot", "visible text", null],
  ["toggle-callout-label", "Warn‸ing hot", "> [!Warning]", "visible text", "> [!Warning] hot"],
  ["toggle-comment", "‹Keep %%private%% this›", "%%Keep %%private%% this%%", "hidden text shown", "<!-- Keep %%private%% this -->"],
  ["toggle-code", "‹a\nb›\n\nc", "```\na\nb\n\nc", "formatting", "```\na\nb\n```\n\nc"],
  ["annotate", "‹See https://x.test/page›", "<=\\<new>See https://x.test/page=>", "lost link", "<=\\<new>See https://x.test/page =>"],
  ["edit-comment", "‸==a==[^1]\n\n> [^1]: old", `==a==[^1]\n\n> [^1]: ${ONE}\n\n    ${TWO} anew`, "containers", `==a==[^1]\n\n> [^1]: ${ONE}\n>\n>     ${TWO} anew`, 1],
  ["delete-comment", "‸==a==[^1] b[^1]\n\n[^1]: Doe", "==a== b[^1]", "lost definition", "==a== b[^1]\n\n[^1]: Doe"],
  ["delete-word", "one t‸wo three", "one", "visible text", "one three"],
  ["block-id", "‸%%\na\n%%", "%%\na\n%% ^new0x", "new block id", null],
  ["set-note-id", "‸---\na: 1\n---\nb", '---\nuid: "id-0"\n---\nb', "properties", '---\na: 1\nuid: "id-0"\n---\nb'],
])("%s on %j may not give %j", (name, marked, wrong, kind, right, variant) => {
  expect(lossOf(name, marked, [wrong], variant)).toBe(kind);
  if (right !== null) expect(lossOf(name, marked, [right], variant)).toBeNull();
});

test.each([
  ["comment-at", 'say ‸"hi"', 'say ====%%my remark%%"hi"', 'say"hi"'],
  ["comment-at", "say ‸ #tag", "say ====%%my remark%% #tag", "say#tag"],
  ["toggle-comment", "‹Keep %%private%% this›", "%%‹Keep private this›%%", "Keep private this"],
  ["toggle-code", "‹a `b` c›", "`‹a b c›`", "a b c"],
  ["toggle-quotation-marks", '‹he said "no" twice›', '"‹he said "no" twice›"', '""he said "no" twice""'],
])("%s on %j, to %j and back, may not give %j", (name, marked, there, back) => {
  expect(lossOf(name, marked, [there, back])).toMatch(/^round trip/);
  expect(lossOf(name, marked, [there, readMarked(marked).text])).toBeNull();
});

describe("a whole run", () => {
  function runWith(guarded) {
    const random = seeded(1);
    const draw = () => ({ text: generateNote(random) });
    return runCampaign({ ...product, guarded }, { operations: 600, random, draw });
  }

  test("condemns every command of a writer that also drops a distant word", () => {
    const tally = runWith((text, result) => {
      const after = product.applyChanges(text, result.changes);
      return { changes: [{ from: 0, to: text.length, insert: after.replace(/\p{L}{2,}(?=\P{L}*$)/u, "") }] };
    });
    expect(tally.total("losses")).toBeGreaterThan(4 * tally.total("applied"));
  });

  test("fails a writer that refuses one edit in ten", () => {
    let calls = 0;
    const tally = runWith((text, result) => (calls++ % 10 === 0 ? { refused: "No." } : result));
    expect(tally.limitsPassed()[0]).toMatch(/of operations were refused needlessly/);
  });
});
