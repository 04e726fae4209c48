import { Modal, Notice, Setting, type ObsidianProtocolData, type TFile } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { normalizeLineEnds } from "../../core/text/lines";
import { counted, errorMessage } from "../../core/text/strings";
import type { Services } from "../../services/services";
import { openNote } from "../../ui/open-note";
import { allNotes } from "../../vault/notes";
import { FIND_DUPLICATES, MAX_ROWS } from "./duplicates";
import { sortedByPath } from "./folders";
import { Ids } from "./ids";
import { bareBlockId, lineOfBlock, LINK_ACTION, markOfBlock } from "./model/stable-link";

const SLOW_MS = 500;
const MESSAGE_MS = 10_000;
const handled = new WeakSet<Services>();

/** Obsidian takes a handler once and keeps it until the plugin unloads, so it asks each time whether the feature is on. */
export function handleStableLinks(services: Services): void {
  if (handled.has(services)) return;
  handled.add(services);
  services.plugin.register(() => handled.delete(services));
  services.plugin.registerObsidianProtocolHandler(LINK_ACTION, async (params) => {
    if (services.noteIds instanceof Ids) await follow(services.noteIds, params);
    else new Notice("To follow this link, switch on note ids in Inkmark's settings.", MESSAGE_MS);
  });
}

async function follow(ids: Ids, params: ObsidianProtocolData): Promise<void> {
  const id = params.note?.trim();
  if (!id) return void new Notice("This link names no note: its “note” part is missing.", MESSAGE_MS);
  const blockId = bareBlockId(params.block ?? "");
  const notes = await find(ids, id);
  if (!ids.isOn) return;
  if (notes.length > 1) return askWhich(ids, id, notes, blockId);
  if (notes[0]) return openBlock(ids, notes[0], blockId);
  const { size } = ids.index.unreadable;
  const cause =
    size > 0 ? `${counted(size, "note")} could not be read.` : "It may have been deleted, or not synced yet.";
  new Notice(`No note in this vault has the id ${id} in its “${ids.options.property}” property. ${cause}`, MESSAGE_MS);
}

/** Just after start-up the cache can describe notes as they once were, so a hit is checked and a miss is not believed. */
async function find(ids: Ids, id: string): Promise<TFile[]> {
  const { index } = ids;
  let waiting: Notice | undefined;
  const timer = window.setTimeout(() => (waiting = new Notice("Looking for the linked note…", 0)), SLOW_MS);
  await index.catchUp();
  await index.catchUp(index.notesWith(id));
  if (index.notesWith(id).length === 0) await index.catchUp(allNotes(ids.app));
  window.clearTimeout(timer);
  waiting?.hide();
  return index.notesWith(id);
}

async function openBlock({ app, services }: Ids, file: TFile, blockId: string): Promise<void> {
  try {
    const view = await openNote(app, file);
    if (!view || !blockId) return;
    const syntax = new NoteSyntax(normalizeLineEnds(view.getViewData()));
    const mark = markOfBlock(syntax, blockId);
    if (mark) return await services.jumper.show(view, syntax, mark);
    const line = lineOfBlock(syntax, blockId);
    if (line !== null) return view.setEphemeralState({ line });
    new Notice(`Opened “${file.basename}”, but the linked block ^${blockId} is no longer in it.`, MESSAGE_MS);
  } catch (error) {
    new Notice(`“${file.path}” could not be opened: ${errorMessage(error)}`, MESSAGE_MS);
  }
}

function askWhich(ids: Ids, id: string, notes: readonly TFile[], blockId: string): void {
  const modal = new Modal(ids.app).setTitle("Several notes have this id");
  modal.contentEl.addClass("inkmark-duplicates");
  modal.contentEl.createEl("p", {
    text: `${counted(notes.length, "note")} have the id ${id}. Choose one to open. The command “${FIND_DUPLICATES}” gives copies ids of their own.`,
  });
  for (const file of sortedByPath(notes).slice(0, MAX_ROWS)) {
    new Setting(modal.contentEl).setName(file.path).addButton((button) =>
      button.setButtonText("Open").onClick(() => {
        modal.close();
        return openBlock(ids, file, blockId);
      }),
    );
  }
  ids.register(() => modal.close());
  modal.open();
}
