// Writes threads at their places: first a highlight where there is none, and then the comments and colours.
import type { CommentStyle } from "../../../core/edits/comment-text";
import { addComment } from "../../../core/edits/comments";
import { recolor } from "../../../core/edits/recolor";
import { type Edit, type EditResult, together } from "../../../core/guard/edit";
import { guarded } from "../../../core/guard/guard";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { colorOf } from "../../../core/syntax/facts";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { commentOf } from "../../../core/syntax/thread";
import type { MarkNode } from "../../../core/syntax/types";
import { offsetMap } from "../../../core/text/offset-map";
import { overlaps, type Range } from "../../../core/text/ranges";
import { applyChanges } from "../../../core/text/text-change";
import { highlighted } from "../../../core/wrap/layers";
import { wrapInline } from "../../../core/wrap/wrap";
import { t } from "../../../i18n";
import { compatible, inTurn } from "./combine";
import type { ForeignThread } from "./foreign";
import { type NoteImport, type ThreadOutcome, unchanged, unplaced } from "./outcome";
import { isAbout, NotePlaces, type TextPlace } from "./places";
import { missingFrom, writtenEntries } from "./presence";

export interface Placement {
  thread: ForeignThread;
  place: TextPlace;
}

/** Highlights the very text if that can be done, and else the whole words and links that it cuts. */
function highlighting(syntax: NoteSyntax, { from, to }: Range): EditResult {
  const markup = { noun: t("a highlight"), layers: [highlighted()] };
  const attempt = (reach: "exact" | "word"): EditResult =>
    guarded(syntax.text, wrapInline(syntax, [{ anchor: from, head: to }], { ...markup, reach }, "ensure"));
  const exact = attempt("exact");
  return isRefusal(exact) ? attempt("word") : exact;
}

/** Of selections that overlap, the longest is highlighted, and the others join its thread. */
function newHighlights(syntax: NoteSyntax, places: readonly TextPlace[], refusals: Map<TextPlace, Refusal>): Edit {
  const taken: Range[] = [];
  const edits: Edit[] = [];
  for (const place of places.filter(({ mark }) => !mark).sort((a, b) => b.to - b.from - (a.to - a.from))) {
    if (taken.some((range) => overlaps(range, place))) continue;
    const edit = highlighting(syntax, place);
    if (isRefusal(edit)) refusals.set(place, edit);
    else {
      edits.push(edit);
      taken.push(place);
    }
  }
  return together(compatible(syntax.text, edits));
}

interface ThreadEdit extends Edit {
  outcome: ThreadOutcome;
  mark: MarkNode;
}

/** Adds threads to the highlights of one text. It remembers what it has added, since two files can hold the same. */
class ThreadWriter {
  readonly #added = new Map<MarkNode, string[]>();

  constructor(
    private readonly syntax: NoteSyntax,
    private readonly style: CommentStyle,
  ) {}

  editFor(thread: ForeignThread, mark: MarkNode): ThreadEdit | Refusal {
    const added = this.#added.get(mark) ?? [];
    const lacking = missingFrom(mark.thread, thread.entries);
    const missing = lacking.every((entry) => added.includes(commentOf(entry))) ? [] : lacking;
    const results = missing.map((entry) => addComment(this.syntax, mark, commentOf(entry), this.style));
    // A colour that the note has is the newer choice.
    if (thread.entries.length === 0 && thread.color !== null && ![null, thread.color].includes(colorOf(mark)))
      return { refused: t("The highlight has another colour.") };
    const color = colorOf(mark) === null ? thread.color : null;
    if (color !== null) results.push(recolor(this.syntax, mark, color));
    const refusal = results.find(isRefusal);
    if (refusal) return refusal;
    this.#added.set(mark, [...added, ...missing.map(commentOf)]);
    // A thread that has only been resolved since the last import still changes its note.
    const comments = writtenEntries(missing).length || missing.length;
    const outcome = { ...unchanged(thread), comments, colors: Number(color !== null) };
    return { ...together(results as Edit[]), outcome, mark };
  }
}

/** The edits whose comments are found on their highlights once all are made. */
function readingBack(text: string, edits: readonly ThreadEdit[]): ThreadEdit[] {
  const { changes } = together(edits);
  const map = offsetMap(changes);
  const { highlights } = new NotePlaces(new NoteSyntax(applyChanges(text, changes)));
  const byStart = new Map(highlights.map((mark) => [mark.from, mark]));
  return edits.filter(({ mark, outcome }) => {
    const now = byStart.get(map(mark.from, 1)) ?? byStart.get(map(mark.from, -1));
    return now !== undefined && missingFrom(now.thread, outcome.thread.entries).length === 0;
  });
}

/** One try at all the placements. If any of them fails, the edit may hold a highlight that nothing needs. */
function attemptAll(syntax: NoteSyntax, placements: readonly Placement[], style: CommentStyle): NoteImport {
  const refusals = new Map<TextPlace, Refusal>();
  const wrapping = newHighlights(
    syntax,
    placements.map(({ place }) => place),
    refusals,
  );
  const map = offsetMap(wrapping.changes);
  const wrapped = new NotePlaces(NoteSyntax.of(applyChanges(syntax.text, wrapping.changes)));
  const writer = new ThreadWriter(wrapped.syntax, style);
  const clash = { refused: t("It would not be read as a comment there.") };
  const results = placements.map(({ thread, place }) => {
    const { from, to } = place.mark ?? place;
    const mark = wrapped.highlightAt({ from: map(from, 1), to: map(to, -1) });
    // A later import has to know the highlight again.
    const isFit = mark && (thread.anchor === "highlight" || isAbout(mark, thread.text));
    return { thread, edit: isFit ? writer.editFor(thread, mark) : (refusals.get(place) ?? clash) };
  });
  const { text } = wrapped.syntax;
  const edits = results.flatMap(({ edit }) => (isRefusal(edit) ? [] : edit));
  const made = new Set(readingBack(text, compatible(text, edits)));
  const outcomes = results.map(({ thread, edit }, index) => {
    if (isRefusal(edit)) return unplaced(thread, edit.refused);
    if (!made.has(edit)) return unplaced(thread, clash.refused);
    return thread.isBare && !placements[index]!.place.mark ? { ...edit.outcome, highlights: 1 } : edit.outcome;
  });
  return { ...inTurn(syntax.text, wrapping, together([...made])), outcomes };
}

export function importOnText(syntax: NoteSyntax, placements: readonly Placement[], style: CommentStyle): NoteImport {
  const tried = attemptAll(syntax, placements, style);
  const failed = tried.outcomes.filter(({ problem }) => problem !== null);
  if (failed.length === 0) return tried;
  const others = placements.filter((_, index) => tried.outcomes[index]!.problem === null);
  const rest = importOnText(syntax, others, style);
  return { ...rest, outcomes: [...rest.outcomes, ...failed] };
}
