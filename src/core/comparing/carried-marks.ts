// The marks that the result holds: all of the old version's, and those that only the new version has.
import { remarksOf } from "../edits/unmark";
import { groupedBy } from "../grouped-by";
import { withCriticBraces } from "../syntax/critic";
import { rangeDelimiters, rangeIdMaker } from "../syntax/range-ends";
import { allComments } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { isEmpty, type Range, touches } from "../text/ranges";
import { rangeLabelOf } from "../writing/held-mark";
import { type Hunk, type Side, SIDES } from "./hunks";
import type { PlacedAside, ReadText, Versions } from "./prose";
import { pairUp, type Twins } from "./versions";

export interface CarriedPart extends PlacedAside {
  side: Side;
  /** What is written for it. */
  text: string;
  /** Where the new version has the same part, in its prose. */
  twinAt?: number;
}

export interface Carrying {
  /** The twins among the pending changes. */
  twins: Twins;
  /** Twins among the changes that are dissolved in the new version. They only tell where the old version's now stand. */
  standIns?: Twins;
  /** Changes whose markup is not carried, since they are written anew. */
  isDissolved: (change: MarkNode, side: Side) => boolean;
  /** A mark of the new version that needs no carrying, although the old version does not show it. */
  isInNote?: (mark: MarkNode) => boolean;
  /** The version that stays where a difference cannot be tracked, as in the properties or in the wording of a comment. */
  keeps: Side;
}

const sourceOf = ({ source }: ReadText, { from, to }: Range): string => source.text.slice(from, to);

export class CarriedMarks {
  /** For each side, in order. */
  readonly parts: Record<Side, CarriedPart[]>;
  /** How many marks, and replies to old marks, only the new version has. */
  newMarks = 0;
  /** How many marks only the old version has. */
  readonly keptMarks: number;
  readonly #partsOf: Map<MarkNode | null, CarriedPart[]>;
  readonly #newId: (words: string) => string;
  readonly #respelled = new Set<MarkNode>();

