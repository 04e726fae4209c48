// What a reviewer has done to the text that was sent: edits with tracking on and off, and decisions on our own changes.
//
//   sent ──(decisions)──► base ──(untracked edits)──► before ──(tracked edits)──► after
//
// `before` is the returned file with the reviewer's changes rejected, and `after` with them accepted. Changes that were sent
// and are still pending have both of their sides in all four.
import { type Hunk, lengthOf, spanning } from "../comparing/hunks";
import { groupedBy } from "../grouped-by";
import type { Steps } from "../steps";
import { hullOf, isEmpty, mergeRanges, overlaps, type Range } from "../text/ranges";
import type { Decision } from "../tracked-changes/decide";
import { ANY_EMPHASIS, FlowView, NO_NAME, PICTURE, type Reviser, type RunSlice, textOfRuns } from "../word/flow";
import { type NoteRun, reviserOf } from "../word/note-flow";
import type { ChangeMark } from "../word/painting";
import { Alignment, ComparedFlows } from "./alignment";
import type { ReturnedFile } from "./read-docx";
import type { ReturnedRun, Revision } from "./read-story";

export interface ProposedEdit {
  /** In `base`. */
  range: Range;
  /** The new text, with its looks. */
  slices: RunSlice<ReturnedRun>[];
  /** For a change of emphasis alone. The text then stays. */
  restyling?: { adds: number; removes: number };
  by: Reviser;
  isTracked: boolean;
  /** The new text with a few characters around it, by which it is known if it has been accepted already. */
  inContext: string;
}

export type Verdicts = Map<ChangeMark, Decision>;

const CONTEXT = 12;

export const signatureKey = ({ author, date }: Reviser): string => `${author} ${date ?? ""}`;

export function showsAfter(verdictOn: (change: ChangeMark) => Decision | undefined): (run: NoteRun) => boolean {
  return ({ added, removed }) =>
    !(added && verdictOn(added) === "reject") && !(removed && verdictOn(removed) === "accept");
}

export class Reviewed {
  readonly before: FlowView<ReturnedRun>;
  readonly after: FlowView<ReturnedRun>;
  /** Signs what nobody has signed: whoever saved the file, or else made the most changes. */
  readonly reviewer: Reviser;
  /** The signatures of the changes that were sent and are still in the file. */
  readonly keptSignatures = new Set<string>();
  readonly verdicts: Verdicts = new Map();
  /** The changes of ours of which only some words are still tracked. */
  readonly partlyDecided = new Set<ChangeMark>();
  /** Where each decided change stood, in `base`. */
  readonly verdictPlaces = new Map<ChangeMark, Range>();
  edits: ProposedEdit[] = [];
  baseText: string;
  /** Undefined if what was sent is not known. */
  base: FlowView<NoteRun> | undefined;
  /** Where each of the file's runs starts in `before`, and one more for its end. */
  readonly #starts: number[] = [];
  readonly #tracked: (Hunk & { by: Reviser })[] = [];
  #untracked = new Alignment([]);

