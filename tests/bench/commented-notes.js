// Notes in the one spelling that both Inkmark and Sidebar Highlights read: `==text==%%comment%%`.
import { MARKS_PER_NOTE } from "./generate.js";

/** Words to search for. Each is in one highlight, and the last is in the last note. */
export const NEEDLES = ["zqalpha", "zqbravo", "zqcharlie", "zqdelta", "zqecho"];
const NOTES_PER_FOLDER = 50;
const WORDS = (
  "harbour ferry marsh heron quay tide lantern gravel meadow orchard timber copper willow beacon cellar thicket " +
  "morning winter narrow quiet slowly beyond under the a of and with near"
).split(" ");

/** A note with one commented highlight in each paragraph. */
function commentedNote(seed, marks, needle) {
  let state = seed;
  const word = () => WORDS[(state = (state * 48271) % 2147483647) % WORDS.length];
  const words = (count) => Array.from({ length: count }, word).join(" ");
  const paragraph = (_, index) => {
    const [before, text, comment, after] = [25, 4, 7, 25].map(words);
    return `${before} ==${needle && index === 2 ? `${text} ${needle}` : text}==%%${comment}%% ${after}.\n\n`;
  };
  return `# Notes\n\n${Array.from({ length: marks }, paragraph).join("")}`;
}

/** The note for typing and scrolling: 194 kB, with 500 threads. */
export const LONG_NOTE = commentedNote(3, 500);

/** Each thread becomes a range that runs on into the next paragraph, and the last of them covers the whole note. */
function withRanges(note) {
  let count = 0;
  let closer = "";
  const ranged = note.replace(/==(.*?)==(%%.*?%%)/g, (_, words, thread) => {
    const id = `r${count++}`;
    const written = `%%(${id}%%${words}${closer}`;
    closer = `%%${id})%%${thread}`;
    return written;
  });
  return `%%(all%%\n${ranged.replace(`%%(r${count - 1}%%`, "").trimEnd()}${closer.replace(/r\d+/, "all")}\n`;
}

/**
 * Each of these gets a keystroke row. `own` is the note that Inkmark gets, and `peer` has the same marks in a spelling
 * that Sidebar Highlights reads. Typing starts once Inkmark has drawn an element that matches `drawn`.
 */
export const TYPED_NOTES = [
  { name: "500 threads", own: LONG_NOTE, peer: LONG_NOTE, drawn: ".inkmark-card" },
  { name: "500 threads, suggesting", own: LONG_NOTE, peer: LONG_NOTE, drawn: ".inkmark-card", suggests: true },
  { name: "500 ranges", own: withRanges(LONG_NOTE), peer: LONG_NOTE, drawn: ".inkmark-card" },
];

/** A book without marks, in paragraphs of 100 words, and the same with edits spread evenly through it. */
export function editedBook(length, edits) {
  let state = 11;
  const below = (count) => (state = (state * 48271) % 2147483647) % count;
  const word = () => WORDS[below(WORDS.length)];
  const old = Array.from({ length }, word);
  const now = [...old];
  const EDITS = [() => "changed", (was) => `${was},`, (was) => `${was} ${word()} ${word()}`, (was) => `**${was}**`];
  const stride = Math.floor(length / edits);
  for (let edit = 0; edit < edits; edit++) {
    const at = edit * stride + below(stride);
    now[at] = EDITS[below(EDITS.length)](old[at]);
  }
  const after = (index) => ({ 0: ".\n\n" })[(index + 1) % 100] ?? ((index + 1) % 20 === 0 ? ". " : " ");
  return [old, now].map((words) => words.map((each, index) => each + after(index)).join(""));
}

export function commentedVault(size) {
  const needles = new Map(NEEDLES.map((word, index) => [Math.round(((index + 1) * size) / NEEDLES.length) - 1, word]));
  const digits = (number, count) => String(number).padStart(count, "0");
  const entries = Array.from({ length: size }, (_, number) => [
    `f${digits(Math.floor(number / NOTES_PER_FOLDER), 3)}/n${digits(number, 5)}.md`,
    commentedNote(number + 7, MARKS_PER_NOTE, needles.get(number)),
  ]);
  return Object.fromEntries(entries);
}
