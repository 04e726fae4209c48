// A passage has an identifier once. Where an edit leaves two annotations of one identifier on the same words, they
// become one, which covers the words of both and has the comments of both.
//
//   <=<money>the <=<money>wages=>%%How much?%% went=>     becomes     <=<money>the wages went=>%%How much?%%
import { groupedBy } from "../grouped-by";
import { type Edit, editOfWhole, type EditResult } from "../guard/edit";
import { guarded } from "../guard/guard";
import { mended } from "../guard/mend";
import { isRefusal, type Refusal } from "../refusal";
import { insideOf } from "../syntax/facts";
import { identifierKey } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeIdMaker } from "../syntax/range-ends";
import type { Block, MarkNode } from "../syntax/types";
import type { Lines } from "../text/lines";
import { offsetMap } from "../text/offset-map";
import { contains, hullOf, type Near, nearIn, overlaps, type Range } from "../text/ranges";
import { applyChanges } from "../text/text-change";
import {
  annotateAnew,
  type Annotation,
  withNextStep,
  type NewRangeId,
  oneThread,
  threadAfter,
  withoutMarks,
} from "./annotate-anew";
import { type JointEdit, jointEdit } from "./many";
import { pairsOnSameWords } from "./shared-words";
import { commentAims } from "./uncomment";
import { remarkRuns, remarksOf } from "./unmark";
import { wordsIn } from "./words";

/** Words that an edit gives an identifier. */
export interface Identified extends Range {
  id: string;
}

export interface JoinedEdit extends Edit {
  /** By how many the note's annotations have become fewer. */
  joined: number;
}

export interface Unjoinable<Place> extends Refusal {
  /** The places whose annotations could not be joined. Empty if the fault lies with the edit as a whole. */
  places: Place[];
}

const annotationsOf = ({ marks }: NoteSyntax): Annotation[] => marks.filter((mark) => mark.kind === "annotation");

/** Each set of annotations that have one identifier and hang together by their words. */
export function repeatsIn(syntax: NoteSyntax, idOf = ({ id }: Annotation): string => id): Annotation[][] {
  return [...groupedBy(annotationsOf(syntax), (mark) => identifierKey(idOf(mark))).values()].flatMap((alike) => {
    const sets = new Map<Annotation, Annotation[]>();
    for (const [first, second] of pairsOnSameWords(syntax, alike)) {
      const set = [...new Set([first, second].flatMap((mark) => sets.get(mark) ?? mark))];
      for (const mark of set) sets.set(mark, set);
    }
    return [...new Set(sets.values())].map((set) => set.sort((a, b) => a.from - b.from));
  });
}

/** One of them has all the words already, so the others go. */
function intoOuter(syntax: NoteSyntax, set: readonly Annotation[], outer: Annotation): EditResult {
  const others = set.filter((mark) => mark !== outer);
  if (oneThread(syntax, others) === "") return mended(syntax.text, withoutMarks(syntax, others));
  const removal = withoutMarks(syntax, others, remarkRuns(syntax.text, outer));
  const thread = threadAfter(outer, oneThread(syntax, set));
  return mended(syntax.text, {
    changes: [...thread.changes, ...removal.changes],
    intent: [...thread.intent, ...removal.intent, ...remarksOf(outer).flatMap(commentAims)],
  });
}

function joinSet(syntax: NoteSyntax, set: readonly Annotation[], newId: NewRangeId): EditResult {
  const words = hullOf(set.map((mark) => wordsIn(syntax, insideOf(mark)) ?? insideOf(mark)));
  const outer = set.find((mark) => contains(insideOf(mark), words));
  return outer ? intoOuter(syntax, set, outer) : annotateAnew(syntax, set, [words], newId);
}

