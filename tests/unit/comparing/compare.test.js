import { describe, expect, test } from "vitest";
import { cleanText } from "../../../src/core/clean/clean-text";
import { compareNotes, trackEdit } from "../../../src/core/comparing/compare";
import { trackingEdit, whyUntracked } from "../../../src/core/comparing/outcome";
import { guarded } from "../../../src/core/guard/guard";
import { finish } from "../../../src/core/steps";
import { NoteSyntax } from "../../../src/core/syntax/note-syntax";
import { applyChanges } from "../../../src/core/text/text-change";
import { rejectChanges, textIfDecided } from "../../../src/core/tracked-changes/decide";
import { runs } from "../../support/documents";
import { seeded } from "../../support/judge/random.js";
import { withPlainIds } from "../../support/range-ids.js";
import { decidedPlainly } from "../../support/revisions.js";

const BO = { author: "Bo", date: "2027-01-02", style: "percent" };
/** `§` is Bo's signature, and `¤` Ana's. */
const long = (text) => text.replaceAll("§", "%%Bo (2027-01-02): %%").replaceAll("¤", "%%Ana (2026-12-21): %%");
const short = (text) => withPlainIds(text.replaceAll(long("§"), "§").replaceAll(long("¤"), "¤"));
const syntaxOf = (text) => new NoteSyntax(long(text));
const compared = (old, now, keeps = "old") => finish(compareNotes(syntaxOf(old), syntaxOf(now), { voice: BO, keeps }));
const table = (rows) =>
  test.each(rows)("%j to %j", (old, now, expected) => expect(short(compared(old, now).text)).toBe(expected));

describe("changes are those that a person would have made", () =>
  table([
    ["The ferry leaves.", "The ferries leave.", "The {~~ferry leaves~>ferries leave~~}§."],
    ["Le café est fermé", "Le cafe est fermé", "Le {~~café~>cafe~~}§ est fermé"],
    ["我们明天去北京", "我们今天去北京", "我们{~~明天~>今天~~}§去北京"],
    ["a 👩‍👩‍👧 b", "a 👩‍👩‍👦 b", "a {~~👩‍👩‍👧~>👩‍👩‍👦~~}§ b"],
    [
      "It rained. The committee decided to postpone the vote until further notice. We left.",
      "It rained. The board chose to delay the vote indefinitely. We left.",
      "It rained. The {~~committee decided to postpone the vote until further notice~>board chose to delay the vote indefinitely~~}§. We left.",
    ],
    [
      "However the ferry was late and teh crew was tired",
      "However, the ferry was late, and the crew was tired",
      "However{++,++}§ the ferry was late{++,++}§ and {~~teh~>the~~}§ crew was tired",
    ],
    ["a long phrase here", "a **long phrase** here", "a {~~long phrase~>**long phrase**~~}§ here"],
    ["see [the map](a.md)", "see [the map](b.md)", "see {~~[the map](a.md)~>[the map](b.md)~~}§"],
    ["- a\n- c", "- a\n- b\n- c", "- a{++\n- b++}§\n- c"],
    ["a\n\n## C", "a\n\nb\n\n## C", "a{++\n\nb++}§\n\n## C"],
    ["- [ ] a", "- [x] a", "- {~~[ ]~>[x]~~}§ a"],
    ["- a\n- b", "- a\n- ", "- a\n- {~~b~>~~}§"],
    ["| a |\n|---|\n| b |\n", "| a |\n|---|\n| b |\n| c |\n", "| a |\n|---|\n| b{++ |\n| c++}§ |\n"],
    [
      "| a | b |\n|---|---|\n| c | d |",
      "| a | b |\n|---|---|\n| x | y |",
      "| a | b |\n|---|---|\n| {~~c~>x~~}§ | {~~d~>y~~}§ |",
    ],
    ["a", "a\n\n```\nb\n```", "a{++\n\n```\nb\n```\n\n%%%%++}§"],
  ]));

