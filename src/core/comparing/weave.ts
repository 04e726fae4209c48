// Writes the result: the same text once, each slice as a change, and the carried markup in between.
import { isEmpty, type Range } from "../text/ranges";
import { insertion, type TextChange } from "../text/text-change";
import type { CarriedPart } from "./carried-marks";
import { type Hunk, type Side, SIDES } from "./hunks";
import type { LayoutItem, Slice } from "./layout";
import type { Versions } from "./prose";

export interface WrittenChange extends Range {
  slice: Slice;
  /** Where its old and its new text stand in the result. */
  sides: Hunk;
  /** The end of its thread. */
  end: number;
}

/** Markup that is written again among new markup stays where it is. */
function replacement(text: string, { from, to }: Range, insert: string): TextChange[] {
  const at = insert.lastIndexOf(text.slice(from, to));
  if (at === -1) return [{ from, to, insert }];
  return [insertion(from, insert.slice(0, at)), insertion(to, insert.slice(at + to - from))].filter(
    (each) => each.insert,
  );
}

export class Woven {
  text = "";
  readonly changes: WrittenChange[] = [];
  /** Where each carried part starts. */
  readonly starts = new Map<CarriedPart, number>();
  /** The stretches of each version's prose that were written, each with its offset in the result. */
  readonly #copied: Record<Side, (Range & { at: number })[]> = { old: [], now: [] };

  /** @param threadOf The signature of a change, with any replies. */
  constructor(
    private readonly versions: Versions,
    items: readonly LayoutItem[],
    threadOf: (slice: Slice) => string,
  ) {
    const reached = { old: 0, now: 0 };
    const copySameText = (oldEnd: number): void => {
      const length = oldEnd - reached.old;
      if (length <= 0) return;
      this.#copied.now.push({ from: reached.now, to: reached.now + length, at: this.text.length });
      this.#copy("old", { from: reached.old, to: oldEnd });
      for (const side of SIDES) reached[side] += length;
    };
    for (const item of items) {
      copySameText("point" in item ? item.point.old : item.old.from);
      if ("point" in item) this.#addPart(item.part);
      else {
        if (item.hunk.plain) this.#addSide(item, item.hunk.plain);
        else this.#addChange(item, threadOf(item));
        for (const side of SIDES) reached[side] = item[side].to;
      }
    }
    copySameText(versions.old.text.length);
  }

  /** What turns a version's source into the result. Its prose stays in place, and only markup is written between. */
  changesFrom(side: Side): TextChange[] {
    const prose = this.versions[side];
    const changes: TextChange[] = [];
    let [inSource, inResult] = [0, 0];
    const skipTo = (sourceEnd: number, resultEnd: number): void => {
      const insert = this.text.slice(inResult, resultEnd);
      changes.push(...replacement(prose.source.text, { from: inSource, to: sourceEnd }, insert));
    };
    for (const { from, to, at } of this.#copied[side]) {
      const edges = [...new Set([from, ...prose.markupIn({ from, to }).map((markup) => markup.at), to])];
      for (const [index, end] of edges.slice(1).entries()) {
        const start = edges[index]!;
        skipTo(prose.toSource(start, 1), at + start - from);
        [inSource, inResult] = [prose.toSource(end, -1), at + end - from];
      }
    }
    skipTo(prose.source.text.length, this.text.length);
    return changes;
  }

  #copy(side: Side, range: Range): void {
    if (isEmpty(range)) return;
    this.#copied[side].push({ ...range, at: this.text.length });
    this.text += this.versions[side].text.slice(range.from, range.to);
  }

  #addPart(part: CarriedPart): void {
    this.starts.set(part, this.text.length);
    this.text += part.text;
  }

  #addSide(slice: Slice, side: Side): Range {
    const { hunk } = slice;
    const [before, after] = (!hunk.plain && !isEmpty(slice[side]) && hunk.padding?.[side]) || ["", ""];
    if (slice[side].from === hunk[side].from) this.text += before;
    const from = this.text.length;
    let at = slice[side].from;
    for (const part of slice.inside.filter((each) => each.side === side)) {
      this.#copy(side, { from: at, to: part.at });
      this.#addPart(part);
      at = part.at;
    }
    this.#copy(side, { from: at, to: slice[side].to });
    const to = this.text.length;
    if (slice[side].to === hunk[side].to) this.text += after;
    return { from, to };
  }

  #addChange(slice: Slice, thread: string): void {
    const { keepsLine, isFramed } = slice.hunk;
    const from = this.text.length;
    const isDeletion = isEmpty(slice.now) && !keepsLine;
    const kind = isDeletion ? "--" : "~~";
    const sign = isEmpty(slice.old) ? "++" : kind;
    const frame = isFramed ? "\n" : "";
    this.text += `{${sign}${frame}`;
    const old = this.#addSide(slice, "old");
    if (sign === "~~") this.text += `${frame}~>`;
    const now = this.#addSide(slice, "now");
    this.text += `${sign}}`;
    const to = this.text.length;
    this.text += thread;
    this.changes.push({ slice, from, to, sides: { old, now }, end: this.text.length });
  }
}
