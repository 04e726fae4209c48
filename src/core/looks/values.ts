// Whatever a user or a note gives as a colour or size passes through here. Only the forms below ever reach CSS.
import { colorsNamed, formatHex, parseNamed, type Rgb } from "culori/fn";

const HEX = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const COLOR_FUNCTION = /^(?:rgba?|hsla?|hwb|oklch|oklab|lch|lab)\(([\d.%,/ a-z+-]{5,60})\)$/;
/** A variable of the theme, perhaps with a fallback. Our own are left out, since they would refer to themselves. */
const VARIABLE = /^var\( *(--(?!inkmark-)[\w-]{1,80}) *(?:,(.{1,200}))?\)$/i;
/** How Obsidian names its colours. Any other variable may not exist, or be no colour, so it needs a fallback. */
const THEME_COLOR = /^--(?:text|background|interactive|highlight)-|-color\b/;
const COMPONENT = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:%|deg|turn)?$/;
const SIZE = /^(\d+(?:[.,]\d+)?|\.\d+) ?(px|pt|em|rem|%|ex|ch)?$/;
const SIZE_KEYWORD = /^(?:(?:x{1,2}-)?(?:small|large)|medium|smaller|larger)$/;
/** The largest font size in each unit: about 200 px. */
const MAX_SIZE: Record<string, number> = { px: 200, pt: 150, em: 12, rem: 12, "%": 1200, ex: 24, ch: 24 };

/** A CSS colour from 3, 4, 6 or 8 hex digits (`#` or not), a name, `rgb(…)` and its kin, or `var(--…)`; else null. */
export function checkColor(input: string): string | null {
  const [, variable, fallback] = VARIABLE.exec(input.trim()) ?? [];
  if (variable) {
    if (fallback === undefined) return THEME_COLOR.test(variable) ? `var(${variable})` : null;
    const checked = checkColor(fallback);
    return checked && `var(${variable}, ${checked})`;
  }
  const value = input.trim().toLowerCase();
  const hex = HEX.exec(value);
  if (hex) return `#${hex[1]}`;
  if (value === "transparent" || Object.hasOwn(colorsNamed, value)) return value;
  const parts =
    COLOR_FUNCTION.exec(value)?.[1]
      ?.trim()
      .split(/[ ,/]+/) ?? [];
  return (parts.length === 3 || parts.length === 4) && parts.every((part) => COMPONENT.test(part)) ? value : null;
}

/** A CSS font size from a length (a bare number is px) or a keyword such as `larger`; else null. */
export function checkSize(input: string): string | null {
  const value = input.trim().toLowerCase();
  if (SIZE_KEYWORD.test(value)) return value;
  const match = SIZE.exec(value);
  if (!match) return null;
  const size = Number(match[1]!.replace(",", "."));
  const unit = match[2] ?? "px";
  return size > 0 && size <= MAX_SIZE[unit]! ? `${size}${unit}` : null;
}

/** The colour that CSS gives a name in lower case, or null. */
export function namedRgb(name: string): Rgb | null {
  return Object.hasOwn(colorsNamed, name) ? parseNamed(name as keyof typeof colorsNamed)! : null;
}

/** `#rrggbb` for a colour picker, from a hex colour or a name; else null. */
export function pickerColor(input: string): string | null {
  const color = checkColor(input);
  if (color?.startsWith("#")) return (color.length < 7 ? color.replace(/[\da-f]/g, "$&$&") : color).slice(0, 7);
  const named = namedRgb(color ?? "");
  return named && formatHex(named);
}

/** How sRGB encodes light, and how bright each of its channels looks. */
const GAMMA = 2.2;
const WEIGHTS = { red: 0.2126, green: 0.7152, blue: 0.0722 };

/** How light a hex colour or a name is, from 0 for black to 1 for white; else null. */
export function luminanceOf(input: string): number | null {
  const hex = pickerColor(input);
  if (!hex) return null;
  const linear = (at: number): number => (parseInt(hex.slice(at, at + 2), 16) / 255) ** GAMMA;
  return WEIGHTS.red * linear(1) + WEIGHTS.green * linear(3) + WEIGHTS.blue * linear(5);
}

/** The first hex digit of an alpha from which a colour hides what is behind it. */
const LEAST_OPAQUE_DIGIT = 0xc;

/** At this luminance black and white have the same contrast. */
const MIDDLE_LUMINANCE = 0.18;

/** Whether a hex colour or a name hides what is behind it, and then whether dark or light text reads better on it. */
export function shadeOf(input: string): "pale" | "deep" | null {
  const luminance = luminanceOf(input);
  const alpha = /^#...(.)$|^#......(.).$/.exec(checkColor(input) ?? "");
  if (luminance === null || parseInt(alpha?.[1] ?? alpha?.[2] ?? "f", 16) < LEAST_OPAQUE_DIGIT) return null;
  return luminance > MIDDLE_LUMINANCE ? "pale" : "deep";
}
