import cssColors from "color-name";
import { convertLabToLch, convertRgbToOklab } from "culori/fn";

/** With less chroma than this, a colour looks grey. */
const LEAST_CHROMA = 0.01;

/** The OKLCH hue of a CSS colour name, "grey" if it has none, or null if it is no such name. */
export function namedHue(name: string): number | "grey" | null {
  if (!Object.hasOwn(cssColors, name)) return null;
  const [r, g, b] = cssColors[name as keyof typeof cssColors];
  const { c: chroma, h: hue = 0 } = convertLabToLch(convertRgbToOklab({ r: r / 255, g: g / 255, b: b / 255 }));
  return chroma < LEAST_CHROMA ? "grey" : Math.round(hue);
}
