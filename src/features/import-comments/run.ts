// The import from start to end: search, preview, the edits as one job, and the report.
import { Notice, type TFile } from "obsidian";
import { isRefusal, type Refusal } from "../../core/refusal";
import { errorMessage } from "../../core/text/strings";
import { listed, sentences, t } from "../../i18n";
import { runBulk } from "../../ui/bulk";
import { finishJob } from "../../ui/job-undo";
import { openNote } from "../../ui/open-note";
import { showReport } from "../../ui/report";
import type { Job } from "../../vault/jobs";
import { reasonOf } from "../../vault/refusals";
import { editNote } from "../../vault/writer";
import { convertDocumentComments } from "./model/document-comments";
import { PLUGIN_NAMES, type PluginName } from "./model/foreign";
import { importIntoNote } from "./model/import-note";
import { addsToNote, addsToReport, tallyOf, unplaced, type NoteImport, type ThreadOutcome } from "./model/outcome";
import { previewImport } from "./preview";
import { createReportNote } from "./report-note";
import { checkedAgainst, searchVault, type Findings, type ImportServices } from "./search";
import { additionsOf } from "./wording";

const isNew = (outcome: ThreadOutcome): boolean => addsToNote(outcome) || addsToReport(outcome);

class ImportJob {
  readonly #job: Job;
  readonly #outcomes: ThreadOutcome[];

  constructor(
    private readonly services: ImportServices,
    private readonly findings: Findings,
    private readonly chosen: ReadonlySet<PluginName>,
  ) {
    this.#job = services.jobs.start(t("Import comments"));
    this.#outcomes = findings.homeless.filter(({ thread }) => chosen.has(thread.plugin));
  }

  async run(): Promise<void> {
    const { app, plugin } = this.services;
    const files = [...this.findings.notes.keys()].filter((file) => this.#expectedIn(file).some(isNew));
    const step = (file: TFile): Promise<Refusal | null> => this.#importInto(file);
    const { reached, skipped, cancelled } = await runBulk(app, { title: this.#job.title, files, step, owner: plugin });
    const outcomes = this.#outcomes.map((outcome) => checkedAgainst(this.findings.reports, outcome));
    const tally = tallyOf(outcomes);
    const reported = await this.#report(outcomes.filter(addsToReport), tally.unplaced, cancelled);
    const problems = [...skipped, ...this.findings.damaged];
    const summary = sentences(
      tally.notes > 0 ? t("Imported {additions} into {notes}.", additionsOf(tally)) : t("No note was changed."),
      reported,
      cancelled ? t("Cancelled with {count} notes to go.", { count: files.length - reached }) : "",
      problems.length > 0 ? t("These were skipped:") : "",
    );
    finishJob(this.services, this.#job, summary, problems);
  }

  #expectedIn(file: TFile): ThreadOutcome[] {
    return this.findings.notes.get(file)!.outcomes.filter(({ thread }) => this.chosen.has(thread.plugin));
  }

  /** The conversion comes last, since it moves the text that the other plugins' positions count in. */
  async #importInto(file: TFile): Promise<Refusal | null> {
    const { commentStyle } = this.services.settings.value.marks;
    const threads = this.findings.notes.get(file)!.threads.filter(({ plugin }) => this.chosen.has(plugin));
    const isConversion = ({ thread }: ThreadOutcome): boolean => thread.plugin === "Document Comments";
    const expected = this.#expectedIn(file);
    const imports = expected.filter((outcome) => !isConversion(outcome));
    const refusals = [
      await this.#write(file, imports, (text) => importIntoNote(text, threads, commentStyle)),
      await this.#write(file, expected.filter(isConversion), (text) =>
        convertDocumentComments(text, file.path, commentStyle),
      ),
    ];
    return refusals.find(Boolean) ?? null;
  }

  /** The edit is worked out again, since the note may have changed during the preview. If it is refused, the report gets it all. */
  async #write(file: TFile, expected: ThreadOutcome[], plan: (text: string) => NoteImport): Promise<Refusal | null> {
    if (expected.length === 0) return null;
    // The writer may ask more than once. The last answer is the one that was written.
    let last: { text: string; edit: NoteImport } | undefined;
    const edit = (text: string): NoteImport => {
      if (last?.text !== text) last = { text, edit: plan(text) };
      return last.edit;
    };
    const result = await editNote(this.services.app, file, edit, this.#job.record);
    for (const outcome of last?.edit.outcomes ?? expected)
      this.#outcomes.push(
        isRefusal(result) && addsToNote(outcome) ? unplaced(outcome.thread, reasonOf(result)) : outcome,
      );
    return isRefusal(result) ? result : null;
  }

  /** Returns the sentence that tells of the report, if one is needed. */
  async #report(outcomes: readonly ThreadOutcome[], count: number, cancelled: boolean): Promise<string> {
    if (outcomes.length === 0) return "";
    const { app } = this.services;
    try {
      const file = await createReportNote(app, this.#job, outcomes);
      if (!cancelled) await openNote(app, file, { where: "tab" }).catch(() => null);
      return t("{count} could not be placed, and are in “{path}”.", { count, path: file.path });
    } catch (error) {
      return t("{count} could not be placed, and the report could not be saved: {error}", {
        count,
        error: errorMessage(error),
      });
    }
  }
}

export async function importComments(services: ImportServices): Promise<void> {
  const findings = await searchVault(services);
  if (!findings) return;
  const { app, plugin } = services;
  const { notes, homeless, damaged } = findings;
  const outcomes = [...notes.values()].flatMap((note) => note.outcomes).concat(homeless);
  if (outcomes.some(isNew)) {
    const chosen = await previewImport(app, plugin, outcomes, damaged);
    if (chosen) await new ImportJob(services, findings, chosen).run();
    return;
  }
  const message =
    outcomes.length > 0
      ? t("There is nothing new to import.")
      : t("Nothing to import was found. Inkmark looked for the data of {plugins}.", { plugins: listed(PLUGIN_NAMES) });
  if (damaged.length === 0) new Notice(message);
  else showReport(app, t("Import comments"), sentences(message, t("These files could not be read in full:")), damaged);
}
