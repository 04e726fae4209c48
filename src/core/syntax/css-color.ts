// What a CSS colour looks like, as far as reading and writing highlights depends on it.
import { modeHsl, modeHwb, modeLab, modeLch, modeOklab, modeOklch, modeRgb, parse, useMode, type Rgb } from "culori/fn";

let toRgb: ReturnType<typeof useMode<typeof modeRgb>> | undefined;

/** Null for what is no colour, or is one only with a style sheet. */
export function rgbOf(color: string): Rgb | null {
  if (!toRgb) {
    for (const mode of [modeHsl, modeHwb, modeLab, modeLch, modeOklab, modeOklch]) useMode(mode);
    toRgb = useMode(modeRgb);
  }
  try {
    return toRgb(parse(color)) ?? null;
  } catch {
    // The parser throws on some malformed functions.
    return null;
  }
}

/** How far apart a grey's channels may lie. Web pages tint their dark greys more than the palest highlighter is. */
const GREY_SPREAD = { pale: 0.04, dark: 0.11 };
const PALE = 0.8;

const VALUE_PART = /(?:url|var)\([^)]*\)?|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\([^()]*\)|#\w+|[a-z]+/g;
const COLORFUL_VARIABLE = /^var\(.*(?:highlight|accent|\b(?:red|orange|yellow|green|cyan|blue|purple|pink)\b)/;

function isColorful(part: string): boolean {
  const rgb = part.startsWith("#") || !/^[a-f]+$/.test(part) ? rgbOf(part) : null;
  if (!rgb) return COLORFUL_VARIABLE.test(part);
  if (rgb.alpha === 0 || /gr[ae]y$/.test(part)) return false;
  const brightest = Math.max(rgb.r, rgb.g, rgb.b);
  return brightest - Math.min(rgb.r, rgb.g, rgb.b) > GREY_SPREAD[brightest > PALE ? "pale" : "dark"];
}

/** Whether the value of `background` shows a colour other than white, black or grey. */
export function isColorfulBackground(value: string): boolean {
  return value.toLowerCase().match(VALUE_PART)?.some(isColorful) ?? false;
}
