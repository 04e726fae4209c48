import type { Token } from "../syntax/types";
import type { TextChange } from "../text/text-change";
import { contains, isEmpty, mergeRanges, nearIn, overlaps, type Near, type Range } from "../text/ranges";
import { colorChanges, covering, huggingPair, instancesOf, unwrap } from "./existing";
import type { Wrap } from "./fit";
import type { Layer, Markup } from "./markup";
import type { Passage } from "./passage";
import type { Piece } from "./pieces";
import { grow } from "./words";

/** `toggle` takes off markup that is there, `ensure` leaves it, and `nest` adds another pair inside or around it. */
export type Mode = "toggle" | "ensure" | "nest";

/** A piece, grown to what the user meant. */
interface Target {
  passage: Passage;
  range: Range;
  /** For each layer, the markup of that kind which holds all of the range already. */
  covers: Token[][];
  isCovered: boolean;
}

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
    const targets = pieces.flatMap((piece) => this.#targetOf(piece) ?? []);
    // Markup comes off only if all of the selection has it. Otherwise the rest gets it too.
    const takesOff = this.mode === "toggle" && targets.every((target) => target.isCovered && this.#hasColor(target));
    const alreadyThere = takesOff ? this.removed : this.kept;
    let previous: Passage | undefined;
    for (const { passage, range, covers, isCovered } of targets) {
      if (isCovered) {
        for (const token of covers.flat()) alreadyThere.add(token);
      } else {
        this.#addRange(passage, range, this.markup.acrossLines === true && previous === passage);
        previous = passage;
      }
    }
    return targets.length > 0;
  }

  /** Null for a piece in a marker, or in a comment that this markup would not take off. */
  #targetOf(piece: Piece): Target | null {
    const { passage, line } = piece;
    const range = grow(passage, line, piece, this.markup.reach ?? "word");
    const covers = this.#instancesIn(passage).map((instances, index) => {
      const hugging = this.mode === "toggle" ? huggingPair(this.markup.layers[index]!, passage, range) : null;
      if (hugging) return [hugging];
      const direct = covering(passage, instances, piece);
      return direct.length > 0 ? direct : covering(passage, instances, range);
    });
    const isCovered = covers.every((tokens) => tokens.length > 0);
    const isInMarker = passage
      .markersNear(piece)
      .some((marker) => contains(marker, piece) && (marker === line || overlaps(marker, piece)));
    return isInMarker || (passage.isInComment(piece) && !isCovered) ? null : { passage, range, covers, isCovered };
  }

  #hasColor({ covers }: Target): boolean {
    return this.markup.layers.every(
      ({ color }, index) =>
        !color || covers[index]!.every((token) => colorChanges(this.text, token, color).length === 0),
    );
  }

  /** @param continues It goes on from the last range, and shares that one's pair unless something reserved lies between. */
  #addRange(passage: Passage, range: Range, continues: boolean): void {
    const ranges = this.#ranges.get(passage) ?? [];
    this.#ranges.set(passage, ranges);
    const last = continues ? ranges.at(-1) : undefined;
    if (last && !passage.reachesReserved({ from: last.to, to: range.from })) last.to = range.to;
    else ranges.push({ from: range.from, to: range.to });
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
  changes(): TextChange[] {
    const color = this.markup.layers.find((layer) => layer.color)?.color;
    const removals = new Map([...this.removed].map((token) => [token.from, unwrap(this.text, token)]));
    const kept = [...this.kept].filter((token) => !this.removed.has(token));
    return [
      ...[...removals.values()].flat(),
      ...(color ? kept.flatMap((token) => colorChanges(this.text, token, color)) : []),
    ];
  }

  /** Whether a range lacks a layer. If so, that layer's markup inside the range joins the new pair. */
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
