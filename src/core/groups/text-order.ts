import type { IndexedMark, IndexedNote } from "../index/indexed-note";
import { sortInSteps } from "../sort-in-steps";
import type { Steps } from "../steps";
import { replacementOf } from "../syntax/facts";
import type { Group } from "./group-tree";
import { naturalKey } from "./order";

/** Marks that agree in this many characters keep the order of their notes. */
const KEY_LENGTH = 120;
/** A quotation mark or a bracket at the start does not decide where a text is looked for. */
const LEADING_SIGNS = /^[\p{P}\s]+/u;
/** Added to a mark's number in its note, so that all have as many digits and sort as text. */
const NUMBER_PADDING = 1e7;

interface TextSlot {
  key: string;
  mark: IndexedMark;
  /** Null while the mark is not listed. */
  group: Group | null;
  isGone: boolean;
}

/**
 * Every mark in scope, sorted by its text, so that a search sorts nothing. Changes are gathered and worked in when the
 * list is next read, since putting each mark in its place at once would make indexing a vault quadratic.
 */
export class TextOrder {
  #sorted: TextSlot[] = [];
  #added: TextSlot[] = [];
  #hasGone = false;
  readonly #byNote = new Map<IndexedNote, TextSlot[]>();

  add(note: IndexedNote, noteKey: string): void {
    const slots = note.marks.map((mark, index): TextSlot => {
      const text = naturalKey(
        (mark.quotation ?? (mark.plain || replacementOf(mark)) ?? "").replace(LEADING_SIGNS, "").slice(0, KEY_LENGTH),
      );
      return { key: [text, noteKey, NUMBER_PADDING + index].join("\0"), mark, group: null, isGone: false };
    });
    this.#byNote.set(note, slots);
    for (const slot of slots) this.#added.push(slot);
  }

  remove(note: IndexedNote): void {
    for (const slot of this.#byNote.get(note) ?? []) slot.isGone = true;
    this.#byNote.delete(note);
    this.#hasGone = true;
  }

  /** Unlists a note's marks. Returns the function that lists one of them, by its index in the note. */
  relist(note: IndexedNote): (group: Group, mark: IndexedMark, index: number) => void {
    const slots = this.#byNote.get(note)!;
    for (const slot of slots) slot.group = null;
    return (group, _mark, index) => {
      slots[index]!.group = group;
    };
  }

  /** Sorts a new order's marks a step at a time, where `refill` would sort them all at once. */
  *sortAdded(): Steps {
    this.#sorted = yield* sortInSteps(this.#sorted.concat(this.#added), (slot) => slot.key);
    this.#added = [];
  }

  /** Gives each listed mark to its group, in order. */
  refill(): void {
    if (this.#hasGone || this.#added.length > 0) {
      const slots = this.#sorted.concat(this.#added).filter((slot) => !slot.isGone);
      // The engine's sort merges what was added into the run that is sorted already.
      this.#sorted = this.#added.length > 0 ? slots.sort((a, b) => (a.key < b.key ? -1 : 1)) : slots;
      this.#added = [];
      this.#hasGone = false;
    }
    for (const { group, mark } of this.#sorted) group?.refill(mark);
  }
}
