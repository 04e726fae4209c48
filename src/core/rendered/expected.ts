// What a part of a note should show in Reading view, in the order that it is shown in.
import { containersFrom } from "../syntax/ancestry";
import { isLoneBlockId } from "../syntax/block-ids";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block } from "../syntax/types";
import { contains, type Range } from "../text/ranges";
import { passagesOf, type PredictedPassage } from "./passages";

const isInFootnote = (block: Block): boolean => containersFrom(block.container).some(({ kind }) => kind === "footnote");

/** A block's passages, apart from code and from its inline footnotes. */
function ownPassages(syntax: NoteSyntax, block: Block): PredictedPassage[] {
  if (block.type === "code") return [];
  return passagesOf(syntax, block).filter(({ floor, text }) => floor === 0 && !isLoneBlockId(text.trim()));
}

/** The passages of the running text. */
export function bodyPassages(syntax: NoteSyntax, part: Range): PredictedPassage[] {
  return syntax.blocksIn(part).flatMap((block) => (isInFootnote(block) ? [] : ownPassages(syntax, block)));
}

/** The passages of the footnotes, which are listed in the order of their first references. */
export function footnotePassages(syntax: NoteSyntax, part: Range): PredictedPassage[] {
  const passages: PredictedPassage[] = [];
  // A footnote can refer to further ones, so this grows while it is read.
  const blocks = new Set(syntax.blocksIn(part).filter((block) => !isInFootnote(block)));
  for (const block of blocks) {
    for (const token of syntax.tokens(block)) {
      if (token.type === "inline-footnote") {
        passages.push(...passagesOf(syntax, block).filter((passage) => passage.floor === token.innerFrom));
      } else if (token.type === "footnote") {
        const label = syntax.text.slice(token.innerFrom, token.innerTo).toLowerCase();
        const defined = syntax.structure.footnotes.get(label)?.filter((each) => !blocks.has(each)) ?? [];
        for (const each of defined) blocks.add(each);
        passages.push(...defined.flatMap((each) => ownPassages(syntax, each)));
      }
    }
  }
  return passages;
}

export function isCalloutTitle({ lines }: NoteSyntax, { block, floor }: PredictedPassage): boolean {
  const label = block.container?.calloutLabel;
  return floor === 0 && !!label && lines.lineAt(label.from) === block.line;
}

/** Whether two passages follow each other in the note, with no text of another between them. */
export function areNeighbours(syntax: NoteSyntax, first: PredictedPassage, second: PredictedPassage): boolean {
  if (first.floor > 0 || second.floor > 0 || first.to > second.from) return false;
  const gap = { from: first.to, to: second.from };
  return !syntax.blocksIn(gap).some((block) => ownPassages(syntax, block).some((passage) => contains(gap, passage)));
}
