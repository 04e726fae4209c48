import { t } from "../../i18n";
import { COLOR_NAMES } from "../syntax/colors";
import { identifierKey, isIdentifier } from "../syntax/identifier";
import { hash } from "../text/strings";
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

const COLOR_HINT = t("Use 3, 6 or 8 hex digits, or a colour name.");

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

/** Looks up the CSS variables for an identifier. An exact entry beats `parent/*`, and a nearer wildcard a farther one. */
export class StyleSheet {
  readonly #byKey = new Map<string, IdentifierStyle>();

  constructor(readonly styles: readonly IdentifierStyle[] = []) {
    for (const style of styles) if (isIdentifier(style.id)) this.#byKey.set(identifierKey(style.id), style);
  }

  css(id: string): Record<string, string> {
    const css: Record<string, string> = { "--inkmark-hue": String(hueOf(id)) };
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
    return css;
  }

  #find(key: string): IdentifierStyle | undefined {
    let style = this.#byKey.get(key);
    for (let slash = key.lastIndexOf("/"); !style && slash > 0; slash = key.lastIndexOf("/", slash - 1)) {
      style = this.#byKey.get(key.slice(0, slash) + "/*");
    }
    return style;
  }
}

const THEME_COLORS = new Set<string>([...COLOR_NAMES, "cyan", "pink"]);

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
