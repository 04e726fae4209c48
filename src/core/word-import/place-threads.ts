// Writes a returned file's comments into the note: as replies where the note has the thread, and else on their words.
import { commentAt } from "../edits/comment-at";
import { withoutEscapes } from "../edits/comment-text";
import { reply, signed, type Voice } from "../edits/threads";
import { atomAround, wordsIn } from "../edits/words";
import { groupedBy } from "../grouped-by";
import { isRefusal } from "../refusal";
import type { Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import { DONE_SIGN } from "../syntax/thread";
import type { CommentNode, MarkNode } from "../syntax/types";
import { composeChanges, offsetMap } from "../text/offset-map";
import { contains, hullOf, isEmpty, type Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import { applyChanges, invert, type TextChange } from "../text/text-change";
import { changeParts } from "../tracked-changes/parts";
import type { Reviser } from "../word/flow";
import { signerInWord, spokenOn, threadsToSend } from "../word/note-flow";
import type { ChangeMark } from "../word/painting";
import { editInParts, type PartJob } from "./edit-in-parts";
import { changeKey, NoteNow, type Sent } from "./note-now";
import { asPlainMarkdown, quotable } from "./plain-markdown";
import type { ReturnedComment } from "./read-docx";
import { signatureKey } from "./reviewed";

export interface ArrivingThread {
  comments: ReturnedComment[];
  isDone: boolean;
  /** In the text that the reviewer worked on. Null if it is on none of that. */
  range: Range | null;
  /** The words that it is on, and those of them that the reviewer inserted. */
  quote: string;
  inserted: string;
  /** Its comments say which words they mean, so they need no quotation. */
  quotesItself?: boolean;
  /** It answers this change of ours, as the change was sent. */
  answers?: ChangeMark;
}

export interface PlacedThreads {
  text: string;
  comments: number;
  resolved: number;
  decided: number;
  clashed: number;
  /** What could not be written anywhere. */
  lost: ReturnedComment[];
}

const LONGEST_QUOTE = 200;
/** A comment that reads like one of the note's, and stands further off than this, is another one. */
const NEARBY = 400;
/** A book may say "Source?" a thousand times. So many of those on either side of a place are looked at. */
const MOST_ALIKE = 20;
const MOST_PLACES = 6;

/** The same for a comment as it was sent, as it came back, and as it was imported with the words that it quotes. */
function wordingKey(text: string): string {
  const said = withoutEscapes(text).replace(/^“.*?”: /s, "");
  return said.replace(/[^\p{L}\p{N}]/gu, "") || said.replace(/[\s\\]/g, "");
}

const isBy = (own: CommentNode, author: string): boolean => (own.author ?? author) === author;

const isSame = (own: CommentNode, { author, text }: ReturnedComment): boolean =>
  isBy(own, author) && wordingKey(own.text) === wordingKey(text);

const byWording = (marks: readonly MarkNode[]): Map<string, { mark: MarkNode; comment: CommentNode }[]> =>
  groupedBy(
    marks.flatMap((mark) => spokenOn(mark).map((comment) => ({ mark, comment }))),
    ({ comment }) => wordingKey(comment.text),
  );

const standaloneCount = ({ marks }: NoteSyntax): number => marks.filter(({ kind }) => kind === "comment").length;

/** A place without the punctuation at its end, and then without its last word too. */
function shortened(text: string, { from, to }: Range): Range[] {
  const words = [
    ...text
      .slice(from, to)
      .replace(/%%.*?%%|<!--.*?-->/gs, (comment) => " ".repeat(comment.length))
      .matchAll(/[\p{L}\p{N}\p{M}]+/gu),
  ];
  return words
    .slice(-2)
    .reverse()
    .map((word) => ({ from, to: from + word.index + word[0].length }))
    .filter((place) => place.to < to);
}

export class ThreadPlacer {
  readonly #result: PlacedThreads;
  readonly #inNote;
  readonly #sent;
  readonly #sentSignatures;
  readonly #answered = new Set<MarkNode>();

  constructor(
    private readonly now: NoteNow,
    sent: Sent | null,
    private readonly closer: Reviser,
    private readonly voice: Pick<Voice, "date" | "style">,
  ) {
    this.#result = { text: now.syntax.text, comments: 0, resolved: 0, decided: 0, clashed: 0, lost: [] };
    this.#inNote = byWording(now.syntax.marks);
    this.#sent = byWording(sent ? threadsToSend(sent.syntax, sent.options) : []);
    this.#sentSignatures = new Set(
      [...this.#sent.values()].flat().map(({ comment }) => signatureKey(signerInWord(comment))),
    );
  }

  *place(threads: readonly ArrivingThread[]): Steps<PlacedThreads> {
    const jobs: PartJob[] = [];
    for (const thread of threads) {
      yield;
      const job = this.#jobFor({ ...thread, comments: thread.comments.map((comment) => this.#trulySigned(comment)) });
      if (job) jobs.push(job);
    }
    this.#result.text = yield* editInParts(this.now.syntax, jobs);
    return this.#result;
  }

  /** Word leaves the writer's name and date on a comment in which the reviewer has typed. */
  #trulySigned(comment: ReturnedComment): ReturnedComment {
    const isReworded = comment.isWholeDay && this.#sentSignatures.has(signatureKey(comment)) && !this.#wasSent(comment);
    return isReworded ? { ...comment, ...this.closer } : comment;
  }

  #wasSent(comment: ReturnedComment): boolean {
    return this.#sent.get(wordingKey(comment.text))?.some((each) => isBy(each.comment, comment.author)) ?? false;
  }

  /** Where a thread belongs in the source, and whether its very words are there. */
  #placeOf({ range, inserted }: ArrivingThread): { source: Range; isExact: boolean } {
    const { now } = this;
    const found = range && now.compared.find(range);
    const source = now.sourceRange(found ?? (range ? now.compared.around(range) : { from: 0, to: 0 }));
    const changes = inserted.trim() ? now.laterChangesAt(source).filter(({ replacement }) => replacement !== "") : [];
    const holder = isEmpty(source) && changes.find(({ replacement }) => replacement.includes(inserted.trim()));
    if (!holder)
      return {
        source: hullOf([source, ...changes.map(({ from, end }) => ({ from, to: end }))]),
        isExact: !!found && (changes.length > 0 || !inserted.trim()),
      };
    const from = now.syntax.text.indexOf(inserted.trim(), changeParts(now.syntax.text, holder).added!.from);
    return { source: { from, to: from + inserted.trim().length }, isExact: true };
  }

  #markOf({ comments, answers }: ArrivingThread, source: Range): MarkNode | undefined {
    const distance = ({ from, end }: MarkNode): number => Math.max(0, from - source.to, source.from - end);
    const nearest = ([first, ...others]: MarkNode[]): MarkNode | undefined =>
      first && others.reduce((best, mark) => (distance(mark) < distance(best) ? mark : best), first);
    if (answers)
      return nearest(
        this.now.syntax
          .marksNear({ from: Math.max(0, source.from - NEARBY), to: source.to + NEARBY })
          .filter((mark) => mark.kind === "change" && changeKey(mark) === changeKey(answers)),
      );
    const candidates = comments.flatMap((comment) => {
      const alike = this.#inNote.get(wordingKey(comment.text)) ?? [];
      const isSure = this.#wasSent(comment) && alike.length === this.#sent.get(wordingKey(comment.text))?.length;
      const middle = countLeading(alike, ({ mark }) => mark.from < source.from);
      return alike
        .slice(Math.max(0, middle - MOST_ALIKE), middle + MOST_ALIKE)
        .filter((each) => isBy(each.comment, comment.author) && (isSure || distance(each.mark) <= NEARBY))
        .map(({ mark }) => mark);
    });
    // Threads on the same words, from Word, are one thread here.
    return nearest(candidates.filter((mark) => !this.#answered.has(mark) || distance(mark) === 0));
  }

  #jobFor(thread: ArrivingThread): PartJob | null {
    const { source, isExact } = this.#placeOf(thread);
    const mark = this.#markOf(thread, source);
    const said = mark ? spokenOn(mark) : [];
    const comments = thread.comments.filter(
      (comment) => comment.text !== "" && !said.some((own) => isSame(own, comment)) && !this.#wasSent(comment),
    );
    // What the writer has said since keeps the thread open.
    const isUpToDate = said.every((own) => thread.comments.some((comment) => isSame(own, comment)));
    const closes =
      thread.isDone && isUpToDate && (mark ? mark.state !== "done" || comments.length > 0 : comments.length > 0);
    if (mark) this.#answered.add(mark);
    if ((comments.length === 0 && !closes) || (thread.answers && !mark)) return null;
    const closer = { ...(comments.at(-1) ?? this.closer), text: DONE_SIGN };
    const all = closes ? [...comments, closer] : comments;
    const count = (): void => {
      const ofRemark = thread.answers ? "decided" : "clashed";
      this.#result[thread.quotesItself ? ofRemark : "comments"] += comments.length;
      this.#result.resolved += Number(closes);
    };
    return {
      range: mark ? { from: mark.end, to: mark.end } : source,
      edit: (text, range) => {
        const quote = thread.quotesItself ? "" : quotable(thread.quote, LONGEST_QUOTE);
        const changes = mark ? this.#replies(text, range.to, all) : this.#newThread(text, range, all, quote, isExact);
        if (changes) count();
        else this.#result.lost.push(...comments);
        return changes ?? [];
      },
    };
  }

  #voiceOf({ author, date }: Reviser): Voice {
    return { author, date: date ?? this.voice.date, style: this.voice.style === "html" ? "html" : "percent" };
  }

  /** @param end Where the thread ends. */
  #replies(text: string, end: number, comments: readonly ReturnedComment[]): TextChange[] | null {
    let [changes, edited, at]: [changes: TextChange[], edited: string, at: number] = [[], text, end];
    for (const comment of comments) {
      const syntax = NoteSyntax.of(edited);
      const [mark] = [...syntax.marks].sort((a, b) => Math.abs(a.end - at) - Math.abs(b.end - at));
      const result = mark && reply(syntax, mark, asPlainMarkdown(comment.text), this.#voiceOf(comment));
      if (!result || isRefusal(result)) return null;
      changes = composeChanges(text, changes, result.changes);
      [edited, at] = [applyChanges(edited, result.changes), offsetMap(result.changes)(at, 1)];
    }
    return changes;
  }

  /** On its words, or else with a quotation of them on the nearest paragraph that takes a comment. */
  #newThread(
    text: string,
    range: Range,
    [first, ...replies]: readonly ReturnedComment[],
    quote: string,
    isExact: boolean,
  ): TextChange[] | null {
    const syntax = NoteSyntax.of(text);
    const distance = ({ from, to }: Range): number => Math.max(0, from - range.to, range.from - to);
    const blocks = syntax.blocks.filter((block) => wordsIn(syntax, block)).sort((a, b) => distance(a) - distance(b));
    const wanted = isEmpty(range) && !isExact ? blocks : [range, ...blocks];
    const places = wanted.slice(0, MOST_PLACES).flatMap((place) => [place, ...shortened(text, place)]);
    // A mark takes in all of some code or a link.
    const atom = atomAround(syntax, range.from);
    const isInAtom = !!atom && !contains(range, { from: atom.innerFrom, to: atom.innerTo });
    const voice = this.#voiceOf(first!);
    for (const place of places) {
      const lead = quote.trim() && !(isExact && place === range && !isInAtom) ? `“${quote}”: ` : "";
      const result = commentAt(
        text,
        [{ anchor: place.from, head: place.to }],
        signed(asPlainMarkdown(lead + first!.text), voice),
        voice.style,
      );
      if (isRefusal(result) || result.changes.length === 0) continue;
      const edited = applyChanges(text, result.changes);
      // A stand-alone comment right after the words would join the thread, and go to the next reviewer with it.
      if (standaloneCount(NoteSyntax.of(edited)) < standaloneCount(syntax)) continue;
      const more = this.#replies(edited, invert(text, result.changes).at(-1)!.to, replies);
      if (more) return composeChanges(text, result.changes, more);
    }
    return null;
  }
}
