// The commands that accept and reject changes.
import { MarkdownView, Notice, type Command } from "obsidian";
import { trackedChangesOf } from "../../core/tracked-changes/parts";
import type { EditResult } from "../../core/guard/edit";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { rangeOf, type Selection } from "../../core/text/selections";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { unannounced, type Verdict } from "../../ui/decisions";
import { syntaxOfView } from "../../ui/change-walk";
import type { MarkingPlace, SelectionEdit } from "../../ui/marking-place";
import { chunksNear, someChunk } from "../../ui/near-cursor";
import { changesAt } from "./model/changes-at";

export type DecidingServices = Needs<"app" | "composer" | "marking" | "unwritten">;

/** What a command would do now, or null if it has nothing to act on. */
export type Deed = (() => unknown) | null;

export function whenPossible(naming: Pick<Command, "id" | "name" | "icon">, deedNow: () => Deed): Command {
  const checkCallback = (checking: boolean): boolean => {
    const deed = deedNow();
    if (!checking) deed?.();
    return deed !== null;
  };
  return { ...naming, checkCallback };
}

/** Several changes may reach off screen, so they are counted in a notice. */
function decided(verdict: Verdict, syntax: NoteSyntax, changes: MarkNode[]): EditResult {
  const result = verdict.edit(syntax, changes);
  return changes.length > 1 ? result : unannounced(result);
}

function changesIn(text: string, selections: readonly Selection[]): MarkNode[] {
  return changesAt(NoteSyntax.of(text), selections.map(rangeOf));
}

function decideIn(place: MarkingPlace, verdict: Verdict): unknown {
  const nearby = place.nearby();
  const { length } = changesIn(nearby.text, nearby.selections);
  if (length === 0) return new Notice(t("There is no change in the selection."));
  const edit: SelectionEdit = (text, selections) => decided(verdict, NoteSyntax.of(text), changesIn(text, selections));
  return place.edit(edit, verdict.summary(length));
}

/** Decides changes of the note as a view shows it. Reading view has no history of its own, so there Undo is offered. */
async function decideInView(
  { marking }: DecidingServices,
  view: MarkdownView,
  verdict: Verdict,
  syntax: NoteSyntax,
  changes: MarkNode[],
): Promise<void> {
  const { file } = view;
  if (!file) return;
  const refused = t("The note has changed in the meantime, so nothing was decided.");
  const edit = (text: string): EditResult => (text === syntax.text ? decided(verdict, syntax, changes) : { refused });
  const step = { shown: file, done: () => verdict.summary(changes.length) };
  await marking.history.edit(file, edit, view.getMode() === "preview" ? step : null);
}

/** Reading view has no cursor. There it is what is selected, or else the change whose card is active. */
function decideInReading(services: DecidingServices, view: MarkdownView, verdict: Verdict): Deed {
  const { marking, composer } = services;
  const { selected } = marking;
  if (selected?.view === view) {
    const drawn = view.previewMode.containerEl.findAll(".inkmark-change");
    if (!drawn.some((el) => selected.range.intersectsNode(el))) return null;
    return () => marking.readingPlace(selected).then((place) => place && decideIn(place, verdict));
  }
  const syntax = syntaxOfView(view);
  const active = composer?.activeMark(view, syntax);
  return active?.kind === "change" ? () => decideInView(services, view, verdict, syntax, [active]) : null;
}

export function decideHere(services: DecidingServices, verdict: Verdict): Deed {
  const view = services.app.workspace.getActiveViewOfType(MarkdownView);
  if (view?.getMode() === "preview") return decideInReading(services, view, verdict);
  const place = services.marking.activeEditorPlace();
  if (!place) return null;
  const isAtChange = place.selections
    .map(rangeOf)
    .some(({ from, to }) =>
      chunksNear(place.editor, { from, to }).some(
        ({ syntax, from: start }) => changesAt(syntax, [{ from: from - start, to: to - start }]).length > 0,
      ),
    );
  if (isAtChange) return () => decideIn(place, verdict);
  const suggestion = services.unwritten?.atCursor(place.editor, place.file);
  return suggestion ? () => suggestion.decide(verdict) : null;
}

export function hasTrackedChanges(view: MarkdownView): boolean {
  const holdsChange = (syntax: NoteSyntax): boolean => trackedChangesOf(syntax).length > 0;
  return view.getMode() === "source" ? someChunk(view.editor, holdsChange) : holdsChange(syntaxOfView(view));
}

export function decideAll(services: DecidingServices, verdict: Verdict): Deed {
  const view = services.app.workspace.getActiveViewOfType(MarkdownView);
  if (!view || !hasTrackedChanges(view)) return null;
  return () => {
    const syntax = syntaxOfView(view);
    return decideInView(services, view, verdict, syntax, trackedChangesOf(syntax));
  };
}