/** The whole lines of a range, and as many more as it takes for no mark to have only one of its ends on them. */
function linesAround(lines: Lines, range: Range, marksNear: Near<Range>): Range {
  const whole = { from: lines.start(lines.lineAt(range.from)), to: lines.end(lines.lineAt(range.to)) };
  const hull = hullOf([whole, ...marksNear(whole).filter((each) => overlaps(each, whole) && !contains(each, whole))]);
  return contains(whole, hull) ? whole : linesAround(lines, hull, marksNear);
}

/** Joins a set as if its lines were the note. Null if they read differently by themselves, as a table's row does. */
function joinOnLines(syntax: NoteSyntax, lines: Range, set: readonly Annotation[], newId: NewRangeId): Edit | null {
  const alone = new NoteSyntax(syntax.text.slice(lines.from, lines.to), lines.from === 0);
  const typesOf = (blocks: readonly Block[]): string => blocks.map(({ type }) => type).join();
  const own = annotationsOf(alone).filter(({ from, end }) =>
    set.some((mark) => mark.from === lines.from + from && mark.end === lines.from + end),
  );
  if (own.length !== set.length || typesOf(alone.blocks) !== typesOf(syntax.blocksIn(lines))) return null;
  const edit = joinSet(alone, own, newId);
  return isRefusal(edit) ? null : editOfWhole(edit, lines.from);
}

/**
 * Joins as many sets as can be joined together. A merge may bring hundreds, too many to read the note again for each.
 * So each is worked out on its own lines, and the guard then reads them all in the note.
 * @param sets By their first annotations.
 */
function joinSome(syntax: NoteSyntax, sets: ReadonlyMap<MarkNode, Annotation[]>): JointEdit {
  const newId = rangeIdMaker(() => syntax.text);
  const inNote = (first: MarkNode): EditResult => joinSet(syntax, sets.get(first)!, newId);
  if (sets.size === 1) return jointEdit(syntax, [...sets.keys()], inNote);
  const marksNear = nearIn(syntax.marks.map(({ from, end }) => ({ from, to: end })));
  const round = jointEdit(syntax, [...sets.keys()], (first) => {
    const set = sets.get(first)!;
    return joinOnLines(syntax, linesAround(syntax.lines, hullOf(set), marksNear), set, newId) ?? inNote(first);
  });
  // Only a set that is left alone in its round has not been through the guard.
  return round.changed.length === 1 ? jointEdit(syntax, round.changed, inNote) : round;
}

/**
 * An edit, and then whatever joins the annotations that it has made repeat. Repeats elsewhere stay as they are.
 * @param places In the offsets of `text`.
 */
export function withRepeatsJoined<Place extends Identified>(
  text: string,
  edit: Edit,
  places: readonly Place[],
): JoinedEdit | Unjoinable<Place> {
  let whole: JoinedEdit = { ...edit, joined: 0 };
  // Sets of two identifiers may lie in one another, and then take a round each.
  for (;;) {
    const syntax = new NoteSyntax(applyChanges(text, whole.changes));
    const map = offsetMap(whole.changes);
    const near = nearIn(places.map((place) => ({ from: map(place.from, 1), to: map(place.to, -1), place })));
    const placesOf = (mark: Annotation): Place[] =>
      near(insideOf(mark)).flatMap(({ place }) => (identifierKey(place.id) === identifierKey(mark.id) ? place : []));
    const isNew = (mark: Annotation): boolean => placesOf(mark).length > 0;
    const sets = new Map<MarkNode, Annotation[]>();
    for (const set of repeatsIn(syntax)) if (set.some(isNew)) sets.set(set[0]!, set);
    if (sets.size === 0) {
      const result = guarded(text, whole);
      return isRefusal(result) ? { ...result, places: [] } : result;
    }
    const round = joinSome(syntax, sets);
    if (round.refused[0])
      return { ...round.refused[0][1], places: round.refused.flatMap(([first]) => sets.get(first)!.flatMap(placesOf)) };
    const joined = round.changed.reduce((sum, first) => sum + sets.get(first)!.length - 1, whole.joined);
    whole = { ...withNextStep(text, whole, round.edit), joined };
  }
}
