// Runs `keepThreads` on an edit of an editor, with the part of the note around it.
import {
  ChangeSet,
  EditorSelection,
  EditorState,
  StateEffect,
  StateField,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { hasClue } from "../../core/syntax/clues";
import { mayCloseChange } from "../../core/syntax/critic-changes";
import type { MarkNode } from "../../core/syntax/types";
import { hullOf, type Range } from "../../core/text/ranges";
import type { Removal } from "../../core/writing/follow-edit";
import type { Delimiters } from "../../core/writing/held-mark";
import { halvesHighlight, hiddenPartsOf } from "../../core/writing/hidden-parts";
import { keepThreads } from "../../core/writing/keep-threads";
import { listOf } from "../../render/change-list";
import { parsedNote } from "../../render/editor-syntax";
import { copiedSourceOf } from "./copying";
import { asShownIn, cardOptions, chunksOfEditor, isFolding } from "./editor-threads";
import { foldsIn, isHeldIn, isShown } from "./fold-state";
import { threadsRemoved } from "./removal-notice";

const converted = StateEffect.define<[id: string, former: Delimiters]>();

/** How the marks that typing has turned into ranges were spelled, so that they can be spelled so again. */
export const formerSpellings = StateField.define<ReadonlyMap<string, Delimiters>>({
  create: () => new Map(),
  update(former, { effects }) {
    const added = effects.flatMap((effect) => (effect.is(converted) ? [effect.value] : []));
    return added.length > 0 ? new Map([...former, ...added]) : former;
  },
});

const meant = StateEffect.define<number>();

/**
 * With the cursor right after `==`, Obsidian suggests colours, and Enter would write one. So after an edit the cursor waits
 * before the `==`, which looks the same, and this remembers that what is typed next belongs after it.
 */
export const meantCursor = StateField.define<number | null>({
  create: () => null,
  update(before, { effects, selection, docChanged }) {
    for (const effect of effects) if (effect.is(meant)) return effect.value;
    return selection || docChanged ? null : before;
  },
});

/** Undo and Redo can leave the cursor there too. */
export const waitAfterUndo = EditorView.updateListener.of(({ state, transactions, view }) => {
  const { main } = state.selection;
  if (!transactions.some((each) => each.isUserEvent("undo") || each.isUserEvent("redo"))) return;
  if (!main.empty || state.selection.ranges.length > 1 || !isFolding(state)) return;
  const opener = foldsIn(state, main).find(({ role, to }) => role === "opener" && to === main.head);
  if (opener && state.sliceDoc(opener.from, opener.to) === "==")
    view.dispatch({ selection: { anchor: opener.from }, effects: meant.of(main.head), filter: false });
});

/** What has to follow an edit of a state, in the offsets of the text that the edit gives. Null if nothing has to. */
export function mendingOf(
  state: EditorState,
  edit: ChangeSet,
  selection: EditorSelection,
  removal: Removal,
): TransactionSpec | null {
  const changes = listOf(edit);
  if (changes.length === 0) return null;
  const edited = hullOf(changes);
  const chunks = chunksOfEditor(state, { from: Math.max(0, edited.from - 2), to: edited.to + 2 });
  const isPasted = changes.some(({ insert }) => hasClue(insert) || mayCloseChange(insert));
  // What is cut or dragged takes its `==` along, and may be put back.
  const isHalved = (mark: MarkNode, offset: number): boolean =>
    removal !== "with-words" &&
    changes.some(({ from, to }) => halvesHighlight({ from: from - offset, to: to - offset }, mark));
  const halvesOne =
    edited.to - edited.from > "==".length &&
    chunks.some(({ syntax, from }) => syntax.marks.some((mark) => isHalved(mark, from)));
  if (chunks.length === 0 || (!isPasted && !halvesOne && foldsIn(state, hullOf(chunks)).length === 0)) return null;

  const { syntax, from: offset, to: end } = asShownIn(state, parsedNote(state).chunkAround(edited));
  const options = state.facet(cardOptions)!;
  const isInPart = ({ from, to }: Range): boolean => from >= offset && to <= edit.mapPos(end, 1);
  const inPart = selection.ranges.filter(isInPart);
  const mending = keepThreads(syntax, {
    changes: changes.map(({ from, to, insert }) => ({ from: from - offset, to: to - offset, insert })),
    selections: inPart.map(({ anchor, head }) => ({ anchor: anchor - offset, head: head - offset })),
    cursors: [state.field(meantCursor) ?? [], state.selection.ranges.map(({ head }) => head)]
      .flat()
      .map((at) => at - offset)
      .filter((at) => at >= 0 && at <= end - offset),
    removal,
    trims: false,
    isOwnCopy: changes.some(({ insert }) => insert === copiedSourceOf(state)),
    former: state.field(formerSpellings),
    noteText: () => state.doc.toString(),
    isHeld: (source, mark) =>
      (isHeldIn(options, source, mark) || (source === syntax && isHalved(mark, offset))) &&
      (source !== syntax ||
        !hiddenPartsOf(source, mark).some(({ from, to }) => isShown(state, { from: from + offset, to: to + offset }))),
  });

  const added = ChangeSet.of(
    mending.changes.map(({ from, to, insert }) => ({ from: from + offset, to: to + offset, insert })),
    edit.newLength,
  );
  const ranges = selection.ranges.map((range) => {
    const moved = mending.selections[inPart.indexOf(range)];
    return moved ? EditorSelection.range(moved.anchor + offset, moved.head + offset) : range.map(added);
  });
  const { empty, head } = ranges[selection.mainIndex]!;
  const waits = empty && mending.afterEquals.includes(head - offset);
  if (waits) ranges[selection.mainIndex] = EditorSelection.cursor(head - "==".length);
  const mended = EditorSelection.create(ranges, selection.mainIndex);
  const lost = mending.removed;
  if (added.empty && mended.eq(selection) && lost.length === 0) return null;
  const effects: StateEffect<unknown>[] = mending.converted.map((each) => converted.of(each));
  if (waits) effects.push(meant.of(head));
  if (lost.length > 0) effects.push(threadsRemoved.of({ marks: lost, undo: edit.compose(added).invert(state.doc) }));
  return { changes: added, selection: mended, effects };
}
