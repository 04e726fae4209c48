// Works out how each wrapper looks, and which CSS variables are set, from the vault's defaults and a note's own lines.
import type { Look } from "../../../core/looks/span";
import type { VarsLine } from "./definitions";

export interface VarsSwitches {
  colors: boolean;
  text: boolean;
}

/** What is in force in one note. */
export interface Palette {
  /** By the wrapper's key, such as `()` or `hh`. */
  wrappers: ReadonlyMap<string, Look>;
  /** CSS variables, with their `--`. */
  variables: Readonly<Record<string, string>>;
}

/** What the lines define, once later ones have overridden earlier ones. */
interface MergedDefinitions {
  /** By the wrapper's key. */
  colors: Map<string, string>;
  /** By the wrapper's key. */
  styles: Map<string, string[]>;
  /** By the style's name. */
  sizes: Map<string, string>;
  variables: Record<string, string>;
}

/** The styles that styles.css defines. Any other is left to the user's snippets. */
export const BUILT_IN = /^(?:header|paragraph|bold|italic|underline|strikethrough|highlight)$/;
/** A variable that gives a style its size: `title_size`, or `text_title_size`, which wins. */
export const SIZE_OF_STYLE = /^(?:text_)?(.+)_size$/;
const RELATIVE_SIZE = /(?:\d(?:em|ex|ch)|%)$/;
const MAX_FONT_SIZE = "200px";

function addLayer(merged: MergedDefinitions, lines: readonly VarsLine[], on: VarsSwitches): void {
  const definitions = lines.flatMap(({ definition }) => definition ?? []);
  const names = new Set(definitions.flatMap((one) => (one.kind === "variable" ? one.name : [])));
  const restyled = new Set<string>();
  for (const one of definitions) {
    if (one.kind === "color" && on.colors) merged.colors.set(one.key, one.color);
    if (one.kind === "style" && on.text) {
      const earlier = restyled.has(one.key) ? merged.styles.get(one.key)! : [];
      merged.styles.set(one.key, [...earlier, one.style]);
      restyled.add(one.key);
    }
    if (one.kind === "variable" && (one.isColor ? on.colors : on.text)) {
      merged.variables[`--${one.name}`] = one.value;
      const style = SIZE_OF_STYLE.exec(one.name)?.[1];
      if (style && !names.has(`text_${one.name}`)) merged.sizes.set(style, one.value);
    }
  }
}

function lookOf(key: string, { colors, styles, sizes, variables }: MergedDefinitions): Look {
  const names = styles.get(key) ?? [];
  const color = colors.get(key);
  const size = names.flatMap((name) => sizes.get(name) ?? []).at(-1);
  // A snippet's style may use the variables. They go on the text itself, since an embedded note has no view to hold them.
  const css: Record<string, string> = names.every((name) => BUILT_IN.test(name)) ? {} : { ...variables };
  if (color) css.color = color;
  // Relative sizes multiply when wrappers nest, so they are capped.
  if (size) css["font-size"] = RELATIVE_SIZE.test(size) ? `min(${size}, ${MAX_FONT_SIZE})` : size;
  return {
    classes: ["inkmark-wrapped", ...(color ? ["inkmark-tinted"] : []), ...names.map((name) => `rv-${name}`)],
    css,
  };
}

/** @param layers The vault's defaults, then the note's lines. Styles of one key add up within a layer only. */
export function paletteOf(layers: readonly (readonly VarsLine[])[], on: VarsSwitches): Palette {
  const merged: MergedDefinitions = { colors: new Map(), styles: new Map(), sizes: new Map(), variables: {} };
  for (const lines of layers) addLayer(merged, lines, on);
  const keys = [...merged.colors.keys(), ...merged.styles.keys()];
  return { wrappers: new Map(keys.map((key) => [key, lookOf(key, merged)])), variables: merged.variables };
}
