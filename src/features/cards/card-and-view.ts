// What a card asks of the tab that it is in: going on with a walk, undoing, and showing a thread's source.
import type { App } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { hullOf } from "../../core/text/ranges";
import { hiddenPartsOf } from "../../core/writing/hidden-parts";
import { activeViewOf, syntaxOfView, type ThreadStops } from "../../ui/change-walk";
import { viewOf } from "../../vault/editor-view";
import { editorOutsideTabs } from "../../vault/notes";
import type { CardServices } from "./card";
import { isFolding } from "./editor-threads";
import { showSource } from "./fold-state";
import { type CardThread, extentInNote, findThread } from "./model/thread";

/** How often, and how many times, Reading view is asked whether it has the edited note yet. */
const RELOAD_POLL_MS = 20;
const RELOAD_POLLS = 50;

/** Call this before an edit that takes a thread out of the walk. The function that it returns goes on to the next stop. */
export function walkAfterEdit(
  services: CardServices,
  thread: CardThread,
  threads: ThreadStops | undefined,
): (() => Promise<void>) | null {
  const view = activeViewOf(services.app, thread.path);
  if (!view) return null;
  const before = syntaxOfView(view).text;
  return async () => {
    for (let poll = 0; poll < RELOAD_POLLS && syntaxOfView(view).text === before; poll++) await sleep(RELOAD_POLL_MS);
    // The next one may now start where this one did, or before it if white space went too.
    const { text } = syntaxOfView(view);
    let kept = 0;
    while (kept < extentInNote(thread).from && text[kept] === before[kept]) kept++;
    services.walk(view, kept - 1, 1, threads);
  };
}

export function isUndoKey({ ctrlKey, metaKey, shiftKey, key, defaultPrevented }: KeyboardEvent): boolean {
  return (ctrlKey || metaKey) && !shiftKey && key === "z" && !defaultPrevented;
}

/** The editor does not have the focus, so it would not hear of Undo. */
export function undoFromCard({ app, history }: CardServices, { path }: CardThread): void {
  const view = activeViewOf(app, path);
  if (view?.getMode() === "source") view.editor.undo();
  else if (view) void history.undo(view.file);
  else editorOutsideTabs(app, path)?.undo();
}

/** Only the threads of an editor have a source that is folded away. */
export const canShowSource = ({ note }: CardThread): boolean => note !== undefined;

/** Unfolds a thread, with the cursor in it. It folds again when the cursor leaves. */
export function showSourceOf(app: App, thread: CardThread): void {
  const editor = editorOutsideTabs(app, thread.path) ?? activeViewOf(app, thread.path)?.editor;
  const view = editor && viewOf(editor);
  if (!view || !isFolding(view.state)) return;
  const syntax = NoteSyntax.of(view.state.doc.toString());
  const mark = findThread(thread, syntax);
  if (!mark) return;
  const parts = hiddenPartsOf(syntax, mark);
  // A long mark would keep its source open for as long as the cursor is anywhere in it.
  const near = mark.line === mark.endLine ? parts : parts.filter(({ role }) => role !== "opener");
  const anchor = mark.commentNodes.at(-1)?.innerTo ?? mark.innerTo;
  view.dispatch({ selection: { anchor }, effects: showSource.of(hullOf(near)), scrollIntoView: true });
  view.focus();
}
