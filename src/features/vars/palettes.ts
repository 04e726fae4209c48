import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Settings } from "../../settings/schema";
import { blocksOf, type VarsBlock } from "./model/blocks";
import { parseVars, type VarsLine } from "./model/definitions";
import { paletteOf, type Palette } from "./model/palette";
import { isTaken } from "./taken";

const KEPT_PALETTES = 16;
const blocksBySyntax = new WeakMap<NoteSyntax, VarsBlock[]>();

/** The blocks of a whole note. */
export function blocksIn(syntax: NoteSyntax): VarsBlock[] {
  if (!blocksBySyntax.has(syntax)) blocksBySyntax.set(syntax, blocksOf(syntax, isTaken));
  return blocksBySyntax.get(syntax)!;
}

/** Makes the palette for a note's blocks. The same blocks give the same object, so that callers can cache by it. */
export class Palettes {
  readonly #recent = new Map<string, Palette>();
  #defaults?: VarsLine[];

  constructor(private readonly settings: Settings["vars"]) {}

  of(blocks: readonly VarsBlock[]): Palette {
    const key = blocks.map((block) => block.text).join("\n");
    let palette = this.#recent.get(key);
    if (palette) return palette;
    this.#defaults ??= parseVars(this.settings.defaults, isTaken);
    palette = paletteOf([this.#defaults, blocks.flatMap((block) => block.lines)], this.settings);
    if (this.#recent.size >= KEPT_PALETTES) this.#recent.delete(this.#recent.keys().next().value!);
    this.#recent.set(key, palette);
    return palette;
  }
}
