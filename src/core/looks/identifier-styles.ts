import { t } from "../../i18n";
import { COLOR_NAMES } from "../syntax/colors";
import { identifierKey, isIdentifier } from "../syntax/identifier";
import { hash } from "../text/strings";
import { namedHue } from "./named-hue";
import type { Look } from "./span";
import { checkColor, checkSize, shadeOf } from "./values";

/** The style of an identifier, or of `parent/*`. An empty value inherits. */
export interface IdentifierStyle {
  id: string;
  fontColor: string;
  backgroundColor: string;
  fontSize: string;
}

export type StyleField = Exclude<keyof IdentifierStyle, "id">;

const COLOR_HINT = t("Use 3, 6 or 8 hex digits, a colour name, or a variable such as {example}.", {
  example: "var(--text-accent)",
});

/** `label` heads the field's column in a config table, and so is not translated. */
export const STYLE_FIELDS: Record<
  StyleField,
  { label: string; property: string; check: typeof checkColor; hint: string }
> = {
  fontColor: { label: "Font Color", property: "--inkmark-color", check: checkColor, hint: COLOR_HINT },
  backgroundColor: { label: "Background Color", property: "--inkmark-background", check: checkColor, hint: COLOR_HINT },
  fontSize: {
    label: "Font Size",
    property: "--inkmark-size",
    check: checkSize,
    hint: t("Use a size such as 14px or 1.1em."),
  },
};

export const STYLE_FIELD_NAMES = Object.keys(STYLE_FIELDS) as StyleField[];

/** Multiplying by this spreads hashes that differ little. The lowest bits spread least, so they are dropped. */
const GOLDEN_RATIO_32 = 0x9e3779b1;

/** A hue that depends on the identifier alone, so it is the same on every device. */
export function hueOf(id: string): number {
  return (Math.imul(hash(identifierKey(id)), GOLDEN_RATIO_32) >>> 8) % 360;
}

const THEME_COLORS = new Set<string>([...COLOR_NAMES, "cyan", "pink"]);

/** The colours of an identifier with no style. If it, or a part between its slashes, names a colour, it has that one. */
function automaticCss(id: string): Record<string, string> {
  for (const part of identifierKey(id).split("/")) {
    const hue = namedHue(part);
    if (hue === null) continue;
    const tint = (color: string): string =>
      `color-mix(in oklch, ${color} calc(var(--inkmark-tint-alpha) * 100%), transparent)`;
    if (hue === "grey")
      return { "--inkmark-color": "var(--text-muted)", "--inkmark-background": tint("var(--text-muted)") };
    const css = { "--inkmark-hue": String(hue) };
    return THEME_COLORS.has(part) ? { ...css, "--inkmark-background": tint(`var(--color-${part})`) } : css;
  }
  return { "--inkmark-hue": String(hueOf(id)) };
}

/** Looks up the CSS variables for an identifier. An exact entry beats `parent/*`, and a nearer wildcard a farther one. */
export class StyleSheet {
  readonly #byKey = new Map<string, IdentifierStyle>();

  constructor(readonly styles: readonly IdentifierStyle[] = []) {
    for (const style of styles) if (isIdentifier(style.id)) this.#byKey.set(identifierKey(style.id), style);
  }

  css(id: string): Record<string, string> {
    const css: Record<string, string> = {};
    const style = this.#find(identifierKey(id));
    for (const name of STYLE_FIELD_NAMES) {
      const value = style && STYLE_FIELDS[name].check(style[name]);
      if (value) css[STYLE_FIELDS[name].property] = value;
    }
    // A style of the user's own replaces the automatic colours as a whole, so that the two never clash.
    if (css["--inkmark-color"] ?? css["--inkmark-background"]) {
      const shade = !css["--inkmark-color"] && shadeOf(css["--inkmark-background"]!);
      if (shade) css["--inkmark-text"] = `var(--inkmark-on-${shade})`;
      css["--inkmark-color"] ??= "currentColor";
      css["--inkmark-background"] ??= "transparent";
    }
    return { ...automaticCss(id), ...css };
  }

  #find(key: string): IdentifierStyle | undefined {
    let style = this.#byKey.get(key);
    for (let slash = key.lastIndexOf("/"); !style && slash > 0; slash = key.lastIndexOf("/", slash - 1)) {
      style = this.#byKey.get(key.slice(0, slash) + "/*");
    }
    return style;
  }
}

/** A highlight's look. Colours that the theme defines follow the theme. */
export function highlightLook(color: string | null): Look {
  const classes = ["inkmark-highlight"];
  if (color === null) return { classes };
  const attributes = { "data-color": color };
  if (THEME_COLORS.has(color))
    return { classes: [...classes, "inkmark-colored", `inkmark-color-${color}`], attributes };
  const checked = checkColor(color);
  if (!checked) return { classes, attributes };
  return { classes: [...classes, "inkmark-colored"], attributes, css: { "--inkmark-highlight": checked } };
}
