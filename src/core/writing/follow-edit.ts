// The first step of mending: an edit changes the prose alone, and every hidden part keeps its place among the words.
import { atomAround } from "../edits/words";
import { groupedBy } from "../grouped-by";
import { isProse } from "../syntax/block-content";
import { sidesOf } from "../syntax/critic-changes";
import { asFragment } from "../syntax/far-ranges";
import { NoteSyntax } from "../syntax/note-syntax";
import { isPairOf } from "../syntax/range-pairs";
import type { MarkNode } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { contains, type Near, nearIn, overlaps, type Range, subtract } from "../text/ranges";
import { applyChanges, invert, sortChanges, type TextChange } from "../text/text-change";
import { deleting } from "../wrap/removal";
import { holdsWords } from "./clipboard";
import { type HiddenPart, hiddenPartsIn } from "./hidden-parts";
import { EditedText, type Pinned, type PinnedPart } from "./pinned";

/**
 * When a mark goes with the text around it. A selection takes a thread only along with its chip, and a cut takes it with
 * its words, since the clipboard has it then.
 */
export type Removal = "never" | "with-chip" | "with-words";

export interface UserEdit {
  changes: readonly TextChange[];
  removal: Removal;
  /** Where the cursors were. Several offsets of the source look like one on screen, and these tell which was meant. */
  cursors: readonly number[];
  isHeld(syntax: NoteSyntax, mark: MarkNode): boolean;
  /** The inserted text was copied from Live Preview, so its marks are marks even where it lands in code. */
  isOwnCopy?: boolean;
  /** The whole note, of which the syntax may be a part. */
  noteText: () => string;
}

/** The old text of the change that an offset lies in or at an edge of. */
export function oldTextAround(syntax: NoteSyntax, at: number): Range | undefined {
  const here = { from: at, to: at };
  return syntax
    .changesIn(here)
    .flatMap((change) => sidesOf(syntax.text, change).removed ?? [])
    .findLast((old) => contains(old, here));
}

/** Above any offset in an inserted text. */
const LAST = Number.MAX_SAFE_INTEGER;

/** Shorter markup, such as `==`, could be anyone's. */
const SHORTEST_TELLING = 5;

interface Landing {
  change: TextChange;
  /** The offset of the old text at which the inserted text belongs. */
  at: number;
  /** Where the inserted text stands in the edited text. */
  inserted: Range;
}

export class FollowedEdit {
  readonly edited: EditedText;
  /** The parts that stay, old and pasted. */
  readonly pinned: PinnedPart[];
  /** The marks that go with the text. */
  readonly removed: MarkNode[] = [];
  /** The text that each mark was read from. */
  readonly sources = new Map<MarkNode, NoteSyntax>();
  readonly #parts: HiddenPart[];
  readonly #partsNear: Near<HiddenPart>;
  readonly #landings: Landing[];
  readonly #changesNear: Near<TextChange>;
  readonly #landingsNear: Near<Range & { landing: Landing }>;
  readonly #toOldProse: (offset: number) => number;
  readonly #toEdited;
  readonly #toOld;

