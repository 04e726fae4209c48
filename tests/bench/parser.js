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

export function benchParsing(parse, name, texts) {
  const [parsing, scanning] = race([
    () => texts.forEach((text) => parse(text)),
    () => texts.forEach((text) => text.match(DELIMITERS)),
  ]);
  const size = (texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) / 1e6).toFixed(1);
  const what = `Parsing ${name.label} (${texts.length.toLocaleString("en")} notes, ${size} MB)`;
  const measured = `${ms(parsing)}, ${(parsing / scanning).toFixed(1)} times`;
  report(
    what,
    measured,
    `bare regex pass ${ms(scanning)}`,
    name.real ? "at most 5 times" : "none",
    name.real ? parsing <= 5 * scanning : undefined,
  );
}

export async function benchScaling(parse) {
  const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
  const flat = (text) => Buffer.from(text).toString();
  const growth = (make, size) => {
    const [small, large] = [flat(make(size)), flat(make(size * 10))];
    // Ten small runs against one large, so that both see about as much garbage collection.
    const [ten, one] = race([() => Array.from({ length: 10 }, () => parse(small)), () => parse(large)]);
    const parsed = (text) => ((syntax) => [syntax, syntax.marks])(new NoteSyntax(text));
    const memory = (text, copies) => retained(() => Array.from({ length: copies }, () => parsed(text))).bytes / copies;
    // The first run also compiles code, and one small result is lost in the heap's own noise.
    memory(small, 1);
    return { small: ten / 10, large: one, time: (one * 10) / ten, memory: memory(large, 1) / memory(small, 10) };
  };
  const marks = growth((count) => generator().note(count, 0, false), 1600);
  const measured = `${ms(marks.large)}: ${marks.time.toFixed(1)} times the time, ${marks.memory.toFixed(1)} times the memory`;
  report(
    "One note with 16,000 marks",
    measured,
    `1,600 marks ${ms(marks.small)}`,
    "about 10 times",
    Math.max(marks.time, marks.memory) < 15,
  );

  const results = UNCLOSED.map((opener) => ({
    opener,
    ...growth((count) => `==x== y ${opener.repeat(count)}`, 10_000),
  }));
  const worst = results.sort((a, b) => b.time - a.time)[0];
  const slowest = Math.max(...results.map((result) => result.large));
  const what = `100,000 unclosed openers in one paragraph, the worst of ${UNCLOSED.length} kinds`;
  report(
    what,
    `${worst.time.toFixed(1)} times (${JSON.stringify(worst.opener)}); at most ${ms(slowest)}`,
    `10,000 openers ${ms(worst.small)}`,
    "about 10 times",
    worst.time < 15,
  );
}

export async function benchRetention() {
  const { NoteSyntax } = await importSource("core/syntax/note-syntax.ts");
  const { indexNote } = await importSource("core/index/indexed-note.ts");
  const padded = (number) => Buffer.from(generator(number).note(20, 0) + "\nplain".repeat(170_000)).toString();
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
