// Cuts a failing case down to the little that still fails in the same way.
import { Note } from "./trial.js";

const PARTS = [/[^]+?(?:\n\n|$)/g, /.*\n?/g, /(?:\S+ ){1,3}/g, /\S+ \S+ ?/g, /\S+ ?/g, /\S+ \S+ ?/g, /.*\n?/g];

/** Taking away half of a pair, or all of a list item's text, would turn one fault into another. */
function isWhole(part, text, index) {
  const times = (pattern) => part.match(pattern)?.length ?? 0;
  const isPaired = [/==/g, /%%/g, /\*\*/g, /`/g, /<!--|-->/g, /[[\]]/g, /[{}]/g, /<=|=>/g, /<\/?mark/g].every(
    (pattern) => times(pattern) % 2 === 0,
  );
  if (part.endsWith("\n")) return isPaired;
  const rest = text.slice(text.lastIndexOf("\n", index) + 1, index) + /.*/.exec(text.slice(index + part.length))[0];
  return isPaired && /\p{L}{2}/u.test(rest) && !/^(?:[|>*-]|\d\.) ?$/.test(part);
}

function withoutPart({ note, step }, from, to) {
  const moved = (at) => (at <= from ? at : Math.max(from, at - (to - from)));
  const { anchor, head } = step.selection;
  return {
    note: new Note(note.product, note.text.slice(0, from) + note.text.slice(to), note.dialect),
    step: { ...step, selection: { anchor: moved(anchor), head: moved(head) } },
  };
}

/** The note with `‸` for the cursor or `‹…›` for the selection. */
function marked(text, { anchor, head }) {
  const [from, to] = [Math.min(anchor, head), Math.max(anchor, head)];
  return text.slice(0, from) + (from === to ? "‸" : `‹${text.slice(from, to)}›`) + text.slice(to);
}

/** One line that reproduces the outcome which `isSame` looks for. */
export function excerptOf(trials, start, isSame) {
  let least = { ...start, note: new Note(start.note.product, start.note.text, start.note.dialect) };
  for (const pattern of PARTS) {
    for (const { 0: part, index } of [...least.note.text.matchAll(pattern)].reverse()) {
      if (part === "" || !isWhole(part, least.note.text, index)) continue;
      const smaller = withoutPart(least, index, index + part.length);
      if (trials.run(smaller.note, smaller.step).some(isSame)) least = smaller;
    }
  }
  const { note, step } = least;
  const outcomes = trials.run(note, step);
  const upTo = outcomes.slice(0, outcomes.findIndex(isSame) + 1);
  const results = upTo.map(({ next, loss }) => (next ? JSON.stringify(next.text) : (loss?.detail ?? "refused")));
  const settings = Object.keys(note.dialect).map((name) => `, ${name}`);
  return `${[JSON.stringify(marked(note.text, step.selection)), ...results].join(" → ")} (${step.name}, variant ${step.variant}${settings.join("")})`;
}