  constructor(
    private readonly before: NoteSyntax,
    private readonly edit: UserEdit,
  ) {
    const changes = sortChanges(edit.changes);
    const back = invert(before.text, changes);
    this.#parts = hiddenPartsIn(
      before,
      before.marks.filter((mark) => edit.isHeld(before, mark)),
    );
    this.#partsNear = nearIn(this.#parts);
    this.#changesNear = nearIn(changes);
    this.#toEdited = offsetMap(changes);
    this.#toOld = offsetMap(back);
    const withoutParts = offsetMap(deleting(this.#parts));
    this.#toOldProse = (offset) => withoutParts(offset, -1);
    this.#landings = changes.map((change, index) => ({ change, at: this.#landingOf(change), inserted: back[index]! }));
    this.#landingsNear = nearIn(
      this.#landings.map((landing) => ({
        ...{ from: this.#toOldProse(landing.change.from), to: this.#toOldProse(landing.change.to) },
        landing,
      })),
    );

    const staying = [...groupedBy(this.#parts, ({ mark }) => mark)].flatMap(([mark, parts]) => {
      this.sources.set(mark, before);
      return this.#goes(mark, parts) ? [] : parts;
    });
    const carried = new Map(staying.flatMap((part) => this.#carriedTo(part).map((place) => [part, place] as const)));
    const pasted = this.#landings.flatMap((landing) => this.#pastedParts(landing, [...carried.values()]));
    const leftovers = this.#parts
      .flatMap((part) => subtract(part, this.#changesNear(part)))
      .map(({ from, to }) => ({ from: this.#toEdited(from, 1), to: this.#toEdited(to, -1) }));
    this.edited = new EditedText(applyChanges(before.text, changes), [...leftovers, ...carried.values(), ...pasted]);

    const textOf = (part: HiddenPart): string => this.sources.get(part.mark)!.text.slice(part.from, part.to);
    this.pinned = [
      ...staying.map((part) => {
        const place = carried.has(part) ? this.pin(carried.get(part)!.from, 0) : this.#pinOld(part, LAST);
        return { ...place, part, text: textOf(part) };
      }),
      ...pasted.flatMap(({ from, part }) => (part ? { ...this.pin(from, 0), part, text: textOf(part) } : [])),
    ];
  }

  /** Where the edit has changed the prose. */
  get changedProse(): Range[] {
    const { toProse } = this.edited;
    return this.#landings.map(({ inserted }) => ({ from: toProse(inserted.from), to: toProse(inserted.to) }));
  }

  /** Pins an offset of the edited text. By default it comes before any markup that starts there, as a cursor does. */
  pin(offset: number, bias = -0.5): Pinned {
    const landing = this.#landings.find(({ inserted }) => contains(inserted, { from: offset, to: offset }));
    if (landing) return { at: this.edited.toProse(offset), text: "", order: [landing.at, offset + bias] };
    const old = this.#outsideParts(this.#toOld(offset, 1));
    return this.#pinOld({ from: old, to: old }, LAST - 1);
  }

  #pinOld({ from, to }: Range, rank: number): Pinned {
    const at = this.#toOldProse(from);
    const landing = this.#landingsNear({ from: at, to: at }).at(-1)?.landing;
    const offset = landing ? landing.inserted[to <= landing.at ? "from" : "to"] : this.#toEdited(from, 1);
    return { at: this.edited.toProse(offset), text: "", order: [from, rank] };
  }

  #outsideParts(offset: number): number {
    const inside = this.#partsNear({ from: offset, to: offset }).find(({ from, to }) => from < offset && offset < to);
    return inside?.to ?? offset;
  }

  /** Walks over the parts that touch one another on one side of an offset, for as long as they pass a test. */
  #past(offset: number, side: "from" | "to", passes: (part: HiddenPart) => boolean): number {
    const near = side === "to" ? "from" : "to";
    const part = this.#partsNear({ from: offset, to: offset }).find((each) => each[near] === offset && passes(each));
    return part ? this.#past(part[side], side, passes) : offset;
  }

  /** Text that replaces words takes their place, in or out of a mark. A line break at a mark's edge is never in it. */
  #landingOf({ from, to, insert }: TextChange): number {
    const [seen] = subtract({ from, to }, this.#partsNear({ from, to }));
    const cursor = this.edit.cursors.find((at) => this.#toOldProse(at) === this.#toOldProse(from));
    const at = seen?.from ?? this.#outsideParts(from === to ? (cursor ?? to) : to);
    if (!insert.startsWith("\n")) return insert === "" ? at : this.#outsideOldText(at, { from, to });
    const afterClosers = this.#past(at, "to", ({ role }) => role === "closer" || role === "remarks");
    if (afterClosers > at) return afterClosers;
    if (oldTextAround(this.before, at)?.to === at) return this.#outsideOldText(at, { from, to });
    return this.#past(at, "from", ({ role }) => role === "opener");
  }

  /** New words at an edge of a change's old text, or in place of its end, must not go when the change is accepted. */
  #outsideOldText(at: number, replaced: Range): number {
    const old = oldTextAround(this.before, at);
    if (!old) return at;
    if (replaced.to >= old.to) return this.#past(old.to, "to", ({ from }) => from === old.to);
    return replaced.from <= old.from ? this.#past(old.from, "from", ({ role }) => role === "opener") : at;
  }

  #isDeleted(range: Range): boolean {
    return this.#changesNear(range).some((change) => contains(change, range));
  }

  #goes(mark: MarkNode, parts: readonly HiddenPart[]): boolean {
    const { before, edit } = this;
    const chip = parts.find(({ hasChip }) => hasChip) ?? parts.at(-1)!;
    const changes = this.#changesNear({ from: parts[0]!.from, to: parts.at(-1)!.to }).filter(
      ({ from, to }) => from < to,
    );
    const taking = changes.find(
      (change) => (edit.removal === "with-words" || contains(change, chip)) && holdsWords(before, change, mark, parts),
    );
    if (!taking) return false;
    // Moving a line or sorting a table deletes the mark and writes it again.
    const source = before.text.slice(chip.from, chip.to).trim();
    if (edit.changes.some(({ insert }) => insert.includes(source))) return true;
    if (edit.removal === "never" || (edit.removal === "with-chip" && !chip.hasChip)) return false;
    this.removed.push(mark);
    return true;
  }

  /** Where a part is written again, if the edit moves the text that holds it. */
  #carriedTo(part: HiddenPart): Range[] {
    const source = this.before.text.slice(part.from, part.to).trim();
    if (source.length < SHORTEST_TELLING || !this.#isDeleted(part)) return [];
    const landing = this.#landings.find(({ change }) => change.insert.includes(source));
    if (!landing) return [];
    const from = landing.inserted.from + landing.change.insert.indexOf(source);
    return [{ from, to: from + source.length }];
  }

  /** Where the markup of pasted marks stands in the edited text. The copy of one end of a range has no `part`, and goes. */
  #pastedParts({ change, inserted }: Landing, carried: readonly Range[]): (Range & { part: HiddenPart | null })[] {
    const { before, edit } = this;
    if (change.insert.length < SHORTEST_TELLING) return [];
    const block = before.blockAt(change.from);
    const isInAtom = atomAround(before, change.from) && this.#outsideParts(change.from) === change.from;
    const isInCode = isInAtom || (block && !isProse(block) && change.from > block.from);
    if (isInCode && !edit.isOwnCopy) return [];
    const pasted = asFragment(new NoteSyntax(change.insert, false));
    const marks = pasted.marks.filter((mark) => edit.isHeld(pasted, mark));
    for (const mark of marks) this.sources.set(mark, pasted);
    return hiddenPartsIn(pasted, marks).flatMap((part) => {
      const place = { from: inserted.from + part.from, to: inserted.from + part.to };
      const half = pasted.rangesIn(part).find((pair) => pair.outer && isPairOf(pair, part.mark));
      if (carried.some((other) => overlaps(other, place))) return [];
      if (!half) return { ...place, part };
      return edit.noteText().includes(`%%(${half.id}`) ? { ...place, part: null } : [];
    });
  }
}
