// The time of the package's `parse` grows in step with a note, even one that is made to be hard.
import { generator } from "./generate.js";
import { grouped, median, reportGrowth } from "./measure.js";

const MARKS = 16_000;
const OPENERS = 10_000;
const ROUNDS = 11;
const WARM_UP_ROUNDS = 2;
const UNCLOSED = [
  "==a ",
  "<=<a>",
  "{={a}",
  "<mark>",
  "<!--",
  "%%a\nb ",
  "^[",
  "[",
  "[[",
  "[a](",
  "`",
  "``a ",
  "$a ",
  "**a ",
  "_a",
  "~~a ",
  "<a b='",
  "<",
];

/** A string that was built from pieces is slower to read than one that came from a file. */
const flat = (text) => Buffer.from(text).toString();

function timeOf(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The median time for a note of this size and for one of a tenth. Ten small runs take turns with one large. */
function timeGrowth(parse, noteOf, size) {
  const [small, large] = [size / 10, size].map((count) => flat(noteOf(count)));
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => ({
    small: timeOf(() => Array.from({ length: 10 }, () => parse(small).length)) / 10,
    large: timeOf(() => parse(large)),
  })).slice(WARM_UP_ROUNDS);
  return { small: median(rounds.map(({ small }) => small)), large: median(rounds.map(({ large }) => large)) };
}

export function benchParsing(parse) {
  const marks = timeGrowth(parse, (count) => generator().note(count, 0, false), MARKS);
  reportGrowth(`Parsing a note, ${grouped(MARKS / 10)} → ${grouped(MARKS)} marks`, marks.small, marks.large);

  // A mark follows the openers, so the parser cannot stop before them.
  const kinds = UNCLOSED.map((opener) =>
    timeGrowth(parse, (count) => `==x== y ${opener.repeat(count)} ==z==`, OPENERS),
  );
  const [worst] = kinds.sort((a, b) => b.large / b.small - a.large / a.small);
  const what = `Parsing ${grouped(OPENERS / 10)} → ${grouped(OPENERS)} unclosed openers, worst of ${kinds.length} kinds`;
  reportGrowth(what, worst.small, worst.large, (time) => `${time.toFixed(2)} ms`);
}
