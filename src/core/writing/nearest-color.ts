import { convertRgbToHsl } from "culori/fn";
import { COLOR_NAMES, type ColorName } from "../syntax/colors";
import { rgbOf } from "../syntax/css-color";

function hueOf(color: string): number | null {
  const rgb = rgbOf(color);
  return rgb && (convertRgbToHsl(rgb).h ?? null);
}

/** A range can only have a named colour. Null for grey, and for what is no colour. */
export function nearestColorName(color: string): ColorName | null {
  const hue = hueOf(color);
  if (hue === null) return null;
  const distance = (name: ColorName): number => 180 - Math.abs(Math.abs(hueOf(name)! - hue) - 180);
  return [...COLOR_NAMES].sort((a, b) => distance(a) - distance(b))[0]!;
}
