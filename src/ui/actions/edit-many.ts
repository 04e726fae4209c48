// Edits many listed marks as one job, with one Undo.
import type { TFile } from "obsidian";
import { jointEdit, type JointEdit } from "../../core/edits/many";
import { joinedSentence } from "../../core/edits/summary";
import type { Edit } from "../../core/guard/edit";
import { guarded } from "../../core/guard/guard";
import { findMark } from "../../core/index/find-again";
import type { IndexedMark } from "../../core/index/indexed-note";
import { isRefusal, type Refusal } from "../../core/refusal";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import type { MarkNode } from "../../core/syntax/types";
import { offsetMap } from "../../core/text/offset-map";
import { applyChanges } from "../../core/text/text-change";
import { sentences, t } from "../../i18n";
import type { Indexer } from "../../vault/indexer";
import type { Job } from "../../vault/jobs";
import { reasonOf } from "../../vault/refusals";
import { editNote } from "../../vault/writer";
import { type BulkResult, runBulk } from "../bulk";
import { finishJob, type JobServices } from "../job-undo";
import { reportLine } from "../report";
import type { MarkEdit } from "./target";

/** So few notes are done before a dialog with progress could be read. */
const FEW_NOTES = 5;

export interface ManyServices extends JobServices {
  indexer: Indexer;
}

interface EditOfAll extends Edit {
  /** The marks that it leaves as they are, since they would no longer read the same. */
  skipped?: readonly MarkNode[];
  /** How many annotations it makes part of another. */
  joined?: number;
}

export interface MarksJob {
  title: string;
  marks: readonly IndexedMark[];
  editOf(listed: IndexedMark): MarkEdit;
  /** One edit for all of a note's marks, also where they touch. If it gives none that is safe, `editOf` is asked. */
  editTogether?(syntax: NoteSyntax, listedOf: ReadonlyMap<MarkNode, IndexedMark>): EditOfAll | Refusal | null;
  /** The sentence that says how many were changed. */
  summary(count: number): string;
}

/** Finds a listed mark in a note's text, or gives null if that is not certain. */
type MarkFinder = (syntax: NoteSyntax) => (listed: IndexedMark) => MarkNode | null;

/** Finds marks where an edit of our own has moved them, provided that nothing else has changed the note. */
function afterEdit(before: string, { edit, later }: JointEdit, listedOf: Map<MarkNode, IndexedMark>): MarkFinder {
  const moved = offsetMap(edit.changes);
  const starts = new Map(later.map((mark) => [listedOf.get(mark), moved(mark.from, 1)]));
  return (syntax) => {
    const marks = syntax.text === applyChanges(before, edit.changes) ? syntax.marks : [];
    const byStart = new Map(marks.map((mark) => [mark.from, mark]));
    return (listed) => byStart.get(starts.get(listed)!) ?? null;
  };
}

/** What one write to a note does. */
interface Round {
  text: string;
  joint: JointEdit;
  listedOf: Map<MarkNode, IndexedMark>;
  lost: IndexedMark[];
  joined?: number;
}

class ManyEditor {
  changed = 0;
  joined = 0;
  readonly skipped: string[] = [];

  constructor(
    private readonly services: ManyServices,
    private readonly work: MarksJob,
    private readonly job: Job,
  ) {}

  async editIn(file: TFile, marks: readonly IndexedMark[]): Promise<Refusal | null> {
    const refusal = await this.#write(file, marks, (syntax) => (listed) => findMark(listed, syntax));
    await this.services.indexer.refresh(file);
    return refusal;
  }

  async #write(file: TFile, marks: readonly IndexedMark[], finder: MarkFinder): Promise<Refusal | null> {
    // The writer may run the edit more than once. The last run is the one that was written.
    let round: Round | undefined;
    const edit = (text: string): JointEdit["edit"] => {
      if (round?.text !== text) round = this.#plan(text, marks, finder);
      return round.joint.edit;
    };
    const result = await editNote(this.services.app, file, edit, this.job.record);
    if (isRefusal(result)) return result;
    const { text, joint, listedOf, lost, joined = 0 } = round!;
    this.joined += joined;
    this.changed += joint.changed.length;
    for (const listed of lost) this.#skip(listed, t("The note has changed, and this mark could not be found again."));
    for (const [mark, { refused }] of joint.refused) this.#skip(listedOf.get(mark)!, refused);
    const later = joint.later.map((mark) => listedOf.get(mark)!);
    return later.length > 0 ? this.#write(file, later, afterEdit(text, joint, listedOf)) : null;
  }

  #plan(text: string, marks: readonly IndexedMark[], finder: MarkFinder): Round {
    const syntax = NoteSyntax.of(text);
    const find = finder(syntax);
    const listedOf = new Map<MarkNode, IndexedMark>();
    const lost: IndexedMark[] = [];
    for (const listed of marks) {
      const mark = find(listed);
      if (mark) listedOf.set(mark, listed);
      else lost.push(listed);
    }
    const together = listedOf.size > 0 ? this.work.editTogether?.(syntax, listedOf) : null;
    const edit = together && guarded(text, together);
    if (edit && !isRefusal(edit)) {
      const { skipped = [], joined } = edit;
      const changed = [...listedOf.keys()].filter((mark) => !skipped.includes(mark));
      const refusal = { refused: t("Written that way, it would no longer read the same.") };
      const refused: JointEdit["refused"] = skipped.map((mark) => [mark, refusal]);
      return { text, joint: { edit, changed, later: [], refused }, listedOf, lost, joined };
    }
    const joint = jointEdit(syntax, [...listedOf.keys()], (mark) =>
      this.work.editOf(listedOf.get(mark)!)(syntax, mark),
    );
    return { text, joint, listedOf, lost };
  }

  #skip({ note, line }: IndexedMark, reason: string): void {
    this.skipped.push(t("{path}, line {line}: {reason}", { path: note.path, line, reason }));
  }
}

async function runQuietly(files: TFile[], step: (file: TFile) => Promise<Refusal | null>): Promise<BulkResult> {
  const skipped: string[] = [];
  for (const file of files) {
    const refusal = await step(file);
    if (refusal) skipped.push(reportLine(file.path, reasonOf(refusal)));
  }
  return { reached: files.length, skipped, cancelled: false };
}

export async function editMany(services: ManyServices, work: MarksJob): Promise<void> {
  const { app, jobs, plugin } = services;
  const byFile = new Map<TFile, IndexedMark[]>();
  const gone = new Set<string>();
  for (const mark of work.marks) {
    const file = app.vault.getFileByPath(mark.note.path);
    if (!file) gone.add(t("“{path}” no longer exists.", { path: mark.note.path }));
    else if (byFile.has(file)) byFile.get(file)!.push(mark);
    else byFile.set(file, [mark]);
  }

  const job = jobs.start(work.title);
  const editor = new ManyEditor(services, work, job);
  const files = [...byFile.keys()];
  const step = (file: TFile): Promise<Refusal | null> => editor.editIn(file, byFile.get(file)!);
  const result = await (files.length <= FEW_NOTES
    ? runQuietly(files, step)
    : runBulk(app, { title: job.title, files, step, owner: plugin }));

  const skipped = [...gone, ...result.skipped, ...editor.skipped];
  const summary = sentences(
    work.summary(editor.changed),
    joinedSentence(editor.joined),
    result.cancelled ? t("Cancelled with {count} notes to go.", { count: files.length - result.reached }) : "",
    skipped.length > 0 ? t("These were skipped:") : "",
  );
  finishJob(services, job, summary, skipped);
}
