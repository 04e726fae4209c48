import { Modal, Notice, Setting, type TFile } from "obsidian";
import { renamed, respell, type Respelling } from "../../core/edits/respell";
import type { NoteEdit } from "../../core/guard/edit";
import { isRefusal } from "../../core/refusal";
import { identifierKey, isIdentifier, type Spelling } from "../../core/syntax/identifier";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { counted } from "../../core/text/strings";
import { notIndexedLine } from "../../vault/index-problems";
import type { Indexer } from "../../vault/indexer";
import type { Job } from "../../vault/jobs";
import { readNote } from "../../vault/notes";
import { reasonOf } from "../../vault/refusals";
import { editNote } from "../../vault/writer";
import { runBulk } from "../bulk";
import { confirm } from "../confirm";
import type { IdentifierSources } from "../identifier-picker";
import { IDENTIFIER_RULE, IdentifierPicker } from "../identifier-picker";
import type { JobServices } from "../job-undo";
import { finishJob } from "../job-undo";
import { addButtons } from "../modal-buttons";
import { ignoreStrayClicks } from "../stray-clicks";
import type { NewId, StyleCopier } from "./style-copier";

export interface RewriteServices extends IdentifierSources, JobServices {
  indexer: Indexer;
  styleCopier: StyleCopier | null;
}

interface Affected {
  files: TFile[];
  count: number;
}

const describe = ({ files, count }: Affected): string =>
  `${counted(count, "annotation")} in ${counted(files.length, "note")}`;

function annotated({ app, index }: RewriteServices, wanted: (id: string) => boolean): Affected {
  const affected: Affected = { files: [], count: 0 };
  for (const note of index.notes()) {
    const count = note.marks.filter(({ id, derived }) => id !== null && !derived && wanted(id)).length;
    const file = count > 0 ? app.vault.getFileByPath(note.path) : null;
    if (!file) continue;
    affected.files.push(file);
    affected.count += count;
  }
  return affected;
}

/** Reads the notes that the index knows only from its cache, so that a job misses none. False if that was cancelled. */
async function catchUp({ app, indexer, plugin }: RewriteServices): Promise<boolean> {
  await indexer.ready;
  const files = indexer.unseenNotes();
  if (files.length === 0) return true;
  const step = (file: TFile): Promise<null> => indexer.refresh(file).then(() => null);
  const { cancelled } = await runBulk(app, { title: "Looking for annotations", files, step, owner: plugin });
  return !cancelled;
}

/** @param skippedBefore What the job has already had to leave out. */
async function rewrite(
  services: RewriteServices,
  job: Job,
  files: readonly TFile[],
  respelling: Respelling,
  skippedBefore: readonly string[] = [],
): Promise<void> {
  const done: Affected = { files: [], count: 0 };
  const unsafe: string[] = [];
  const step = async (file: TFile): Promise<string | null> => {
    let last = respell(new NoteSyntax(""), respelling);
    const edit: NoteEdit = (text) => {
      last = respell(new NoteSyntax(text), respelling);
      return last;
    };
    const result = await editNote(services.app, file, edit, job.record);
    if (isRefusal(result)) return reasonOf(result);
    if (last.changed > 0) done.files.push(file);
    done.count += last.changed;
    for (const { line } of last.skipped)
      unsafe.push(`${file.path}, line ${line}: written that way, it would no longer read the same.`);
    return null;
  };
  const result = await runBulk(services.app, { title: job.title, files, step, owner: services.plugin });
  // These were never indexed, so nobody knows what they hold.
  const unread = [...services.indexer.problems].map(([path, problem]) => notIndexedLine(path, problem));
  const skipped = [...skippedBefore, ...result.skipped, ...unsafe, ...unread];
  const summary = `Changed ${describe(done)}.${result.cancelled ? ` Cancelled with ${counted(files.length - result.reached, "note")} to go.` : ""}`;
  finishJob(services, job, skipped.length > 0 ? `${summary} These were skipped:` : summary, skipped);
}

