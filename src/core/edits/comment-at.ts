import { t } from "../../i18n";
import { type Edit, type EditResult, followedBy, NO_CHANGE, together } from "../guard/edit";
import { guarded } from "../guard/guard";
import { isRefusal } from "../refusal";
import { isProse } from "../syntax/block-content";
import { insideOf } from "../syntax/facts";
import { isOnWholeNote } from "../syntax/identifier";
import { NoteSyntax } from "../syntax/note-syntax";
import { rangeIdMaker } from "../syntax/range-ends";
import { textBetween } from "../syntax/text-between";
import { parseComment, signatureOf } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import { offsetMap } from "../text/offset-map";
import { contains, isEmpty, type Range, trimRange } from "../text/ranges";
import { cursorAt, rangeOf, type Selection } from "../text/selections";
import { applyChanges, insertion, type TextChange } from "../text/text-change";
import { Prose } from "../wrap/pieces";
import { grow } from "../wrap/words";
import type { CommentStyle } from "./comment-text";
import { addComment } from "./comments";
import { highlight } from "./highlight";
import { markExactly, type MarkRequest, type NewMark } from "./mark-exactly";
import { marksAt, withThread } from "./unmark";
import { wordsIn } from "./words";

const LONGEST_QUOTE = 80;

/** An empty highlight that wrapping added, and the blank line that it may have put below it. */
interface Pin {
  written: TextChange;
  below: TextChange;
}

/** Obsidian can pair `====` with any other `==` nearby, so there the pin is a `<mark>`. With `hasCompany`, the same edit may write one. */
function pinsOf(text: string, changes: readonly TextChange[], hasCompany: boolean): Pin[] {
  const wrapped = applyChanges(text, changes);
  const map = offsetMap(changes);
  return changes.flatMap(({ from, insert, typedAt }) => {
    if (typedAt === undefined) return [];
    const pin = insert.slice(0, `${insert}\n`.indexOf("\n", typedAt));
    const at = map(from, -1) + typedAt;
    const nearby = wrapped.slice(wrapped.lastIndexOf("\n\n", at) + 1, `${wrapped}\n\n`.indexOf("\n\n", at));
    const pairsUp = hasCompany || nearby.replace("====", "").includes("==") || text[from - 1] === "=";
    return {
      written: insertion(from, pairsUp ? pin.replace("====", "<mark></mark>") : pin),
      below: insertion(from, insert.slice(pin.length)),
    };
  });
}

const isQuoted = ({ thread: [first] }: MarkNode, words: string): boolean =>
  first?.text.startsWith(`“${words}”: `) ?? false;

/** The mark that a comment at a selection joins: the innermost one at a cursor, or one whose very words are selected. */
export function markToAnswer(syntax: NoteSyntax, selected: Range): MarkNode | undefined {
  const words = wordsIn(syntax, selected);
  const selection = { anchor: selected.from, head: selected.to };
  if (!words)
    return marksAt(syntax, [selection], (mark) => !isOnWholeNote(mark)).find((mark) =>
      contains(withThread(syntax, mark), selected),
    );
  const hasTheWords = (mark: MarkNode): boolean => {
    const own = mark.kind === "comment" ? null : wordsIn(syntax, insideOf(mark));
    if (own?.from === words.from && own.to === words.to) return true;
    // A range around code holds its fences too. One that was made on part of a block quotes those words.
    const selectedCode = syntax.text.slice(words.from, words.to).replace(/\s+/g, " ");
    return (
      mark.form === "range" && contains(mark, words) && (selectedCode === mark.plain || isQuoted(mark, selectedCode))
    );
  };
  const alike = syntax.marksNear(words).filter(hasTheWords);
  return alike.findLast(({ thread }) => thread.length > 0) ?? alike.at(-1);
}

/** The word at a cursor, or all of the code or math that it is in. */
function wordAt(prose: Prose, offset: number): Range | null {
  const { syntax } = prose;
  const block = syntax.blockAt(offset);
  if (block?.type === "code" || block?.type === "math") return block;
  const [piece] = prose.pieces({ from: offset, to: offset });
  const word = piece && grow(piece.passage, piece.line, piece, "word");
  if (word && !isEmpty(word)) {
    // At the edge of `**a ==b==**` the word is all of the bold text, and the highlight in it is what the cursor means.
    const held = syntax.marksNear(word).filter((mark) => mark.kind === "highlight" && contains(word, mark));
    return held.findLast(({ from }) => from <= offset) ?? held[0] ?? word;
  }
  return block?.type === "heading" ? block : null;
}

