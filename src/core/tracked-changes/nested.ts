// One side of a change may hold other changes, as when someone deletes a word in another's insertion.
import { mayCloseChange } from "../syntax/critic-changes";
import { NoteSyntax } from "../syntax/note-syntax";
import { contains, isEmpty, type Range } from "../text/ranges";
import { changeParts, trackedChangesOf } from "./parts";

export interface SidePiece {
  text: string;
  /** What a change inside the side does to this piece, if any does. */
  inner: "removed" | "added" | null;
}

/** A side's source in pieces, without the markup and the threads of the changes inside it. */
export function piecesOfSide(side: string): SidePiece[] {
  if (!mayCloseChange(side)) return [{ text: side, inner: null }];
  // An indented side would be read as code.
  const text = side.trimStart();
  const changes = trackedChangesOf(new NoteSyntax(text)).map((mark) => ({ mark, ...changeParts(text, mark) }));
  const hidden = changes.flatMap(({ mark, markup }) => [...markup, { from: mark.to, to: mark.end }]);
  const edges = [0, text.length, ...hidden.flatMap(({ from, to }) => [from, to])].sort((a, b) => a - b);
  const innerAt = (range: Range): SidePiece["inner"] => {
    if (changes.some(({ removed }) => removed && contains(removed, range))) return "removed";
    return changes.some(({ added }) => added && contains(added, range)) ? "added" : null;
  };
  const pieces = edges
    .slice(1)
    .map((to, index) => ({ from: edges[index]!, to }))
    .filter((range) => !isEmpty(range) && !hidden.some((each) => contains(each, range)))
    .map((range) => ({ text: text.slice(range.from, range.to), inner: innerAt(range) }));
  const indent = side.slice(0, side.length - text.length);
  return indent ? [{ text: indent, inner: null }, ...pieces] : pieces;
}
