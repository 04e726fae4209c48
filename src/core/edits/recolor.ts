import { t } from "../../i18n";
import type { EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { changing } from "../guard/intent";
import { colorPrefix, type ColorName } from "../syntax/colors";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { coloredTag, plainTag } from "../wrap/mark-tag";

/** Gives a highlight a colour, or none. A `<mark>` stays one and keeps its other attributes. */
export function recolor(syntax: NoteSyntax, mark: MarkNode, color: ColorName | null): EditResult {
  if (mark.kind !== "highlight") return { refused: t("Only a highlight has a colour of its own.") };
  const intent = [changing(mark, "highlight")];
  if (mark.form === "element") {
    const tag = syntax.text.slice(mark.from, mark.innerFrom);
    const insert = color ? coloredTag(tag, color) : plainTag(tag);
    return guarded(syntax.text, { changes: [{ from: mark.from, to: mark.innerFrom, insert }], intent });
  }
  let to = mark.textFrom;
  if (!color) while (syntax.text[to] === " " || syntax.text[to] === "\t") to++;
  const changes = [{ from: mark.innerFrom, to, insert: color ? colorPrefix(color, syntax.text, to) : "" }];
  // The space after the emoji may have been all that parted the text from the word before.
  if (to > mark.textFrom && syntax.text[mark.from - 1]?.trim())
    changes.push({ from: mark.from, to: mark.from, insert: " " });
  return guarded(syntax.text, { changes, intent });
}
