// Goes from one proposal of a note to the next.
import type { Range } from "../core/text/ranges";
import { MarkdownView, type App, type TFile } from "obsidian";
import { trackedChangesOf } from "../core/tracked-changes/parts";
import { NoteSyntax } from "../core/syntax/note-syntax";
import type { MarkNode } from "../core/syntax/types";
import { normalizeLineEnds } from "../core/text/lines";
import type { Composer } from "./composer";
import type { Jumper } from "./jumper";
import { editorNote } from "./near-cursor";
import type { UnwrittenProposals } from "./proposals";

export interface WalkServices {
  app: App;
  jumper: Jumper;
  composer: Composer | null;
  unwritten: UnwrittenProposals | null;
}

/** Makes a walk go through these marks instead of the proposals. */
export type ThreadStops = (syntax: NoteSyntax) => MarkNode[];

/** Where the walk last stopped in each view. The cursor is then between `from` and `to`. */
const stops = new WeakMap<MarkdownView, Range & { file: TFile | null; threads: ThreadStops | undefined }>();

/** What the walk that stopped at an offset goes through, if that is threads. */
export function threadsWalkedAt(view: MarkdownView, from: number): ThreadStops | undefined {
  const stop = stops.get(view);
  return stop?.file === view.file && stop.from === from ? stop.threads : undefined;
}

export function syntaxOfView(view: MarkdownView): NoteSyntax {
  return NoteSyntax.of(view.getMode() === "source" ? view.editor.getValue() : normalizeLineEnds(view.getViewData()));
}

/** An editor's come from its chunks. Their ranges are the note's, which is all that showing one there takes. */
function changesOfView(view: MarkdownView, whole: NoteSyntax): MarkNode[] {
  const note = view.getMode() === "source" ? editorNote(view.editor) : null;
  if (!note || note.ignored) return trackedChangesOf(whole);
  return note.chunksIn({ from: 0, to: note.length }).flatMap(({ from: offset, syntax }) =>
    trackedChangesOf(syntax).map((mark) => {
      const moved = { ...mark };
      for (const end of ["from", "innerFrom", "textFrom", "innerTo", "to", "end"] as const) moved[end] += offset;
      return moved;
    }),
  );
}

/**
 * Gives the keys to the first proposal that starts after an offset, or the last before it. It wraps around at either
 * end of the note.
 */
export async function walkFrom(
  services: WalkServices,
  view: MarkdownView,
  offset: number,
  direction: 1 | -1,
  threads?: ThreadStops,
): Promise<void> {
  const syntax = syntaxOfView(view);
  const written = (threads?.(syntax) ?? changesOfView(view, syntax)).map((mark) => ({
    from: mark.from,
    // The cursor cannot stand on an opener's own line.
    to: mark.form === "range" ? mark.textFrom + 1 : mark.from,
    async focus() {
      if (!(await services.composer?.focusCard(view, syntax, mark))) await services.jumper.show(view, syntax, mark);
    },
  }));
  const unwritten =
    view.getMode() === "source" && !threads ? (services.unwritten?.in(view.editor, view.file) ?? []) : [];
  const all = [
    ...written,
    ...unwritten.map((each) => ({ from: each.from, to: each.from, focus: () => Promise.resolve(each.focus()) })),
  ].sort((a, b) => a.from - b.from);
  const next =
    direction > 0
      ? (all.find(({ from }) => from > offset) ?? all[0])
      : (all.findLast(({ from }) => from < offset) ?? all.at(-1));
  if (!next) return;
  stops.set(view, { file: view.file, from: next.from, to: next.to, threads });
  await next.focus();
}

/** The first stop that an edit of the note has touched or brought back, if there is one. */
export function stopChangedSince(view: MarkdownView, before: string, threads?: ThreadStops): MarkNode | undefined {
  const syntax = syntaxOfView(view);
  const { text } = syntax;
  if (text === before) return undefined;
  const shorter = Math.min(text.length, before.length);
  let [from, tail] = [0, 0];
  while (from < shorter && text[from] === before[from]) from++;
  while (tail < shorter - from && text.at(-1 - tail) === before.at(-1 - tail)) tail++;
  const to = text.length - tail;
  // Where text has only gone, as a reply does, it went from inside a thread or from its end.
  const isTouched = (mark: MarkNode): boolean => mark.from < to && (from < to ? from < mark.end : from <= mark.end);
  return (threads?.(syntax) ?? changesOfView(view, syntax)).find(isTouched);
}

/** Goes on from the cursor or, in Reading view, from the active card. */
export function walkOn(services: WalkServices, view: MarkdownView, direction: 1 | -1, threads?: ThreadStops): void {
  void walkFrom(services, view, startOfWalk(services, view, direction), direction, threads);
}

function startOfWalk({ composer }: WalkServices, view: MarkdownView, direction: 1 | -1): number {
  const stop = stops.get(view);
  const stoppedAt = stop?.file === view.file ? stop.from : -1;
  if (view.getMode() === "preview") return composer?.activeMark(view, syntaxOfView(view))?.from ?? stoppedAt;
  const cursor = view.editor.posToOffset(view.editor.getCursor("from"));
  // A change that starts at the cursor is still ahead, unless it is the walk that put the cursor there.
  if (stoppedAt !== -1 && stoppedAt <= cursor && cursor <= stop!.to) return stoppedAt;
  return direction > 0 ? cursor - 1 : cursor;
}

/** The active tab, if it shows this note. */
export function activeViewOf(app: App, path: string): MarkdownView | null {
  const view = app.workspace.getActiveViewOfType(MarkdownView);
  return view?.file?.path === path ? view : null;
}