  /** @param ownSignatures Those of the changes that were sent. */
  constructor(
    readonly file: ReturnedFile,
    private readonly ownSignatures: ReadonlySet<string>,
    today: string,
  ) {
    const isNew = (revision: Revision | undefined): boolean => !!revision && !this.#isOwn(revision);
    // The text of a new footnote comes with its reference.
    const newStories = new Set(
      file.runs.map(({ note, inserted }) => (note && isNew(inserted) ? file.stories.get(note) : undefined)),
    );
    const runs = file.runs.filter(({ story }) => !newStories.has(story));
    this.before = new FlowView(runs, ({ inserted }) => !isNew(inserted));
    this.after = new FlowView(runs, ({ deleted }) => !isNew(deleted));
    this.baseText = this.before.text;
    const revisions = file.runs.flatMap(({ inserted, deleted, restyled }) =>
      [inserted ?? [], deleted ?? [], restyled?.by ?? []].flat(),
    );
    for (const revision of revisions) if (this.#isOwn(revision)) this.keptSignatures.add(signatureKey(revision));
    const [most] = [...groupedBy(revisions.filter(isNew), ({ author }) => author).values()].sort(
      (a, b) => b.length - a.length,
    );
    this.reviewer = { author: file.savedBy ?? most?.[0]!.author ?? NO_NAME, date: most?.[0]!.date ?? today };
    this.#findTracked(isNew);
  }

  /** Text that one reviewer inserted and another deleted, which is in neither version. */
  get withdrawn(): { at: Range; run: ReturnedRun }[] {
    return this.file.runs.flatMap((run, index) => {
      const { inserted, deleted, ends } = run;
      const isWithdrawn = inserted && deleted && !ends && !this.#isOwn(inserted) && inserted.author !== deleted.author;
      return isWithdrawn ? { run, at: this.inBase({ from: index, to: index + 1 }) } : [];
    });
  }

  /** Where some of the file's runs, given by their indexes, stand in `base`. */
  inBase({ from, to }: Range): Range {
    return this.#untracked.inner("now", { from: this.#starts[from]!, to: this.#starts[Math.max(from, to)]! });
  }

  /** @param sent Null if what was sent is not known. Only tracked edits can then be found. */
  *compareWith(sent: readonly NoteRun[] | null): Steps {
    const hunks: Hunk[] = [];
    let base: FlowView<NoteRun> | undefined;
    if (sent) {
      base = new FlowView(sent, () => true);
      let compared = yield* ComparedFlows.of(base.text, this.before.text);
      this.#findVerdicts(base, compared);
      if (this.verdicts.size > 0) {
        base = new FlowView(
          sent,
          showsAfter((change) => this.verdicts.get(change)),
        );
        compared = yield* ComparedFlows.of(base.text, this.before.text);
      }
      [this.baseText, this.#untracked] = [base.text, compared];
      for (const [change, place] of this.verdictPlaces) this.verdictPlaces.set(change, compared.outer("now", place));
      hunks.push(...compared.hunks.filter((hunk) => compared.isEdit(hunk)));
    }
    this.base = base;
    yield;
    this.edits = [...this.#textEdits(hunks), ...(yield* this.#restylings(base))];
  }

  #isOwn(revision: Revision): boolean {
    return revision.isWholeDay && this.ownSignatures.has(signatureKey(revision));
  }

  /** A stretch in which `before` and `after` differ is one edit, for as long as one person made it. */
  #findTracked(isNew: (revision: Revision | undefined) => boolean): void {
    const at = { old: 0, now: 0 };
    const next = { old: 0, now: 0 };
    let [latest, story]: [by: Reviser, story: number] = [this.reviewer, 0];
    for (const run of this.file.runs) {
      this.#starts.push(at.old);
      const [isBefore, isAfter] = [this.before.runs[next.old] === run, this.after.runs[next.now] === run];
      const by = [run.deleted, run.inserted].find(isNew);
      const hunk = {
        old: { from: at.old, to: at.old + (isBefore ? run.text.length : 0) },
        now: { from: at.now, to: at.now + (isAfter ? run.text.length : 0) },
      };
      const last = this.#tracked.at(-1);
      const goesOn =
        last?.old.to === at.old &&
        last.now.to === at.now &&
        story === run.story &&
        last.by.author === (by ?? last.by).author;
      latest = by ?? latest;
      if (isBefore !== isAfter && goesOn) Object.assign(last, spanning(last, hunk));
      else if (isBefore !== isAfter) this.#tracked.push({ ...hunk, by: latest });
      story = run.story;
      [at.old, at.now] = [hunk.old.to, hunk.now.to];
      next.old += Number(isBefore);
      next.now += Number(isAfter);
    }
    this.#starts.push(at.old);
  }

  /** A change that the file no longer tracks has been decided, and the text at its place tells how. */
  #findVerdicts(sent: FlowView<NoteRun>, compared: ComparedFlows): void {
    const places = new Map<ChangeMark, Range>();
    for (const [index, { added, removed, text, ends }] of sent.runs.entries()) {
      const own = { from: sent.starts[index]!, to: sent.starts[index]! + text.length };
      for (const change of [added, removed])
        if (change && (!ends || !places.has(change))) places.set(change, hullOf([places.get(change) ?? own, own]));
    }
    for (const [change, place] of places) {
      const region = hullOf([place, ...compared.near("old", place).map(({ old }) => old)]);
      const inBefore = compared.outer("old", region);
      const there = this.before.slices(inBefore);
      const isPending = there.some(({ run }) =>
        [run.inserted, run.deleted].some(
          (each) => each && this.#isOwn(each) && each.author === reviserOf(change).author,
        ),
      );
      if (isPending) {
        const lettersIn = (slices: readonly { text: string }[]): number =>
          textOfRuns(slices).replace(/[^\p{L}\p{N}]/gu, "").length;
        const tracked = there.filter(({ run }) => run.inserted ?? run.deleted);
        if (lettersIn(tracked) < lettersIn(sent.slices(place))) this.partlyDecided.add(change);
        if (this.partlyDecided.has(change)) this.verdictPlaces.set(change, inBefore);
        continue;
      }
      const found = textOfRuns(there);
      const textIf = (decision: Decision, range: Range): string => {
        const shows = showsAfter((each) => (each === change ? decision : undefined));
        return sent
          .slices(range)
          .map(({ run, text }) => (shows(run) ? text : ""))
          .join("");
      };
      const isRejected = textIf("reject", region) === found;
      const isAccepted =
        textIf("accept", region) === found ||
        (found.includes(textIf("accept", place)) && !(change.text && found.includes(textIf("reject", place))));
      this.verdicts.set(change, isAccepted && !isRejected ? "accept" : "reject");
      this.verdictPlaces.set(change, inBefore);
    }
  }

