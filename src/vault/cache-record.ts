// One record of the index's cache: the entries of some notes, as JSON with a checksum.
import { addPacked, emptyNote, type IndexedNote, MARKS_PER_STEP } from "../core/index/indexed-note";
import { packedJson, type PackedMark } from "../core/index/packed-mark";
import type { Steps } from "../core/steps";
import { hash } from "../core/text/strings";

export interface CachedNote {
  size: number;
  note: IndexedNote;
}

export interface CacheRecord {
  version: string;
  /** An array of `PackedNote`. */
  json: string;
  /** Of `json`. A record that does not match is ignored. */
  checksum: number;
}

/** A note's marks come in runs, each short enough for one step. */
type PackedNote = [path: string, size: number, mtime: number, hash: number, runs: PackedMark[][]];

const CHARACTERS_PER_STEP = 300_000;

function* checksumOf(json: string): Steps<number> {
  let sum = json.length;
  for (let at = 0; at < json.length; at += CHARACTERS_PER_STEP) {
    if (at > 0) yield;
    sum ^= hash(json, at, Math.min(json.length, at + CHARACTERS_PER_STEP));
  }
  return sum;
}

function* noteJson({ size, note: { path, mtime, hash, marks } }: CachedNote): Steps<string> {
  const runs: string[] = [];
  for (let at = 0; at < marks.length; at += MARKS_PER_STEP) {
    yield;
    runs.push(packedJson(marks.slice(at, at + MARKS_PER_STEP)));
  }
  return `[${JSON.stringify(path)},${size},${mtime},${hash},[${runs.join()}]]`;
}

export function* recordOf(notes: readonly CachedNote[], version: string): Steps<CacheRecord> {
  const entries: string[] = [];
  for (const cached of notes) entries.push(yield* noteJson(cached));
  const json = `[${entries.join()}]`;
  return { version, json, checksum: yield* checksumOf(json) };
}

/** The notes in what was stored. There are none if it is damaged or of another version. */
export function* notesInRecord(stored: unknown, wantedVersion: string): Steps<CachedNote[]> {
  const { version, json, checksum } = (stored ?? {}) as Partial<CacheRecord>;
  if (version !== wantedVersion || typeof json !== "string" || (yield* checksumOf(json)) !== checksum) return [];
  const notes: CachedNote[] = [];
  let marksInStep = 0;
  for (const [path, size, mtime, hash, runs] of JSON.parse(json) as PackedNote[]) {
    const note = emptyNote({ path, mtime, hash });
    for (const run of runs) {
      addPacked(note, run);
      marksInStep += run.length;
      if (marksInStep < MARKS_PER_STEP) continue;
      marksInStep = 0;
      yield;
    }
    notes.push({ size, note });
  }
  return notes;
}
