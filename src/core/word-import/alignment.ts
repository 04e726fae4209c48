// Carries a stretch of one text over to another version of that text.
import { type Hunk, lengthOf, otherSide, type Side } from "../comparing/hunks";
import { hunksBetween } from "../comparing/word-diff";
import { finish, type Steps } from "../steps";
import { isEmpty, overlaps, type Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import { offsetsOf } from "../text/strings";
import { LikeLines } from "./like-lines";

/** Words that two versions share by chance, such as "of the", are shorter than this. */
const SURE_LENGTH = 16;
/** How much around a stretch has to be the same, for it to be known again after it has moved. */
const CONTEXT = 30;

export class Alignment {
  constructor(readonly hunks: readonly Hunk[]) {}

  /** The hunks that overlap or touch a range of one side. */
  near(side: Side, range: Range): Hunk[] {
    const { hunks } = this;
    return hunks.slice(
      countLeading(hunks, (hunk) => hunk[side].to < range.from),
      countLeading(hunks, (hunk) => hunk[side].from <= range.to),
    );
  }

  /** An offset inside a hunk goes to that hunk's start or, with 1, its end. So does one at which the other side has more. */
  offset(side: Side, at: number, towards: -1 | 1): number {
    const isPassed = (hunk: Hunk): boolean =>
      towards > 0 ? hunk[side].from < at || hunk[side].to === at : hunk[side].from < at;
    const last = this.hunks[countLeading(this.hunks, isPassed) - 1];
    if (!last) return at;
    const other = last[otherSide(side)];
    if (at >= last[side].to) return other.to + at - last[side].to;
    return towards > 0 ? other.to : other.from;
  }

  /** The range on the other side, with all of any hunk that it cuts or has at an edge. */
  outer(side: Side, { from, to }: Range): Range {
    return { from: this.offset(side, from, -1), to: this.offset(side, to, 1) };
  }

  /** The same without what the other side has more at its edges. */
  inner(side: Side, range: Range): Range {
    const cuts = (at: number): boolean =>
      this.near(side, { from: at, to: at }).some((hunk) => hunk[side].from < at && at < hunk[side].to);
    const to = this.offset(side, range.to, cuts(range.to) ? 1 : -1);
    return { from: Math.min(to, this.offset(side, range.from, cuts(range.from) ? -1 : 1)), to };
  }
}

const lineBreaksIn = (text: string): number => text.split("\n").length;
const squeezed = (text: string): string => text.replace(/[\s\p{Cc}\p{Cf}]/gu, "");

/** Two versions of a flow's text, compared by words. */
export class ComparedFlows extends Alignment {
  #likeLines?: LikeLines;

  private constructor(
    readonly texts: Record<Side, string>,
    hunks: readonly Hunk[],
  ) {
    super(hunks);
  }

  static *of(old: string, now: string): Steps<ComparedFlows> {
    const all = { old: { from: 0, to: old.length }, now: { from: 0, to: now.length } };
    return new ComparedFlows({ old, now }, yield* hunksBetween({ old, now }, all));
  }

  textOf(hunk: Hunk, side: Side): string {
    return this.texts[side].slice(hunk[side].from, hunk[side].to);
  }

  /** Saving a file may trim a space or drop a character that nobody sees. That is no edit. */
  isEdit(hunk: Hunk): boolean {
    const [old, now] = [this.textOf(hunk, "old"), this.textOf(hunk, "now")];
    const wordsOf = (text: string): string[] => text.split(/\s+/).map(squeezed).filter(Boolean);
    return lineBreaksIn(old) !== lineBreaksIn(now) || wordsOf(old).join(" ") !== wordsOf(now).join(" ");
  }

  /** Where the very words of an old range are now. Null if they have been edited, or cannot be told for certain. */
  find(range: Range): Range | null {
    return this.#inPlace(range) ?? this.#moved(range) ?? this.#inLikeLine(range, (lines, own) => lines.#inPlace(own));
  }

  /** What stands in the place of an old range whose words have been edited. */
  around(range: Range): Range {
    return this.#inLikeLine(range, (lines, own) => lines.outer("old", own)) ?? this.outer("old", range);
  }

  /** Carries a range over within its own paragraph, wherever that is now. */
  #inLikeLine(range: Range, carry: (lines: ComparedFlows, own: Range) => Range | null): Range | null {
    const { old, now } = this.texts;
    this.#likeLines ??= new LikeLines(old, now);
    const pair = this.#likeLines.pairAt(range);
    if (!pair) return null;
    const lines = finish(
      ComparedFlows.of(old.slice(pair.old.from, pair.old.to), now.slice(pair.now.from, pair.now.to)),
    );
    const found = carry(lines, { from: range.from - pair.old.from, to: range.to - pair.old.from });
    return found && { from: found.from + pair.now.from, to: found.to + pair.now.from };
  }

  #inPlace(range: Range): Range | null {
    const { hunks, texts } = this;
    const meets = ({ old }: Hunk): boolean =>
      isEmpty(range) ? !isEmpty(old) && old.from < range.from && range.from < old.to : overlaps(old, range);
    if (this.near("old", range).some((hunk) => meets(hunk) && this.isEdit(hunk))) return null;
    const before = hunks[countLeading(hunks, ({ old }) => old.to <= range.from) - 1];
    const after = hunks[countLeading(hunks, ({ old }) => old.from < range.to || old === before?.old)];
    const same = { from: before?.old.to ?? 0, to: after?.old.from ?? texts.old.length };
    const isWholeLine =
      (same.from === 0 || texts.old.slice(same.from, range.from + 1).includes("\n")) &&
      (!after || texts.old.slice(range.to, same.to).includes("\n"));
    // Words that are added at the edge of an edit belong to that edit's words, which have gone.
    const isAtEdit = isEmpty(range) && this.near("old", range).some((hunk) => !isEmpty(hunk.old) && this.isEdit(hunk));
    return !isAtEdit && (lengthOf(same) >= SURE_LENGTH || isWholeLine) ? this.inner("old", range) : null;
  }

  #moved({ from, to }: Range): Range | null {
    const { old, now } = this.texts;
    const start = Math.max(from - CONTEXT, old.lastIndexOf("\n", from - 1) + 1);
    const around = old.slice(start, Math.min(to + CONTEXT, `${old}\n`.indexOf("\n", to)));
    if (around.length < SURE_LENGTH || offsetsOf(old, around).length > 1) return null;
    const [found, another] = offsetsOf(now, around);
    return found === undefined || another !== undefined ? null : { from: found + from - start, to: found + to - start };
  }
}
