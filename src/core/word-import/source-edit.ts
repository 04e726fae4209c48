// Turns an edit of the text that a reader sees into an edit of the note's source, which leaves its markup in place.
import { lengthOf } from "../comparing/hunks";
import { isProse } from "../syntax/block-content";
import { NoteSyntax } from "../syntax/note-syntax";
import { unseenParts } from "../syntax/plain-text";
import { prefixOf } from "../syntax/prefixes";
import { isBlankLine } from "../syntax/rows";
import type { Token, TokenType } from "../syntax/types";
import { contains, hullOf, isEmpty, mergeRanges, overlaps, type Range, subtract, trimRange } from "../text/ranges";
import { insertion, type TextChange } from "../text/text-change";
import { ANY_EMPHASIS, EMPHASES, type FlowRun, FlowView, LOOK, type RunSlice, textOfRuns } from "../word/flow";
import type { NoteRun } from "../word/note-flow";
import { deleting } from "../wrap/removal";
import { asPlainHtml } from "./plain-markdown";
import type { ReturnedFile } from "./read-docx";
import type { ProposedEdit } from "./reviewed";
import { Speller } from "./spelling";

type NoteSlice = RunSlice<NoteRun>;

/** What may stand between two paragraphs that are joined: line breaks, and the markers of the second. */
const JOINABLE = /^[\s>]*(?:(?:[-+*]|\d+[.)]) +(?:\[.\] +)?|#+ +)?$/;
/** Code that another plugin would run, or that would end early. */
const UNSAFE_IN_CODE = /`|~~~|<%|^\s*\$?=/;

/** Where a part of a run stands in the source. */
export function sourceOfSlice({ run, from, to }: NoteSlice): Range {
  return run.source === "letters" ? { from: run.from + from, to: run.from + to } : { from: run.from, to: run.to };
}

const isWhole = ({ run, text }: NoteSlice): boolean =>
  run.source === "letters" || (run.source === "whole" && text === run.text);
const endsBlock = (slice: RunSlice<FlowRun> | undefined): boolean =>
  slice?.run.ends === "paragraph" || slice?.run.ends === "row";

export class SourceEditor {
  readonly #speller: Speller;

  constructor(
    private readonly syntax: NoteSyntax,
    private readonly view: FlowView<NoteRun>,
    file: ReturnedFile,
  ) {
    this.#speller = new Speller(syntax, file);
  }

  /** @param range In the view. Null if the edit cannot be made there. */
  changesFor(range: Range, { slices, restyling }: ProposedEdit): TextChange[] | null {
    const { view } = this;
    const old = view.slices(range);
    if (!old.every((slice) => isWhole(slice) || endsBlock(slice))) return null;
    if (restyling) return this.#restyled(old, restyling);
    if (view.startsParagraph(range.from)) {
      if (old.length === 0 && endsBlock(slices.at(-1))) return this.#withBlocks(range.from, slices);
      if (endsBlock(old.at(-1)) && slices.length === 0) return this.#withoutBlocks(old, range.to);
      const hasRows = [...old, ...slices].some(({ run }) => run.ends === "row");
      if (hasRows && endsBlock(old.at(-1)) && endsBlock(slices.at(-1))) {
        const [gone, added] = [this.#withoutBlocks(old, range.to), this.#withBlocks(range.from, slices)];
        return gone && added && [...added, ...gone];
      }
    }
    const isSameEnd = old.at(-1)?.run.ends !== undefined && old.at(-1)!.run.ends === slices.at(-1)?.run.ends;
    return isSameEnd
      ? this.#inText({ from: range.from, to: range.to - 1 }, slices.slice(0, -1))
      : this.#inText(range, slices);
  }

  /** Where text that is inserted at an offset of the view goes, and the look that it has there. */
  placeAt(at: number, look = 0): { at: number; run: NoteRun; look: number } | null {
    const [left] = this.view.slices({ from: at - 1, to: at }).filter(({ run }) => !run.ends || run.ends === "line");
    const [right] = this.view.slices({ from: at, to: at + 1 });
    if (left && left.run === right?.run)
      return left.run.source === "letters" ? { at: sourceOfSlice(left).to, run: left.run, look: left.run.look } : null;
    const sides = [
      ...(left ? [{ at: sourceOfSlice(left).to, run: left.run }] : []),
      ...(right && (!right.run.ends || !left) ? [{ at: sourceOfSlice(right).from, run: right.run }] : []),
    ].filter(({ run }) => run.source !== "fixed");
    const alike = sides.find(({ run }) => run.look === look);
    const [side] = sides;
    if (alike || !side) return alike ? { ...alike, look } : null;
    // Beside emphasis, a link or code, new words of another look stay outside it.
    const shared = left && right ? left.run.look & right.run.look : 0;
    let place = side.at;
    for (const token of this.#tokensAround(side.run).reverse()) {
      const inner = this.#innerOf(token);
      if ((EMPHASES.find(({ type }) => type === token.type)?.look ?? 0) & shared) break;
      if (left && inner.to === place) place = token.to;
      else if (!left && inner.from === place) place = token.from;
    }
    return { at: place, run: side.run, look: shared & ANY_EMPHASIS };
  }

  /** The tokens that hold a run, the outermost first. Marks look after their own delimiters. */
  #tokensAround(run: NoteRun): Token[] {
    const tokens = this.syntax.blocksIn(run).flatMap((block) => this.syntax.tokens(block));
    const isOfChange = ({ from, to }: Token): boolean =>
      this.syntax.text[from - 1] === "{" || this.syntax.text[to] === "}";
    const types: TokenType[] = ["strong", "emphasis", "strikethrough", "code", "link", "wikilink", "url"];
    return tokens.filter(
      (token) =>
        types.includes(token.type) &&
        contains(token, run) &&
        !isOfChange(token) &&
        (token.type !== "wikilink" || run.source === "letters"),
    );
  }

  #innerOf(token: Token): Range {
    const [opener, closer] = unseenParts(this.syntax.text, token);
    return { from: opener!.to, to: closer!.from };
  }

  #withBlocks(at: number, slices: ProposedEdit["slices"]): TextChange[] | null {
    const { lines } = this.syntax;
    const [above, below] = [this.view.runAt(at - 1), this.view.runAt(at)];
    const written = this.#speller.blocks(slices, above);
    if (written === null || (above && above.source === "fixed" && above.block?.type !== "frontmatter")) return null;
    // Rows that belong to the table below cannot stand above its head.
    if (slices.at(-1)!.run.ends === "row" && above?.ends !== "row" && below?.block?.type === "cell") return null;
    if (above) return [insertion(lines.end(lines.lineAt(above.to) + Number(!!above.isHead)), written)];
    const start = below?.block ? lines.start(below.block.line) : this.syntax.text.length;
    return [insertion(start, written.trimStart() + (below ? "\n\n" : ""))];
  }

  /** Each paragraph or row goes with its lines. A stand-alone comment, and anything else that was not sent, stays. */
  #withoutBlocks(old: readonly NoteSlice[], end: number): TextChange[] | null {
    const { syntax } = this;
    const { text, lines } = syntax;
    const cuts: Range[] = [];
    let words: NoteSlice[] = [];
    for (const slice of old) {
      const { run } = slice;
      words.push(slice);
      if (!endsBlock(slice)) continue;
      // A table cannot lose its head and keep other rows.
      if (run.isHead && this.view.runAt(end)?.block === run.block) return null;
      if (run.source === "fixed") cuts.push(...words.filter((each) => !each.run.ends).map(sourceOfSlice));
      else {
        const [first, last] = [
          run.ends === "row" ? lines.lineAt(run.to) : run.block!.line,
          lines.lineAt(run.to) + Number(!!run.isHead),
        ];
        const isAlone = isBlankLine(syntax, first - 1) || cuts.at(-1)?.to === lines.start(first);
        const next =
          last +
          (isAlone &&
          last + 2 < lines.count &&
          isBlankLine(syntax, last + 1) &&
          (run.ends !== "row" || old.some((each) => each.run.isHead))
            ? 2
            : 1);
        cuts.push({ from: lines.start(first), to: next < lines.count ? lines.start(next) : text.length });
      }
      words = [];
    }
    // At the note's end, the line breaks before them go instead.
    const merged = mergeRanges(cuts).map(({ from, to }) => ({
      from: to === text.length && !text.endsWith("\n") ? text.slice(0, from).trimEnd().length : from,
      to,
    }));
    const keptIn = (cut: Range): Range[] =>
      syntax.marksNear(cut).filter((mark) => mark.kind === "comment" && overlaps(mark, cut));
    // A comment that stays keeps the line breaks around it. In a table it would still be a row.
    if (old.some(({ run }) => run.ends === "row") && merged.some((cut) => keptIn(cut).length > 0)) return null;
    return deleting(
      merged.flatMap((cut) => (keptIn(cut).length > 0 ? subtract(trimRange(text, cut), keptIn(cut)) : cut)),
    );
  }

  #inText(range: Range, slices: ProposedEdit["slices"]): TextChange[] | null {
    const old = this.view.slices(range);
    const words = old.filter(({ run }) => !run.ends && !run.removed);
    const look = (slices.find(({ text }) => text.trim())?.run.look ?? 0) & ANY_EMPHASIS;
    const cuts = this.#cutsFor(range, old);
    if (!cuts) return null;
    if (slices.length === 0) return deleting([...cuts, ...this.#emptied(words, undefined)]);

    const [first] = words;
    const host =
      first &&
      !(first.run.look & ~look & ANY_EMPHASIS) &&
      !(first.run.look & (LOOK.code | LOOK.link) && words.length > 1)
        ? first
        : undefined;
    const emptied = this.#emptied(words, host?.run);
    const place = host
      ? { at: sourceOfSlice(host).from, run: host.run, look: host.run.look }
      : this.#placeAmong(range, first, emptied, look);
    if (!place) return null;
    const gone = mergeRanges([...cuts, ...emptied]);
    let at = place.run.removed && !first ? place.run.removed.end : place.at;
    // Enter at a paragraph's end leaves its block id and its comments on it.
    const next = this.view.runAt(range.to);
    if (
      old.length === 0 &&
      slices[0]!.run.ends === "paragraph" &&
      next?.ends === "paragraph" &&
      next.block?.type === "paragraph"
    )
      at = Math.max(at, this.syntax.lines.end(this.syntax.lines.lineAt(next.to)));
    const around = gone.find((cut) => contains(cut, { from: at, to: at })) ?? { from: at, to: at };
    const insert = this.#spelled(slices, place.run, place.look, around);
    return insert === null
      ? null
      : [...deleting(gone.filter((cut) => cut !== around)), { from: around.from, to: around.to, insert }];
  }

  #placeAmong(
    range: Range,
    first: NoteSlice | undefined,
    emptied: readonly Range[],
    look: number,
  ): ReturnType<SourceEditor["placeAt"]> {
    if (!first) return this.placeAt(range.from, look);
    const isFreed = emptied.some((token) => contains(token, first.run));
    return { at: sourceOfSlice(first).from, run: first.run, look: isFreed ? 0 : first.run.look };
  }

  #spelled(slices: ProposedEdit["slices"], { block }: NoteRun, look: number, around: Range): string | null {
    const { text } = this.syntax;
    if (look & LOOK.math || block?.type === "math") return null;
    if (block?.type === "html") return asPlainHtml(textOfRuns(slices));
    if (block?.type !== "code" && !(look & LOOK.code)) {
      const before = around.from === block?.from && block.type !== "cell" ? "\n" : text.charAt(around.from - 1);
      return this.#speller.inline(slices, { block, look, before, after: text.charAt(around.to) });
    }
    // Even a pending change to a block that has a language would be run by the plugin whose language that is.
    const hasLanguage =
      block?.type === "code" && /^\s*(?:`{3,}|~{3,})[^\n`~]*[^\s`~]/.test(text.slice(block.from, block.to));
    const code = textOfRuns(slices);
    const whole = text.slice(text.lastIndexOf("`", around.from - 1) + 1, around.from) + code;
    if (
      hasLanguage ||
      UNSAFE_IN_CODE.test(code) ||
      (block?.type !== "code" && (UNSAFE_IN_CODE.test(whole) || code.includes("\n")))
    )
      return null;
    return code.replaceAll("\n", `\n${prefixOf(this.syntax, block?.container ?? null)}`);
  }

  /** The source of what goes. Null if two paragraphs cannot be joined, or two cells would be. */
  #cutsFor(range: Range, old: readonly NoteSlice[]): Range[] | null {
    const cuts: Range[] = [];
    let at = range.from;
    for (const slice of old) {
      const { run } = slice;
      at += slice.text.length;
      if (run.removed) continue;
      if (!run.ends || run.ends === "line") cuts.push(sourceOfSlice(slice));
      else {
        const next = this.view.runAt(at);
        const gap = next?.block && next.story === run.story ? { from: run.from, to: next.block.from } : null;
        const areProse = [run, next].every(
          (each) => each?.block?.type === "paragraph" || each?.block?.type === "heading",
        );
        if (!gap || !areProse || run.source === "fixed" || !JOINABLE.test(this.syntax.text.slice(gap.from, gap.to)))
          return null;
        cuts.push(gap);
      }
    }
    return cuts;
  }

  /** The emphasis, links and code of which nothing is left. Those around `kept` get new words. */
  #emptied(words: readonly NoteSlice[], kept: NoteRun | undefined): Range[] {
    if (words.length === 0) return [];
    let gone = hullOf(words.map(sourceOfSlice));
    const tokens = words.flatMap(({ run }) => this.#tokensAround(run)).sort((a, b) => lengthOf(a) - lengthOf(b));
    return tokens.flatMap((token) => {
      if (!contains(gone, this.#innerOf(token)) || (kept && contains(token, kept))) return [];
      gone = hullOf([gone, token]);
      return { from: token.from, to: token.to };
    });
  }

  #restyled(old: readonly NoteSlice[], { adds, removes }: NonNullable<ProposedEdit["restyling"]>): TextChange[] | null {
    const { text } = this.syntax;
    const words = old.filter(({ run }) => !run.ends);
    if (words.length === 0 || words.some(({ run }) => run.removed || !run.block || !isProse(run.block))) return null;
    const own = trimRange(text, hullOf(words.map(sourceOfSlice)));
    const whole = hullOf([own, ...this.#emptied(words, undefined)]);
    const tokens = words.flatMap(({ run }) => this.#tokensAround(run));
    const changes: TextChange[] = [];
    for (const { look, type, delimiter } of EMPHASES) {
      if (adds & look && words.every(({ run }) => run.look & look)) continue;
      for (const token of new Map(
        tokens.filter((each) => each.type === type).map((each) => [each.from, each]),
      ).values()) {
        if (!((adds | removes) & look) || (adds & look && !contains(whole, token))) continue;
        // What is left of it on either side keeps its emphasis.
        const left = subtract({ from: token.innerFrom, to: token.innerTo }, [whole]).map((part) =>
          trimRange(text, part),
        );
        changes.push(...deleting(unseenParts(text, token)));
        for (const part of left.filter((each) => !isEmpty(each)))
          changes.push(insertion(part.from, delimiter), insertion(part.to, delimiter));
      }
      if (adds & look) changes.push(insertion(whole.from, delimiter), insertion(whole.to, delimiter));
    }
    return changes;
  }
}