  #edit(inBase: Range, inAfter: Range, by: Reviser, isTracked: boolean): ProposedEdit {
    const inContext = this.after.text.slice(Math.max(0, inAfter.from - CONTEXT), inAfter.to + CONTEXT);
    return { range: inBase, slices: this.after.slices(inAfter), by, isTracked, inContext };
  }

  /** An untracked edit takes in the tracked ones that were made in its words. */
  #textEdits(untracked: readonly Hunk[]): ProposedEdit[] {
    const tracked = new Alignment(this.#tracked);
    const taken = new Set<Hunk>();
    const cuts = (inner: Range, outer: Range): boolean =>
      isEmpty(inner) ? outer.from < inner.from && inner.to < outer.to : overlaps(inner, outer);
    const regions = mergeRanges(
      untracked.map(({ now }) => {
        const met = tracked.near("old", now).filter(({ old }) => cuts(old, now) || cuts(now, old));
        for (const hunk of met) taken.add(hunk);
        return hullOf([now, ...met.map(({ old }) => old)]);
      }),
    );
    return [
      ...regions.map((region) =>
        this.#edit(this.#untracked.outer("now", region), tracked.inner("old", region), this.reviewer, false),
      ),
      ...this.#tracked
        .filter((hunk) => !taken.has(hunk))
        .map(({ old, now, by }) => this.#edit(this.#untracked.inner("now", old), now, by, true)),
    ];
  }

  /** Emphasis that differs on words which stay. Untracked, it shows only against what was sent. */
  *#restylings(base: FlowView<NoteRun> | undefined): Steps<ProposedEdit[]> {
    const found: ProposedEdit[] = [];
    for (const [index, run] of this.before.runs.entries()) {
      const own = { from: this.before.starts[index]!, to: this.before.starts[index]! + run.text.length };
      const isEdited = this.#untracked.near("now", own).some(({ now }) => overlaps(now, own));
      if (run.ends || run.deleted || run.note || (isEdited && !run.restyled)) continue;
      const range = this.#untracked.inner("now", own);
      let at = range.from;
      const sent = run.restyled
        ? [{ look: run.restyled.was, length: lengthOf(range) }]
        : (base?.slices(range) ?? []).map((each) => ({ look: each.run.look, length: each.text.length }));
      for (const { look, length } of sent) {
        const part = { from: at, to: at + length };
        at = part.to;
        const restyling = { adds: run.look & ~look & ANY_EMPHASIS, removes: look & ~run.look & ANY_EMPHASIS };
        const by = run.restyled?.by ?? this.reviewer;
        const last = found.at(-1);
        if (restyling.adds + restyling.removes === 0 || run.text === PICTURE) continue;
        if (
          last?.range.to === part.from &&
          last.by.author === by.author &&
          JSON.stringify(last.restyling) === JSON.stringify(restyling)
        )
          last.range.to = part.to;
        else found.push({ range: part, slices: [], restyling, by, isTracked: !!run.restyled, inContext: "" });
      }
      yield;
    }
    return found.filter(({ range }) => this.baseText.slice(range.from, range.to).trim() !== "");
  }
}
