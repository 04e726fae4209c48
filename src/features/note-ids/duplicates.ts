import { Modal, Notice, Setting, SettingGroup, type TFile } from "obsidian";
import type { Refusal } from "../../core/refusal";
import { counted } from "../../core/text/strings";
import { confirm } from "../../ui/confirm";
import { openNote } from "../../ui/open-note";
import type { Recorder } from "../../vault/writer";
import { changeAll } from "./bulk-actions";
import type { Ids, Outcome } from "./ids";
import { changeOne } from "./note-actions";

export const FIND_DUPLICATES = "Find duplicate note ids";
export const MAX_ROWS = 200;

/** Where dates tie, as after a sync, "Note" comes before "Note 1". */
function oldestFirst(a: TFile, b: TFile): number {
  return a.stat.ctime - b.stat.ctime || a.path.length - b.path.length || a.path.localeCompare(b.path);
}

/** Leaves the note alone if its id has changed since it was listed, or has become its own. */
function renew(ids: Ids, file: TFile, shared: string, record: Recorder): Promise<Outcome | Refusal> {
  const isShared = (id: string | null): boolean =>
    id === shared && ids.index.notesWith(id).some((other) => other !== file);
  return ids.replace(file, isShared, record);
}

class DuplicatesModal extends Modal {
  constructor(private readonly ids: Ids) {
    super(ids.app);
    this.setTitle("Duplicate note ids");
    this.contentEl.addClass("inkmark-duplicates");
  }

  override onOpen(): void {
    this.#draw();
  }

  #draw(): void {
    const { ids, contentEl } = this;
    const groups = ids.index.duplicates().map(([id, notes]) => ({ id, notes: notes.sort(oldestFirst) }));
    contentEl.empty();
    if (groups.length === 0) return void contentEl.createEl("p", { text: "No two notes share an id any more." });

    const copies = new Map(groups.flatMap(({ id, notes }) => notes.slice(1).map((file) => [file, id] as const)));
    new Setting(contentEl)
      .setName(`${counted(groups.length, "id is", "ids are")} shared`)
      .setDesc("The oldest note keeps its id, and with it the stable links.")
      .addButton((button) =>
        button
          .setButtonText(`Give ${counted(copies.size, "copy a new id", "copies new ids")}`)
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
    if (unlisted > 0) contentEl.createEl("p", { text: `…and ${counted(unlisted, "more note")}.` });
  }

  #drawNote(row: Setting, file: TFile, id: string, isCopy: boolean): void {
    const created = new Date(file.stat.ctime).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    row.setName(file.path).setDesc(`${isCopy ? "Copy" : "Oldest"}, created ${created}`);
    row.addExtraButton((button) =>
      button
        .setIcon("file-text")
        .setTooltip("Open")
        .onClick(() => {
          this.close();
          return openNote(this.app, file);
        }),
    );
    row.addButton((button) =>
      button.setButtonText("New id").onClick(async () => {
        await changeOne(this.ids, file, (record) => renew(this.ids, file, id, record));
        this.#draw();
      }),
    );
  }

  async #renewAll(copies: Map<TFile, string>): Promise<void> {
    const title = "New ids for copies";
    const body = `Replace the id of ${counted(copies.size, "note")}? Stable links will then lead to the oldest notes.`;
    if (!(await confirm(this.app, { title, body, action: "Replace ids", destructive: true }))) return;
    this.close();
    await changeAll(this.ids, {
      title,
      done: "Gave a new id to",
      files: [...copies.keys()],
      change: (file, record) => renew(this.ids, file, copies.get(file)!, record),
    });
  }
}

export async function showDuplicates(ids: Ids): Promise<void> {
  await ids.index.catchUp();
  if (!ids.isOn) return;
  if (ids.index.duplicates().length === 0) return void new Notice("No two notes share an id.");
  const modal = new DuplicatesModal(ids);
  ids.register(() => modal.close());
  modal.open();
}
