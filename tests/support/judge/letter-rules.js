// What may happen to the letters within a command's reach. Each rule gets them before and after, and gives a loss or null.
import { GAP } from "./reading.js";
import { loss, sameLetters, spelled } from "./verdict.js";

const changed = (kind, before, after) => loss(kind, `“${spelled(before)}” became “${spelled(after)}”`);

/** They stay, apart from what is free to differ. */
export const kept = (free) => (before, after) => sameLetters(before, after, free);

/** A space may go or come before closing punctuation, as when the comment in `a %%b%%.` goes. */
export const beforePunctuation = (letter) => /[.,;:!?)\]}，。；：！？）、]/.test(letter.char);

/** The letters without some characters, whose gaps pass to the next. */
function without(letters, characters) {
  let gap = GAP.none;
  return letters.flatMap((letter) => {
    gap = Math.max(gap, letter.gap);
    if (characters.includes(letter.char)) return [];
    const next = { ...letter, gap };
    gap = GAP.none;
    return [next];
  });
}

export const keptBut = (characters, free) => (before, after) =>
  sameLetters(without(before, characters), without(after, characters), free);

export function isSubsequence(part, whole, isSame = (a, b) => a.char === b.char) {
  let at = 0;
  for (const letter of whole) if (at < part.length && isSame(part[at], letter)) at++;
  return at === part.length;
}

/** An edit within a line neither joins nor splits the blocks around it. */
export function breaksStay(before, after, { isBetween }) {
  const breaks = (letters) => letters.some(({ gap }) => gap === GAP.block);
  return isBetween && breaks(before) !== breaks(after) ? changed("line or paragraph break", before, after) : null;
}

/** Every letter is in a block like one of these. */
export function staysIn(blocks, before, after, { hasNext }) {
  const type = (block) =>
    ({ html: "paragraph", comment: "paragraph", label: "calloutTitle" })[block.type] ?? block.type;
  const isAtHome = (letter) => blocks.some((it) => it.containers === letter.containers && type(it) === type(letter));
  const own = hasNext ? after.slice(0, -1) : after;
  return blocks.length === 0 || own.every(isAtHome) ? null : changed("block type", before, after);
}

/** Some go, and the rest look as they did. */
export function onlyRemoved(before, after) {
  const isSame = (a, b) => a.char === b.char && a.looks.join() === b.looks.join();
  return isSubsequence(after, before, isSame) ? null : changed("visible text", before, after);
}

/** At most `size` letters in a row give way to `words`, which stand in the same containers and have the looks given. */
export function replacedBy(words, size, looks = [], heldSpace = false) {
  const wanted = words.replace(/\s/g, "");
  return (before, after, { hasNext }) => {
    const at = after
      .map(({ char }) => char[0])
      .join("")
      .indexOf(wanted);
    const rest = after.length - at - wanted.length;
    const removed = before.length - at - rest;
    if (at === -1 || removed < 0 || removed > size || (hasNext && rest === 0))
      return changed("visible text", before, after);
    const fresh = after.slice(at, at + wanted.length);
    const first = before[at];
    if (removed === 0) return null;
    if (fresh.some((letter) => letter.containers !== first.containers)) return changed("containers", before, after);
    const needed = first.looks.filter((look) => looks.includes(look));
    const lacksLook = fresh.some((letter) => needed.some((look) => !letter.looks.includes(look)));
    if (lacksLook) return changed("formatting", before, after);
    return sameLetters(
      [...before.slice(0, at), { ...first, char: "", looks: [] }, ...before.slice(at + removed)],
      [...after.slice(0, at), { ...fresh[0], char: "", looks: [] }, ...after.slice(at + wanted.length)],
      {
        looks: /^highlight/,
        space: (old, now) => beforePunctuation(old, now) || (heldSpace && old === before[at + removed]),
      },
    );
  };
}
