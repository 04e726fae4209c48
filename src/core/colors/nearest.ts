// Which name a colour falls under. Other tools write highlights in pastel hex colours, so hue decides, not distance.
import { convertRgbToHsl, formatHex, type Rgb } from "culori/fn";
import { COLOR_NAMES } from "../syntax/colors";
import { rgbOf } from "../syntax/css-color";

/** The colours that have an emoji, and three more that other tools' palettes have. In the order of their groups. */
export const COLOR_FAMILIES = [...COLOR_NAMES, "pink", "cyan", "grey"] as const;
export type ColorFamily = (typeof COLOR_FAMILIES)[number];

/** Each name, with the hue at which the next begins. */
const HUE_BANDS: readonly [family: ColorFamily, end: number][] = [
  ["red", 14],
  ["orange", 42],
  ["yellow", 70],
  ["green", 170],
  ["cyan", 192],
  ["blue", 245],
  ["purple", 290],
  ["pink", 338],
  ["red", Infinity],
];

/** A colour is grey if its channels lie closer together than this, or if it is less saturated than that. */
const LEAST_CHROMA = 0.04;
const LEAST_SATURATION = 0.18;
/** A magenta darker than this is purple, and a crimson lighter than that is pink. */
const DARK = { lightness: 0.42, belowHue: 325 };
const PALE = { lightness: 0.8, fromHue: 338, belowHue: 352 };

const OTHER_NAMES: Record<string, ColorFamily> = { gray: "grey", magenta: "pink", violet: "purple" };
const LAST_NAME = new RegExp(`(${[...COLOR_FAMILIES, ...Object.keys(OTHER_NAMES)].join("|")})$`);
const NAME_AS_WORD = new RegExp(`\\b(${[...COLOR_FAMILIES, ...Object.keys(OTHER_NAMES)].join("|")})\\b`);

function bare(color: string): string {
  return color.toLowerCase().replace("!important", "").trim();
}

function familyByHue(rgb: Rgb): ColorFamily {
  const { h: hue = 0, s: saturation, l: lightness } = convertRgbToHsl(rgb);
  const chroma = Math.max(rgb.r, rgb.g, rgb.b) - Math.min(rgb.r, rgb.g, rgb.b);
  if (chroma < LEAST_CHROMA || Math.abs(saturation) < LEAST_SATURATION) return "grey";
  if (lightness > PALE.lightness && hue >= PALE.fromHue && hue < PALE.belowHue) return "pink";
  const [family] = HUE_BANDS.find(([, end]) => hue < end) ?? ["grey"];
  return family === "pink" && lightness < DARK.lightness && hue < DARK.belowHue ? "purple" : family;
}

/** The name that a CSS colour falls under. Null if nothing tells its colour, as with `var(--accent)`. */
export function nearestFamily(color: string): ColorFamily | null {
  const written = bare(color);
  const rgb = rgbOf(written);
  // `lightblue` and `var(--color-blue)` say what they are.
  const name = (rgb ? LAST_NAME : NAME_AS_WORD).exec(written)?.[1];
  if (name) return OTHER_NAMES[name] ?? (name as ColorFamily);
  return rgb && rgb.alpha !== 0 ? familyByHue(rgb) : null;
}

/** The same for every spelling of a colour, however transparent: `#FF0` and `rgba(255, 255, 0, 0.4)` give `#ffff00`. */
export function colorIdentity(color: string): string {
  const rgb = rgbOf(bare(color));
  return rgb ? formatHex(rgb) : bare(color);
}
