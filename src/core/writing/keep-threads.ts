// Mends an edit, so that every thread stays on what remains of its words. The edit is taken to be one of the prose alone.
//
//   The ==ferry leaves==%%Which?%% now.        The writer selects "The ferry" and types "A".
//
// 1. follow-edit.ts takes the hidden parts out, `==` and `==%%Which?%%`, and pins each to its place in the new prose,
//    "A leaves now.". The opener, which the edit deleted, is pinned after the "A".
// 2. resting-places.ts moves a part that is left where none can stand, such as before a list's marker.
// 3. held-mark.ts offers ways to write the mark back, and the first that the parser reads is taken. `== leaves==` is no
//    highlight, so the mark becomes a range: `A%%(k3x%% leaves%%k3x)%%%%Which?%% now.`
//
// The range gets its `==` back with the first edit after which that can hold it.
import { groupedBy } from "../grouped-by";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeIdMaker } from "../syntax/range-ends";
import type { MarkNode } from "../syntax/types";
import { nearIn, type Range } from "../text/ranges";
import type { Selection } from "../text/selections";
import type { TextChange } from "../text/text-change";
import { FollowedEdit, type UserEdit } from "./follow-edit";
import { type Respelled, type Delimiters, HeldMark, type Surroundings } from "./held-mark";
import type { EditedText, PinnedPart } from "./pinned";

export interface EditToMend extends UserEdit, Pick<Surroundings, "former" | "trims"> {
  /** In the text that the edit gives. */
  selections: readonly Selection[];
}

export interface Mending {
  /** To be made after the edit's own, in the text that those give. */
  changes: TextChange[];
  selections: Selection[];
  /** Where the words of a mark start right after a bare `==`. */
  afterEquals: number[];
  /** The marks that went with the text. */
  removed: MarkNode[];
  /** The marks that became ranges: each id, with the delimiters that it had. */
  converted: [id: string, former: Delimiters][];
}

/** Each attempt is kept until the parser does not read it. A mark that it reads in none, as in code, stays as it was. */
function firstReadable(
  before: NoteSyntax,
  edited: EditedText,
  held: readonly HeldMark[],
  rest: readonly PinnedPart[],
): Respelled[] {
  const tries = held.map((mark) => {
    const attempts = mark.attempts();
    return { mark, attempts, attempt: attempts.next().value };
  });
  const current = (): Respelled[] => tries.map(({ mark, attempt }) => attempt ?? { pinned: [...mark.parts] });
  while (tries.length > 0) {
    const written = edited.write([...rest, ...current().flatMap(({ pinned }) => pinned)]);
    const { marks } = new NoteSyntax(written.text, before.atNoteStart, before.outer);
    // A closer that lies below the text is asked for as -1.
    const byCloser = groupedBy(marks, ({ innerTo, to }) => (innerTo === to ? -1 : innerTo));
    const marksAt = (innerTo: number): MarkNode[] => byCloser.get(innerTo) ?? [];
    const failed = tries.filter(({ mark, attempt }) => attempt && !mark.isReadAs(attempt, written, marksAt));
    if (failed.length === 0) break;
    for (const each of failed) each.attempt = each.attempts.next().value;
  }
  return current();
}

/** The blocks that an edit has changed, and those beside them, whose lines it may have joined or parted. */
function reachOf(prose: NoteSyntax, { from, to }: Range): Range {
  const { blocks } = prose;
  const first = blocks[prose.blockIndexAt(from) - 1];
  const last = blocks[prose.blockIndexAt(to) + 1];
  return { from: first?.from ?? 0, to: last?.to ?? prose.text.length };
}

export function keepThreads(before: NoteSyntax, edit: EditToMend): Mending {
  const followed = new FollowedEdit(before, edit);
  const { edited, changedProse, sources } = followed;
  const prose = new NoteSyntax(edited.prose, before.atNoteStart);
  const changedNear = nearIn(changedProse);
  const reachNear = nearIn(changedProse.map((range) => reachOf(prose, range)));
  const newId = rangeIdMaker(edit.noteText);
  const around: Surroundings = {
    prose,
    former: edit.former,
    trims: edit.trims,
    isPasted: (mark) => sources.get(mark) !== before,
    isTouched: (range) => changedNear(range).length > 0,
    idFor(mark, own) {
      if (own === null) return newId(mark.plain);
      // A pasted range keeps its id, unless the note has that already in text which this edit leaves.
      const opener = `%%(${own}`;
      const isMoved = edit.changes.some(({ from, to }) => before.text.slice(from, to).includes(opener));
      return sources.get(mark) === before || isMoved || !edit.noteText().includes(opener) ? own : newId(mark.plain);
    },
  };

  const held: HeldMark[] = [];
  const rest: PinnedPart[] = [];
  for (const [mark, parts] of groupedBy(followed.pinned, ({ part }) => part.mark)) {
    const isNear = parts.some(({ at }) => reachNear({ from: at, to: at }).length > 0);
    if (isNear) held.push(new HeldMark(parts, sources.get(mark)!, around));
    else rest.push(...parts);
  }
  const attempts = firstReadable(before, edited, held, rest);
  const pinned = [...rest, ...attempts.flatMap((attempt) => attempt.pinned)];
  const ends = edit.selections.map(({ anchor, head }) => ({ anchor: followed.pin(anchor), head: followed.pin(head) }));
  const { starts } = edited.write([...pinned, ...ends.flatMap(({ anchor, head }) => [anchor, head])]);
  return {
    changes: edited.changesTo(pinned),
    selections: ends.map(({ anchor, head }) => ({ anchor: starts.get(anchor)!, head: starts.get(head)! })),
    afterEquals: pinned.flatMap((each) =>
      each.part.role === "opener" && each.text === "==" ? starts.get(each)! + 2 : [],
    ),
    removed: followed.removed,
    converted: attempts.flatMap(({ converted }) => (converted ? [converted] : [])),
  };
}
