import { Modal, Notice, Setting, type TFile } from "obsidian";
import { isRefusal } from "../core/edits/edit";
import { replacing } from "../core/edits/intent";
import { renamed, respell, type Respelling } from "../core/edits/respell";
import { copyConfigRows } from "../core/styles/config-table";
import { identifierKey, isIdentifier, type Spelling } from "../core/syntax/identifier";
import { NoteSyntax } from "../core/syntax/note-syntax";
import { counted } from "../core/text";
import type { Core } from "../features/core";
import { configPath } from "../settings/config-path";
import { runBulk } from "../ui/bulk";
import { confirm } from "../ui/confirm";
import { IDENTIFIER_RULE, IdentifierPicker } from "../ui/identifier-picker";
import { addButtons } from "../ui/modal-buttons";
import { showReport } from "../ui/report";
import { editNote, readNote } from "../vault/notes";

interface Affected {
  files: TFile[];
  count: number;
}

const describe = ({ files, count }: Affected): string =>
  `${counted(count, "annotation")} in ${counted(files.length, "note")}`;

function annotated({ app, index }: Core, wanted: (id: string) => boolean): Affected {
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

async function rewrite(core: Core, title: string, files: readonly TFile[], respelling: Respelling): Promise<void> {
  const done: Affected = { files: [], count: 0 };
  const unsafe: string[] = [];
  const step = async (file: TFile): Promise<string | null> => {
    let last = respell(new NoteSyntax(""), respelling);
    const result = await editNote(core.app, file, (text) => (last = respell(new NoteSyntax(text), respelling)));
    if (isRefusal(result)) return result.refused;
    if (last.changed > 0) done.files.push(file);
    done.count += last.changed;
    for (const { line } of last.skipped)
      unsafe.push(`${file.path}, line ${line}: written that way, it would no longer read the same.`);
    return null;
  };
  const result = await runBulk(core.app, { title, files, step, owner: core.plugin });
  // These were never indexed, so nobody knows what they hold.
  const unread = [...core.indexer.problems].map(([path, reason]) => `${path}: not indexed in full, because ${reason}`);
  const skipped = [...result.skipped, ...unsafe, ...unread];
  const summary = `Changed ${describe(done)}.${result.cancelled ? ` Cancelled with ${counted(files.length - result.reached, "note")} to go.` : ""}`;
  if (skipped.length > 0) showReport(core.app, title, `${summary} These were skipped:`, skipped);
  else new Notice(summary);
}

/** Asks for the new name, showing how much would change, and renames the identifier in every note. */
export async function renameIdentifier(core: Core, from?: string): Promise<void> {
  await core.indexer.ready;
  if (from === undefined) {
    const onChoose = (id: string): void => void renameIdentifier(core, id);
    return new IdentifierPicker(core, { placeholder: "Identifier to rename…", usedOnly: true, onChoose }).open();
  }
  const affected = (withChildren: boolean): Affected =>
    annotated(core, (id) => renamed(id, from, from, withChildren) !== null);
  const [own, family] = [affected(false), affected(true)];
  let to = from;
  let withChildren = own.count === 0;

  const modal = new Modal(core.app).setTitle(`Rename “${from}”`);
  const start = (): void => {
    if (button.disabled) return;
    modal.close();
    const newId = (id: string): string | null => renamed(id, from, to, withChildren);
    void rewrite(core, "Rename identifier", (withChildren ? family : own).files, ({ id }) =>
      newId(id) === null ? null : { id: newId(id)! },
    );
    void carryStyles(core, newId);
  };
  const refresh = (): void => {
    const merges =
      identifierKey(to) !== identifierKey(from) &&
      core.index.identifiers().some(({ id }) => identifierKey(id) === identifierKey(to));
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
  refresh();
  modal.open();
  modal.contentEl.querySelector("input")?.select();
}

/** The new name gets the old one's style, unless it has its own. The old style stays for any note that was skipped. */
async function carryStyles({ app, settings }: Core, newId: (id: string) => string | null): Promise<void> {
  const { identifiers, source } = settings.value.styles;
  const styled = new Set(identifiers.map(({ id }) => identifierKey(id)));
  const added = identifiers.flatMap((style) => {
    const id = newId(style.id);
    return id === null || styled.has(identifierKey(id)) ? [] : [{ ...style, id }];
  });
  if (added.length > 0) void settings.update("styles", { identifiers: [...identifiers, ...added] });
  const table = source === "file" && app.vault.getFileByPath(configPath(settings.value));
  const result = table && (await editNote(app, table, (text) => replacing(copyConfigRows(text, newId))));
  if (result && isRefusal(result)) new Notice(result.refused);
}

export const SPELLINGS: Record<Spelling, string> = { angle: "<=<id>text=>", brace: "{={id}text=}" };

/** Rewrites every annotation in one spelling. Converting to angles also escapes identifiers that look like HTML tags. */
export async function convertSpelling(core: Core, spelling: Spelling): Promise<void> {
  await core.indexer.ready;
  const respelling: Respelling = () => ({ spelling });
  // The index does not know spellings, so the notes are read to count.
  const affected: Affected = { files: [], count: 0 };
  const count = async (file: TFile): Promise<null> => {
    const text = await readNote(core.app, file).catch(() => null);
    const { changed, skipped } = respell(new NoteSyntax(text ?? ""), respelling);
    if (text === null || changed + skipped.length > 0) affected.files.push(file);
    affected.count += changed + skipped.length;
    return null;
  };
  const { files } = annotated(core, () => true);
  if ((await runBulk(core.app, { title: "Counting annotations", files, step: count, owner: core.plugin })).cancelled)
    return;
  if (affected.files.length === 0)
    return void new Notice(`Every annotation is already written as ${SPELLINGS[spelling]}.`);
  const title = "Convert annotations";
  const body = `This rewrites ${describe(affected)} as ${SPELLINGS[spelling]}. Their text stays as it is.`;
  if (await confirm(core.app, { title, body, action: "Convert" }))
    await rewrite(core, title, affected.files, respelling);
}
