// Which marks lie on the same words. Markup, comments and spaces do not count: `<=<a>x =><=<b>y=>` share nothing.
import { insideOf } from "../syntax/facts";
import { isOnWholeNote } from "../syntax/identifier";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { contains, overlaps } from "../text/ranges";
import { haveWordsInCommon } from "./words";

/** @param second It starts no earlier than `first`. */
function shareWords(syntax: NoteSyntax, first: MarkNode, second: MarkNode): boolean {
  const [outer, inner] = [insideOf(first), insideOf(second)];
  if (!overlaps(outer, inner)) return false;
  if (contains(outer, inner) && second.plain !== "") return true;
  return haveWordsInCommon(syntax, outer, inner);
}

/** Each two marks that share words, the earlier one first. */
export function* pairsOnSameWords<Node extends MarkNode>(
  syntax: NoteSyntax,
  marks: readonly Node[],
): Generator<[first: Node, second: Node], void> {
  const onWords = marks.filter((mark) => mark.kind !== "comment" && !isOnWholeNote(mark));
  let open: Node[] = [];
  for (const mark of onWords.sort((a, b) => a.from - b.from)) {
    open = open.filter(({ innerTo }) => innerTo > mark.from);
    for (const earlier of open) if (shareWords(syntax, earlier, mark)) yield [earlier, mark];
    open.push(mark);
  }
}
