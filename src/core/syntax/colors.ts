import type { Range } from "../text/ranges";
import { attributeOf } from "./html";
import { isTagAt } from "./pair-readers";

/** The emoji that colour a highlight. */
export const COLOR_EMOJI = { red: "🔴", orange: "🟠", yellow: "🟡", green: "🟢", blue: "🔵", purple: "🟣" } as const;

export type ColorName = keyof typeof COLOR_EMOJI;
export const COLOR_NAMES = Object.keys(COLOR_EMOJI) as ColorName[];

/** The colour emoji at `at`, and how long it is with a variation selector. */
export function emojiColorAt(text: string, at: number): { color: ColorName; length: number } | null {
  const color = text[at] === "\uD83D" ? COLOR_NAMES.find((name) => text.startsWith(COLOR_EMOJI[name], at)) : undefined;
  return color ? { color, length: text[at + 2] === "\uFE0F" ? 3 : 2 } : null;
}

export interface ElementColor extends Range {
  color: string;
  attribute: "class" | "style";
}

const COLOR_PATTERNS = {
  class: /((?:^|\s)hltr-)(\S+)/,
  style: /((?:^|;)\s*background(?:-color)?\s*:\s*)([^;\s][^;]*)/i,
};

/** Every place where a `<mark …>` tag names a colour. The first one counts. */
export function elementColors(tag: string): ElementColor[] {
  return (["class", "style"] as const).flatMap((attribute) => {
    const found = attributeOf(tag, attribute);
    const match = found && COLOR_PATTERNS[attribute].exec(found.value);
    if (!found || !match) return [];
    const color = match[2]!.trimEnd();
    const from = found.from + match.index + match[1]!.length;
    return [{ color, attribute, from, to: from + color.length }];
  });
}

/** What colours a highlight whose text starts at an offset. A tag there needs a space before it to stay one. */
export function colorPrefix(color: ColorName, text: string, textFrom: number): string {
  return COLOR_EMOJI[color] + (isTagAt(text, textFrom) ? " " : "");
}
