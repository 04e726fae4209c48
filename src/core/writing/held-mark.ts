// The last step of mending: the ways to write one mark back into the prose, from the least change to the most.
import { commentCandidates } from "../edits/comment-text";
import { type EndPlace, type Ends, endsAround } from "../edits/range-place";
import { withOwnMarkup, wordsIn } from "../edits/words";
import { isProse } from "../syntax/block-content";
import { isColorName } from "../syntax/colors";
import { withCriticBraces } from "../syntax/critic";
import type { NoteSyntax } from "../syntax/note-syntax";
import { labelForColor, rangeDelimiters } from "../syntax/range-ends";
import { isPairOf } from "../syntax/range-pairs";
import { hasRemarks, isDoneSign } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import type { Range } from "../text/ranges";
import { nearestColorName } from "./nearest-color";
import type { PinnedPart, PinnedText } from "./pinned";
import { restingEnds, restingPlace } from "./resting-places";

export type Delimiters = [open: string, close: string];

export interface Surroundings {
  prose: NoteSyntax;
  /** Whether the edit reached a stretch of the prose. */
  isTouched: (range: Range) => boolean;
  isPasted: (mark: MarkNode) => boolean;
  /** The id for a range. It is given the id that the range has, if the mark is one already. */
  idFor(mark: MarkNode, own: string | null): string;
  /** How a range was spelled before typing made it one, by its id. */
  former: ReadonlyMap<string, Delimiters>;
  /** Nobody is about to type, so a space at a mark's edge need not stay in it. */
  trims: boolean;
}

export interface Respelled {
  pinned: PinnedPart[];
  /** If this makes a range of the mark, its id and the delimiters that it had. */
  converted?: [id: string, former: Delimiters];
}

export function rangeLabelOf(mark: MarkNode): string | null {
  if (mark.kind === "annotation") return mark.id;
  if (mark.kind !== "highlight" || mark.color === null) return null;
  return labelForColor(isColorName(mark.color) ? mark.color : nearestColorName(mark.color));
}

/** A `%` or `\` joins the delimiter after it. */
function beforeSigns(text: string, at: number): number {
  return /[%\\]/.test(text.charAt(at - 1)) ? beforeSigns(text, at - 1) : at;
}

/** A bare URL runs on through any delimiter. */
function wordStart(text: string, at: number): number {
  let start = at;
  while (/\S/.test(text.charAt(start - 1))) start--;
  return start;
}

export class HeldMark {
  readonly mark: MarkNode;
  readonly #opener: PinnedPart | undefined;
  readonly #closer: PinnedPart | undefined;
  readonly #own: Delimiters;
  /** The remarks that touch the closer. */
  readonly #thread: string;

  /** @param source The text that the mark was read from. */
  constructor(
    readonly parts: readonly PinnedPart[],
    private readonly source: NoteSyntax,
    private readonly around: Surroundings,
  ) {
    const { mark } = parts[0]!.part;
    const { text } = source;
    const { from, to } = withCriticBraces(text, mark);
    this.mark = mark;
    this.#opener = parts.find(({ part }) => part.role === "opener");
    this.#closer = parts.find(({ part }) => part.role === "closer");
    this.#own = [text.slice(from, mark.textFrom), text.slice(mark.innerTo, to)];
    this.#thread = this.#closer ? text.slice(to, this.#closer.part.to) : "";
  }

