// What a card asks of the tab that it is in: going on with a walk, undoing, and showing a thread's source.
import type { App, MarkdownView } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { hullOf, touches } from "../../core/text/ranges";
import { rangeOf } from "../../core/text/selections";
import { hiddenPartsOf } from "../../core/writing/hidden-parts";
import { activeViewOf, stopChangedSince, syntaxOfView, type ThreadStops } from "../../ui/change-walk";
import { viewOf } from "../../vault/editor-view";
import { editorOutsideTabs, selectionsOf } from "../../vault/notes";
import type { CardServices } from "./card";
import { isFolding } from "./editor-threads";
import { showSource } from "./fold-state";
import { type CardThread, extentInNote, findThread } from "./model/thread";

/** How often, and how many times, Reading view is asked whether it has the edited note yet. */
const RELOAD_POLL_MS = 20;
const RELOAD_POLLS = 50;

async function untilChanged(view: MarkdownView, before: string): Promise<void> {
  for (let poll = 0; poll < RELOAD_POLLS && syntaxOfView(view).text === before; poll++) await sleep(RELOAD_POLL_MS);
}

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
    await untilChanged(view, before);
    // The next one may now start where this one did, or before it if white space went too.
    const { text } = syntaxOfView(view);
    let kept = 0;
    while (kept < extentInNote(thread).from && text[kept] === before[kept]) kept++;
    await services.walk(view, kept - 1, 1, threads);
  };
}

export function isUndoKey({ ctrlKey, metaKey, shiftKey, key, defaultPrevented }: KeyboardEvent): boolean {
  return (ctrlKey || metaKey) && !shiftKey && key.toLowerCase() === "z" && !defaultPrevented;
}

/** The editor does not have the focus, so it would not hear of Undo. The keys go back to what was undone. */
export async function undoFromCard(
  services: CardServices,
  { path }: CardThread,
  threads: ThreadStops | undefined,
): Promise<void> {
  const view = activeViewOf(services.app, path);
  if (!view) return editorOutsideTabs(services.app, path)?.undo();
  const before = syntaxOfView(view).text;
  if (view.getMode() === "source") view.editor.undo();
  else if (services.history.canUndo(view.file)) {
    await services.history.undo(view.file);
    await untilChanged(view, before);
  }
  const undone = view.file?.path === path && stopChangedSince(view, before, threads);
  if (undone) await services.walk(view, undone.from - 1, 1, threads);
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

/** Whether the note's editor has its selection away from a thread, where the next key would land out of sight. */
export function isCursorElsewhere(app: App, thread: CardThread): boolean {
  const view = activeViewOf(app, thread.path);
  const extent = extentInNote(thread);
  return view?.getMode() === "source" && !selectionsOf(view.editor).some((each) => touches(rangeOf(each), extent));
}
