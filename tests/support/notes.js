import { applyChanges } from "../../src/core/text/text-change";
import { guarded } from "../../src/core/guard/guard";
import { indexNote } from "../../src/core/index/indexed-note";
import { NoteSyntax } from "../../src/core/syntax/note-syntax";

/** A note's entry in the index. */
export function indexed(path, text, mtime = 0) {
  const syntax = new NoteSyntax(text);
  return indexNote(path, mtime, syntax, syntax.marks);
}

/** The text after an edit has gone through the writer's guard, or `{ refused }`. */
export function applied(text, edit) {
  const result = guarded(text, edit);
  return "refused" in result ? result : applyChanges(text, result.changes);
}

/** Runs an edit on one of a note's marks. */
export function editMark(text, edit, index = 0) {
  const syntax = new NoteSyntax(text);
  return applied(text, edit(syntax, syntax.marks[index]));
}

/** Runs an edit on text in which `‸` is a cursor and `‹…›` a selection. */
export function editAt(marked, edit) {
  const selections = [];
  let text = "";
  let anchor = 0;
  for (const char of marked) {
    if (char === "‹") anchor = text.length;
    else if (char === "›" || char === "‸")
      selections.push({ anchor: char === "›" ? anchor : text.length, head: text.length });
    else text += char;
  }
  return applied(text, edit(text, selections));
}
