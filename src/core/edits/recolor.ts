import { t } from "../../i18n";
import { type Edit, type EditResult, replacing } from "../guard/edit";
import { guarded } from "../guard/guard";
import { adding, changing } from "../guard/intent";
import { checkColor } from "../looks/values";
import { type ColorName, colorPrefix, isColorName } from "../syntax/colors";
import { afterMetadata, withCriticBraces } from "../syntax/critic";
import { rgbOf } from "../syntax/css-color";
import type { NoteSyntax } from "../syntax/note-syntax";
import { labelForColor } from "../syntax/range-ends";
import type { MarkNode } from "../syntax/types";
import { recoloredTags } from "../wrap/mark-tag";
import { relabel } from "./add-range";
import { recolorAnchor } from "./anchored";
import { markAims } from "./unmark";

/** A CSS colour in characters that are safe in an attribute, or null. */
function writableColor(input: string): string | null {
  const color = input.trim().toLowerCase();
  return checkColor(color) ?? (/^[a-z]+\([\w .,%/+-]+\)$/.test(color) && rgbOf(color) ? color : null);
}

function withEmoji({ text }: NoteSyntax, mark: MarkNode, color: ColorName | null): Edit {
  let to = mark.textFrom;
  if (!color) while (text[to] === " " || text[to] === "\t") to++;
  const changes = [{ from: afterMetadata(text, mark), to, insert: color ? colorPrefix(color, text, to) : "" }];
  // The space after the emoji may have been all that parted the text from the word before.
  if (to > mark.textFrom && text[mark.from - 1]?.trim()) changes.push({ from: mark.from, to: mark.from, insert: " " });
  return { changes, intent: [changing(mark, "highlight")] };
}

/** No emoji names this colour, so `==` becomes `<mark>`. */
function asElement(syntax: NoteSyntax, mark: MarkNode, color: string): Edit {
  const { from, to } = withCriticBraces(syntax.text, mark);
  // `<=</mark>` would read as the opener of an annotation.
  const [open, close] = recoloredTags("<mark>", mark.text.endsWith("<=") ? "</mark >" : "</mark>", color);
  const changes = [
    { from, to: mark.textFrom, insert: open },
    { from: mark.innerTo, to, insert: close },
  ];
  return { changes, intent: [...markAims(syntax, mark), adding({ from, to }, "highlight")] };
}

function withTags({ text }: NoteSyntax, mark: MarkNode, color: string | null): Edit {
  const [open, close] = recoloredTags(text.slice(mark.from, mark.innerFrom), text.slice(mark.innerTo, mark.to), color);
  const changes = [
    { from: mark.from, to: mark.innerFrom, insert: open },
    { from: mark.innerTo, to: mark.to, insert: close },
  ].filter(({ from, to, insert }) => text.slice(from, to) !== insert);
  return { changes, intent: [changing(mark, "highlight")] };
}

/** Gives a highlight one of the named colours, any CSS colour, or none. An element keeps its other attributes. */
export function recolor(syntax: NoteSyntax, mark: MarkNode, wanted: string | null): EditResult {
  if (mark.kind !== "highlight") return { refused: t("Only a highlight has a colour of its own.") };
  const color = wanted === null ? null : writableColor(wanted);
  if (wanted !== null && color === null)
    return { refused: t("“{value}” is not a colour. Write #d33, teal or rgb(0 128 128).", { value: wanted }) };
  if (mark.form === "anchor") return recolorAnchor(syntax, mark, color);
  if (mark.form === "range" || mark.form === "braces") {
    if (color !== null && !isColorName(color))
      return { refused: t("This highlight is written as a range, which can only have one of the named colours.") };
    const label = labelForColor(color);
    const emoji = { from: mark.innerFrom, to: mark.textFrom, insert: label ?? "" };
    return guarded(syntax.text, mark.form === "range" ? relabel(syntax, mark, label) : replacing([emoji]));
  }
  if (mark.form !== "equals") return guarded(syntax.text, withTags(syntax, mark, color));
  const hasEmoji = color === null || isColorName(color);
  if (!hasEmoji && mark.commentNodes[0]?.from === mark.from)
    return { refused: t("A signed CriticMarkup highlight can only have one of the named colours.") };
  return guarded(syntax.text, hasEmoji ? withEmoji(syntax, mark, color) : asElement(syntax, mark, color));
}