  *attempts(): Generator<Respelled, undefined> {
    const { mark } = this;
    if (!this.#opener && !this.#closer) yield this.#atRest();
    else if (mark.kind === "change") yield* this.#asChange();
    else {
      const hasText = this.#ends[0].at < this.#ends[1].at;
      if (hasText && (this.#trims || this.#isAroundBlock)) yield { pinned: [...this.parts] };
      yield* this.#asMarkedText();
    }
  }

  /** Whether the parser finds the mark where it has been written, with all of its comments. */
  isReadAs({ pinned }: Respelled, { starts }: PinnedText, marksAt: (innerTo: number) => readonly MarkNode[]): boolean {
    const { kind, thread } = this.mark;
    const [opener, closer] = ["opener", "closer"].map((role) => pinned.find(({ part }) => part.role === role));
    if (!opener && !closer) return true;
    // A line break and a line's prefix may stand between an end and its words.
    const textFrom = opener && starts.get(opener)! + opener.text.replace(/\n[\s>]*$/, "").length;
    const innerTo = closer ? starts.get(closer)! + closer.text.search(/[^\s>]/) : -1;
    const remarks = thread.filter(({ role }) => role === "remark").length;
    return marksAt(innerTo).some(
      (read) => read.kind === kind && read.thread.length >= remarks && read.textFrom === (textFrom ?? read.textFrom),
    );
  }

  /** A plain highlight cannot start or end with a space, and never becomes a range. */
  get #trims(): boolean {
    return this.around.trims || (this.mark.form === "equals" && !hasRemarks(this.mark));
  }

  get #ends(): Ends {
    const placeOf = (pinned: PinnedPart | undefined, edge: number): EndPlace => ({
      at: pinned?.at ?? edge,
      lineBreak: pinned?.part.ownLine ? "\n" : "",
    });
    return [placeOf(this.#opener, 0), placeOf(this.#closer, this.around.prose.text.length)];
  }

  /** Around code, math or a table, the ends' own lines keep the block whole, even when the lines beside it are joined. */
  get #isAroundBlock(): boolean {
    const { source, mark } = this;
    const blocks = source.blocksIn({ from: mark.innerFrom + 1, to: mark.innerTo - 1 });
    const hasOwnLine = this.parts.some(({ part }) => part.ownLine);
    return (
      hasOwnLine && !this.around.isPasted(mark) && blocks.some(({ type }) => ["code", "math", "cell"].includes(type))
    );
  }

  /** A pin or a stand-alone comment. */
  #atRest(): Respelled {
    const { prose, isTouched } = this.around;
    const [whole, ...others] = this.parts;
    const { at, lineBreak } = restingPlace(prose, whole!.at);
    const moves = at !== whole!.at || lineBreak !== "";
    if (!moves || !isTouched({ from: Math.min(at, whole!.at), to: Math.max(at, whole!.at) }))
      return { pinned: [...this.parts] };
    return { pinned: [{ ...whole!, at, text: whole!.text.trim() + lineBreak }, ...others] };
  }

  *#asChange(): Generator<Respelled, undefined> {
    const [opener, closer] = this.#ends;
    const wasEmpty = this.mark.innerFrom === this.mark.innerTo;
    if (opener.at === closer.at && !wasEmpty && !hasRemarks(this.mark)) yield { pinned: [] };
    yield { pinned: [...this.parts] };
    for (const retreat of [beforeSigns, wordStart])
      yield { pinned: this.parts.map((each) => ({ ...each, at: retreat(this.around.prose.text, each.at) })) };
  }

  *#asMarkedText(): Generator<Respelled, undefined> {
    const { mark, around } = this;
    const ends = this.#rested();
    const isEmptied = ends[0].at === ends[1].at && mark.textFrom < mark.innerTo && this.#opener && this.#closer;
    const outlastsWords = hasRemarks(mark) && !(around.trims && mark.state === "done");
    if (isEmptied && !outlastsWords) yield { pinned: [] };

    const ownId = mark.form === "range" ? this.source.rangesIn(mark).find((pair) => isPairOf(pair, mark))!.id : null;
    const usual = ownId === null ? this.#own : around.former.get(ownId);
    if (usual && this.#canHold(usual, ends)) yield this.#written(ends, usual);
    // A plain highlight shows without Inkmark, and an anchor is another plugin's, so neither becomes a range.
    const isPlain = mark.kind === "highlight" && ownId === null && !hasRemarks(mark);
    if (mark.form !== "anchor" && !isPlain) yield* this.#asRange(ends, ownId);
  }

  /** Whether delimiters other than a range's are worth trying. The parser has the last word. */
  #canHold([, close]: Delimiters, [opener, closer]: Ends): boolean {
    const { form, line, endLine, textFrom, innerTo } = this.mark;
    if (opener.lineBreak || closer.lineBreak || !this.#opener || !this.#closer) return false;
    // Without words, `====` would be a pin, which never had any.
    if (opener.at === closer.at) return form === "anchor" || (form !== "range" && textFrom === innerTo);
    // Live Preview draws no `==` across a line break.
    const breaksLine = this.around.prose.text.slice(opener.at, closer.at).includes("\n");
    return !breaksLine || !close.startsWith("==") || (form !== "range" && line < endLine);
  }

