// Writes a colour into a `<mark>` or `<span>` tag, or takes it out.
import { formatHex } from "culori/fn";
import { luminanceOf } from "../looks/values";
import { elementColors, isColorName, spanColor, type ColorName } from "../syntax/colors";
import { rgbOf } from "../syntax/css-color";
import { attributeOf } from "../syntax/html";
import { applyChanges } from "../text/text-change";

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

/** Our backgrounds take on the theme's, so only text of a middle lightness can be read on them in both light and dark. */
const READABLE_LUMINANCE = { least: 0.12, most: 0.3 };

function isUnreadableTextColor(declaration: string): boolean {
  const color = /^\s*color\s*:([^!]*)/i.exec(declaration)?.[1];
  if (color === undefined || /^\s*(?:inherit|currentcolor|var\(--text-normal\))\s*$/i.test(color)) return false;
  const luminance = luminanceOf(color);
  return luminance === null || luminance < READABLE_LUMINANCE.least || luminance > READABLE_LUMINANCE.most;
}

/** Drops a text colour that needed the old background. The theme's own takes its place. */
function withoutTextColor(tag: string, goes = isUnreadableTextColor): string {
  const style = attributeOf(tag, "style");
  if (!style) return tag;
  const declarations = style.value.split(";").filter((each) => !goes(each));
  return tag.slice(0, style.from) + declarations.join(";").trimStart() + tag.slice(style.from + style.value.length);
}

function isSpanTag(tag: string): boolean {
  return /^<span/i.test(tag);
}

/** A `<mark>` names the colour in a class, and its style shows it where nothing defines that class. A `<span>` has only the style. */
function withNamedColor(original: string, color: ColorName): string {
  const tag = withoutTextColor(original);
  const old = elementColors(tag).filter(({ attribute }) => attribute === "style" || !isSpanTag(tag));
  const replaced = applyChanges(
    tag,
    old.map(({ from, to, attribute }) => ({ from, to, insert: attribute === "style" ? BACKGROUNDS[color] : color })),
  );
  if (isSpanTag(tag) || elementColors(replaced)[0]?.color === color) return replaced;
  const styled = old.length > 0 ? replaced : withAttribute(replaced, "style", `background: ${BACKGROUNDS[color]};`);
  return withAttribute(styled, "class", `hltr-${color}`);
}

function withoutColor(original: string): string {
  const tag = withoutTextColor(original);
  const old = elementColors(tag).filter(({ attribute }) => attribute === "style" || !isSpanTag(tag));
  if (old.length === 0) return tag.replace(/\s(?:class|style|data-highlight)=(?:""|''|(?=[\s>]))/gi, "");
  const { start, to } = old[0]!;
  const isQuoted = /["']/.test(tag[attributeOf(tag, old[0]!.attribute)!.from - 1]!);
  const rest = isQuoted ? tag.slice(to).replace(/^;? */, "") : `""${tag.slice(to).replace(/^;/, "")}`;
  // A tag may name a colour more than once.
  return withoutColor((/^["']/.test(rest) ? tag.slice(0, start).trimEnd() : tag.slice(0, start)) + rest);
}

/** From this opacity a background hides the theme's, so the theme's text colour may not suit it. */
const HIDING_ALPHA = 0.5;
/** At this luminance black and white have the same contrast. */
const MIDDLE_LUMINANCE = 0.18;

function textColorOn(background: string): "black" | "white" | null {
  const rgb = rgbOf(background);
  if (!rgb || (rgb.alpha ?? 1) <= HIDING_ALPHA) return null;
  return luminanceOf(formatHex(rgb))! > MIDDLE_LUMINANCE ? "black" : "white";
}

function withOwnColor(original: string, color: string): string {
  const textColor = textColorOn(color);
  const plain = withoutColor(textColor ? withoutTextColor(original, (each) => /^\s*color\s*:/i.test(each)) : original);
  return withAttribute(plain, "style", `background: ${color};${textColor ? ` color: ${textColor};` : ""}`);
}

/**
 * An element's tags with another colour, or none. A `<span>` that would be no highlight then becomes a `<mark>`.
 * @param color One of the names, or a CSS colour that is safe in an attribute.
 */
export function recoloredTags(open: string, close: string, color: string | null): [open: string, close: string] {
  let tag = withoutColor(open);
  if (color !== null) tag = isColorName(color) ? withNamedColor(open, color) : withOwnColor(open, color);
  if (!isSpanTag(tag) || spanColor(tag)) return [tag, close];
  return [`<mark${tag.slice("<span".length)}`, "</mark>"];
}
