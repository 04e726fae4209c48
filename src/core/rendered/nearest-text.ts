import type { NoteSyntax } from "../syntax/note-syntax";
import type { Range } from "../text/ranges";
import { passagesOf } from "./passages";

/** The passage that Reading view shows at an offset or above it, or else the first below. Null if it shows none. */
export function nearestText(syntax: NoteSyntax, offset: number): Range | null {
  const above = syntax.blocks.filter(({ from }) => from <= offset);
  for (const block of [...above.reverse(), ...syntax.blocks.slice(above.length)]) {
    const shown = passagesOf(syntax, block)
      .filter(({ floor }) => floor === 0)
      .map(({ offsets }) => offsets.filter((at) => syntax.text[at]?.trim()))
      .filter((offsets) => offsets.length > 0);
    const nearest = shown.findLast((offsets) => offsets[0]! <= offset) ?? shown[0];
    if (nearest) return { from: nearest[0]!, to: nearest.at(-1)! + 1 };
  }
  return null;
}
