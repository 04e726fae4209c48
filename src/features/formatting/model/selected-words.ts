// For commands that find their text as markup does, and change the text itself.
import type { Refusal } from "../../../core/refusal";
import { contains, isEmpty, overlaps } from "../../../core/text/ranges";
import { rangeOf, type Selection } from "../../../core/text/selections";
import { doesNotWorkIn } from "../../../core/wrap/obstacles";
import { DELIMITER } from "../../../core/wrap/passage";
import type { Piece, Prose } from "../../../core/wrap/pieces";
import { grow } from "../../../core/wrap/words";

export function wordsOf(prose: Prose, selection: Selection): Piece[] {
  const range = rangeOf(selection);
  // A cursor in a block id, in a task's field or beyond a table's last pipe does not point at the word before that.
  const isBeyond = ({ passage, to }: Piece): boolean =>
    isEmpty(range) && to < range.from && passage.charAt(to) !== DELIMITER;
  return prose
    .pieces(range)
    .filter((piece) => !isBeyond(piece))
    .filter(
      (piece) =>
        !piece.passage
          .criticCommentsNear(piece)
          .some((comment) => contains(comment, piece) && overlaps(comment, piece)),
    )
    .map((piece) => {
      const { from, to } = grow(piece.passage, piece.line, piece, "word", true);
      return { ...piece, from, to };
    })
    .filter((piece) => !isEmpty(piece));
}

export function nothingToDo(prose: Prose, selections: readonly Selection[], otherwise: Refusal): Refusal {
  const obstacle = selections.map((selection) => prose.obstacle(rangeOf(selection))).find(Boolean);
  return obstacle ? doesNotWorkIn(obstacle) : otherwise;
}
