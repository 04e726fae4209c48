import { expect } from "vitest";
import { guarded } from "../../../src/core/guard/guard";
import { applyChanges } from "../../../src/core/text/text-change";
import { sortIntoNotes } from "../../../src/features/import-comments/model/choose-note";
import { importIntoNote } from "../../../src/features/import-comments/model/import-note";
import { tallyOf } from "../../../src/features/import-comments/model/outcome";
import { isInReports, reportText } from "../../../src/features/import-comments/model/report";
import { readStores } from "../../../src/features/import-comments/model/stores";

/** Noon of 28 May 2026, wherever the test runs. */
export const TIME = new Date(2026, 4, 28, 12).getTime();
export const SIGNED = "(2026-05-28): ";

export const dataPath = (folder) => `.obsidian/plugins/${folder}/data.json`;

/** A record of HiNote's newer files. */
export const hiRecord = (text, position, ...contents) => ({
  text,
  position,
  backgroundColor: "#ffeb3b",
  comments: contents.map((content) => ({ id: `comment-${content}`, content, created: TIME })),
});

export const hiFile = (name, ...records) => ({
  [`.hinote/highlights/${name}.json`]: { version: "2.0", highlights: { ...records } },
});

export const sideNotes = (...comments) => ({
  [dataPath("side-note")]: { comments: comments.map((each) => ({ filePath: "a.md", timestamp: TIME, ...each })) },
});

/** The text after an edit, which has to pass the guard. */
export function edited(text, edit) {
  expect(guarded(text, edit).refused, JSON.stringify([text, edit.changes])).toBeUndefined();
  return applyChanges(text, edit.changes);
}

/** Imports into notes by path, from files by path. A file is text, bytes, or a value to be saved as JSON. */
export async function importInto(notes, files, style = "percent", reports = []) {
  const bytesOf = (file) =>
    file instanceof Uint8Array
      ? file
      : new TextEncoder().encode(typeof file === "string" ? file : JSON.stringify(file));
  const below = (folder) => Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
  const disk = {
    exists: async (path) => path in files || below(path).length > 0,
    list: async (folder) => ({ files: below(folder) }),
    readBinary: async (path) => bytesOf(files[path]),
  };
  const { threads, damaged } = await readStores(disk, ".obsidian", Object.keys(notes));
  const { byNote, homeless } = sortIntoNotes(threads, new Map(Object.entries(notes)));
  const after = { ...notes };
  const outcomes = [...homeless];
  for (const [path, own] of byNote) {
    const text = notes[path].replaceAll("\r\n", "\n");
    const edit = importIntoNote(
      text,
      own.map((thread) => ({ ...thread, isReported: isInReports(thread, reports) })),
      style,
    );
    after[path] = edited(text, edit);
    outcomes.push(...edit.outcomes);
  }
  const unplaced = outcomes.filter(({ problem }) => problem !== null);
  return { notes: after, damaged, unplaced, tally: tallyOf(outcomes) };
}

/** The same, and checks that a second import adds nothing. */
export async function importTwice(notes, files, style) {
  const first = await importInto(notes, files, style);
  const second = await importInto(first.notes, files, style, [reportText(first.unplaced, String)]);
  expect(second.notes, JSON.stringify([notes, files])).toEqual(first.notes);
  const threadsOf = ({ unplaced }) => unplaced.map(({ thread }) => JSON.stringify([thread.text, thread.entries]));
  expect(threadsOf(first), JSON.stringify([notes, files, first.notes])).toEqual(
    expect.arrayContaining(threadsOf(second)),
  );
  return first;
}
