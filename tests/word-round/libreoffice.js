// LibreOffice reviews real notes while their writer edits them too. Each of its steps carries a word of its own, so
// searching the result for that word tells where the step landed.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cleaned, exported, imported, marksOf } from "./product.js";

const STEPS_PER_NOTE = 12;
const KINDS = ["replace", "replace", "insert", "comment", "untracked"];

/** Three words that stand together once in a note. The middle one may be as common as "the". */
function stepsFor(text, random, number) {
  const body = text.replace(/^---\n[^]*?\n---/, "");
  const phrases = [...body.matchAll(/(?<= )[a-z]+ [a-z]+ [a-z]+(?= [a-z]+ )/g)]
    .map(([phrase]) => phrase)
    .filter((phrase) => text.split(phrase).length === 2);
  const chosen = new Set(Array.from({ length: phrases.length && STEPS_PER_NOTE }, () => random.pick(phrases)));
  return [...chosen].map((phrase, index) => ({
    words: phrase.split(" "),
    kind: random.pick(KINDS),
    token: `zq${number}x${index}z`,
  }));
}

/** Rewrites one word in thirty, adds a paragraph, and moves another to the end. */
function writtenOn(text, random) {
  const [head, body] = /^(---\n[^]*?\n---\n)?([^]*)/.exec(text).slice(1);
  const paragraphs = body
    .replace(/(?<= )[a-z]{3,}(?= )/g, (word) => (random.below(30) === 0 ? "mine" : word))
    .split("\n\n");
  const plain = paragraphs.filter((paragraph) => /^[A-Z][^`\n]{80,}$/.test(paragraph));
  const moved = plain.length > 2 ? paragraphs.splice(paragraphs.indexOf(random.pick(plain)), 1) : [];
  return `${head ?? ""}A new opening paragraph.\n\n${[...paragraphs, ...moved].join("\n\n")}`;
}

function verdictOn({ words: [before, word, after], kind, token }, now, result) {
  const thread = marksOf(result).find((mark) => mark.thread.some(({ text }) => text.includes(token)));
  const said = thread?.thread.find(({ text }) => text.includes(token)).text;
  // The writer may have rewritten either neighbour.
  const isBetween = (middle, text) => new RegExp(`(?:${before}|mine) ${middle} (?:${after}|mine)`).test(text);
  if (kind === "comment" && said === token) {
    const marked = cleaned(`${result.slice(0, thread.textFrom)}⟨${result.slice(thread.textFrom)}`, "reject");
    return thread.plain === word && isBetween(`⟨${word}`, marked) ? "placed" : "wrong";
  }
  if (said) return "clashed";
  const accepted = cleaned(result, "accept");
  if (!accepted.includes(token)) return "dropped";
  const isThere = isBetween(word, now) && isBetween(kind === "insert" ? `${word} ${token}` : token, accepted);
  return isThere ? "placed" : "wrong";
}

export function reviewInLibreOffice(notes, random, folder, python) {
  const plan = notes.map(({ text }, number) => {
    const [sent, returned] = ["sent", "returned"].map((name) => join(folder, `${name}-${number}.docx`));
    writeFileSync(sent, exported(text));
    return { sent, returned, steps: stepsFor(text, random, number) };
  });
  writeFileSync(join(folder, "plan.json"), JSON.stringify(plan));
  const taken = JSON.parse(execFileSync(python, [join(import.meta.dirname, "reviewer.py"), join(folder, "plan.json")]));
  const tally = {
    placed: 0,
    clashed: 0,
    wrong: 0,
    dropped: 0,
    "notes that rejecting does not restore": 0,
    "notes that a second import changes": 0,
    "changes that nobody made": 0,
    "remarks that nobody made": 0,
  };
  for (const [number, { path, text }] of notes.entries()) {
    const [now, bytes] = [writtenOn(text, random), readFileSync(plan[number].returned)];
    const result = imported(now, bytes, text).text;
    const count = (what, about = "") => {
      tally[what]++;
      if (what !== "placed" && what !== "clashed") console.log(`${what}: ${path} (${number}) ${about}`);
    };
    for (const step of taken[number].map((index) => plan[number].steps[index]))
      count(
        verdictOn(step, now, result),
        JSON.stringify(new RegExp(`.{0,150}${step.token}.{0,50}`).exec(result)?.[0] ?? step),
      );
    if (cleaned(result, "reject") !== cleaned(now, "reject")) count("notes that rejecting does not restore");
    if (imported(result, bytes, text).text !== result) count("notes that a second import changes");
    for (const mark of marksOf(result).filter(
      ({ kind, thread, replacement }) =>
        kind === "change" && thread[0]?.author !== "Ana" && !replacement.includes("zq"),
    ))
      count("changes that nobody made", JSON.stringify([mark.text, mark.replacement]));
    for (const [remark] of result.matchAll(/Proposed in Word: (?:Make this|Link to)[^%]*/g))
      count("remarks that nobody made", remark);
  }
  console.log(`LibreOffice reviewed ${notes.length} notes:`, tally);
  return {
    files: plan.map(({ sent }) => sent),
    passed: Object.entries(tally).every(([what, count]) => ["placed", "clashed"].includes(what) || count === 0),
  };
}
