// A passage has an identifier once. Where an edit leaves two annotations of one identifier on the same words, they
// become one, which covers the words of both and has the comments of both.
//
//   <=<money>the <=<money>wages=>%%How much?%% went=>     becomes     <=<money>the wages went=>%%How much?%%
import { groupedBy } from "../grouped-by";
import { type Edit, type EditResult, followedBy, NO_CHANGE } from "../guard/edit";
import { guarded } from "../guard/guard";
import { adding, changing, type Part, WRITTEN_CONSTRUCTS } from "../guard/intent";
import { mended } from "../guard/mend";
import { isRefusal, type Refusal } from "../refusal";
import { insideOf } from "../syntax/facts";
import { identifierKey } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeIdMaker } from "../syntax/range-ends";
import type { MarkNode, MarkOfKind } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { contains, hullOf, nearIn, type Range } from "../text/ranges";
import { applyChanges, insertion } from "../text/text-change";
import { deleting } from "../wrap/removal";
import { jointEdit } from "./many";
import { markExactly } from "./mark-exactly";
import { wrapInAnnotation } from "./new-annotation";
import { pairsOnSameWords } from "./shared-words";
import { commentAims } from "./uncomment";
import { markAims, markupOf, remarkRuns, remarksOf } from "./unmark";
import { wordsIn } from "./words";

type Annotation = MarkOfKind<"annotation">;

/** A remark may be a footnote or CriticMarkup, whose text is Markdown. */
const IN_THREAD: readonly Part[] = [...WRITTEN_CONSTRUCTS, "text"];

/** Words that an edit gives an identifier. */
export interface Identified extends Range {
  id: string;
}

export interface JoinedEdit extends Edit {
  /** By how many the note's annotations have become fewer. */
  joined: number;
}

/** Each set of annotations that have one identifier and hang together by their words. */
export function repeatsIn(syntax: NoteSyntax, idOf = ({ id }: Annotation): string => id): Annotation[][] {
  const annotations = syntax.marks.filter((mark) => mark.kind === "annotation");
  return [...groupedBy(annotations, (mark) => identifierKey(idOf(mark))).values()].flatMap((alike) => {
    const sets = new Map<Annotation, Annotation[]>();
    for (const [first, second] of pairsOnSameWords(syntax, alike)) {
      const set = [...new Set([first, second].flatMap((mark) => sets.get(mark) ?? mark))];
      for (const mark of set) sets.set(mark, set);
    }
    return [...new Set(sets.values())].map((set) => set.sort((a, b) => a.from - b.from));
  });
}

/** The remarks of some marks, as they are written. Done threads go first, so that an open one keeps the whole open. */
function oneThread({ text }: NoteSyntax, marks: readonly MarkNode[]): string {
  return [...marks]
    .sort((a, b) => Number(b.state === "done") - Number(a.state === "done"))
    .flatMap(remarksOf)
    .map(({ from, to }) => text.slice(from, to))
    .join("");
}

function threadAfter({ to }: MarkNode, thread: string): Edit {
  const change = insertion(to, thread);
  return thread === "" ? NO_CHANGE : { changes: [change], intent: [adding(change, ...IN_THREAD)] };
}

/** Two steps as one edit. Where their changes touch, these run together, and each then stands for all that moved there. */
function inTurn(text: string, first: Edit, second: Edit): Edit {
  const edit = followedBy(text, first, second);
  return {
    ...edit,
    intent: [...edit.intent, ...edit.changes.map((change) => changing(change, "range", ...IN_THREAD))],
  };
}

function withoutMarks(syntax: NoteSyntax, marks: readonly MarkNode[], alsoGone: readonly Range[] = []): Edit {
  return {
    changes: deleting([...marks.flatMap((mark) => markupOf(syntax, mark)), ...alsoGone]),
    intent: marks.flatMap((mark) => [...markAims(syntax, mark), ...remarksOf(mark).flatMap(commentAims)]),
  };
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

/** They all go, and their words are marked anew. */
function intoNew(syntax: NoteSyntax, set: readonly Annotation[], words: Range): EditResult {
  const { text } = syntax;
  const removal = mended(text, withoutMarks(syntax, set));
  if (isRefusal(removal)) return removal;
  const bare = new NoteSyntax(applyChanges(text, removal.changes));
  const map = offsetMap(removal.changes);
  const { id } = set[0]!;
  const spelling = set.some(({ form }) => form === "brace") ? "brace" : "angle";
  const made = markExactly(
    bare,
    { from: map(words.from, 1), to: map(words.to, -1) },
    {
      usual: ({ from, to }) => wrapInAnnotation(bare, [{ anchor: from, head: to }], id, spelling),
      label: id,
      newId: rangeIdMaker(() => text),
      keepsHeadings: set.some(({ innerFrom, innerTo }) => text[innerFrom] === "\n" || text[innerTo - 1] === "\n"),
    },
  );
  if (isRefusal(made)) return made;
  const marking = inTurn(bare.text, made.edit, threadAfter(made.mark, oneThread(syntax, set)));
  return guarded(text, inTurn(text, removal, marking));
}

function joinSet(syntax: NoteSyntax, set: readonly Annotation[]): EditResult {
  const words = hullOf(set.map((mark) => wordsIn(syntax, insideOf(mark)) ?? insideOf(mark)));
  const outer = set.find((mark) => contains(insideOf(mark), words));
  return outer ? intoOuter(syntax, set, outer) : intoNew(syntax, set, words);
}

/**
 * An edit, and then whatever joins the annotations that it has made repeat. Repeats elsewhere stay as they are.
 * @param places In the offsets of `text`.
 */
export function withRepeatsJoined(text: string, edit: Edit, places: readonly Identified[]): JoinedEdit | Refusal {
  let whole: JoinedEdit = { ...edit, joined: 0 };
  // Sets of two identifiers may lie in one another, and then take a round each.
  for (;;) {
    const syntax = new NoteSyntax(applyChanges(text, whole.changes));
    const map = offsetMap(whole.changes);
    const placesNear = nearIn(places.map(({ from, to, id }) => ({ from: map(from, 1), to: map(to, -1), id })));
    const isNew = (mark: Annotation): boolean =>
      placesNear(insideOf(mark)).some(({ id }) => identifierKey(id) === identifierKey(mark.id));
    const sets = new Map<MarkNode, Annotation[]>();
    for (const set of repeatsIn(syntax)) if (set.some(isNew)) sets.set(set[0]!, set);
    if (sets.size === 0) return guarded(text, whole);
    const round = jointEdit(syntax, [...sets.keys()], (first) => joinSet(syntax, sets.get(first)!));
    if (round.refused[0]) return round.refused[0][1];
    const joined = round.changed.reduce((sum, first) => sum + sets.get(first)!.length - 1, whole.joined);
    whole = { ...inTurn(text, whole, round.edit), joined };
  }
}
