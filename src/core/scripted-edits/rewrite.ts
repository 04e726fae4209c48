// A script may give its old and new text without the note's markup. Here only the words that differ are changed in the
// source, so that the markup around them stays: "the ferry" to "the boat" turns `the **ferry**` into `the **boat**`.
import { t } from "../../i18n";
import { isRefusal, type Refusal } from "../refusal";
import type { NoteSyntax } from "../syntax/note-syntax";
import { applyChanges, insertion, type TextChange } from "../text/text-change";
import { isEmpty } from "../text/ranges";
import { countLeading } from "../text/sorted";
import { differingWords } from "../comparing/word-diff";
import type { TextMatch } from "./find";
import { TextAsRead } from "./reading";

/**
 * Finer than a reader's words, since markup may end inside one of those, as in `**ferry**'s` or in Chinese. A letter keeps
 * its accents, and a Korean syllable its parts, since the note may have them as one character.
 */
const smallWords = (text: string): string[] =>
  text.match(/[\p{Script=Latin}\p{M}\d_\u00ad]+|[^\S\n]+|[^][\p{M}\u1160-\u11ff]*/gu) ?? [];

/** Whether markup or a comment stands before a character of the block as it reads, or after its last. */
function hasMarkupAt({ starts, ends, range }: TextAsRead, at: number): boolean {
  return (ends[at - 1] ?? range.from) < (starts[at] ?? range.to);
}

/** A change to the block as it reads, as a change to its source. Null if it is unclear what becomes of some markup. */
function inSource(block: TextAsRead, change: TextChange): TextChange | null {
  const { from, to, insert } = change;
  if (isEmpty(change)) {
    // New words go beside the space, and so outside any emphasis or link that starts or ends here.
    const followsSpace = from === 0 || block.text[from - 1] === " ";
    const at = followsSpace ? (block.ends[from - 1] ?? block.range.from) : (block.starts[from] ?? block.range.to);
    return insertion(at, insert);
  }
  for (let at = from + 1; at < to; at++) if (hasMarkupAt(block, at)) return null;
  const emptiesMarkup = insert.trim() === "" && hasMarkupAt(block, from) && hasMarkupAt(block, to);
  return emptiesMarkup ? null : { ...block.inSource(change), insert };
}

/** Where as many words replace as go, each takes the place of one, and so stays in that word's markup. */
function wordForWord(old: string, change: TextChange): TextChange[] {
  const going = [...old.slice(change.from, change.to).matchAll(/[^ ]+/g)];
  const coming = change.insert.split(" ");
  if (
    going.length < 2 ||
    going.length !== coming.length ||
    going.map(([word]) => word).join(" ").length !== change.to - change.from
  )
    return [change];
  return going.map(({ 0: word, index }, number) => ({
    ...{ from: change.from + index, to: change.from + index + word.length },
    insert: coming[number]!,
  }));
}

function changesAsRead(
  { block, at }: NonNullable<TextMatch["read"]>,
  old: string,
  wanted: string,
): TextChange[] | Refusal {
  const { starts } = TextAsRead.of(old);
  const inBlock = (offset: number): number => at + countLeading(starts, (start) => start < offset);
  const changes = differingWords(old, wanted, smallWords)
    .flatMap((change) => wordForWord(old, change))
    .map(({ from, to, insert }) => inSource(block, { from: inBlock(from), to: inBlock(to), insert }));
  if (changes.every((change) => change !== null)) return changes;
  return { refused: t("That change reaches across markup. Give the old and the new text as they are written.") };
}

/** The part of a note that a suggestion is about, and its new source. */
export function rewriteOf(syntax: NoteSyntax, match: TextMatch, old: string, wanted: string): TextChange | Refusal {
  const changes = match.read ? changesAsRead(match.read, old, wanted) : [{ ...match, insert: wanted }];
  if (isRefusal(changes)) return changes;
  const from = Math.min(match.from, changes[0]?.from ?? Infinity);
  const to = Math.max(match.to, changes.at(-1)?.to ?? 0);
  return { from, to, insert: applyChanges(syntax.text.slice(0, to), changes).slice(from) };
}
