import type { Range } from "../text/ranges";
import { isColorfulBackground } from "./css-color";
import { attributeOf } from "./html";
import { isTagAt } from "./pair-readers";

/** The emoji that colour a highlight. */
export const COLOR_EMOJI = { red: "🔴", orange: "🟠", yellow: "🟡", green: "🟢", blue: "🔵", purple: "🟣" } as const;

export type ColorName = keyof typeof COLOR_EMOJI;
export const COLOR_NAMES = Object.keys(COLOR_EMOJI) as ColorName[];

/** These are read like the circles, and never written. */
const SQUARES: Record<ColorName, string> = {
  red: "🟥",
  orange: "🟧",
  yellow: "🟨",
  green: "🟩",
  blue: "🟦",
  purple: "🟪",
};

const COLORS_BY_EMOJI = new Map(
  COLOR_NAMES.flatMap((name) => [COLOR_EMOJI[name], SQUARES[name]].map((emoji) => [emoji.codePointAt(0), name])),
);

export function isColorName(color: string): color is ColorName {
  return Object.hasOwn(COLOR_EMOJI, color);
}

/** The colour emoji at `at`, and how long it is with a variation selector. */
export function emojiColorAt(text: string, at: number): { color: ColorName; length: number } | null {
  const color = COLORS_BY_EMOJI.get(text.codePointAt(at));
  return color ? { color, length: text[at + 2] === "\uFE0F" ? 3 : 2 } : null;
}

export interface ElementColor extends Range {
  color: string;
  attribute: "class" | "style" | "data-highlight";
  /** Where the class or the declaration that holds it starts. */
  start: number;
}

/** Too many words end in "red", so that one has to be a word of its own. */
const NAME_ENDING = "orange|yellow|green|blue|purple|pink|cyan|gr[ae]y|magenta|violet|teal|brown";

/** The groups are what comes before the class or declaration, its start, and the colour. */
const COLOR_PLACES: readonly [attribute: ElementColor["attribute"], pattern: RegExp][] = [
  ["class", /(^|\s)(hltr-)(\S+)/],
  ["style", /((?:^|;)\s*)(background(?:-color)?\s*:\s*)([^;\s][^;]*)/i],
  ["data-highlight", /^(\s*)()([^\s\d][^]*)/],
  ["class", new RegExp(String.raw`(^|\s)(?!hltr-)(\S*(?=${NAME_ENDING})|(?:\S*[-_])?)(red|${NAME_ENDING})(?!\S)`, "i")],
];

const STYLE_PLACE = COLOR_PLACES.find(([attribute]) => attribute === "style")!;

function colorIn(tag: string, [attribute, pattern]: (typeof COLOR_PLACES)[number]): ElementColor | null {
  const found = attributeOf(tag, attribute);
  const match = found && pattern.exec(found.value);
  if (!found || !match) return null;
  const color = match[3]!.trimEnd();
  const start = found.from + match.index + match[1]!.length;
  const from = start + match[2]!.length;
  return { color, attribute, start, from, to: from + color.length };
}

/** Every place where a `<mark …>` or `<span …>` tag names a colour. The first one counts. */
export function elementColors(tag: string): ElementColor[] {
  return COLOR_PLACES.flatMap((place) => colorIn(tag, place) ?? []);
}

/** The colour that counts. */
export function elementColor(tag: string): string | undefined {
  for (const place of tag.includes("=") ? COLOR_PLACES : []) {
    const found = colorIn(tag, place);
    if (found) return found.color;
  }
  return undefined;
}

/** The background that makes a highlight of a `<span …>`. Text that was clipped from the web has plain ones. */
export function spanColor(tag: string): string | undefined {
  const color = colorIn(tag, STYLE_PLACE)?.color;
  return color !== undefined && isColorfulBackground(color) ? color : undefined;
}

/** What colours a highlight whose text starts at an offset. A tag there needs a space before it to stay one. */
export function colorPrefix(color: ColorName, text: string, textFrom: number): string {
  return COLOR_EMOJI[color] + (isTagAt(text, textFrom) ? " " : "");
}
