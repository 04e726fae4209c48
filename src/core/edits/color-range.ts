import { type EditResult, NO_CHANGE } from "../guard/edit";
import { isRefusal } from "../refusal";
import type { ColorName } from "../syntax/colors";
import { NoteSyntax } from "../syntax/note-syntax";
import { labelForColor, rangeIdMaker } from "../syntax/range-ends";
import { contains, type Range } from "../text/ranges";
import { markToAnswer } from "./comment-at";
import { markExactly } from "./mark-exactly";
import { recolor } from "./recolor";

/** Highlights a selection with a range that leaves each heading's text as it is. A range that does so already gets the colour. */
export function colorAsRange(text: string, selected: Range, color: ColorName): EditResult {
  const syntax = NoteSyntax.of(text);
  const block = syntax.blockAt(selected.from);
  const words = block?.type === "heading" && contains(block, selected) ? block : selected;
  const there = markToAnswer(syntax, words);
  if (there?.form === "range" && there.kind === "highlight") return recolor(syntax, there, color);
  const request = {
    usual: () => NO_CHANGE,
    label: labelForColor(color),
    newId: rangeIdMaker(() => text),
    keepsHeadings: true,
  };
  const made = markExactly(syntax, words, request);
  return isRefusal(made) ? made : made.edit;
}
