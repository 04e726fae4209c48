// While an edit is being mended, a note is its prose, with the hidden markup and the cursors pinned to offsets in it.
import { groupedBy } from "../grouped-by";
import { offsetMap } from "../text/offset-map";
import type { Range } from "../text/ranges";
import { applyChanges, insertion, invert, type TextChange } from "../text/text-change";
import { deleting } from "../wrap/removal";
import type { HiddenPart } from "./hidden-parts";

/** Markup, or with no text a cursor. */
export interface Pinned {
  /** In the prose. */
  at: number;
  text: string;
  /** Orders what is pinned to one offset: by its offset in the old text, and then by that in the inserted text. */
  order: [inOld: number, inInserted: number];
}

export interface PinnedPart extends Pinned {
  part: HiddenPart;
}

export interface PinnedText {
  text: string;
  /** Where each pinned thing starts in `text`. */
  starts: Map<Pinned, number>;
}

/** The text that an edit would leave, and its prose. */
export class EditedText {
  readonly prose: string;
  readonly toProse: (offset: number) => number;
  readonly #markup: TextChange[];

  /** @param markup Where hidden markup, or what is left of it, stands in `text`. */
  constructor(
    readonly text: string,
    markup: readonly Range[],
  ) {
    this.#markup = deleting(markup);
    this.prose = applyChanges(text, this.#markup);
    const map = offsetMap(this.#markup);
    this.toProse = (offset) => map(offset, -1);
  }

  write(pinned: readonly Pinned[]): PinnedText {
    const sorted = inOrder(pinned);
    const starts = new Map<Pinned, number>();
    let growth = 0;
    for (const each of sorted) {
      starts.set(each, each.at + growth);
      growth += each.text.length;
    }
    const insertions = sorted.map(({ at, text }) => insertion(at, text));
    return { text: applyChanges(this.prose, insertions), starts };
  }

  /** The changes that turn the edited text into what `write` gives. */
  changesTo(pinned: readonly Pinned[]): TextChange[] {
    const had = invert(this.text, this.#markup);
    const toText = offsetMap(had);
    const wanted = groupedBy(inOrder(pinned), ({ at }) => at);
    const offsets = [...new Set([...had.map(({ from }) => from), ...wanted.keys()])].sort((a, b) => a - b);
    return offsets.flatMap((at) => {
      const [from, to] = [toText(at, -1), toText(at, 1)];
      const insert = (wanted.get(at) ?? []).map(({ text }) => text).join("");
      return this.text.slice(from, to) === insert ? [] : { from, to, insert };
    });
  }
}

function inOrder(pinned: readonly Pinned[]): Pinned[] {
  return [...pinned].sort((a, b) => a.at - b.at || a.order[0] - b.order[0] || a.order[1] - b.order[1]);
}