/** Asks for the new name, showing how much would change, and renames the identifier in every note. */
export async function renameIdentifier(services: RewriteServices, from?: string): Promise<void> {
  if (!(await catchUp(services))) return;
  if (from === undefined) {
    const onChoose = (id: string): void => void renameIdentifier(services, id);
    return new IdentifierPicker(services, { placeholder: "Identifier to rename…", usedOnly: true, onChoose }).open();
  }
  const affected = (withChildren: boolean): Affected =>
    annotated(services, (id) => renamed(id, from, from, withChildren) !== null);
  const [own, family] = [affected(false), affected(true)];
  let to = from;
  let withChildren = own.count === 0;

  const modal = new Modal(services.app).setTitle(`Rename “${from}”`);
  const start = (): void => {
    if (button.disabled) return;
    modal.close();
    void rename(services, (withChildren ? family : own).files, (id) => renamed(id, from, to, withChildren));
  };
  const refresh = (): void => {
    const merges =
      identifierKey(to) !== identifierKey(from) &&
      services.index.identifiers().some(({ id }) => identifierKey(id) === identifierKey(to));
    const count = `This changes ${describe(withChildren ? family : own)}.${merges ? ` They will merge with the existing “${to}”.` : ""}`;
    hint.setText(isIdentifier(to) ? count : IDENTIFIER_RULE);
    hint.toggleClass("mod-error", !isIdentifier(to));
    button.setDisabled(!isIdentifier(to) || to === from);
  };
  new Setting(modal.contentEl).setName("New identifier").addText((text) => {
    text.setValue(from).onChange((value) => void ((to = value.trim()), refresh()));
    text.inputEl.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      // Otherwise the same key press would reach the next dialog's Cancel button.
      event.preventDefault();
      start();
    });
  });
  if (family.count > own.count) {
    new Setting(modal.contentEl)
      .setName(`Also rename “${from}/…”`)
      .addToggle((toggle) =>
        toggle.setValue(withChildren).onChange((value) => void ((withChildren = value), refresh())),
      );
  }
  const hint = modal.contentEl.createEl("p", { cls: "inkmark-hint", attr: { role: "status" } });
  const button = addButtons(modal, "Rename", start);
  ignoreStrayClicks(modal, () => to !== from);
  refresh();
  modal.open();
  modal.contentEl.querySelector("input")?.select();
}

async function rename(services: RewriteServices, files: readonly TFile[], newId: NewId): Promise<void> {
  const job = services.jobs.start("Rename identifier");
  const skipped = await services.styleCopier?.copy(job, newId);
  const respelling: Respelling = (mark) => {
    const id = newId(mark.id);
    return id === null ? null : { id };
  };
  await rewrite(services, job, files, respelling, skipped);
}

export const SPELLINGS: Record<Spelling, string> = { angle: "<=<id>text=>", brace: "{={id}text=}" };

/** Rewrites every annotation in one spelling. Converting to angles also escapes identifiers that look like HTML tags. */
export async function convertSpelling(services: RewriteServices, spelling: Spelling): Promise<void> {
  if (!(await catchUp(services))) return;
  const respelling: Respelling = () => ({ spelling });
  // The index does not know spellings, so the notes are read to count.
  const affected: Affected = { files: [], count: 0 };
  const count = async (file: TFile): Promise<null> => {
    const text = await readNote(services.app, file).catch(() => null);
    const { changed, skipped } = respell(new NoteSyntax(text ?? ""), respelling);
    if (text === null || changed + skipped.length > 0) affected.files.push(file);
    affected.count += changed + skipped.length;
    return null;
  };
  const { files } = annotated(services, () => true);
  if (
    (await runBulk(services.app, { title: "Counting annotations", files, step: count, owner: services.plugin }))
      .cancelled
  )
    return;
  if (affected.files.length === 0)
    return void new Notice(`Every annotation is already written as ${SPELLINGS[spelling]}.`);
  const title = "Convert annotations";
  const body = `This rewrites ${describe(affected)} as ${SPELLINGS[spelling]}. Their text stays as it is.`;
  if (await confirm(services.app, { title, body, action: "Convert", destructive: true }))
    await rewrite(services, services.jobs.start(title), affected.files, respelling);
}
