// Replaces the markup that only Inkmark draws by what any reader of Markdown shows.

import type { Range } from "../../../core/text/ranges";
import { unmarking } from "../../../core/clean/clean-text";
import { isProse } from "../../../core/syntax/block-content";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { trimRange } from "../../../core/text/ranges";
import { applyChanges, insertion, sortChanges, type TextChange } from "../../../core/text/text-change";
import { changeParts, trackedChangesOf } from "../../../core/tracked-changes/parts";
import { deleting } from "../../../core/wrap/removal";

/** Half of a pair, such as one backtick, would pair up across the tags and show them as text. */
function escapesIn(text: string, { from, to }: Range): TextChange[] {
  const side = text.slice(from, to);
  const isHalf = (sign: string): boolean =>
    /^[`$*_~=%[\]]+$/.test(side) || ("`$".includes(sign) && side.split(sign).length % 2 === 0);
  const signs = [...side.matchAll(/\\.|[`$*_~=%[\]]/g)].filter(([sign]) => sign.length === 1 && isHalf(sign));
  return signs.map(({ index }) => insertion(from + index, "\\"));
}

/** A tag cannot cross a block, so each block gets its own. */
function tagsAround(syntax: NoteSyntax, side: Range | null, name: string): TextChange[] {
  if (!side) return [];
  return syntax
    .blocksIn(side)
    .filter(isProse)
    .map(({ from, to }) => trimRange(syntax.text, { from: Math.max(from, side.from), to: Math.min(to, side.to) }))
    .filter(({ from, to }) => from < to)
    .flatMap(({ from, to }) => [
      insertion(from, `<${name}>`),
      ...escapesIn(syntax.text, { from, to }),
      insertion(to, `</${name}>`),
    ]);
}

/** Changes become `<del>` and `<ins>`. Annotations and ranges leave their words, and plain highlights stay. */
export function withoutRawMarkup(text: string): string {
  const before = new NoteSyntax(text);
  const syntax = new NoteSyntax(
    applyChanges(
      text,
      unmarking(before, () => true),
    ),
  );
  const changes = trackedChangesOf(syntax).flatMap((mark) => {
    const { removed, added, markup } = changeParts(syntax.text, mark);
    return [...deleting(markup), ...tagsAround(syntax, removed, "del"), ...tagsAround(syntax, added, "ins")];
  });
  return applyChanges(syntax.text, sortChanges(changes));
}
