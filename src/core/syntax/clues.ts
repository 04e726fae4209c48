// The cheap test that spares most notes, and most blocks of the others, from being parsed.
import { MARK_SPELLINGS } from "./kinds";

const ANY_CLUE = new RegExp(MARK_SPELLINGS.flatMap(({ clue }) => clue?.source ?? []).join("|"), "i");

/** False if a text certainly holds no mark, other than a tracked change. */
export function hasClue(text: string): boolean {
  return ANY_CLUE.test(text);
}
