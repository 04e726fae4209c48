// SideNote keeps each comment in its `data.json`, with the text that was selected. The note has no trace of it.
import { DONE_SIGN } from "../../../core/syntax/thread";
import { countOf, ShapeCheck, vaultPath, type Fields, type ForeignThread, type StoreContents } from "./foreign";

export const SIDE_NOTE_FOLDER = "side-note";

function threadOfRecord(record: Fields, store: string, check: ShapeCheck): ForeignThread {
  const isOnNote = record.isNoteComment === true;
  const entries = check.entries(record.comment, record.timestamp);
  if (record.resolved === true && entries.length > 0)
    entries.push({ author: null, date: check.day(record.resolvedAt), text: DONE_SIGN });
  const [line, column] = [countOf(record.startLine), countOf(record.startChar)];
  const path = vaultPath(check.text(record.filePath));
  return {
    plugin: "SideNote",
    store,
    paths: path === "" ? [] : [path],
    anchor: isOnNote ? "note" : "text",
    text: isOnNote ? "" : check.text(record.selectedText),
    position: line === null || column === null ? countOf(record.startOffset) : { line, column },
    entries,
    color: null,
  };
}

/** Comments on one selection become one thread. The resolved ones come first, so that an open one keeps it open. */
export function readSideNote(data: unknown, store: string): StoreContents {
  const check = new ShapeCheck();
  const records = check.records(check.fields(data).comments);
  records.sort((a, b) => Number(b.resolved === true) - Number(a.resolved === true));
  const threads = new Map<string | number, ForeignThread>();
  for (const [index, record] of records.entries()) {
    const thread = threadOfRecord(record, store, check);
    const key = thread.anchor === "note" ? index : JSON.stringify([thread.paths, thread.text, thread.position]);
    const earlier = threads.get(key);
    if (earlier) earlier.entries.push(...thread.entries);
    else threads.set(key, thread);
  }
  for (const thread of threads.values())
    if (thread.text.trim() !== "" && thread.entries.length === 0) thread.isBare = true;
  return { threads: [...threads.values()], isDamaged: check.isDamaged };
}
