// The dialog that lists notes which share an id, and gives the copies new ones.
import { Modal, Notice, Setting, SettingGroup, type TFile } from "obsidian";
import type { Refusal } from "../../core/refusal";
import { formatTime, t } from "../../i18n";
import { confirm } from "../../ui/confirm";
import { openNote } from "../../ui/open-note";
import type { Recorder } from "../../vault/writer";
import { changeAll } from "./bulk-actions";
import type { IdChange, Ids } from "./ids";
import { changeOne } from "./note-actions";

export const FIND_DUPLICATES = t("Find duplicate note ids");
export const COPIES_ADVICE = t("The command “{command}” gives copies ids of their own.", { command: FIND_DUPLICATES });
export const MAX_ROWS = 200;

/** Where dates tie, as after a sync, "Note" comes before "Note 1". */
function oldestFirst(a: TFile, b: TFile): number {
  return a.stat.ctime - b.stat.ctime || a.path.length - b.path.length || a.path.localeCompare(b.path);
}

/** Leaves the note alone if its id has changed since it was listed, or if no other note has it any more. */
function renew(ids: Ids, file: TFile, shared: string, record: Recorder): Promise<IdChange | Refusal> {
  const isShared = (id: string | null): boolean =>
    id === shared && ids.index.notesWith(id).some((other) => other !== file);
  return ids.replace(file, isShared, record);
}

class DuplicatesModal extends Modal {
  constructor(private readonly ids: Ids) {
    super(ids.app);
    this.setTitle(t("Duplicate note ids"));
    this.contentEl.addClass("inkmark-duplicates");
  }

  override onOpen(): void {
    this.#draw();
  }

  #draw(): void {
    const { ids, contentEl } = this;
    const groups = ids.index.duplicates().map(([id, notes]) => ({ id, notes: notes.sort(oldestFirst) }));
    contentEl.empty();
    if (groups.length === 0) {
      contentEl.createEl("p", { text: t("No two notes share an id any more.") });
      return;
    }

    const copies = new Map(groups.flatMap(({ id, notes }) => notes.slice(1).map((file) => [file, id] as const)));
    new Setting(contentEl)
      .setName(t("{count} ids are shared", { count: groups.length }))
      .setDesc(t("The oldest note keeps its id, and with it the stable links."))
      .addButton((button) =>
        button
          .setButtonText(t("Give {count} copies new ids", { count: copies.size }))
          .setCta()
          .onClick(() => this.#renewAll(copies)),
      );
    let rows = 0;
    for (const { id, notes } of groups) {
      if (rows >= MAX_ROWS) break;
      const group = new SettingGroup(contentEl).setHeading(id);
      for (const file of notes.slice(0, MAX_ROWS - rows)) {
        group.addSetting((row) => this.#drawNote(row, file, id, copies.has(file)));
        rows++;
      }
    }
    const unlisted = copies.size + groups.length - rows;
    if (unlisted > 0) contentEl.createEl("p", { text: t("…and {count} more notes.", { count: unlisted }) });
  }

  #drawNote(row: Setting, file: TFile, id: string, isCopy: boolean): void {
    const date = formatTime(file.stat.ctime);
    row
      .setName(file.path)
      .setDesc(isCopy ? t("Copy, created {date}", { date }) : t("Oldest, created {date}", { date }));
    row.addExtraButton((button) =>
      button
        .setIcon("file-text")
        .setTooltip(t("Open"))
        .onClick(() => {
          this.close();
          return openNote(this.app, file);
        }),
    );
    row.addButton((button) =>
      button.setButtonText(t("New id")).onClick(async () => {
        await changeOne(this.ids, file, (record) => renew(this.ids, file, id, record));
        this.#draw();
      }),
    );
  }

  async #renewAll(copies: Map<TFile, string>): Promise<void> {
    const title = t("New ids for copies");
    const body = t("Replace the id of {count} notes? Stable links will then lead to the oldest notes.", {
      count: copies.size,
    });
    if (!(await confirm(this.app, { title, body, action: t("Replace ids"), destructive: true }))) return;
    this.close();
    await changeAll(this.ids, {
      title,
      done: (count) => t("Gave a new id to {count} notes.", { count }),
      files: [...copies.keys()],
      change: (file, record) => renew(this.ids, file, copies.get(file)!, record),
    });
  }
}

export async function showDuplicates(ids: Ids): Promise<void> {
  await ids.index.catchUp();
  if (!ids.isOn) return;
  if (ids.index.duplicates().length === 0) {
    new Notice(t("No two notes share an id."));
    return;
  }
  const modal = new DuplicatesModal(ids);
  ids.register(() => modal.close());
  modal.open();
}