/** Words in a heading or in code mark the whole block, so the comment says which they were. */
function withQuote(syntax: NoteSyntax, selected: Range, { mark }: NewMark, typed: string): string {
  const words = wordsIn(syntax, selected)!;
  const block = syntax.blockAt(words.to)!;
  if (mark.form !== "range" || !contains(block, words) || contains(words, block)) return typed;
  const source = syntax.text.slice(words.from, words.to);
  const quote = isProse(block) ? textBetween(syntax, words).plain : source.replace(/\s+/g, " ");
  if (quote === mark.plain || block.type === "paragraph" || block.type === "cell") return typed;
  const comment = parseComment(typed);
  const letters = [...quote];
  const short = letters.length > LONGEST_QUOTE ? `${letters.slice(0, LONGEST_QUOTE).join("")}…` : quote;
  return `${signatureOf(comment)}“${short}”: ${comment.text}`;
}

/** One edit that makes a mark and gives it its first comment. */
function withComment(text: string, { edit, after, mark }: NewMark, typed: string, style: CommentStyle): EditResult {
  const added = addComment(after, mark, typed, style);
  return isRefusal(added) ? added : followedBy(text, edit, added);
}

/** A pin is a mark only with a comment, so it is parsed with an empty one, which is never written. */
function commentOnPin(
  text: string,
  offset: number,
  typed: string,
  style: CommentStyle,
  hasCompany: boolean,
): EditResult {
  const wrapping = highlight(text, [cursorAt(offset)]);
  if (isRefusal(wrapping)) return wrapping;
  const [pin] = pinsOf(text, wrapping.changes, hasCompany);
  if (!pin) return { refused: t("Select some text to comment on, or put the cursor in a word or a mark.") };
  const { written, below } = pin;
  const staged = NoteSyntax.of(applyChanges(text, [written, insertion(written.from, "%%%%"), below]));
  const end = written.from + written.insert.length;
  const mark = staged.marksNear({ from: end, to: end }).find(({ to }) => to === end);
  if (!mark) return { refused: t("Select some text to comment on, or put the cursor in a word or a mark.") };
  const added = addComment(staged, mark, typed, style);
  if (isRefusal(added)) return added;
  const at = written.from;
  return {
    changes: [insertion(at, written.insert + added.changes.map(({ insert }) => insert).join("") + below.insert)],
    intent: [...wrapping.intent, ...added.intent.map((aim) => ({ ...aim, from: at, to: at }))],
  };
}

/**
 * Comments on each selection: on a mark's very words as a reply, and else as the first comment of a new mark. A cursor
 * stands for its mark or its word, and gets a pin where there is neither.
 */
export function commentAt(
  text: string,
  selections: readonly Selection[],
  typed: string,
  style: CommentStyle,
): EditResult {
  if (typed.trim() === "") return NO_CHANGE;
  const syntax = NoteSyntax.of(text);
  const prose = new Prose(syntax);
  const usual = ({ from, to }: Range): EditResult => highlight(text, [{ anchor: from, head: to }], "exact");
  const request: MarkRequest = { usual, label: null, newId: rangeIdMaker(() => text), keepsHeadings: true };
  const edits = new Map<number, Edit>();
  for (const selection of selections.map(rangeOf)) {
    const isCursor = isEmpty(trimRange(text, selection)) && !markToAnswer(syntax, selection);
    const selected = (isCursor && wordAt(prose, selection.from)) || selection;
    const answered = markToAnswer(syntax, selected);
    // Several cursors may be in one mark or one word.
    const key = answered?.from ?? selected.from;
    if (edits.has(key)) continue;
    let edit: EditResult;
    if (answered) edit = addComment(syntax, answered, typed, style);
    else if (isCursor && !wordsIn(syntax, selected))
      edit = commentOnPin(text, selection.from, typed, style, selections.length > 1);
    else {
      const made = markExactly(syntax, selected, request);
      edit = isRefusal(made) ? made : withComment(text, made, withQuote(syntax, selected, made, typed), style);
    }
    if (isRefusal(edit)) return edit;
    edits.set(key, edit);
  }
  return guarded(text, together([...edits.values()]));
}