test("a long text is compared word by word, also if every sentence has an edit or a chapter has moved", () => {
  const random = seeded(1);
  const sentence = (middle) =>
    [0, 1]
      .map(() =>
        Array.from({ length: 15 }, () => random.pick(["sea", "at", "gull", "tide", "rock", "dawn", "we", "go"])).join(
          " ",
        ),
      )
      .join(middle);
  const old = Array.from({ length: 900 }, () => `${sentence(" old ")}.\n\n`);
  expect(compared(old.join(""), old.join("").replaceAll(" old ", " new ")).count).toBe(900);
  expect(compared(old.join(""), [...old.slice(400), ...old.slice(0, 400)].join("")).count).toBeLessThan(5);
});

describe("marks, threads and pending changes stay", () => {
  table([
    ["The ==ferry==%%Which?%% leaves.", "The ferry sails.", "The ==ferry==%%Which?%% {~~leaves~>sails~~}§."],
    ["The ==ferry==%%Which?%% left", "The boat left", "The =={~~ferry~>boat~~}§==%%Which?%% left"],
    ["So the ==ferry left==%%c%%", "So left", "So {--the --}§=={--ferry --}§left==%%c%%"],
    ["a ==b c==%%t%% d", "a b\n\nc d", "a %%(k1%%b{~~ ~>\n\n~~}§c%%k1)%%%%t%% d"],
    ["a {={x}b=} %%note%% ==c== d", "a b c e", "a {={x}b=} %%note%% ==c== {~~d~>e~~}§"],
    ["a {++b c d++}¤ e", "a b d e", "a {++b {--c --}§d++}¤ e"],
    ["a {~~b~>c~~}¤ and so d", "a {~~b~>c~~}¤ and so e", "a {~~b~>c~~}¤ and so {~~d~>e~~}§"],
    ["a ==b==%%t%%", "a ==b==%%t%%%%u%%", "a ==b==%%t%%%%u%%"],
    ["a b. And c", "a ==b==%%new%%. And d", "a ==b==%%new%%. And {~~c~>d~~}§"],
    ["a b. And c", "a {--b--}¤. And d", "a {--b--}¤. And {~~c~>d~~}§"],
    ["a ==b== c", "a ==b==%%new%% c", "a ==b==%%new%% c"],
    ["a b ==c==", "a ==b== ==c==", "a {~~b~>==b==~~}§ ==c=="],
  ]);

  const REVIEWED =
    "# Plan\n\n%%alone%%\n\nThe ==ferry==%%c%% {~~left~>sails~~}¤ at {++early ++}¤dawn, %%aside%% {={x}we=} hope.\n\n- {--gone--}¤\n- ==kept==\n";
  test.each([
    ["accept", true],
    ["accept", false],
    ["reject", false],
  ])("a clean copy that %ss the changes differs in nothing", (changes, keepsHighlights) => {
    const clean = cleanText(syntaxOf(REVIEWED), { changes, keepsHighlights });
    expect(short(compared(REVIEWED, clean).text)).toBe(REVIEWED);
  });
});

describe("what cannot be tracked is named", () => {
  test.each([
    ["old", "---\na: 1\ntags: x\n---\n{~~b~>c~~}§"],
    ["now", "---\na: 1\ntags: y\n---\n{~~b~>c~~}§"],
  ])("the %s properties stay", (keeps, expected) => {
    const { text, untracked } = compared("---\na: 1\ntags: x\n---\nb", "---\na: 1\ntags: y\n---\nc", keeps);
    expect(short(text)).toBe(expected);
    expect(untracked.map(whyUntracked)).toEqual(["A change to these properties cannot be tracked: tags."]);
  });

  test("a stray delimiter, while the rest is tracked", () => {
    const { text, untracked } = compared("a\n\nb\n\nc", "x\n\nb\n\nc ++} d", "now");
    expect(short(text)).toBe("{~~a~>x~~}§\n\nb\n\nc ++} d");
    expect(untracked.map(whyUntracked)).toEqual([expect.stringMatching(/delimiters.*line 5/)]);
  });
});

