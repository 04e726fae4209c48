import type { EditResult } from "../../../core/guard/edit";
import { changing } from "../../../core/guard/intent";
import { annotationDelimiters, unfinishedOpener } from "../../../core/syntax/identifier";
import { scanInline } from "../../../core/syntax/inline";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import type { Token } from "../../../core/syntax/types";
import { sortChanges, type TextChange } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { type Range } from "../../../core/text/ranges";
import { cursorAt, type Selection } from "../../../core/text/selections";
import { unfitIdentifier } from "./annotate";

/** Enough to hold an opener with the longest identifier. */
export const OPENER_REACH = 210;

/** How much of the text after the cursor belongs to the opener: the rest of an identifier, and auto-paired brackets. */
function openerRest(after: string, bracket: string): number {
  if (after.startsWith(bracket + bracket)) return 2;
  const rest = /^[^\s<>{}]*/.exec(after)![0];
  return after[rest.length] === bracket && !rest.endsWith("=") ? rest.length + 1 : 0;
}

export function annotationsIn(text: string): Token[] {
  return scanInline(text).tokens.filter(({ type }) => type === "annotation");
}

/** Finishes the half-typed opener before each cursor with an identifier, and closes it unless a closer is waiting. */
export function completeOpener(text: string, selections: readonly Selection[], id: string): EditResult {
  const syntax = NoteSyntax.of(text);
  const done: { change: TextChange; closer?: TextChange; open: string; block: Range }[] = [];
  for (const { head } of selections) {
    const start = Math.max(0, head - OPENER_REACH);
    const opener = unfinishedOpener(text.slice(start, head));
    const block = syntax.blockAt(head);
    if (!opener || !block || start + opener.from < (done.at(-1)?.change.to ?? 0)) continue;
    const [open, close] = annotationDelimiters(id, opener.spelling);
    // The identifier may need another spelling than the one that was typed.
    const [typedOpen, typedClose] = annotationDelimiters("id", opener.spelling);
    const from = start + opener.from;
    const to = head + openerRest(text.slice(head, Math.min(block.to, head + OPENER_REACH)), typedClose.slice(-1));
    const unfit = unfitIdentifier(syntax, { from, to }, id);
    if (unfit) return unfit;
    const [before, after] = [text.slice(block.from, from), text.slice(to, block.to)];
    const opened = annotationsIn(before + typedOpen + after);
    const closed = opened.length > annotationsIn(before + after).length;
    const own = closed && close !== typedClose ? opened.find((token) => token.from === before.length) : undefined;
    const closer = own && { from: to + own.innerTo - own.innerFrom, to: to + own.to - own.innerFrom, insert: close };
    done.push({ change: { from, to, insert: closed ? open : open + close }, closer, open, block });
  }
  const changes = sortChanges(done.flatMap(({ change, closer }) => (closer ? [change, closer] : change)));
  const map = offsetMap(changes);
  // Half an opener may have been read as a tag or taken another annotation's closer, and a closer may be waiting.
  const intent = done.flatMap(({ change, block }) => [
    changing(change, "text", "html", "link"),
    { ...changing(block, "annotation"), rereads: true },
  ]);
  return { changes, intent, selections: done.map(({ change, open }) => cursorAt(map(change.from, -1) + open.length)) };
}
