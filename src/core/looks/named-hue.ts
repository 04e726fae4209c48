import cssColors from "color-name";

type Triple = readonly [first: number, second: number, third: number];

// Oklab's definition: from linear sRGB to the responses of the three cones, and from their cube roots to its two axes.
const TO_CONES: Triple[] = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const TO_GREEN_RED: Triple = [1.9779984951, -2.428592205, 0.4505937099];
const TO_BLUE_YELLOW: Triple = [0.0259040371, 0.7827717662, -0.808675766];
const GAMMA = 2.2;

/** With less chroma than this, a colour looks grey. */
const LEAST_CHROMA = 0.01;

function weighted(weights: Triple, values: readonly number[]): number {
  return weights.reduce((sum, weight, at) => sum + weight * values[at]!, 0);
}

/** The OKLCH hue of a CSS colour name, "grey" if it has none, or null if it is no such name. */
export function namedHue(name: string): number | "grey" | null {
  if (!Object.hasOwn(cssColors, name)) return null;
  const light = cssColors[name as keyof typeof cssColors].map((channel) => (channel / 255) ** GAMMA);
  const cones = TO_CONES.map((weights) => Math.cbrt(weighted(weights, light)));
  const [a, b] = [weighted(TO_GREEN_RED, cones), weighted(TO_BLUE_YELLOW, cones)];
  return Math.hypot(a, b) < LEAST_CHROMA ? "grey" : Math.round((Math.atan2(b, a) * 180) / Math.PI + 360) % 360;
}
