// Finds the note that a thread belongs to. HiNote's files do not name theirs, and several notes can share one.
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { normalizeLineEnds } from "../../../core/text/lines";
import { t } from "../../../i18n";
import type { ForeignThread } from "./foreign";
import { commentsOnNote } from "./on-note";
import { hasContent, unplaced, type ThreadOutcome } from "./outcome";
import { NotePlaces } from "./places";
import { heldCount } from "./presence";

export interface SortedThreads {
  byNote: Map<string, ForeignThread[]>;
  homeless: ThreadOutcome[];
}

/** A stored offset counts both characters of a CRLF. */
function inNote(thread: ForeignThread, path: string, raw: string): ForeignThread {
  const { position } = thread;
  const isShifted = typeof position === "number" && raw.includes("\r\n");
  return {
    ...thread,
    paths: [path],
    position: isShifted ? normalizeLineEnds(raw.slice(0, position)).length : position,
  };
}

/** The one note that the surest sign points to, if any does. */
function chooseAmong(thread: ForeignThread, notes: ReadonlyMap<string, NotePlaces>): string | undefined {
  const isOnNote = thread.anchor === "note";
  let left = [...notes]
    .map(([path, note]) => ({ path, note, places: note.of([thread]) }))
    .filter(({ places }) => isOnNote || places.length > 0);
  const signs: ((candidate: (typeof left)[number]) => boolean)[] = [
    ({ note, places }) => {
      const comments = isOnNote ? commentsOnNote(note.syntax) : places.flatMap(({ mark }) => mark?.thread ?? []);
      return heldCount(comments, thread.entries) > 0;
    },
    ({ path }) => thread.opened?.includes(path) === true,
    ({ places }) => !thread.isReported && places.some(({ from }) => from === thread.position),
  ];
  for (const sign of signs) if (left.some(sign)) left = left.filter(sign);
  return left.length === 1 ? left[0]!.path : undefined;
}

/** @param texts The text, as it was read, of each note that exists and that some thread names. */
export function sortIntoNotes(threads: readonly ForeignThread[], texts: ReadonlyMap<string, string>): SortedThreads {
  const sorted: SortedThreads = { byNote: new Map(), homeless: [] };
  const parsed = new Map<string, NotePlaces>();
  const placesIn = (path: string): [path: string, places: NotePlaces] => {
    if (!parsed.has(path)) parsed.set(path, new NotePlaces(new NoteSyntax(normalizeLineEnds(texts.get(path)!))));
    return [path, parsed.get(path)!];
  };
  for (const thread of threads) {
    const paths = thread.paths.filter((path) => texts.has(path));
    const path = paths.length > 1 ? chooseAmong(thread, new Map(paths.map(placesIn))) : paths[0];
    if (path !== undefined) {
      if (!sorted.byNote.has(path)) sorted.byNote.set(path, []);
      sorted.byNote.get(path)!.push(inNote(thread, path, texts.get(path)!));
    } else if (hasContent(thread)) {
      const problem =
        paths.length > 1
          ? t("HiNote keeps these notes’ comments in one file, and it is not clear which note is meant.")
          : t("Its note was not found, or could not be read.");
      sorted.homeless.push(unplaced(paths.length > 1 ? { ...thread, paths } : thread, problem));
    }
  }
  return sorted;
}
