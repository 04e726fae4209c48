// The places in a note that have a thread's text.
import { emojiColorAt } from "../../../core/syntax/colors";
import { isHiddenComment } from "../../../core/syntax/comment-forms";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { plainText } from "../../../core/syntax/plain-text";
import type { MarkNode } from "../../../core/syntax/types";
import { contains, nearIn, overlaps, type Near, type Range } from "../../../core/text/ranges";
import { escapeRegExp } from "../../../core/text/strings";
import type { ForeignThread } from "./foreign";

/** A highlight, or text that has yet to be highlighted. */
export interface TextPlace extends Range {
  mark: MarkNode | null;
}

/** Two letters of a script that puts spaces between its words. */
const WITHIN_A_WORD = /^[\p{Lu}\p{Ll}\p{N}]{2}$/u;

/** What a highlight is known by: its text as a reader sees it. A stored text may have a colour and a quote's prefixes in it. */
export function highlightKey(source: string): string {
  const text = source.slice(emojiColorAt(source, 0)?.length ?? 0).replace(/\n[ \t>]*/g, "\n");
  return (plainText(text) || text.trim()).normalize();
}

/** Whether a highlight may have been made for a selection. It can have grown, been cut at a line's end, or been there before. */
export function isAbout(mark: MarkNode, selection: string): boolean {
  const [selected, marked] = [selection.normalize(), mark.text.normalize()];
  const words = selected.match(/[\p{L}\p{N}]+/gu) ?? [selected.trim()];
  return selected.includes(marked) || words.some((word) => marked.includes(word));
}

export class NotePlaces {
  readonly highlights: MarkNode[];
  readonly #byKey = new Map<string, MarkNode[]>();
  readonly #highlightsNear: Near<MarkNode>;
  readonly #commentsNear: Near<Range>;

  constructor(readonly syntax: NoteSyntax) {
    this.highlights = syntax.marks.filter(({ kind }) => kind === "highlight");
    for (const mark of this.highlights) {
      const key = highlightKey(mark.text);
      this.#byKey.set(key, [...(this.#byKey.get(key) ?? []), mark]);
    }
    this.#highlightsNear = nearIn(this.highlights);
    this.#commentsNear = nearIn(
      syntax.marks.flatMap<Range>((mark) => (mark.kind === "comment" ? mark : mark.commentNodes)),
    );
  }

  /** The places for threads that are about the same text, in the note's order. */
  of(threads: readonly ForeignThread[]): TextPlace[] {
    const { anchor, text } = threads[0]!;
    if (text.trim() === "") return [];
    if (anchor === "text") {
      // `pear` is not taken for a part of `appear`, unless it was selected just there.
      const offsets = threads.map((thread) => this.offsetOf(thread));
      return this.#occurrences(text.trim())
        .filter((range) => offsets.includes(range.from) || !this.#cutsWord(range))
        .map((range) => ({ ...range, mark: this.highlightAt(range) }));
    }
    const marks = (this.#byKey.get(highlightKey(text)) ?? []).map((mark) => ({ from: mark.from, to: mark.to, mark }));
    return [...marks, ...this.#plainSpans(text)].sort((a, b) => a.from - b.from);
  }

  /** The innermost highlight around a range, or else the last that overlaps it. */
  highlightAt(range: Range): MarkNode | null {
    const near = this.#highlightsNear(range).filter((mark) => overlaps(mark, range));
    return near.findLast((mark) => contains(mark, range)) ?? near.at(-1) ?? null;
  }

  /** A thread's position as an offset. A selection counts from its first letter. */
  offsetOf({ position, text }: ForeignThread): number | null {
    if (position === null || typeof position === "number") return position;
    const start = this.syntax.lines.starts[position.line];
    return start === undefined ? null : start + position.column + text.length - text.trimStart().length;
  }

  #cutsWord({ from, to }: Range): boolean {
    return [from, to].some((at) => at > 0 && WITHIN_A_WORD.test(this.syntax.text.slice(at - 1, at + 1)));
  }

  #isInComment(range: Range): boolean {
    const { syntax } = this;
    const block = syntax.blockAt(range.from);
    // Other programs' markers are no marks.
    const hidden =
      block && /<!--|%%/.test(syntax.content(block).text) ? syntax.tokens(block).filter(isHiddenComment) : [];
    return [...this.#commentsNear(range), ...hidden].some((comment) => contains(comment, range));
  }

  /** Those in comments are left out, since a comment often quotes what it is about. */
  #occurrences(selection: string): Range[] {
    const { text } = this.syntax;
    // An accent can be a character of its own, or a part of its letter.
    const spellings = [selection, selection.normalize("NFC"), selection.normalize("NFD")];
    const wanted = spellings.find((spelling) => text.includes(spelling)) ?? selection;
    const found: Range[] = [];
    for (let from = text.indexOf(wanted); from !== -1; from = text.indexOf(wanted, from + wanted.length))
      found.push({ from, to: from + wanted.length });
    return found.filter((range) => !this.#isInComment(range));
  }

  /** To other plugins, any `<span>` or `<font>` is a highlight. */
  #plainSpans(wanted: string): TextPlace[] {
    const { text } = this.syntax;
    if (!text.includes(`${wanted}</`)) return [];
    const element = new RegExp(`(<(span|font)\\b[^<>]*>)${escapeRegExp(wanted)}</\\2>`, "g");
    return [...text.matchAll(element)]
      .map(({ index, 1: tag }) => ({ from: index + tag!.length, to: index + tag!.length + wanted.length, mark: null }))
      .filter((range) => !this.highlightAt(range));
  }
}
