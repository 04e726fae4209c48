// What to try next for the hunks that were not read back as changes.
import { clamp } from "../clamp";
import type { Steps } from "../steps";
import { isProse } from "../syntax/block-content";
import { ROOM_AFTER, ROOM_BEFORE } from "../syntax/critic-changes";
import { holdsCriticDelimiter } from "../syntax/critic-delimiters";
import type { Block } from "../syntax/types";
import { nearIn, type Range, touches } from "../text/ranges";
import { CarriedMarks } from "./carried-marks";
import { type HunkAttempt, grown, type Growth, type Hunk, type Side, SIDES } from "./hunks";
import type { Versions } from "./prose";
import type { Faults } from "./read-back";
import { Shaper } from "./shape";
import { Woven } from "./weave";

/** By a word, to its lines, and over the line breaks around those. */
const MOST_WIDENINGS = 3;
/** One unclosed fence hides every change after it, so at first only the first of several in a row is blamed. */
const PATIENT_ROUNDS = 6;
/** After this many, a hunk that fails is given up at once, so that a strange note cannot take forever. */
const THOROUGH_ROUNDS = 16;

interface Options {
  keeps: Side;
  takesLines?: boolean;
}

export class Attempts {
  #round = 0;

  constructor(
    private readonly versions: Versions,
    private readonly shaper: Shaper,
    public list: HunkAttempt[],
    private readonly options: Options,
  ) {}

  get givenUp(): HunkAttempt[] {
    return this.list.filter(({ plain, widenings }) => plain && widenings > 0);
  }

  /** False if there is nothing more to try. */
  *mend(woven: Woven, faults: Faults, carried: CarriedMarks): Steps<boolean> {
    this.#round++;
    const blamed = this.#blamedFor(woven, faults, carried);
    const emptying = this.options.takesLines || blamed === null || blamed.size > 0 ? [] : faults.takingLines;
    for (const { slice } of emptying) slice.hunk.keepsLine = true;
    if (blamed === null) return true;
    if (blamed.size === 0) return emptying.length > 0;
    const next: HunkAttempt[] = [];
    for (const [index, attempt] of this.list.entries())
      next.push(blamed.has(attempt) ? this.#retried(attempt, next.at(-1), this.list[index + 1]) : attempt);
    this.list = this.#withStates(yield* this.shaper.whole(next), next);
    return true;
  }

  /** Null if a mark has been spelled anew instead, which may be enough. */
  #blamedFor(woven: Woven, { misread, lost, stray }: Faults, carried: CarriedMarks): Set<HunkAttempt> | null {
    const failed = new Set(misread);
    const isFirst = (index: number): boolean => this.#round > PATIENT_ROUNDS || !failed.has(woven.changes[index - 1]!);
    const blamed = woven.changes.filter((change, index) => failed.has(change) && isFirst(index));
    if (blamed.length > 0) return new Set(blamed.map(({ slice }) => slice.hunk));
    if (lost.filter(({ mark }) => carried.respellAsRange(mark)).length > 0) return null;
    const culprits = [...lost, ...stray].flatMap(({ from, to }) => {
      const lines = { from: woven.text.lastIndexOf("\n", from), to: `${woven.text}\n`.indexOf("\n", to) };
      const near = woven.changes.filter((change) => touches(change, lines));
      return (
        near.find((change) => touches(change, { from, to })) ??
        near.findLast((change) => change.from < from) ??
        near[0] ??
        []
      );
    });
    return new Set(culprits.map(({ slice }) => slice.hunk));
  }

  #retried(attempt: HunkAttempt, previous: Hunk | undefined, next: Hunk | undefined): HunkAttempt {
    const padding = attempt.padding ? null : this.#paddingFor(attempt);
    if (padding) return { ...attempt, padding };
    const widenings = attempt.widenings + 1;
    if (widenings > MOST_WIDENINGS || this.#round > THOROUGH_ROUNDS || this.#holdsDelimiter(attempt))
      return { old: attempt.old, now: attempt.now, widenings, plain: this.options.keeps };
    const [before, after] = this.shaper.growthTo(attempt, (side) => this.#widened(side, attempt[side], widenings));
    const [roomBefore, roomAfter] = this.shaper.roomAround(attempt, previous, next);
    const growth: Growth = [Math.min(before, roomBefore), Math.min(after, roomAfter)];
    return { ...grown({ old: attempt.old, now: attempt.now }, growth), widenings };
  }

  /** No widening helps against CriticMarkup's own delimiters in the text. */
  #holdsDelimiter(hunk: Hunk): boolean {
    return SIDES.some((side) => holdsCriticDelimiter(this.versions[side].text.slice(hunk[side].from, hunk[side].to)));
  }

  #widened(side: Side, { from, to }: Range, widenings: number): Range {
    const { text, syntax } = this.versions[side];
    const { lines } = syntax;
    const [start, end] = [lines.start(lines.lineAt(from)), lines.end(lines.lineAt(to))];
    if (widenings === 3) return { from: start - 1, to: end + 1 };
    if (widenings === 2) return { from: clamp(syntax.blockAt(from)?.from ?? start, start, from), to: end };
    const before = text.slice(start, from).trimEnd().search(/\S*$/);
    return { from: start + before, to: to + /^\s*\S*/.exec(text.slice(to, end))![0].length };
  }

  /** A fence needs a line to itself, which it cannot have beside a delimiter at the note's very start or end. */
  #paddingFor(hunk: Hunk): HunkAttempt["padding"] {
    const [old, now] = SIDES.map((side): [before: string, after: string] => {
      const { syntax } = this.versions[side];
      const [body, { from, to }] = [this.shaper.bodies[side], hunk[side]];
      const blocks = from < to ? syntax.blocksIn({ from, to }).filter(({ type }) => type !== "frontmatter") : [];
      const isClosed = (block?: Block): boolean => !!block && (!isProse(block) || block.type === "cell");
      return [
        from === body.from && syntax.text[from] !== "\n" && isClosed(blocks[0]) ? ROOM_BEFORE : "",
        to === body.to && isClosed(blocks.at(-1)) ? ROOM_AFTER : "",
      ];
    }) as [old: [before: string, after: string], now: [before: string, after: string]];
    return [...old, ...now].join("") === "" ? undefined : { old, now };
  }

  /** Hunks that were joined go on from the furthest attempt among them. */
  #withStates(hunks: readonly Hunk[], attempts: readonly HunkAttempt[]): HunkAttempt[] {
    const near = nearIn(attempts.map((attempt) => ({ ...attempt.old, attempt })));
    return hunks.map((hunk) => {
      if ("widenings" in hunk) return hunk as HunkAttempt;
      const held = near(hunk.old).map(({ attempt }) => attempt);
      const widenings = Math.max(...held.map((each) => each.widenings));
      const isGivenUp = held.some(({ plain }) => plain);
      return {
        ...hunk,
        widenings: Math.max(widenings, Number(isGivenUp)),
        plain: isGivenUp ? this.options.keeps : undefined,
      };
    });
  }
}
