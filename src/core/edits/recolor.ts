import { COLOR_EMOJI, elementColors, type ColorName } from "../syntax/colors";
import { attributeOf } from "../syntax/html";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { applyChanges, type Change, type EditResult } from "./edit";
import { marksWith, verified } from "./verify";

/** Translucent, so that the text stays readable in light and dark themes. */
const BACKGROUNDS: Record<ColorName, string> = {
  red: "#e931474d",
  orange: "#ec75004d",
  yellow: "#e0ac0059",
  green: "#08b94e4d",
  blue: "#086ddd4d",
  purple: "#7852ee4d",
};

function withAttribute(tag: string, name: string, addition: string): string {
  const found = attributeOf(tag, name);
  if (!found) return `${tag.slice(0, "<mark".length)} ${name}="${addition}"${tag.slice("<mark".length)}`;
  const value = `${addition} ${found.value}`.trim();
  const quoted = /["']/.test(tag[found.from - 1]!) ? value : `"${value}"`;
  return tag.slice(0, found.from) + quoted + tag.slice(found.from + found.value.length);
}

/** The class names the colour; the style shows it where nothing defines that class. */
export function coloredTag(tag: string, color: ColorName): string {
  const old = elementColors(tag);
  const value = { class: color, style: BACKGROUNDS[color] };
  const replaced = applyChanges(
    tag,
    old.map(({ from, to, attribute }) => ({ from, to, insert: value[attribute] })),
  );
  if (old.some(({ attribute }) => attribute === "class")) return replaced;
  const styled = old.length > 0 ? replaced : withAttribute(replaced, "style", `background: ${value.style};`);
  return withAttribute(styled, "class", `hltr-${color}`);
}

function plainTag(tag: string): string {
  const changes = elementColors(tag).map(({ from, to, attribute }): Change => {
    const start =
      attribute === "class" ? from - "hltr-".length : tag.slice(0, from).search(/background(?:-color)?\s*:\s*$/i);
    return { from: start, to: to + /^;? */.exec(tag.slice(to))![0].length, insert: "" };
  });
  return applyChanges(tag, changes).replace(/\s(?:class|style)=(?:""|'')/gi, "");
}

/** Gives a highlight a colour, or none. A `<mark>` stays one and keeps its other attributes. */
export function recolor(syntax: NoteSyntax, mark: MarkNode, color: ColorName | null): EditResult {
  if (mark.kind !== "highlight") return { refused: "Only a highlight has a colour of its own." };
  const marks = marksWith(syntax, mark, { color });
  if (mark.form === "element") {
    const tag = syntax.text.slice(mark.from, mark.innerFrom);
    const insert = color ? coloredTag(tag, color) : plainTag(tag);
    return verified(syntax, [{ from: mark.from, to: mark.innerFrom, insert }], { marks });
  }
  let to = mark.textFrom;
  if (!color) while (syntax.text[to] === " " || syntax.text[to] === "\t") to++;
  return verified(syntax, [{ from: mark.innerFrom, to, insert: color ? COLOR_EMOJI[color] : "" }], { marks });
}
