// Finds what there is to import, and works out what an import would do. It changes nothing.
import type { TFile } from "obsidian";
import { BODY_OPENER } from "../../core/syntax/anchor-body";
import { normalizeLineEnds } from "../../core/text/lines";
import { t } from "../../i18n";
import type { Needs } from "../../services/services";
import { runBulk } from "../../ui/bulk";
import { reportLine } from "../../ui/report";
import { allNotes, editorOf } from "../../vault/notes";
import { sortIntoNotes } from "./model/choose-note";
import { convertDocumentComments } from "./model/document-comments";
import type { ForeignThread } from "./model/foreign";
import { importIntoNote } from "./model/import-note";
import type { ThreadOutcome } from "./model/outcome";
import { isImportReport, isInReports } from "./model/report";
import { readStores } from "./model/stores";

export type ImportServices = Needs<"app" | "plugin" | "settings" | "jobs">;

export interface NoteFindings {
  threads: ForeignThread[];
  /** What would become of those, and of the note's own Document Comments threads. */
  outcomes: ThreadOutcome[];
}

export interface Findings {
  notes: Map<TFile, NoteFindings>;
  /** The threads that have no note. */
  homeless: ThreadOutcome[];
  /** A line for each file that could not be read whole. */
  damaged: string[];
  /** The text of earlier reports. */
  reports: string[];
}

/** The outcome, knowing whether an earlier report has its thread. */
export function checkedAgainst(reports: readonly string[], outcome: ThreadOutcome): ThreadOutcome {
  const { thread, problem } = outcome;
  return problem === null ? outcome : { ...outcome, thread: { ...thread, isReported: isInReports(thread, reports) } };
}

/** Null if it was cancelled. */
export async function searchVault({ app, plugin, settings }: ImportServices): Promise<Findings | null> {
  const title = t("Looking for comments");
  const files = allNotes(app);
  const paths = files.map(({ path }) => path);
  const stores = await readStores(app.vault.adapter, app.vault.configDir, paths);
  const named = new Set(stores.threads.flatMap((thread) => thread.paths));

  // Any note may be a report, or hold threads of Document Comments.
  const texts = new Map<string, string>();
  const wanted = new Map<TFile, string>();
  const reports: string[] = [];
  const read = async (file: TFile): Promise<null> => {
    const text = editorOf(app, file)?.getValue() ?? (await app.vault.cachedRead(file));
    if (isImportReport(text)) reports.push(normalizeLineEnds(text));
    else if (named.has(file.path) || text.includes(BODY_OPENER)) {
      texts.set(file.path, text);
      wanted.set(file, file.path);
    }
    return null;
  };
  const reading = await runBulk(app, { title, files, step: read, owner: plugin });
  if (reading.cancelled) return null;

  const checked = (thread: ForeignThread): ForeignThread => ({ ...thread, isReported: isInReports(thread, reports) });
  const { byNote, homeless } = sortIntoNotes(stores.threads.map(checked), texts);
  const { commentStyle } = settings.value.marks;
  const notes = new Map<TFile, NoteFindings>();
  const plan = (file: TFile): null => {
    // The note may have been renamed since it was read.
    const path = wanted.get(file)!;
    const text = normalizeLineEnds(texts.get(path)!);
    const threads = (byNote.get(path) ?? []).map(checked);
    const imported = importIntoNote(text, threads, commentStyle).outcomes;
    const converted = text.includes(BODY_OPENER) ? convertDocumentComments(text, path, commentStyle).outcomes : [];
    notes.set(file, { threads, outcomes: [...imported, ...converted.map((each) => checkedAgainst(reports, each))] });
    return null;
  };
  const step = (file: TFile): Promise<null> => Promise.resolve(file).then(plan);
  const planning = await runBulk(app, { title, files: [...wanted.keys()], step, owner: plugin });
  if (planning.cancelled) return null;
  const damaged = stores.damaged.map(({ path, reason }) => reportLine(path, reason));
  return {
    notes,
    homeless: homeless.map((outcome) => checkedAgainst(reports, outcome)),
    damaged: [...damaged, ...reading.skipped, ...planning.skipped],
    reports,
  };
}
