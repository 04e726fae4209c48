import { convertLabToLch, convertRgbToOklab } from "culori/fn";
import { namedRgb } from "./values";

/** With less chroma than this, a colour looks grey. */
const LEAST_CHROMA = 0.01;

/** The OKLCH hue of a CSS colour name, "grey" if it has none, or null if it is no such name. */
export function namedHue(name: string): number | "grey" | null {
  const rgb = namedRgb(name);
  if (!rgb) return null;
  const { c: chroma, h: hue = 0 } = convertLabToLch(convertRgbToOklab(rgb));
  return chroma < LEAST_CHROMA ? "grey" : Math.round(hue);
}
