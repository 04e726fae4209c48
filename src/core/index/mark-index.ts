import { Emitter } from "../emitter";
import { identifierKey } from "../syntax/identifier";
import type { IndexedNote } from "./indexed-note";

export interface IndexChange {
  path: string;
  before: IndexedNote | undefined;
  after: IndexedNote | undefined;
}

/** Two entries that have the same marks, under different paths. */
export interface NoteMove {
  before: IndexedNote;
  after: IndexedNote;
}

export interface IdentifierUse {
  /** As it was first seen. */
  id: string;
  count: number;
}

/** Every note that has marks. */
export class MarkIndex {
  readonly changed = new Emitter<IndexChange>();
  /** A note has been renamed. This comes before the two changes, of which one takes it out and one puts it in. */
  readonly moved = new Emitter<NoteMove>();
  readonly #byPath = new Map<string, IndexedNote>();
  readonly #uses = new Map<string, IdentifierUse>();
  #version = 0;

  /** It grows with each change. */
  get version(): number {
    return this.#version;
  }

  get(path: string): IndexedNote | undefined {
    return this.#byPath.get(path);
  }

  get size(): number {
    return this.#byPath.size;
  }

  notes(): IterableIterator<IndexedNote> {
    return this.#byPath.values();
  }

  /** The identifiers that annotations are written with, most used first. */
  identifiers(): IdentifierUse[] {
    return [...this.#uses.values()].sort((a, b) => b.count - a.count || a.id.localeCompare(b.id));
  }

  set(note: IndexedNote): void {
    this.#replace(note.path, note.marks.length > 0 ? note : undefined);
  }

  delete(path: string): void {
    this.#replace(path, undefined);
  }

  #replace(path: string, after: IndexedNote | undefined): void {
    const before = this.#byPath.get(path);
    if (before === after) return;
    if (after) this.#byPath.set(path, after);
    else this.#byPath.delete(path);
    this.#version++;
    this.#count(before, -1);
    this.#count(after, 1);
    this.changed.emit({ path, before, after });
  }

  #count(note: IndexedNote | undefined, step: number): void {
    for (const mark of note?.marks ?? []) {
      if (mark.kind !== "annotation" || mark.derived) continue;
      const { id } = mark;
      const key = identifierKey(id);
      const use = this.#uses.get(key) ?? { id, count: 0 };
      use.count += step;
      if (use.count > 0) this.#uses.set(key, use);
      else this.#uses.delete(key);
    }
  }
}
