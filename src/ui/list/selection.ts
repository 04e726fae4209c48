import { Emitter } from "../../core/emitter";
import { followMarks } from "../../core/index/find-again";
import type { IndexedMark } from "../../core/index/indexed-note";
import type { IndexChange, NoteMove } from "../../core/index/mark-index";

/** The marks of a list that are selected to be acted on together. */
export class MarkSelection {
  readonly changed = new Emitter();
  /** While it is on, a press on a row selects it. It may be on with nothing selected. */
  isOn = false;
  readonly #marks = new Set<IndexedMark>();

  get size(): number {
    return this.#marks.size;
  }

  has(mark: IndexedMark): boolean {
    return this.#marks.has(mark);
  }

  some(test: (mark: IndexedMark) => boolean): boolean {
    for (const mark of this.#marks) if (test(mark)) return true;
    return false;
  }

  /** Switches it on, and selects some marks in place of others. */
  select(marks: readonly IndexedMark[], instead: readonly IndexedMark[] = []): void {
    this.isOn = true;
    for (const mark of instead) this.#marks.delete(mark);
    for (const mark of marks) this.#marks.add(mark);
    this.changed.emit();
  }

  /** Selects them all, unless they all are selected. */
  toggle(marks: readonly IndexedMark[]): void {
    if (marks.every((mark) => this.has(mark))) this.select([], marks);
    else this.select(marks);
  }

  end(): void {
    this.isOn = false;
    this.#marks.clear();
    this.changed.emit();
  }

  /** Nothing stays selected that the list no longer holds. The list is about to be drawn, so this tells nobody. */
  keep(isListed: (mark: IndexedMark) => boolean): void {
    for (const mark of this.#marks) if (!isListed(mark)) this.#marks.delete(mark);
  }

  /** Carries the selection over to a note's new path. This too tells nobody. */
  move({ before, after }: NoteMove): void {
    for (const [index, mark] of before.marks.entries())
      if (this.#marks.delete(mark)) this.#marks.add(after.marks[index]!);
  }

  /** Carries the selection over to a note's new version. This too tells nobody. */
  follow({ before, after }: IndexChange, isListed: (mark: IndexedMark) => boolean): void {
    if (!before || this.size === 0) return;
    const selected = before.marks.filter((mark) => this.#marks.delete(mark));
    if (!after || selected.length === 0) return;
    const followed = followMarks(before, after);
    for (const mark of selected) {
      const now = followed.get(mark);
      if (now && isListed(now)) this.#marks.add(now);
    }
  }
}
