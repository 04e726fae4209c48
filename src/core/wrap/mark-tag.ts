// Writes a colour into a `<mark>` tag, or takes it out.
import { luminanceOf } from "../looks/values";
import { elementColors, type ColorName } from "../syntax/colors";
import { attributeOf } from "../syntax/html";
import { applyChanges, type Change } from "../text/changes";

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
function withoutTextColor(tag: string): string {
  const style = attributeOf(tag, "style");
  if (!style) return tag;
  const declarations = style.value.split(";").filter((each) => !isUnreadableTextColor(each));
  return tag.slice(0, style.from) + declarations.join(";").trimStart() + tag.slice(style.from + style.value.length);
}

/** The class names the colour; the style shows it where nothing defines that class. */
export function coloredTag(original: string, color: ColorName): string {
  const tag = withoutTextColor(original);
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

export function plainTag(original: string): string {
  const tag = withoutTextColor(original);
  const changes = elementColors(tag).map(({ from, to, attribute }): Change => {
    const start =
      attribute === "class" ? from - "hltr-".length : tag.slice(0, from).search(/background(?:-color)?\s*:\s*$/i);
    return { from: start, to: to + /^;? */.exec(tag.slice(to))![0].length, insert: "" };
  });
  return applyChanges(tag, changes).replace(/\s(?:class|style)=(?:""|'')/gi, "");
}