  constructor(
    private readonly versions: Versions,
    hunks: readonly Hunk[],
    { twins: changeTwins, standIns, isDissolved, isInNote, keeps }: Carrying,
  ) {
    const [old, now] = SIDES.map((side) =>
      versions[side].markup
        .filter(({ mark }) => mark?.kind !== "change" || !isDissolved(mark, side))
        .map((part): CarriedPart => ({ ...part, side, text: sourceOf(versions[side], part) })),
    ) as [old: CarriedPart[], now: CarriedPart[]];
    this.#partsOf = groupedBy([...old, ...now], ({ mark }) => mark);
    this.#newId = rangeIdMaker(() => versions.old.source.text + versions.now.source.text);
    const twins = this.#withMarkTwins(changeTwins, hunks, old, now);
    for (const [later, earlier] of twins) this.#merge(earlier, later, keeps);
    for (const { mark, role, at } of versions.now.markup) {
      const earlier = mark && standIns?.get(mark);
      const part = earlier ? this.partsOf(earlier).find((each) => each.role === role) : undefined;
      if (part) part.twinAt = at;
    }
    this.parts = { old, now: now.filter(({ mark }) => !mark || !(twins.has(mark) || isInNote?.(mark))) };
    const paired = new Set(twins.values());
    this.keptMarks = new Set(old.flatMap(({ mark }) => (mark && !paired.has(mark) ? mark : []))).size;
    for (const { mark, role, text } of this.parts.now) {
      if (!mark || (role !== "closer" && role !== "whole")) continue;
      this.newMarks++;
      const id = mark.form === "range" && /%%(\w+)\)%%/.exec(text)?.[1];
      if (id && versions.old.source.text.includes(`%%${id})%%`)) this.respellAsRange(mark);
    }
  }

  partsOf(mark: MarkNode): readonly CarriedPart[] {
    return this.#partsOf.get(mark) ?? [];
  }

  /** For a mark whose own delimiters can no longer hold it. False if it cannot be a range, or has been made one already. */
  respellAsRange(mark: MarkNode): boolean {
    const [opener, closer] = ["opener", "closer"].map((role) => this.partsOf(mark).find((part) => part.role === role));
    if (!opener || !closer || mark.kind === "change" || mark.form === "anchor" || this.#respelled.has(mark))
      return false;
    this.#respelled.add(mark);
    const { text } = this.versions[closer.side].source;
    const [open, close] = rangeDelimiters(this.#newId(mark.plain), rangeLabelOf(mark));
    const lead = text.slice(closer.from, mark.innerTo);
    opener.text = open + (opener.text.endsWith("\n") ? "\n" : "");
    closer.text = lead + close + closer.text.slice(withCriticBraces(text, mark).to - closer.from);
    return true;
  }

  #placeOf(mark: MarkNode): Range {
    const parts = this.partsOf(mark).filter(({ role }) => role !== "body");
    return { from: parts[0]?.at ?? 0, to: parts.at(-1)?.at ?? 0 };
  }

  /** A mark is the same one if it is at the same words and alike, or if it is elsewhere with the same words and thread. */
  #withMarkTwins(changeTwins: Twins, hunks: readonly Hunk[], ...sides: CarriedPart[][]): Twins {
    const [old, now] = sides.map((parts) => [
      ...new Set(parts.flatMap(({ mark }) => (mark && mark.kind !== "change" ? mark : []))),
    ]) as [old: MarkNode[], now: MarkNode[]];
    const { text } = this.versions.now;
    const toNow = offsetMap(hunks.map((hunk) => ({ ...hunk.old, insert: text.slice(hunk.now.from, hunk.now.to) })));
    const isThere = (earlier: MarkNode, later: MarkNode): boolean => {
      const { from, to } = this.#placeOf(earlier);
      const around = hunks.filter((hunk) => touches(hunk.old, { from, to })).map((hunk) => hunk.now);
      return [{ from: toNow(from, -1), to: toNow(to, 1) }, ...around].some((place) =>
        touches(place, this.#placeOf(later)),
      );
    };
    const label = (mark: MarkNode): string => (mark.kind === "annotation" ? mark.id : "");
    const opening = (mark: MarkNode): string => `${label(mark)} ${allComments(mark)[0]?.whole ?? ""}`;
    const twins = new Map(changeTwins);
    pairUp(twins, old, now, (mark) => `${opening(mark)}\n${mark.plain}`, isThere);
    pairUp(twins, old, now, opening, isThere);
    pairUp(twins, old, now, (mark) => (mark.kind === "comment" ? null : `${label(mark)} ${mark.plain}`), isThere);
    pairUp(twins, old, now, (mark) => (mark.state ? `${opening(mark)}\n${mark.plain}` : null));
    // Which of two spaces went with a mark's words is anyone's guess, so one that has lost them may be a little off.
    pairUp(
      twins,
      old,
      now,
      (mark) => (mark.state ? opening(mark) : null),
      (_, later) => isEmpty(this.#placeOf(later)),
    );
    return twins;
  }

  /** The old version's mark stays where it is, and gains what has been said on it since. */
  #merge(earlier: MarkNode, later: MarkNode, keeps: Side): void {
    const [own, theirs] = [this.partsOf(earlier), this.partsOf(later)];
    const known = new Set(earlier.thread.map(({ whole }) => whole));
    const replies = remarksOf(later).filter(({ whole, text }) => text !== "" && !known.has(whole));
    this.newMarks += replies.length;
    const isChange = earlier.kind === "change";
    // A mark that has lost its words takes those that were typed in their place.
    const isEmptied = later.wordsGone || (isEmpty(this.#placeOf(later)) && !isEmpty(this.#placeOf(earlier)));
    for (const part of isChange || isEmptied ? [] : own)
      part.twinAt = theirs.find(({ role }) => role === part.role)?.at;
    const rolesOf = (parts: readonly CarriedPart[]): string => parts.map(({ role }) => role).join();
    const isAlike = earlier.form === later.form && rolesOf(own) === rolesOf(theirs);
    const losesNone = later.thread.length >= earlier.thread.length;
    if ((keeps === "now" || earlier.form === "anchor") && isAlike && losesNone && !isChange) {
      for (const [index, part] of own.entries()) part.text = theirs[index]!.text;
      return;
    }
    const end = own.findLast(({ role }) => role === "closer" || role === "whole");
    const added = replies.map((reply) => sourceOf(this.versions.now, reply)).join("");
    if (end) end.text = end.text.replace(/\s*$/, (room) => added + room);
  }
}