  /** At the ends' own places first, and then a little aside, for where the text before an end would swallow it. */
  *#asRange([opener, closer]: Ends, ownId: string | null): Generator<Respelled, undefined> {
    const { text } = this.around.prose;
    const id = this.around.idFor(this.mark, ownId);
    const [open, close] = id === ownId ? this.#own : rangeDelimiters(id, rangeLabelOf(this.mark));
    const [signature, done] = ownId === null ? this.#signaturesInOpener() : ["", ""];
    const converted: Respelled["converted"] = ownId === null && !signature && !done ? [id, this.#own] : undefined;
    const pastSpace = text[closer.at] === " " ? closer.at + 1 : beforeSigns(text, closer.at);
    const places: Range[] = [
      { from: opener.at, to: closer.at },
      { from: beforeSigns(text, opener.at), to: closer.at },
      { from: beforeSigns(text, opener.at), to: pastSpace },
      { from: wordStart(text, opener.at), to: closer.at },
      { from: wordStart(text, opener.at), to: wordStart(text, closer.at) },
    ];
    for (const { from, to } of places) {
      const ends: Ends = [
        { ...opener, at: Math.min(from, to) },
        { ...closer, at: to },
      ];
      yield { ...this.#written(ends, [open, close + signature], done, ownId === null), converted };
    }
  }

  #rested(): Ends {
    const { prose, isTouched } = this.around;
    const [opener, closer] = this.#ends;
    // Moving a line can put the closer above the opener.
    if (closer.at < opener.at) {
      const { lines } = prose;
      [opener.at, closer.at] = [lines.start(lines.lineAt(closer.at)), lines.end(lines.lineAt(opener.at))];
      const words = wordsIn(prose, { from: opener.at, to: closer.at });
      if (words) return endsAround(prose, words, false);
    }
    // In code or math, a pasted mark would show as text.
    const pasted =
      this.around.isPasted(this.mark) && hasRemarks(this.mark) && wordsIn(prose, { from: opener.at, to: closer.at });
    const block = pasted && prose.blockAt(pasted.to);
    if (block && !isProse(block)) return endsAround(prose, pasted, false);
    const words =
      this.#trims && !opener.lineBreak && !closer.lineBreak && wordsIn(prose, { from: opener.at, to: closer.at });
    if (words) [opener.at, closer.at] = [withOwnMarkup(prose, words).from, withOwnMarkup(prose, words).to];
    const isCutOff = !this.#opener || !this.#closer;
    if (isCutOff && !wordsIn(prose, { from: opener.at, to: closer.at })) {
      const place = restingPlace(prose, (this.#opener ?? this.#closer)!.at);
      return [place, place];
    }
    return restingEnds(prose, [opener, closer], isTouched);
  }

  /** What the opener of `{==text==}` says, as comments for before and after its thread. */
  #signaturesInOpener(): [before: string, after: string] {
    const spelled = (isDone: boolean): string =>
      this.mark.commentNodes
        .filter((comment) => comment.role === "entry" && isDoneSign(comment) === isDone)
        .map(({ whole }) => commentCandidates(whole, "percent", false)[0])
        .join("");
    return [spelled(false), spelled(true)];
  }

  /** @param gathers Remarks that stand apart join those at the closer. They do anyway if the edit came between. */
  #written([opener, closer]: Ends, [open, close]: Delimiters, after = "", gathers = false): Respelled {
    const isParted = ({ at, part }: PinnedPart): boolean =>
      part.from > this.mark.to
        ? at > closer.at && this.around.isTouched({ from: closer.at, to: at - 1 })
        : at < opener.at || at > closer.at;
    const apart = this.parts.filter(({ part }) => part.role === "remarks");
    const gathered = gathers || apart.some(isParted) ? apart : [];
    const remarks = (isInside: boolean): string =>
      gathered.map(({ part, text }) => (part.from < this.mark.to === isInside ? text : "")).join("");
    const closing = close + remarks(true) + this.#thread + remarks(false) + after;
    const isEmpty = opener.at === closer.at;
    const pinned = this.parts
      .filter((each) => !gathered.includes(each))
      .map((each): PinnedPart => {
        if (each === this.#opener) return { ...each, at: opener.at, text: open + (isEmpty ? "" : opener.lineBreak) };
        if (each !== this.#closer) return each;
        // Without words, a line of their own lies above the block that the ends stand at.
        const text = isEmpty ? closing + closer.lineBreak : closer.lineBreak + closing;
        const order = this.#opener && each.order[0] < this.#opener.order[0] ? this.#opener.order : each.order;
        return { ...each, at: closer.at, text, order };
      });
    return { pinned };
  }
}
