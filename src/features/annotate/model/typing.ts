// What an annotation needs while it is typed by hand.
import { needsBackslash } from "../../../core/syntax/identifier";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isVerbatim } from "../../../core/wrap/verbatim";
import { annotationsIn } from "./complete-opener";

const ANGLE_OPENER = /<=(\\?)<([^\s<>{}]*)(>?)/g;

export interface TypedOpener {
  from: number;
  /** Where its backslash is, or would be. */
  backslashAt: number;
  hasBackslash: boolean;
  needsBackslash: boolean;
  isWhole: boolean;
}

/** The angle opener, whole or not, whose identifier the cursor is in or just after. */
export function openerAt(text: string, cursor: number): TypedOpener | null {
  for (const match of text.matchAll(ANGLE_OPENER)) {
    const [source, backslash, id, end] = match;
    const from = match.index;
    const backslashAt = from + "<=".length;
    if (cursor <= backslashAt + backslash!.length || cursor > from + source.length || text[from - 1] === "\\") continue;
    return { from, backslashAt, hasBackslash: !!backslash, needsBackslash: needsBackslash(id!), isWhole: !!end };
  }
  return null;
}

/** Whether a backslash would escape anything in an opener that starts here, rather than show. */
export function takesBackslash(syntax: NoteSyntax, from: number): boolean {
  return syntax.blockAt(from)?.type !== "html" && !isVerbatim(syntax, { from, to: from + 1 });
}

/** Whether typing this at the cursor would finish a closer right before the annotation's own, with nothing to close. */
export function repeatsCloser(syntax: NoteSyntax, cursor: number, typed: string): boolean {
  const { text } = syntax;
  const block = syntax.blockAt(cursor);
  if (!block || !text.startsWith(`==${typed}`, cursor - 1) || text[cursor - 2] === "\\") return false;
  // It may be the arrow of `a => b`.
  if (typed === ">" && text[cursor - 2] === " ") return false;
  if (!syntax.tokens(block).some(({ type, innerTo }) => type === "annotation" && innerTo === cursor)) return false;
  const [before, after] = [text.slice(block.from, cursor), text.slice(cursor, block.to)];
  return annotationsIn(before + typed + after).length === annotationsIn(before + after).length;
}