describe("an edit in place", () =>
  test.each([
    ["a {++b‹›++}§ c", "s", "a {++bs++}§ c"],
    ["a {++b++}§‹› c", " d", "a {++b d++}§ c"],
    ["a {~~b~>‹c›~~}§ d", "b", "a b d"],
    ["a {--b--}§‹› d", "b", "a b d"],
    ["a {~~b~>‹c›~~}§%%Why?%% d", "e", "a {~~b~>e~~}§%%Why?%% d"],
    ["a {~~b~>‹c›~~}§%%Why?%% d", "b", "a b%%(k1%%%%k1)%%§%%Why?%% d"],
    ["a {++b ‹c ›d++}¤", "", "a {++b {--c --}§d++}¤"],
    ["‹a {++b++}¤ c› d", "", "{--a {++b++}¤ c--}§ d"],
    ["{~~a {++b++}¤ c~>N‹›~~}§", "ew\n\ntext", "{~~a {++b++}¤ c~>New\n\ntext~~}§"],
    ["{--a ==b==%%c%% d--}§ e f‹›", " a ==b==%%c%% d", "{--a ==b==%%c%% d--}§ e f{++ a b d++}§"],
    ["a‹ ›=={~~b~>~~}§==%%c%% d", "", "a {--==b==%%c%% --}§d"],
    ["a ==fe‹›rry==%%c%%'s d", "o", "a =={~~ferry~>feorry~~}§==%%c%%'s d"],
    ["a =={~~ferry~>feo‹›rry~~}§==%%c%%'s d", "o", "a =={~~ferry~>feoorry~~}§==%%c%%'s d"],
    ["a {={x}ferry=}bo‹›at d", "o", "a {={x}ferry=}{~~boat~>booat~~}§ d"],
    ["a {++big++}¤g‹e›r d", "a", "a {++big++}¤{~~ger~>gar~~}§ d"],
    ["a ‹u›n{++fit++}¤ d", "i", "a {~~un~>in~~}§{++fit++}¤ d"],
    ["a {~~the~>two~~}§ {~~b~>kernel~~}¤‹› d", "s", "a {~~the~>two~~}§ {~~b~>kernel~~}¤{++s++}§ d"],
    ["a {~~cat~>bat~~}§{++s++}¤‹› d", ",", "a {~~cat~>bat~~}§{++s++}¤{++,++}§ d"],
    ["It is a‹ ›{--large --}¤round d", "", "It is a{-- --}§{--large --}¤round d"],
    ["==a==%%c%% {++b ‹›d++}¤ e", "\n\n", "==a==%%c%% {~~{++b d++}¤~>b \n\nd~~}§ e"],
    ["a ==ferry==%%c%%‹ ›leaves", "", "a ==ferry==%%c%%{-- --}§leaves"],
    ["a ==ferr‹y›==%%c%%{-- --}§leaves", "", "a =={~~ferry~>ferr~~}§==%%c%%{-- --}§leaves"],
    ["a ‹›=={--b c--}§==%%c%% d", "x y", "a =={~~b c~>x y~~}§==%%c%% d"],
    ["a ‹›{={x}{--b c--}§=} d", "y", "a {={x}{~~b c~>y~~}§=} d"],
    ["a\n{--\nb--}§\n‹\n›c", "", "a{--\n\nb--}§\n\nc"],
    ["| a |\n|---|\n‹| c |\n›| e |", "", "| a |\n|---|\n| {--c |\n| --}§e |"],
    ["a ‹›d", "x {++y++}%%Bo?%% z ", "a {++x {++y++}%%Bo?%% z ++}§d"],
    ["a {++b++}¤‹› d", " c", "a {++b++}¤ {++c ++}§d"],
  ])("%j with %j", (marked, insert, expected) => {
    const source = long(marked);
    const edited = { from: source.indexOf("‹"), to: source.indexOf("›") - 1 };
    const old = source.replace(/[‹›]/g, "");
    const now = applyChanges(old, [{ ...edited, insert }]);
    const tracking = { voice: BO, keeps: "now", edited: [edited], ignoresPadding: true };
    expect(short(trackEdit(new NoteSyntax(old), new NoteSyntax(now), tracking).text)).toBe(expected);
  }));

