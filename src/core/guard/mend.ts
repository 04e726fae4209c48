// Taking markup away can change how its neighbours are read: `**1. Intro**` would become a list, and a URL would run on
// into the word after it. A backslash or a space keeps them as they were.
import { isRefusal, type Refusal } from "../refusal";
import { isProse } from "../syntax/block-content";
import { NoteSyntax } from "../syntax/note-syntax";
import type { Block } from "../syntax/types";
import { insertion, type TextChange } from "../text/text-change";
import { offsetMap } from "../text/offset-map";
import { mergeRanges, nearIn, type Near, type Range } from "../text/ranges";
import { mapSelection } from "../text/selections";
import type { Edit } from "./edit";
import { guarded, undeclaredChange } from "./guard";

/** What opens a block or a container at a line's start. The backslash goes where the match ends. */
const OPENS_BLOCK =
  /^(?:\d+(?=[.)](?:\s|$))|(?=#{1,6}(?:\s|$)|[-+*](?:\s|$)|--+ |>|```|~~~|\$\$[^$]*$|\[.\]\s|\[!|\[[^\]]+\]:|[-=_*][-=_* ]*$))/;

/** How much of a line is looked at to tell whether it opens a block. */
const LINE_HEAD = 200;

class Mender {
  readonly #deletionsNear: Near<TextChange>;

  constructor(
    private readonly syntax: NoteSyntax,
    deletions: readonly TextChange[],
  ) {
    this.#deletionsNear = nearIn(deletions);
  }

  /** The offsets of the first characters in a range that stay. */
  #staying({ from, to }: Range, most: number): number[] {
    const offsets: number[] = [];
    for (let at = from; at < to && offsets.length < most; at++) {
      const deleted = this.#deletionAt(at);
      if (deleted) at = deleted.to - 1;
      else offsets.push(at);
    }
    return offsets;
  }

  #deletionAt(offset: number): TextChange | undefined {
    return this.#deletionsNear({ from: offset, to: offset }).find(({ to }) => to > offset);
  }

  #textAt(offsets: readonly number[]): string {
    return offsets.map((at) => this.syntax.text[at]).join("");
  }

  backslashes(block: Block): TextChange[] {
    const { text, lines } = this.syntax;
    return [block.from, ...block.laterStarts].flatMap((from, index) => {
      const line = { from, to: Math.min(block.to, lines.end(block.line + index)) };
      if (this.#deletionsNear(line).length === 0 || OPENS_BLOCK.test(text.slice(line.from, line.to).trimStart()))
        return [];
      const offsets = this.#staying(line, LINE_HEAD);
      const head = this.#textAt(offsets);
      const opener = OPENS_BLOCK.exec(head.trimStart());
      return opener ? insertion(offsets[head.length - head.trimStart().length + opener[0].length]!, "\\") : [];
    });
  }

  /** A bare URL ends only at a space, and a tag also has to start at one. */
  spaces(block: Block): TextChange[] {
    const { text } = this.syntax;
    const spaces: TextChange[] = [];
    for (const token of this.syntax.tokens(block)) {
      const isBare = token.type === "tag" || (token.type === "url" && token.from === token.innerFrom);
      if (!isBare || this.#deletionAt(token.from)) continue;
      const gone = this.#deletionAt(token.from - 1);
      if (token.type === "tag" && gone && gone.from > block.from && text[gone.from - 1]!.trim()) {
        spaces.push(insertion(token.from, " "));
      }
      let end = token.to;
      while (token.type === "url" && !this.#deletionAt(end) && "!,.:?)".includes(text[end] ?? " ")) end++;
      const closer = this.#deletionAt(end);
      const next = this.#textAt(this.#staying({ from: end, to: block.to }, LINE_HEAD));
      const runsOn = token.type === "url" ? /^[!*,.:?_~)]*[^\s<!*,.:?_~)]/ : /^[^\s!-,.:-@[-^`{-~]/;
      if (closer && runsOn.test(next)) spaces.push(insertion(closer.to, " "));
    }
    return spaces;
  }
}

/** What keeps the neighbours of some deletions reading as they did. */
export function repairsFor(
  syntax: NoteSyntax,
  deletions: readonly TextChange[],
): Record<"backslashes" | "spaces", TextChange[]> {
  const mender = new Mender(syntax, deletions);
  const blocks = [...new Set(deletions.flatMap((range) => syntax.blocksIn(range)))].filter(isProse);
  return {
    backslashes: blocks.flatMap((block) => (block.type === "paragraph" ? mender.backslashes(block) : [])),
    spaces: blocks.flatMap((block) => mender.spaces(block)),
  };
}

/** An edit that deletes markup, with any backslashes and spaces that it needs to pass the guard; else the refusal. */
export function mended<E extends Edit>(text: string, edit: E): E | Refusal {
  const verdict = guarded(text, edit);
  if (!isRefusal(verdict)) return verdict;
  const deletions = mergeRanges(edit.changes.filter(({ from, to, insert }) => from < to && insert === ""));
  const syntax = NoteSyntax.of(text);
  const { backslashes, spaces } = repairsFor(syntax, deletions);
  for (const repairs of [backslashes, spaces, [...backslashes, ...spaces]]) {
    const changes = [...edit.changes, ...repairs];
    if (repairs.length === 0 || undeclaredChange(syntax, { ...edit, changes })) continue;
    const intoEdited = offsetMap(edit.changes);
    const moved = offsetMap(repairs.map(({ from, insert }) => insertion(intoEdited(from, 1), insert)));
    return { ...edit, changes, selections: edit.selections?.map((selection) => mapSelection(selection, moved)) };
  }
  return verdict;
}
