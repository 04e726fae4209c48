// Import a review from Word.
import { type App, Notice, TFile } from "obsidian";
import { differingWordsInSteps } from "../../core/comparing/word-diff";
import { isRefusal, type Refusal } from "../../core/refusal";
import type { ReturnedFile } from "../../core/word-import/read-docx";
import { importLines } from "../../core/word/import-summary";
import type { SentCopy } from "../../core/word/sent-copy";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { voiceOf } from "../../ui/author";
import { finishJob, type JobServices } from "../../ui/job-undo";
import { openNote } from "../../ui/open-note";
import { confirm } from "../../ui/confirm";
import { reportLine, showReport } from "../../ui/report";
import { allNotes, isVaultNote, readNote } from "../../vault/notes";
import { paced, Pacer } from "../../vault/pacer";
import { editNote } from "../../vault/writer";
import type { PickedFile } from "./docx-picker";
import { SentCopies } from "./sent-copies";

type Importer = typeof import("../../core/word-import/import-review");
type WordServices = JobServices & Needs<"settings">;

/** The note that was sent, if it is where it was. Else the note that is most like the file: of equals, the open one. */
async function noteOf(
  app: App,
  { likenessTo, LEAST_LIKENESS }: Importer,
  file: ReturnedFile,
  copy: SentCopy | null,
): Promise<TFile | null> {
  const likeness = likenessTo(file);
  const scoreOf = async (note: TFile): Promise<number> => likeness(await readNote(app, note));
  const sent = copy && app.vault.getFileByPath(copy.path);
  if (sent && ((await readNote(app, sent)) === copy.text || (await scoreOf(sent)) >= LEAST_LIKENESS)) return sent;
  const active = app.workspace.getActiveFile();
  const pacer = new Pacer();
  let best: { note: TFile | null; score: number } = { note: null, score: LEAST_LIKENESS };
  for (const note of [...allNotes(app), ...(isVaultNote(active) ? [active] : [])]) {
    const score = await scoreOf(note).catch(() => 0);
    // The open note's markup breaks some phrases, which a clean copy of it has whole.
    if (score >= best.score * (note === active ? 0.8 : 1)) best = { note, score };
    while (pacer.due) await pacer.pause();
  }
  // A short note may have been rewritten in Word beyond recognition.
  return best.note ?? sent;
}

export async function importFromWord(
  services: WordServices,
  sent: SentCopies,
  title: string,
  picked: PickedFile,
): Promise<void> {
  const { app } = services;
  const importer = await import("../../core/word-import/import-review");
  const refuse = ({ refused }: Refusal): void => void new Notice(reportLine(picked.name, refused));
  const file = await paced(importer.readDocx(new Uint8Array(await picked.read())));
  if (isRefusal(file)) return refuse(file);
  const copy = file.exportId
    ? await sent.get(file.exportId)
    : await paced(importer.sentCopyByText(file, await sent.all()));
  const note = await noteOf(app, importer, file, copy);
  if (!note) return refuse({ refused: t("The file is another document: no note has its text.") });
  const text = await readNote(app, note);
  const review = await paced(importer.importReview(text, file, copy, voiceOf(services)));
  if (isRefusal(review)) return refuse(review);

  const lines = importLines(review.counts, review.lost);
  const names = { file: picked.name, note: note.path.replace(/\.md$/i, "") };
  if (review.text === text) return showReport(app, title, t("“{file}” has nothing new for “{note}”.", names), lines);
  const body = t("From “{file}” into “{note}”:", names);
  if (!(await confirm(app, { title, body, lines, action: t("Import") }))) return;

  const changes = await paced(differingWordsInSteps(text, review.text));
  // Each part of it has been read back as it was written.
  const edit = { changes, intent: [], readBackFrom: text };
  const job = services.jobs.start(title);
  const refused = t("The note changed while it was being compared. Try again.");
  const result = await editNote(app, note, (now) => (now === text ? edit : { refused }), job.record);
  finishJob(services, job, isRefusal(result) ? result.refused : t("Imported the review into “{note}”.", names), []);
  if (!isRefusal(result)) await openNote(app, note, {});
}
