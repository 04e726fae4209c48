// Aims chains of operations at notes, and counts what comes of them.
import { Tally } from "./tally.js";
import { Note, Trials } from "./trial.js";

const CHAIN = 12;
const DIALECTS = [{}, {}, { outline: true }, { outline: true, inlineFootnotesAreRemarks: true }];

/** What gives the commands on marks, comments and ids something to work on in a note that has none. */
const PREPARED_BY = {
  "change-identifier": "annotate",
  "accept-change": "propose-change",
  "reject-change": "propose-change",
  "reply-to-change": "propose-change",
  respell: "annotate",
  "edit-standalone": "toggle-comment",
  "delete-standalone": "toggle-comment",
  "remove-note-id": "set-note-id",
};

/** A cursor, some words, a line, or a stretch that may cross lines. */
function selectionIn(text, random) {
  const whole = (at) => Math.min(text.length, at) - Number(/[\uDC00-\uDFFF]/.test(text[at] ?? ""));
  const next = (char, at) => `${text}${char}`.indexOf(char, Math.min(at, text.length));
  const at = whole(random.below(text.length + 1));
  const lineStart = at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
  const wordStart = Math.max(lineStart, text.lastIndexOf(" ", at) + 1);
  const [from, to] = random.pick([
    [at, at],
    [at, at],
    [at, at],
    [wordStart, Math.min(next("\n", wordStart), next(" ", wordStart + random.below(25)))],
    [wordStart, Math.min(next("\n", wordStart), next(" ", wordStart + random.below(25)))],
    [lineStart, next("\n", at)],
    [at, whole(at + random.below(40))],
    [lineStart, next("\n", at + random.below(80))],
  ]);
  return random.chance(0.2) ? { anchor: to, head: from } : { anchor: from, head: to };
}

function stepFor(trials, name, note, random) {
  const { aims, prefers } = trials.operations.get(name);
  trials.product.setDialect(note.dialect);
  const cursors = (aims ?? (random.chance(0.7) ? prefers : undefined))?.(note.syntax) ?? [];
  if (aims && cursors.length === 0) return stepFor(trials, PREPARED_BY[name] ?? "comment-at", note, random);
  const cursor = random.pick(cursors);
  const selection = cursor === undefined ? selectionIn(note.text, random) : { anchor: cursor, head: cursor };
  return { name, selection, variant: random.below(48), andBack: random.chance(name === "comment-at" ? 0.5 : 0.3) };
}

/** Runs `operations` operations on the notes that `draw` gives as `{ text, path }`. `commands` replaces the usual ones. */
export function runCampaign(product, { operations, random, draw, commands }) {
  const trials = new Trials(product, commands);
  const names = [...trials.operations.keys()];
  const tally = new Tally(trials);
  while (tally.operations < operations) {
    const { text, path } = draw();
    let note = new Note(product, text, random.pick(DIALECTS));
    let wanted;
    for (let link = 0; link < CHAIN && tally.operations < operations; link++) {
      const name = wanted ?? random.pick(names);
      const step = stepFor(trials, name, note, random);
      const outcomes = trials.run(note, step);
      for (const outcome of outcomes) tally.add(outcome, { note, step, path });
      // Most formatting is tried and dropped, or the note would soon be nothing but markup.
      const isPreparing = step.name !== name && wanted === undefined;
      const [first] = outcomes;
      const isSound = first?.next && !first.loss && !first.isOpen;
      if (isSound && (isPreparing || !step.name.startsWith("toggle-") || random.chance(0.2))) note = first.next;
      wanted = isPreparing ? name : undefined;
    }
  }
  product.setDialect({});
  return tally;
}
