// `‸` is a cursor and `‹…›` a selection, as in cases/wrap.json.
import { applyChanges } from "../../../src/core/text/text-change";
import { rangeOf } from "../../../src/core/text/selections";
import { guarded } from "../../../src/core/guard/guard";

export function readMarked(marked) {
  const selections = [];
  let text = "";
  for (const char of marked) {
    if (char === "‸" || char === "‹") selections.push({ anchor: text.length, head: text.length });
    else if (char === "›") selections.at(-1).head = text.length;
    else text += char;
  }
  return { text, selections };
}

/** The text after an edit, with its selections, or the reason why it was refused. */
export function shown(edit, marked) {
  const { text, selections } = readMarked(marked);
  const result = guarded(text, edit(text, selections));
  if (result.refused) return result.refused;
  const signs = result.selections.map(rangeOf).flatMap(({ from, to }) => {
    const sign = (at, insert) => ({ from: at, to: at, insert });
    return from === to ? [sign(from, "‸")] : [sign(from, "‹"), sign(to, "›")];
  });
  return applyChanges(applyChanges(text, result.changes), signs);
}

export const after = (edit, marked) => shown(edit, marked).replace(/[‸‹›]/g, "");
