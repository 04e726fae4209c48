// The pre-filter: where in a text a mark may be. Most notes have no such place, and nothing else is read of them.
import { codeAt } from "../text/chars";
import { mergeSorted } from "../text/sorted";
import { escapeRegExp } from "../text/strings";
import { MARK_SPELLINGS } from "./kinds";

const NO_CLUES: readonly number[] = [];
const CLUES = MARK_SPELLINGS.flatMap(({ clue }) => clue ?? []);
const CLUE_HERE = new RegExp(CLUES.map(({ text, only }) => escapeRegExp(text) + (only?.source ?? "")).join("|"), "iy");

const NEVER = 0;
const ANYWHERE = 1;

/** Each first character of a clue. By the code of the second, `seconds` has that of the character which the two must follow. */
const STARTS = [...new Set(CLUES.map(({ text }) => text[0]!))].map((first) => {
  const seconds = new Uint8Array(128);
  for (const { text, follows } of CLUES.filter((clue) => clue.text[0] === first))
    for (const second of [text, text.toUpperCase()]) seconds[second.charCodeAt(1)] = follows?.charCodeAt(0) ?? ANYWHERE;
  return { first, seconds };
});

/** Where each clue starts, in order. The engine finds one character far quicker than it runs a regex. */
export function cluesIn(text: string): readonly number[] {
  let all = NO_CLUES;
  for (const { first, seconds } of STARTS) {
    let found: number[] | undefined;
    for (let at = text.indexOf(first); at !== -1; at = text.indexOf(first, at + 1)) {
      const second = codeAt(text, at + 1);
      const before = second >= 0 && second < seconds.length ? seconds[second] : NEVER;
      if (before === NEVER || (before !== ANYWHERE && before !== codeAt(text, at - 1))) continue;
      CLUE_HERE.lastIndex = at;
      if (!CLUE_HERE.test(text)) continue;
      found ??= [];
      found.push(at);
      if (second === first.charCodeAt(0)) at++;
    }
    if (found) all = mergeSorted(all, found);
  }
  return all;
}