const PROSE = [
  ...Array(3).fill(["sea ", "ferry ", "at ", "dawn", ", ", ". "]).flat(),
  ..." |\n|\n\n|\n- |\n  - |\n1. |\n> |\n\n# |**b c** |~~s~~ |`c d`|$x$|[[L]]|[a](b)|https://a.b/c |北京|😀|+|-|\\|% |[^1]".split(
    "|",
  ),
  ...["\n\n```\na\n```\n\n", "\n\n| a | b |\n|---|---|\n| c | d |\n\n", "\n\n<div>x</div>\n\n", "\n\n$$\ny\n$$\n\n"],
];

function revised(random, bits, more = PROSE) {
  return bits
    .flatMap((bit) => (random.below(5) === 0 ? Array.from({ length: random.below(3) }, () => random.pick(more)) : bit))
    .join("");
}

test("for random revisions, rejecting gives the old bytes and accepting the new", () => {
  const { seed, numRuns } = runs(700);
  const random = seeded(seed);
  let refused = 0;
  for (let round = 0; round < numRuns; round++) {
    const bits = Array.from({ length: random.below(25) }, () => random.pick(PROSE));
    const [old, now] = [bits.join(""), revised(random, bits)];
    const tracked = compared(old, now);
    const about = JSON.stringify([old, now, short(tracked.text)]);
    expect(textIfDecided(new NoteSyntax(tracked.text), "reject"), about).toBe(old);
    expect(applyChanges(old, tracked.changesFrom("old")), about).toBe(tracked.text);
    expect(applyChanges(now, tracked.changesFrom("now")), about).toBe(tracked.text);
    expect(guarded(old, trackingEdit(new NoteSyntax(old), tracked.changesFrom("old"))).refused, about).toBeUndefined();
    if (tracked.untracked.length > 0) refused++;
    else {
      expect(textIfDecided(new NoteSyntax(tracked.text), "accept"), about).toBe(now);
      expect(
        ["reject", "accept"].map((way) => decidedPlainly(tracked.text, way)),
        about,
      ).toEqual([old, now]);
    }
  }
  expect(refused).toBeLessThan(numRuns / 50);
});

test("for random revisions of a clean copy, every thread and pending change stays", () => {
  const { seed, numRuns } = runs(400);
  const random = seeded(seed);
  const words = ["sea ", "ferry ", "at ", "dawn ", "tide, ", "rock. ", "gull\n\n"];
  const marks = [
    ["==tide rock==%%T%% ", "tide rock "],
    ["{={id}gull sea=} ", "gull sea "],
    ["{++new words++}¤ ", "new words "],
    ["{~~was~>is now~~}¤%%T%% ", "is now "],
    ["x{--gone--}¤ ", "x "],
  ];
  const threadsOf = (syntax) =>
    syntax.marks.filter((mark) => mark.thread[0]?.author !== "Bo").map(({ kind, thread }) => [kind, thread.length]);
  const cleaned = (syntax, changes) =>
    cleanText(syntax, { changes, keepsHighlights: false }).trim().replace(/\s+/g, " ");
  for (let round = 0; round < numRuns; round++) {
    const pairs = Array.from({ length: 14 }, () =>
      random.below(4) === 0 ? random.pick(marks) : Array(2).fill(random.pick(words)),
    );
    const old = pairs.map(([marked]) => marked).join("");
    // A thread in the new version shows that it is no copy with the changes rejected.
    const now = `${revised(
      random,
      pairs.flatMap(([, clean]) => clean.split(/(?<= )/)),
      words,
    )}\n\n==end==%%E%%`;
    const { text, untracked } = compared(`${old}\n\n==end==%%E%%`, now);
    const [before, after] = [syntaxOf(`${old}\n\n==end==%%E%%`), new NoteSyntax(text)];
    const about = JSON.stringify([old, now, short(text)]);
    expect(threadsOf(after), about).toEqual(threadsOf(before));
    if (untracked.length === 0) expect(cleaned(after, "accept"), about).toBe(cleaned(syntaxOf(now), "accept"));
    const own = after.marks.filter((mark) => mark.thread[0]?.author === "Bo");
    const back = own.length > 0 ? applyChanges(text, rejectChanges(after, own).changes) : text;
    if (!text.includes("%%(")) expect(back, about).toBe(before.text);
    else expect(cleaned(new NoteSyntax(back), "accept"), about).toBe(cleaned(before, "accept"));
  }
});
