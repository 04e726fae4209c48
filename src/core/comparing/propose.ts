// Writes a new wording of one passage as tracked changes.
import { t } from "../../i18n";
import { clamp } from "../clamp";
import type { Voice } from "../edits/threads";
import { type EditResult, NO_CHANGE } from "../guard/edit";
import { guarded } from "../guard/guard";
import type { Refusal } from "../refusal";
import { holdsCriticDelimiter } from "../syntax/critic-delimiters";
import { escapeAll } from "../syntax/escapes";
import { NoteSyntax } from "../syntax/note-syntax";
import { markersIn } from "../syntax/reserved";
import { offsetMap } from "../text/offset-map";
import { contains, mergeRanges, overlaps, type Range, sliceWithout, subtract } from "../text/ranges";
import { applyChanges, insertion, invert, type TextChange } from "../text/text-change";
import { emptiedLines, wordsOfLines } from "../tracked-changes/whole-lines";
import { deleting } from "../wrap/removal";
import { oldTextAround } from "../writing/follow-edit";
import { hiddenPartsOf, isHeld } from "../writing/hidden-parts";
import { keepThreads } from "../writing/keep-threads";
import { trackEdit } from "./compare";
import { lengthOf } from "./hunks";
import { trackingEdit, whyUntracked } from "./outcome";
import { markupOfChange } from "./prose";
import { wordDiff } from "./word-diff";

export interface Proposing {
  reason?: string;
  /** The wording is of the passage as `proseIn` gives it. Otherwise it is source, with whatever markup the passage has. */
  isProse?: boolean;
  /** The passage is in a heading that links name. */
  isLinked?: boolean;
}

/** A passage as it reads: without threads or the markup of their marks, and with pending changes as if accepted. */
export function proseIn(syntax: NoteSyntax, range: Range): string {
  return sliceWithout(syntax.text, range, unseenIn(syntax, range));
}

function unseenIn(syntax: NoteSyntax, range: Range): Range[] {
  const markup = syntax.marksToDraw(range).flatMap((mark): Range[] => {
    if (mark.kind === "change") return markupOfChange(syntax, mark, "accept");
    return mark.kind === "comment" || isHeld(mark) ? hiddenPartsOf(syntax, mark) : [];
  });
  return mergeRanges(markup.filter((part) => overlaps(part, range)).map(({ from, to }) => ({ from, to })));
}

/** In a cell, a `|` would start another cell and a line break another row. */
function spelledFor(syntax: NoteSyntax, range: Range, typed: string): string {
  const text = typed.replace(/\r\n?/g, "\n");
  const block = syntax.blockAt(range.from);
  return block?.type === "cell" && range.to <= block.to ? escapeAll(text, "|").replaceAll("\n", "<br>") : text;
}

/** A deletion of whole lines marks their words alone, so that their list or table stays whole meanwhile. */
function fittedToLines(syntax: NoteSyntax, range: Range): Range {
  const words = wordsOfLines(syntax, range);
  const cuts = words ? [{ ...words, old: syntax.text.slice(words.from, words.to) }] : [];
  return words && emptiedLines(syntax, cuts, cuts).length > 0 ? words : range;
}

/** The edit of the source that gives the wording. A difference that crosses unseen markup leaves that markup in place. */
function rewording({ text }: NoteSyntax, range: Range, unseen: readonly Range[], wanted: string): TextChange[] {
  const toSource = offsetMap(invert(text, deleting([{ from: 0, to: range.from }, ...unseen])));
  return wordDiff(sliceWithout(text, range, unseen), wanted).flatMap(({ from, to, insert }) => {
    const start = clamp(toSource(from, from === to ? -1 : 1), range.from, range.to);
    if (from === to) {
      // New words at a mark's edge stay outside it.
      const closer = unseen.find((part) => part.from === start && text[start - 1]?.trim());
      return insertion(Math.min(range.to, closer?.to ?? start), insert);
    }
    const parts = subtract({ from: start, to: toSource(to, -1) }, unseen);
    const longest = parts.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
    return parts.map((part) => ({ ...part, insert: part === longest ? insert : "" }));
  });
}

/** The note as it would be after that edit, with each thread still on its words. */
export function editedKeepingThreads(syntax: NoteSyntax, changes: readonly TextChange[]): NoteSyntax {
  const mending = keepThreads(syntax, {
    ...{ changes, removal: "never", trims: false, cursors: [], selections: [], former: new Map() },
    isHeld: (_, mark) => isHeld(mark),
    noteText: () => syntax.text,
  });
  return new NoteSyntax(applyChanges(applyChanges(syntax.text, changes), mending.changes), syntax.atNoteStart);
}

function obstacleTo(syntax: NoteSyntax, change: TextChange): Refusal | null {
  const line = syntax.lines.lineAt(change.from) + 1;
  const old = oldTextAround(syntax, change.from);
  if (old && overlaps(old, change) && contains(old, change))
    return { refused: t("Line {line} already has a tracked change there. Accept or reject it first.", { line }) };
  if (holdsCriticDelimiter(change.insert))
    return {
      refused: t("A tracked change cannot hold CriticMarkup’s own delimiters, as it would on line {line}.", { line }),
    };
  if (markersIn(syntax, change).some(({ from }) => !syntax.pairedRanges.byEnd.has(from)))
    return { refused: t("That would change another program’s marker on line {line}.", { line }) };
  return null;
}

function headingLineAt(syntax: NoteSyntax, { from }: Range): Range | undefined {
  const { text, lines } = syntax;
  const line = { from: lines.start(lines.lineAt(from)), to: lines.end(lines.lineAt(from)) };
  const isBare = syntax.marksToDraw(line).length === 0;
  return syntax.blockAt(from)?.type === "heading" && text[line.from] === "#" && isBare ? line : undefined;
}

/** The changes that turn a range into a new wording, each signed if there is an author. The author's own there are revised. */
export function proposeChange(
  syntax: NoteSyntax,
  selected: Range,
  wording: string,
  voice: Voice,
  { reason, isProse, isLinked }: Proposing = {},
): EditResult {
  const wanted = spelledFor(syntax, selected, wording);
  const range = wanted === "" ? fittedToLines(syntax, selected) : selected;
  const edit = rewording(syntax, range, isProse ? unseenIn(syntax, range) : [], wanted);
  if (edit.length === 0) return NO_CHANGE;
  const obstacle = edit.map((change) => obstacleTo(syntax, change)).find(Boolean);
  if (obstacle) return obstacle;
  const { changesFrom, untracked } = trackEdit(syntax, editedKeepingThreads(syntax, edit), {
    ...{ voice, reason, keeps: "old", edited: edit, ignoresPadding: false, takesLines: wanted === "" },
    linkedHeading: isLinked ? headingLineAt(syntax, range) : undefined,
  });
  if (untracked[0]) return { refused: whyUntracked(untracked[0]) };
  const changes = changesFrom("old");
  return changes.length === 0 ? NO_CHANGE : guarded(syntax.text, trackingEdit(syntax, changes));
}
