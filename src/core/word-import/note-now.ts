// The note as it is now, lined up with the text that the reviewer worked on.
import type { Steps } from "../steps";
import { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { hullOf, isEmpty, type Near, nearIn, overlaps, type Range } from "../text/ranges";
import type { Decision } from "../tracked-changes/decide";
import { FlowView } from "../word/flow";
import { flowOf, type NoteRun, reviserOf, type SendOptions } from "../word/note-flow";
import type { ChangeMark } from "../word/painting";
import { ComparedFlows } from "./alignment";
import { Reviewed, showsAfter, signatureKey } from "./reviewed";
import { sourceOfSlice } from "./source-edit";

/** The note as it was sent. */
export interface Sent {
  syntax: NoteSyntax;
  options: SendOptions;
  /** The keys of its changes. */
  changes: ReadonlySet<string>;
}

/** How far, in characters of source, the engine may have moved or widened a change. */
const REACH = 120;

/** Tells a change again in another version of the note. */
export function changeKey(mark: ChangeMark): string {
  return JSON.stringify([signatureKey(reviserOf(mark)), mark.text, mark.replacement]);
}

export class NoteNow {
  readonly #runsNear: Near<NoteRun>;

  private constructor(
    readonly syntax: NoteSyntax,
    runs: readonly NoteRun[],
    /** Without what has been proposed since the note was sent, and with the reviewer's decisions. */
    readonly view: FlowView<NoteRun>,
    readonly compared: ComparedFlows,
    readonly wasSent: (change: ChangeMark) => boolean,
  ) {
    this.#runsNear = nearIn(runs);
  }

  static *of(text: string, reviewed: Reviewed, sent: Sent | null): Steps<NoteNow> {
    const syntax = new NoteSyntax(text);
    const runs = yield* flowOf(syntax, sent?.options);
    const wasSent = (change: ChangeMark): boolean =>
      sent ? sent.changes.has(changeKey(change)) : reviewed.keptSignatures.has(signatureKey(reviserOf(change)));
    const placeKey = (source: string, change: ChangeMark): string =>
      changeKey(change) + source.slice(Math.max(0, change.from - 20), change.from);
    const verdicts = new Map(
      [...reviewed.verdicts].map(([change, verdict]) => [placeKey(sent!.syntax.text, change), verdict]),
    );
    const verdictOn = (change: ChangeMark): Decision | undefined =>
      wasSent(change) ? verdicts.get(placeKey(text, change)) : "reject";
    yield;
    const view = new FlowView(runs, showsAfter(verdictOn));
    return new NoteNow(syntax, runs, view, yield* ComparedFlows.of(reviewed.baseText, view.text), wasSent);
  }

  /** The source from the first to the last word of a range of the view. For one without words, a place beside it. */
  sourceRange(range: Range): Range {
    const slices = this.view
      .slices(range)
      .filter(({ run, text }) => !run.ends && run.source !== "fixed" && text.trim() !== "");
    const own = slices.filter(({ run }) => run.story === slices[0]!.run.story).map(sourceOfSlice);
    if (own.length > 0) return hullOf(own);
    const [left] = this.view.slices({ from: range.from - 1, to: range.from });
    const [right] = this.view.slices({ from: range.from, to: range.from + 1 });
    const isLeft = left && (!left.run.ends || !right);
    const at = (isLeft ? sourceOfSlice(left).to : right && sourceOfSlice(right).from) ?? 0;
    return { from: at, to: at };
  }

  /** The changes that have been proposed since, at a range of the source or with only markup, space and punctuation in between. */
  laterChangesAt({ from, to }: Range): ChangeMark[] {
    const { text } = this.syntax;
    const isNear = (mark: MarkNode): boolean => {
      const between = mark.end < from ? { from: mark.end, to: from } : { from: to, to: mark.from };
      return isEmpty(between) || !/[\p{L}\p{N}]/u.test(this.#wordsIn(between, () => true));
    };
    const around = { from: Math.max(0, from - REACH), to: Math.min(text.length, to + REACH) };
    return this.syntax
      .marksNear(around)
      .filter(
        (mark): mark is ChangeMark =>
          mark.kind === "change" && !this.wasSent(mark) && mark.end >= around.from && isNear(mark),
      );
  }

  /** The text around a range of the source, as it reads with every change accepted. */
  acceptedAround({ from, to }: Range): string {
    return this.#wordsIn({ from: from - REACH, to: to + REACH }, ({ removed }) => !removed);
  }

  #wordsIn(range: Range, shows: (run: NoteRun) => boolean): string {
    const textOf = (run: NoteRun): string =>
      run.source === "letters" ? run.text.slice(Math.max(0, range.from - run.from), range.to - run.from) : run.text;
    return this.#runsNear(range)
      .filter((run) => overlaps(run, range) && shows(run))
      .map(textOf)
      .join("");
  }
}
