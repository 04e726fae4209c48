// The colours on offer, and what each is called. Menus, groups, queries and exports must agree, so there is one palette.
import { t } from "../../i18n";
import { checkColor } from "../looks/values";
import { COLOR_EMOJI, COLOR_NAMES } from "../syntax/colors";
import { COLOR_FAMILIES, colorIdentity, nearestFamily, type ColorFamily } from "./nearest";

/** A label for a named colour, or a colour of the user's own. The label may be empty. */
export interface ColorChoice {
  value: string;
  label: string;
}

export interface PaletteColor {
  /** What `recolor` takes: a name that has an emoji, or a CSS colour. */
  value: string;
  /** The user's label, else the colour's name. */
  label: string;
  /** A checked CSS colour to show it by. A named colour follows the theme. */
  swatch: string;
  /** Null for a colour of the user's own. */
  emoji: string | null;
}

/** What a written colour counts as: one of the user's own, else its nearest name, else itself. */
export interface ColorMeaning {
  /** In lower case. It never depends on the label or the language. */
  key: string;
  family: ColorFamily | null;
  label: string;
  /** The label, if the user gave it. */
  ownLabel: string | null;
  /** Named colours come first, then the user's own, then the rest. */
  rank: number;
}

const FAMILY_LABELS: Record<ColorFamily, () => string> = {
  red: () => t("Red"),
  orange: () => t("Orange"),
  yellow: () => t("Yellow"),
  green: () => t("Green"),
  blue: () => t("Blue"),
  purple: () => t("Purple"),
  pink: () => t("Pink"),
  cyan: () => t("Cyan"),
  grey: () => t("Grey"),
};

const GREY_SWATCH = "#999999";

let choices: readonly ColorChoice[] = [];
/** By colour, since an export asks for every mark. */
const userLabels = new Map<string, string | null>();

function isFamily(value: string): value is ColorFamily {
  return Object.hasOwn(FAMILY_LABELS, value);
}

/** Values that are no colours are passed over. Of two choices for one value, the first counts. */
export function setColorChoices(given: readonly ColorChoice[]): void {
  const checked = given.flatMap(({ value, label }) => {
    const color = checkColor(value);
    return color ? { value: color === "gray" ? "grey" : color, label: label.replace(/\s+/g, " ").trim() } : [];
  });
  userLabels.clear();
  choices = checked.filter(({ value }, index) => checked.findIndex((other) => other.value === value) === index);
}

/** It is another array after each change, which tells whoever remembers a meaning to look again. */
export function colorChoices(): readonly ColorChoice[] {
  return choices;
}

/** What a colour is called while it has no label. One without a name, such as `#ff0`, is called as it is written. */
export function plainColorName(value: string): string {
  if (isFamily(value)) return FAMILY_LABELS[value]();
  return value.replace(/^[a-z]+$/, (name) => name[0]!.toUpperCase() + name.slice(1));
}

function ownLabelOf(key: string): string | null {
  return choices.find(({ value }) => value === key)?.label || null;
}

/** It parses the colour, so remember the answer where marks are many. */
export function meaningOf(color: string): ColorMeaning {
  const written = color.trim().toLowerCase();
  const family = nearestFamily(written);
  const identity = isFamily(written) ? null : colorIdentity(written);
  const own = choices.findIndex(({ value }) => !isFamily(value) && colorIdentity(value) === identity);
  const key = choices[own]?.value ?? family ?? written;
  const ownLabel = ownLabelOf(key);
  const rank = isFamily(key)
    ? COLOR_FAMILIES.indexOf(key)
    : COLOR_FAMILIES.length + (own === -1 ? choices.length : own);
  return { key, family, label: ownLabel ?? plainColorName(key), ownLabel, rank };
}

/** The user's label for the colour that a mark has, if there is one. */
export function userLabelOf(color: string | null): string | null {
  if (color === null || choices.length === 0) return null;
  if (!userLabels.has(color)) userLabels.set(color, meaningOf(color).ownLabel);
  return userLabels.get(color) ?? null;
}

/** The colours that menus and the selection bar offer: the six with an emoji, then the user's own. */
export function highlightPalette(): PaletteColor[] {
  const emojis: Record<string, string | undefined> = COLOR_EMOJI;
  return [...new Set([...COLOR_NAMES, ...choices.map(({ value }) => value)])].map((value) => ({
    value,
    label: ownLabelOf(value) ?? plainColorName(value),
    swatch: swatchOf(value),
    emoji: emojis[value] ?? null,
  }));
}

function swatchOf(value: string): string {
  if (value === "grey") return GREY_SWATCH;
  return isFamily(value) ? `var(--color-${value})` : value;
}
