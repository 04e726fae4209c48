// Threads as Word's comments. Each reply is a comment of its own on the same words, and names its parent.
import { withoutEscapes } from "../edits/comment-text";
import type { Steps } from "../steps";
import { insideOf } from "../syntax/facts";
import type { CommentNode, MarkNode } from "../syntax/types";
import { countLeading } from "../text/sorted";
import { type NoteRun, signerInWord, spokenOn } from "../word/note-flow";
import { element, runText, signedAs, valued, wordPart } from "./xml";

interface WordComment {
  id: number;
  comment: CommentNode;
  parent: number | undefined;
  isDone: boolean;
}

/** Word refuses an id of zero, and loses threads with one above 7FFFFFFF. */
const hexId = (id: number): string => (0x10000000 + id).toString(16).toUpperCase();

export class WordComments {
  readonly #comments: WordComment[] = [];
  readonly #before = new Map<NoteRun, string>();
  readonly #after = new Map<NoteRun, string>();

  /** Above the ids of the footnotes, since LibreOffice mixes up a footnote and a comment that share one. */
  readonly #firstId: number;

  constructor(runs: readonly NoteRun[], threads: readonly MarkNode[]) {
    this.#firstId = runs.length;
    const words = runs.filter(({ ends }) => !ends).sort((a, b) => a.from - b.from);
    for (const mark of threads) {
      const within = mark.kind === "comment" ? { from: mark.from, to: mark.from } : insideOf(mark);
      const first = countLeading(words, ({ to }) => to <= within.from);
      const covered = words.slice(
        first,
        countLeading(words, ({ from }) => from < within.to),
      );
      const own = covered.filter(({ story }) => story === covered[0]!.story);
      // A thread without words stands after the text before it.
      const last = own.at(-1) ?? words[first - 1] ?? words[0] ?? runs[0];
      if (last) this.#add(mark, own[0], last);
    }
  }

  before(run: NoteRun): string {
    return this.#before.get(run) ?? "";
  }

  after(run: NoteRun): string {
    return this.#after.get(run) ?? "";
  }

  *commentsXml(): Steps<string> {
    const written: string[] = [];
    for (const { id, comment } of this.#comments) {
      const paragraph = element(
        "w:p",
        { "w14:paraId": hexId(id) },
        element("w:pPr", {}, valued("pStyle", "CommentText")),
        element("w:r", {}, runText(withoutEscapes(comment.text))),
      );
      written.push(element("w:comment", { "w:id": id, ...signedAs(signerInWord(comment)) }, paragraph));
      yield;
    }
    return wordPart("w:comments", written.join(""));
  }

  extendedXml(): string {
    const entries = this.#comments.map(({ id, parent, isDone }) =>
      element("w15:commentEx", {
        "w15:paraId": hexId(id),
        "w15:paraIdParent": parent === undefined ? undefined : hexId(parent),
        "w15:done": Number(isDone),
      }),
    );
    return wordPart("w15:commentsEx", entries.join(""));
  }

  idsXml(): string {
    const entries = this.#comments.map(({ id }) =>
      element("w16cid:commentId", { "w16cid:paraId": hexId(id), "w16cid:durableId": hexId(id) }),
    );
    return wordPart("w16cid:commentsIds", entries.join(""));
  }

  #add(mark: MarkNode, first: NoteRun | undefined, last: NoteRun): void {
    const root = this.#firstId + this.#comments.length;
    for (const comment of spokenOn(mark)) {
      const id = this.#firstId + this.#comments.length;
      this.#comments.push({ id, comment, parent: id === root ? undefined : root, isDone: mark.state === "done" });
      const [start, end, reference] = ["RangeStart", "RangeEnd", "Reference"].map((name) =>
        element(`w:comment${name}`, { "w:id": id }),
      );
      if (first) this.#before.set(first, this.before(first) + start!);
      this.#after.set(last, this.after(last) + (first ? "" : start!) + end! + element("w:r", {}, reference!));
    }
  }
}
