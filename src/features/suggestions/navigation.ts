import { MarkdownView, type App, type Editor, type TFile } from "obsidian";
import { clamp } from "../../core/clamp";
import { touches, type Range } from "../../core/text/ranges";
import { openNote } from "../../ui/open-note";
import { relocate } from "./model/place";
import { isReviewable, type Pending, type Suggestion } from "./pending";

/** How many lines from a suggestion's text the cursor may be. */
const REACH = 3;

/** The suggestions under review in an editor, top to bottom. */
export function placedSuggestions(
  pending: Pending,
  editor: Editor,
  file: TFile | null,
): (Range & { suggestion: Suggestion })[] {
  const suggestions = pending.in(file).filter(isReviewable);
  const text = suggestions.length > 0 ? editor.getValue() : "";
  return suggestions
    .flatMap((suggestion) => {
      const range = relocate(suggestion.place, text);
      return range ? [{ ...range, suggestion }] : [];
    })
    .sort((a, b) => a.from - b.from);
}

/** The suggestion whose text holds the cursor, else the nearest within a few lines, which takes in its instruction. */
export function suggestionAtCursor(pending: Pending, editor: Editor, file: TFile | null): Suggestion | undefined {
  const cursor = editor.getCursor();
  const offset = editor.posToOffset(cursor);
  const nearest = ({ from, to }: Range): number => clamp(offset, from, to);
  const near = placedSuggestions(pending, editor, file).filter(
    (it) => Math.abs(editor.offsetToPos(nearest(it)).line - cursor.line) <= REACH,
  );
  // An instruction belongs to the text above it, however close the next text is.
  const above = near.findLast((it) => it.suggestion.ask.origin === "instruction" && it.from <= offset);
  const inside = near.find((it) => nearest(it) === offset);
  near.sort((a, b) => Math.abs(nearest(a) - offset) - Math.abs(nearest(b) - offset));
  return (inside ?? above ?? near[0])?.suggestion;
}

/** Whether the cursor or selection touches text that is being asked about or reviewed. */
export function isInSuggestion(pending: Pending, editor: Editor, file: TFile): boolean {
  const from = editor.posToOffset(editor.getCursor("from"));
  const to = editor.posToOffset(editor.getCursor("to"));
  return pending.in(file).some(({ place }) => {
    const range = relocate(place, editor.getValue());
    return range !== null && touches(range, { from, to });
  });
}

/** Goes round the suggestions of the active note or, if it has none, to a note that has. */
export async function goToSuggestion(app: App, pending: Pending, step: 1 | -1): Promise<void> {
  const { workspace } = app;
  const reviewable = pending.all.filter(isReviewable);
  const file = (reviewable.find((it) => it.file === workspace.getActiveFile()) ?? reviewable[0])?.file;
  if (!file) return;
  const active = workspace.getActiveViewOfType(MarkdownView);
  const isBeingEdited = active?.file === file && active.getMode() === "source";
  const view = isBeingEdited ? active : await openNote(app, file, { forEditing: true });
  if (!view) return;
  const { editor } = view;
  const offset = editor.posToOffset(editor.getCursor());
  // One may have gone stale while its note was closed.
  for (const suggestion of pending.in(file)) pending.find(suggestion, editor.getValue());
  const all = placedSuggestions(pending, editor, file);
  const next =
    step > 0 ? (all.find((it) => it.from > offset) ?? all[0]) : (all.findLast((it) => it.to < offset) ?? all.at(-1));
  if (!next) return;
  editor.setCursor(editor.offsetToPos(next.from));
  editor.focus();
  pending.revealed.emit(next.suggestion);
}
