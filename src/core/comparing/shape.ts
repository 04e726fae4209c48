// Turns the hunks of a word diff into those that a person would have made, and that can be written as changes.
import type { Steps } from "../steps";
import { hullOf, isEmpty, type Range } from "../text/ranges";
import { Constructs } from "./constructs";
import { gapBetween, type Growth, grown, type Hunk, lengthOf, type Side, SIDES, spanning } from "./hunks";
import type { Versions } from "./prose";

/** How far an insertion or a deletion is tried to either side. */
const FURTHEST_SLIDE = 120;
/** In judging how much of a sentence is rewritten, a longer hunk counts as this long. */
const LONGEST_COUNTED = 30;
const END_OF_SENTENCE = /[\n|。！？]|[.!?]["'”’)*_]*\s/;

export class Shaper {
  readonly #constructs: Record<Side, Constructs>;

  /** @param bodies The part of each version that is compared. */
  constructor(
    private readonly versions: Versions,
    readonly bodies: Hunk,
  ) {
    this.#constructs = { old: new Constructs(versions.old.syntax), now: new Constructs(versions.now.syntax) };
  }

  *shaped(hunks: readonly Hunk[]): Steps<Hunk[]> {
    const placed: Hunk[] = [];
    for (const [index, hunk] of hunks.entries()) {
      yield;
      placed.push(this.#slid(hunk, this.roomAround(hunk, placed.at(-1), hunks[index + 1])));
    }
    return yield* this.whole(this.#bySentence(placed));
  }

  /** Widens each hunk until it cuts no construct in either version. Hunks that meet become one. */
  *whole(hunks: readonly Hunk[]): Steps<Hunk[]> {
    const done: Hunk[] = [];
    const waiting = [...hunks].reverse();
    for (let hunk = waiting.pop(); hunk; hunk = waiting.pop()) {
      yield;
      const [before, after] = this.growthTo(hunk, (side) => this.#constructs[side].wholeAround(hunk[side]));
      const [roomBefore, roomAfter] = this.roomAround(hunk, done.at(-1), waiting.at(-1));
      const growth: Growth = [Math.min(before, roomBefore), Math.min(after, roomAfter)];
      if (done.length > 0 && before >= roomBefore) waiting.push(spanning(done.pop()!, hunk));
      else if (waiting.length > 0 && after >= roomAfter) waiting.push(spanning(hunk, waiting.pop()!));
      else if (growth[0] + growth[1] > 0) waiting.push(grown(hunk, growth));
      else done.push(hunk);
    }
    return done;
  }

  /** How much a hunk has to grow to hold a range of each version. */
  growthTo(hunk: Hunk, wanted: (side: Side) => Range): Growth {
    const [old, now] = SIDES.map((side) => hullOf([hunk[side], wanted(side)])) as [old: Range, now: Range];
    return [
      Math.max(hunk.old.from - old.from, hunk.now.from - now.from),
      Math.max(old.to - hunk.old.to, now.to - hunk.now.to),
    ];
  }

  roomAround({ old }: Hunk, previous: Hunk | undefined, next: Hunk | undefined): Growth {
    return [old.from - (previous?.old.to ?? this.bodies.old.from), (next?.old.from ?? this.bodies.old.to) - old.to];
  }

  #textOf(hunk: Hunk, side: Side): string {
    return this.versions[side].text.slice(hunk[side].from, hunk[side].to);
  }

  /** `a⟨ b⟩ c` and `a ⟨b ⟩c` are the same insertion. This takes the one whose ends stand best, and that cuts no mark. */
  #slid(hunk: Hunk, [roomBefore, roomAfter]: Growth): Hunk {
    if (!isEmpty(hunk.old) && !isEmpty(hunk.now)) return hunk;
    const side = isEmpty(hunk.old) ? "now" : "old";
    const prose = this.versions[side];
    const { from, to } = hunk[side];
    const crossesLines = this.#textOf(hunk, side).includes("\n");
    const costOf = (shift: number): number => {
      const ends = [from + shift, to + shift].map((at) => this.#constructs[side].costOfEnd(at));
      const cutsMark = prose.markupIn({ from: from + shift + 1, to: to + shift - 1 }).some(({ mark }) => mark);
      return ends.reduce((sum, cost) => sum + (crossesLines || cost >= 20 ? cost : 0), cutsMark ? 5 : 0);
    };
    let best = { shift: 0, cost: costOf(0) };
    const tryShift = (shift: number): void => {
      const cost = costOf(shift);
      if (cost < best.cost) best = { shift, cost };
    };
    const repeatsAt = (shift: number): boolean => prose.text[from + shift] === prose.text[to + shift];
    for (let shift = 1; shift <= Math.min(roomBefore, FURTHEST_SLIDE) && repeatsAt(-shift); shift++) tryShift(-shift);
    for (let shift = 1; shift <= Math.min(roomAfter, FURTHEST_SLIDE) && repeatsAt(shift - 1); shift++) tryShift(shift);
    return grown(hunk, [-best.shift, best.shift]);
  }

  /** A sentence that is mostly rewritten is one hunk. Small corrections in one sentence stay apart. */
  #bySentence(hunks: readonly Hunk[]): Hunk[] {
    const sentences: Hunk[][] = [];
    for (const hunk of hunks) {
      const sentence = sentences.at(-1);
      const gap = sentence && gapBetween(sentence.at(-1)!, hunk);
      const hasMark = gap && SIDES.some((side) => this.versions[side].markupIn(gap[side]).some(({ mark }) => mark));
      if (gap && !hasMark && !END_OF_SENTENCE.test(this.#textOf(gap, "old"))) sentence.push(hunk);
      else sentences.push([hunk]);
    }
    return sentences.flatMap((sentence) => {
      if (this.#isRewritten(sentence)) return spanning(sentence[0]!, sentence.at(-1)!);
      const phrases: Hunk[] = [];
      for (const hunk of sentence) {
        const isJoined = phrases.length > 0 && this.#isRewritten([phrases.at(-1)!, hunk]);
        phrases.push(isJoined ? spanning(phrases.pop()!, hunk) : hunk);
      }
      return phrases;
    });
  }

  /** The more hunks there are, the more may have been kept between them. Two need three times as much changed as kept. */
  #isRewritten(hunks: readonly Hunk[]): boolean {
    const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
    const changed = sum(hunks.map(({ old, now }) => Math.min(LONGEST_COUNTED, Math.max(lengthOf(old), lengthOf(now)))));
    const kept = sum(hunks.slice(1).map((hunk, index) => lengthOf(gapBetween(hunks[index]!, hunk).old)));
    return kept <= changed * Math.min(1.5, (hunks.length - 1) / 3);
  }
}
