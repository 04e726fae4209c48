// What follows each change that is written: its signature, a reason, and the thread of any change that it revises.
import { commentCandidates } from "../edits/comment-text";
import { signed, type Voice } from "../edits/threads";
import { remarksOf } from "../edits/unmark";
import { COMMENT_FORMS } from "../syntax/comment-forms";
import { rangeDelimiters, rangeIdMaker } from "../syntax/range-ends";
import { isTableRow } from "../syntax/rows";
import { commentOf, hasRemarks, signableName } from "../syntax/thread";
import type { MarkNode } from "../syntax/types";
import { touches } from "../text/ranges";
import type { HunkAttempt } from "./hunks";
import type { Cut, Slice } from "./layout";
import type { Versions } from "./prose";

export interface Signing {
  voice: Voice;
  /** Said in the thread of the first change. */
  reason?: string;
  /** The author's own pending changes in the old version, which are written anew. */
  revised?: readonly MarkNode[];
}

/** A footnote would stay when its change is decided, and a name must stay hidden where Inkmark is not running. */
const formOf = ({ style }: Voice): "percent" | "html" => (style === "html" ? style : "percent");

function signatureComment(voice: Voice): string {
  const { author, date } = voice;
  if (!signableName(author ?? "")) return "";
  const { escape, wrap } = COMMENT_FORMS[formOf(voice)].writer;
  return wrap(escape(commentOf({ author, date, text: "" })));
}

export class ChangeThreads {
  /** Threads of which no change is left. Each stays where its change was. */
  readonly pins: Cut[] = [];
  readonly #inherited = new Map<HunkAttempt, string>();
  #reason: string | undefined;

  constructor(
    private readonly versions: Versions,
    attempts: readonly HunkAttempt[],
    private readonly signing: Signing,
  ) {
    const { old } = versions;
    const newId = rangeIdMaker(() => old.source.text);
    this.#reason = signing.reason?.trim();
    for (const mark of signing.revised?.filter(hasRemarks) ?? []) {
      const thread = remarksOf(mark)
        .map(({ from, to }) => old.source.text.slice(from, to))
        .join("");
      const place = { from: old.toProse(mark.from), to: old.toProse(mark.to) };
      // The words may have been revised up to the next space, and the hunk may have slid over that.
      const heir = attempts.find(
        ({ old: range, plain }) => !plain && touches(range, { from: place.from - 1, to: place.to + 1 }),
      );
      if (heir) this.#inherited.set(heir, (this.#inherited.get(heir) ?? "") + thread);
      // A reason goes with the change that it was given for. What was answered stays.
      else if (mark.thread.length > 1) {
        const before = attempts.findLast(({ old: range }) => range.from < place.to);
        const at = Math.max(place.to, before?.old.to ?? 0);
        const point = { old: at, now: at + (before ? before.now.to - before.old.to : 0) };
        const text = rangeDelimiters(newId(thread), null).join("") + thread;
        this.pins.push({ point, part: { side: "old", mark: null, role: "whole", from: 0, to: 0, at, text } });
      }
    }
  }

  /** Ask in the order of the note. A reason and an inherited thread are given once. */
  takeFor({ hunk, old }: Slice): string {
    const { voice } = this.signing;
    const [reason, inherited] = [this.#reason, this.#inherited.get(hunk)];
    this.#reason = undefined;
    this.#inherited.delete(hunk);
    if (!reason) return inherited ?? signatureComment(voice);
    const { syntax } = this.versions.old;
    const spellings = commentCandidates(
      signed(reason, voice),
      formOf(voice),
      isTableRow(syntax, syntax.lines.lineAt(old.to)),
    );
    // The reason may be why the change was not read, so each new attempt escapes more of it.
    return (inherited ?? "") + (hunk.widenings < 2 ? spellings[hunk.widenings] : spellings.at(-1));
  }
}
