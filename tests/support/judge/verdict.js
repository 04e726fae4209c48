// Compares two readings, allowing only what a purpose allows (see purposes.js).
import { NOWHERE, touches } from "./reach.js";
import { GAP } from "./reading.js";

const GAP_SIGNS = ["", " ", "⏎", "¶"];
const never = () => false;

export const spelled = (letters) => letters.map(({ gap, char }) => GAP_SIGNS[gap] + char).join("");
export const loss = (kind, detail) => ({ kind, detail });

/** Lower case comes first, since `ẞ` gives `ß` and only that gives `SS`. */
const caseless = (char) => char.toLowerCase().toUpperCase();

/** The first way in which two letters differ, apart from those that are free to. */
function difference(old, now, free) {
  if (free.case ? caseless(old.char) !== caseless(now.char) : old.char !== now.char) return "visible text";
  const looks = (letter) => letter.looks.filter((look) => !free.looks?.test(look)).join();
  if (looks(old) !== looks(now)) return "formatting";
  if (free.moves && touches(old, free.moves)) return old.gap > 0 && now.gap === 0 ? "spacing" : null;
  if (old.containers !== now.containers) return "containers";
  if (old.type !== now.type) return "block type";
  if (old.gap === now.gap) return null;
  if (Math.max(old.gap, now.gap) > GAP.space) return "line or paragraph break";
  return free.space?.(old, now) ? null : "spacing";
}

/** Two runs of letters that have to be the same. */
export function sameLetters(before, after, free = {}) {
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    const kind = before[index] && after[index] ? difference(before[index], after[index], free) : "visible text";
    if (!kind) continue;
    const near = (letters) => spelled(letters.slice(Math.max(0, index - 8), index + 12));
    return loss(kind, `“${near(before)}” became “${near(after)}”`);
  }
  return null;
}

/** The letters outside the reach stay as they are. Those inside go to the purpose, with the one that follows them. */
function judgeLetters({ letters: before }, { letters: after }, { reach = NOWHERE, moves, inside }) {
  if (!inside) return sameLetters(before, after, { moves });
  const firstInside = before.findIndex((letter) => letter.to > reach.from);
  const head = firstInside === -1 ? before.length : firstInside;
  const tail = before.length - Math.max(head, before.findLastIndex((letter) => letter.from < reach.to) + 1);
  if (after.length < head + tail) return sameLetters(before, after) ?? loss("visible text", "Text is missing.");
  const middle = (letters) => letters.slice(head, letters.length - Math.max(0, tail - 1));
  const end = (letters) => letters.slice(letters.length - tail).map((it, at) => (at > 0 ? it : { ...it, gap: 0 }));
  return (
    sameLetters(before.slice(0, head), after.slice(0, head), { moves }) ??
    sameLetters(end(before), end(after), { moves }) ??
    inside(middle(before), middle(after), { isBetween: head > 0 && tail > 0, hasNext: tail > 0 })
  );
}

/** What is only an accident of position. Nothing is lost when more of these appear. */
const HARMLESS = new Set(["task field", "line's last marker", "block's own id", "attachment"]);

function judgeThings(before, after, { mayGo = never, mayCome = never, most = {} }) {
  const left = [...after.things];
  const gone = [];
  const take = (thing) => {
    const index = left.findIndex(({ kind, key }) => kind === thing.kind && key === thing.key);
    if (index === -1) gone.push(thing);
    else left.splice(index, 1);
  };
  // Of two things alike, the one that has to stay gets the match.
  for (const thing of before.things) if (!mayGo(thing, after)) take(thing);
  if (gone[0]) return loss(`lost ${gone[0].kind}`, gone[0].key);
  for (const thing of before.things) if (mayGo(thing, after)) take(thing);
  for (const [kind, limit] of Object.entries(most)) {
    const ofKind = gone.filter((thing) => thing.kind === kind);
    if (ofKind.length > limit) return loss(`lost ${kind}`, ofKind.at(-1).key);
  }
  const added = left.find((thing) => !HARMLESS.has(thing.kind) && !mayCome(thing));
  return added ? loss(`new ${added.kind}`, added.key) : null;
}

/** The first loss between two readings, as `{ kind, detail }`, or null. With no purpose they have to read alike. */
export function verdict(before, after, purpose = {}) {
  return judgeThings(before, after, purpose) ?? judgeLetters(before, after, purpose) ?? purpose.check?.(after) ?? null;
}
