// What unwritten typing looks like, and where it is too early to write it.
import { isOwnChange } from "../../../core/comparing/compare";
import { differencesOf } from "../../../core/comparing/track";
import { editedProse } from "../../../core/comparing/versions";
import { finish } from "../../../core/steps";
import { isProse } from "../../../core/syntax/block-content";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { holdsMarkdown } from "../../../core/syntax/token";
import type { Token } from "../../../core/syntax/types";
import { type Range, sliceWithout, subtract } from "../../../core/text/ranges";
import { trackedChangesOf } from "../../../core/tracked-changes/parts";

export interface UnwrittenEdit {
  /** Where the removed text stood, in the source as it is now. */
  at: number;
  removed: string;
  /** The new text, without any markup in it. A browser misplaces what is typed after a span that holds hidden markup. */
  added: Range[];
}

/** Word by word, as it will be written. Text that the author had only suggested goes without a trace. */
export function unwrittenEdits(old: NoteSyntax, now: NoteSyntax, author: string | null): UnwrittenEdit[] {
  const versions = { old: editedProse(old, true), now: editedProse(now, true) };
  const own = trackedChangesOf(old)
    .filter((mark) => isOwnChange(mark, { author }))
    .map(({ from, to }) => ({ from: versions.old.toProse(from), to: versions.old.toProse(to) }));
  return finish(differencesOf(versions)).map((hunk) => ({
    at: versions.now.inSource(hunk.now).from,
    added: subtract(versions.now.inSource(hunk.now), versions.now.markupIn(hunk.now)),
    removed: sliceWithout(versions.old.text, hunk.old, own),
  }));
}

const EMPTY_ITEM = /^[\s>]*(?:>|[-+*]|\d+[.)])(?: +\[.\])? *$/;
const HALF_TYPED = /\[\[[^\]]*$|\]\([^)]*$|^[^`]*(?:`[^`]*`[^`]*)*`[^`]*$|^\s*(?:```|~~~|\$\$)/;

/**
 * Whether delimiters at the cursor would get in the way of what is typed next: in an empty list item, which Enter is to
 * end, and in a link, code or math, which a change can only hold whole.
 */
export function isHalfTyped(syntax: NoteSyntax, at: number): boolean {
  const { text, lines } = syntax;
  const before = text.slice(lines.start(lines.lineAt(at)), at);
  const block = syntax.blockAt(at);
  if (EMPTY_ITEM.test(before) || HALF_TYPED.test(before) || (block && !isProse(block))) return true;
  const isLiteral = (token: Token): boolean => token.type === "link" || !holdsMarkdown(token);
  return !!block && syntax.tokens(block).some((token) => isLiteral(token) && token.from < at && at < token.to);
}
