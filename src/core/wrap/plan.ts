import type { Token } from "../syntax/types";
import type { Change } from "../text/changes";
import { contains, isEmpty, mergeRanges, nearIn, overlaps, type Near, type Range } from "../text/ranges";
import { covering, huggingPair, instancesOf, recolor, unwrap } from "./existing";
import type { Wrap } from "./fit";
import type { Layer, Markup } from "./markup";
import type { Passage } from "./passage";
import type { Piece } from "./pieces";
import { grow } from "./words";

/** `toggle` takes off markup that is there, `ensure` leaves it, and `nest` adds another pair inside or around it. */
export type Mode = "toggle" | "ensure" | "nest";

/** Collects what each selection asks for, so that those which meet share one result. */
export class Plan {
  readonly removed = new Set<Token>();
  /** Markup that a selection asked for and that was there already. */
  readonly kept = new Set<Token>();
  readonly #ranges = new Map<Passage, Range[]>();
  readonly #instances = new Map<Passage, Near<Token>[]>();

  constructor(
    private readonly text: string,
    private readonly markup: Markup,
    private readonly mode: Mode,
  ) {}

  /** Takes the pieces of one selection. Returns false if none of them can have the markup. */
  add(pieces: readonly Piece[]): boolean {
    const { markup, mode, text } = this;
    const parts = pieces.flatMap((piece) => {
      const { passage, line } = piece;
      const range = grow(passage, line, piece, markup.reach ?? "word");
      const covers = this.#instancesIn(passage).map((instances, index) => {
        const hugging = mode === "toggle" && huggingPair(markup.layers[index]!, passage, range);
        if (hugging) return [hugging];
        const direct = covering(passage, instances, piece);
        return direct.length > 0 ? direct : covering(passage, instances, range);
      });
      const covered = covers.every((tokens) => tokens.length > 0);
      const isMarker = passage
        .markersNear(piece)
        .some((marker) => contains(marker, piece) && (marker === line || overlaps(marker, piece)));
      return isMarker || (passage.isInComment(piece) && !covered) ? [] : { passage, range, covers, covered };
    });
    const colorFits = (tokens: Token[], index: number): boolean => {
      const { color } = markup.layers[index]!;
      return !color || tokens.every((token) => recolor(text, token, color).length === 0);
    };
    const undo = mode === "toggle" && parts.every(({ covered, covers }) => covered && covers.every(colorFits));
    let previous: Passage | undefined;
    for (const { passage, range, covers, covered } of parts) {
      if (covered) {
        for (const token of covers.flat()) (undo ? this.removed : this.kept).add(token);
        continue;
      }
      if (!this.#ranges.has(passage)) this.#ranges.set(passage, []);
      const ranges = this.#ranges.get(passage)!;
      const last = markup.acrossLines && previous === passage ? ranges.at(-1) : undefined;
      const joinsLast = last !== undefined && !passage.reachesReserved({ from: last.to, to: range.from });
      const from = joinsLast ? ranges.pop()!.from : range.from;
      ranges.push({ from, to: range.to });
      previous = passage;
    }
    return parts.length > 0;
  }

  /** The ranges to wrap. Markup of the same kind inside them is added to `removed`. */
  wraps(): Wrap[] {
    return [...this.#ranges].flatMap(([passage, ranges]) => {
      const instances = this.#instancesIn(passage);
      // `**a****b**` is not two bold words, so emphasis joins its neighbour.
      const neighbours = ranges.flatMap((range) =>
        instances
          .flatMap((near) => near(range))
          .filter((token) => (token.type === "strong" || token.type === "emphasis") && !contains(token, range)),
      );
      return mergeRanges<Range>([...ranges, ...neighbours]).flatMap(({ from, to }) => {
        const layers = this.markup.layers.filter((layer, index) =>
          this.#needs(layer, passage, instances[index]!, { from, to }),
        );
        return layers.length > 0 ? { from, to, passage, layers } : [];
      });
    });
  }

  /** What happens to the markup that was there. Call it after `wraps`. */
  changes(): Change[] {
    const color = this.markup.layers.find((layer) => layer.color)?.color;
    const removals = new Map([...this.removed].map((token) => [token.from, unwrap(this.text, token)]));
    const kept = [...this.kept].filter((token) => !this.removed.has(token));
    return [
      ...[...removals.values()].flat(),
      ...(color ? kept.flatMap((token) => recolor(this.text, token, color)) : []),
    ];
  }

  #needs(layer: Layer, passage: Passage, near: Near<Token>, range: Range): boolean {
    // Brackets and quotation marks nest, and the ones inside are the writer's own.
    if (layer.types.length === 0 || isEmpty(range)) return true;
    const instances = near(range);
    const around = (token: Token): boolean => contains(token, range) && !contains(range, token);
    if (instances.some((token) => around(token) && !this.removed.has(token))) return false;
    // Inside code, math or a comment, delimiters are only characters, and have to be there when it is toggled back.
    if (layer.literal) return true;
    // A highlight with comments stays inside the new one, so that they keep the words that they are about.
    for (const token of instances) if (contains(range, token) && !passage.isCommented(token)) this.removed.add(token);
    return true;
  }

  #instancesIn(passage: Passage): Near<Token>[] {
    let found = this.#instances.get(passage);
    found ??= this.markup.layers.map((layer) => nearIn(this.mode === "nest" ? [] : instancesOf(layer, passage)));
    this.#instances.set(passage, found);
    return found;
  }
}
