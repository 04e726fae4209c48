import { type EditResult, NO_CHANGE } from "../guard/edit";
import { isRefusal } from "../refusal";
import type { ColorName } from "../syntax/colors";
import { NoteSyntax } from "../syntax/note-syntax";
import { labelForColor, rangeIdMaker } from "../syntax/range-ends";
import { contains, type Range } from "../text/ranges";
import { markToAnswer } from "./comment-at";
import { markExactly } from "./mark-exactly";
import { recolor } from "./recolor";

/**
 * Highlights a selection with a range. A range that has those words already gets the colour.
 * @param keepsHeadings Each heading's text has to stay as it is, so a heading is marked whole.
 */
export function colorAsRange(text: string, selected: Range, color: ColorName, keepsHeadings = true): EditResult {
  const syntax = NoteSyntax.of(text);
  const block = syntax.blockAt(selected.from);
  const words = keepsHeadings && block?.type === "heading" && contains(block, selected) ? block : selected;
  const there = markToAnswer(syntax, words);
  if (there?.form === "range" && there.kind === "highlight") return recolor(syntax, there, color);
  const request = {
    usual: () => NO_CHANGE,
    label: labelForColor(color),
    newId: rangeIdMaker(() => text),
    keepsHeadings,
  };
  const made = markExactly(syntax, words, request);
  return isRefusal(made) ? made : made.edit;
}
