import type { Look } from "../../../core/looks/span";
import type { VarsLine } from "./definitions";

export interface Switches {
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

const BUILT_IN = /^(?:header|paragraph|bold|italic|underline|strikethrough|highlight)$/;

/** @param layers The vault's defaults, then the note's lines. Styles of one key add up within a layer only. */
export function paletteOf(layers: readonly (readonly VarsLine[])[], on: Switches): Palette {
  const colors = new Map<string, string>();
  const styles = new Map<string, string[]>();
  const sizes = new Map<string, string>();
  const variables: Record<string, string> = {};
  for (const lines of layers) {
    const names = new Set(lines.map(({ definition }) => definition?.kind === "variable" && definition.name));
    const restyled = new Set<string>();
    for (const { definition: one } of lines) {
      if (one?.kind === "color" && on.colors) colors.set(one.key, one.color);
      if (one?.kind === "style" && on.text) {
        styles.set(one.key, [...(restyled.has(one.key) ? styles.get(one.key)! : []), one.style]);
        restyled.add(one.key);
      }
      if (one?.kind !== "variable" || !(one.isColor ? on.colors : on.text)) continue;
      variables[`--${one.name}`] = one.value;
      const style = /^(?:text_)?(.+)_size$/.exec(one.name)?.[1];
      if (style && !names.has(`text_${one.name}`)) sizes.set(style, one.value);
    }
  }

  const lookOf = (key: string): Look => {
    const names = styles.get(key) ?? [];
    const color = colors.get(key);
    const size = names.flatMap((name) => sizes.get(name) ?? []).at(-1);
    // A snippet's style may use the variables, also in an embed, where the note has no view of its own.
    const css: Record<string, string> = names.every((name) => BUILT_IN.test(name)) ? {} : { ...variables };
    if (color) css.color = color;
    // Relative sizes multiply when wrappers nest.
    if (size) css["font-size"] = /(?:\d(?:em|ex|ch)|%)$/.test(size) ? `min(${size}, 200px)` : size;
    return {
      classes: ["inkmark-wrapped", ...(color ? ["inkmark-tinted"] : []), ...names.map((name) => `rv-${name}`)],
      css,
    };
  };
  return { wrappers: new Map([...colors.keys(), ...styles.keys()].map((key) => [key, lookOf(key)])), variables };
}
