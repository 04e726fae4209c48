import { importSource } from "../support/import-source.js";
import { generator } from "./generate.js";
import { ms, race, report, retained } from "./measure.js";

const DELIMITERS = /==|<=|=>|\{=|=\}|%%|<!--|<mark/g;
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
/** How many bare regex passes parsing may take. */
const TIMES_A_PASS = { real: 2, marked: 7, dense: 10 };
/** The most that counts as about ten times. */
const TENFOLD = 15;
// Past 10,000 the tokens outgrow V8's young heap and each costs more. There the check is only against quadratic work,
// with a limit halfway between 10 and 100 on a log scale.
const NOT_QUADRATIC = { limit: 32, target: "not quadratic, under 32 times" };
const OPENER_STEPS = [
  { count: 10_000, rounds: 31, limit: TENFOLD, target: "about 10 times" },
  { count: 100_000, rounds: 11, ...NOT_QUADRATIC },
  { count: 1_000_000, rounds: 3, ...NOT_QUADRATIC },
];

const flat = (text) => Buffer.from(text).toString();

function benchNotes(parse, label, texts, limit) {
  const [parsing, scanning] = race([
    () => texts.forEach((text) => parse(text)),
    () => texts.forEach((text) => text.match(DELIMITERS)),
  ]);
  const size = (texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) / 1e6).toFixed(1);
  report(
    `Parsing ${label} (${texts.length.toLocaleString("en")} notes, ${size} MB)`,
    `${ms(parsing)}, ${(parsing / scanning).toFixed(1)} times`,
    `bare regex pass ${ms(scanning)}`,
    `at most ${limit} times`,
    parsing <= limit * scanning,
  );
}

export function benchParsing(parse, { label, real }, notes) {
  const texts = notes.map(flat);
  benchNotes(parse, label, texts, real ? TIMES_A_PASS.real : TIMES_A_PASS.dense);
  const marked = real ? texts.filter((text) => parse(text).length > 0) : [];
  if (marked.length > 0) benchNotes(parse, `the notes of ${label} that hold a mark`, marked, TIMES_A_PASS.marked);
}

/** Ten small runs against one large, so that both do the same work. */
function timeGrowth(parse, small, large, rounds) {
  const [ten, one] = race([() => Array.from({ length: 10 }, () => parse(small)), () => parse(large)], rounds);
  return { small: ten / 10, large: one, time: (one * 10) / ten };
}

/** Finding the marks alone would stop after the last one, and so never meet the openers that follow it. */
function withAllTokens(NoteSyntax, text) {
  const syntax = new NoteSyntax(text);
  return [syntax, syntax.marks, syntax.blocks.map((block) => syntax.content(block).tokens)];
}

/** The bytes that a parsed note keeps, with all its tokens. */
function memoryOf(NoteSyntax, text, copies) {
  const parsed = () => withAllTokens(NoteSyntax, text);
  // The first run also compiles code, and one small result is lost in the heap's own noise.
  parsed();
  return retained(() => Array.from({ length: copies }, parsed)).bytes / copies;
}

function benchMarks(parse, NoteSyntax) {
  const [small, large] = [1600, 16_000].map((count) => flat(generator().note(count, 0, false)));
  const growth = timeGrowth(parse, small, large);
  const memory = memoryOf(NoteSyntax, large, 1) / memoryOf(NoteSyntax, small, 10);
  report(
    "One note with 16,000 marks",
    `${ms(growth.large)}: ${growth.time.toFixed(1)} times the time, ${memory.toFixed(1)} times the memory`,
    `1,600 marks ${ms(growth.small)}`,
    "about 10 times",
    Math.max(growth.time, memory) < TENFOLD,
  );
}

function benchOpeners(NoteSyntax, { count, rounds, limit, target }) {
  const parse = (text) => withAllTokens(NoteSyntax, text);
  const results = UNCLOSED.map((opener) => {
    const [small, large] = [count / 10, count].map((size) => flat(`==x== y ${opener.repeat(size)}`));
    const bytes = [memoryOf(NoteSyntax, small, 10), memoryOf(NoteSyntax, large, 1)];
    return { opener, bytes, ...timeGrowth(parse, small, large, rounds) };
  });
  const most = (value) => Math.max(...results.map(value));
  const worst = results.sort((a, b) => b.time - a.time)[0];
  // Most kinds keep next to nothing, so the greediest at each size are compared.
  const memory = most(({ bytes }) => bytes[1]) / most(({ bytes }) => bytes[0]);
  report(
    `${count.toLocaleString("en")} unclosed openers in one paragraph, the worst of ${UNCLOSED.length} kinds`,
    `${worst.time.toFixed(1)} times the time (${JSON.stringify(worst.opener)}), ${memory.toFixed(1)} times the memory; ` +
      `at most ${ms(most(({ large }) => large))}`,
    `a tenth of them, at most ${ms(most(({ small }) => small))}`,
    target,
    worst.time < limit && memory < TENFOLD,
  );
}

export async function benchScaling(parse) {
  const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
  benchMarks(parse, NoteSyntax);
  for (const step of OPENER_STEPS) benchOpeners(NoteSyntax, step);
}

export async function benchRetention() {
  const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
  const { indexNote } = await importSource("core/index/indexed-note.ts");
  const padded = (number) => flat(generator(number).note(20, 0) + "\nplain".repeat(170_000));
  const entry = (number) => ((syntax) => indexNote("a.md", 0, syntax, syntax.marks))(new NoteSyntax(padded(number)));
  entry(0);
  const { bytes } = retained(() => Array.from({ length: 50 }, (_, number) => entry(number)));
  report(
    "Memory kept for 50 notes of 1 MB with 20 marks each",
    `${(bytes / 1e6).toFixed(2)} MB`,
    "their text 51 MB",
    "no note kept alive",
    bytes < 1e6,
  );
}
