// Follows `obsidian://inkmark` links, which name a note by its id.
import { Modal, Notice, Setting, type ObsidianProtocolData, type Plugin, type TFile } from "obsidian";
import { NoteSyntax } from "../../core/syntax/note-syntax";
import { normalizeLineEnds } from "../../core/text/lines";
import { errorMessage } from "../../core/text/strings";
import { sentences, t } from "../../i18n";
import type { Needs } from "../../services/services";
import { openNote } from "../../ui/open-note";
import { allNotes } from "../../vault/notes";
import { COPIES_ADVICE, MAX_ROWS } from "./duplicates";
import { sortedByPath } from "./folders";
import { Ids } from "./ids";
import { bareBlockId, lineOfBlock, LINK_ACTION, markOfBlock } from "./model/stable-link";
import { showLongNotice } from "./notices";

const SLOW_MS = 500;
/** A notice with this duration stays until it is hidden. */
const UNTIL_HIDDEN = 0;
const handled = new WeakSet<Plugin>();

/** Obsidian takes a handler once and keeps it until the plugin unloads, so it asks each time whether the feature is on. */
export function handleStableLinks(services: Needs<"plugin" | "noteIds">): void {
  const { plugin } = services;
  if (handled.has(plugin)) return;
  handled.add(plugin);
  plugin.register(() => handled.delete(plugin));
  plugin.registerObsidianProtocolHandler(LINK_ACTION, async (params) => {
    if (services.noteIds instanceof Ids) await follow(services.noteIds, params);
    else showLongNotice(t("To follow this link, switch on note ids in Inkmark's settings."));
  });
}

async function follow(ids: Ids, params: ObsidianProtocolData): Promise<void> {
  const id = params.note?.trim();
  if (!id) {
    showLongNotice(t("This link names no note: its “note” part is missing."));
    return;
  }
  const blockId = bareBlockId(params.block ?? "");
  const notes = await find(ids, id);
  if (!ids.isOn) return;
  if (notes.length > 1) return askWhich(ids, id, notes, blockId);
  if (notes[0]) return openBlock(ids, notes[0], blockId);
  const { size } = ids.index.unreadable;
  const cause =
    size > 0
      ? t("{count} notes could not be read.", { count: size })
      : t("It may have been deleted, or not synced yet.");
  const { property } = ids.options;
  showLongNotice(
    sentences(t("No note in this vault has the id {id} in its “{property}” property.", { id, property }), cause),
  );
}

/**
 * The notes with this id. Just after start-up the metadata cache can be out of date, so the notes that it names are read
 * to confirm them, and if none is left, every note is read.
 */
async function find(ids: Ids, id: string): Promise<TFile[]> {
  const { index } = ids;
  let waiting: Notice | undefined;
  const timer = window.setTimeout(() => {
    waiting = new Notice(t("Looking for the linked note…"), UNTIL_HIDDEN);
  }, SLOW_MS);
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
    showLongNotice(
      t("Opened “{name}”, but the linked block ^{blockId} is no longer in it.", { name: file.basename, blockId }),
    );
  } catch (error) {
    showLongNotice(t("“{path}” could not be opened: {error}", { path: file.path, error: errorMessage(error) }));
  }
}

function askWhich(ids: Ids, id: string, notes: readonly TFile[], blockId: string): void {
  const modal = new Modal(ids.app).setTitle(t("Several notes have this id"));
  modal.contentEl.addClass("inkmark-duplicates");
  modal.contentEl.createEl("p", {
    text: sentences(
      t("{count} notes have the id {id}. Choose one to open.", { count: notes.length, id }),
      COPIES_ADVICE,
    ),
  });
  for (const file of sortedByPath(notes).slice(0, MAX_ROWS)) {
    new Setting(modal.contentEl).setName(file.path).addButton((button) =>
      button.setButtonText(t("Open")).onClick(() => {
        modal.close();
        return openBlock(ids, file, blockId);
      }),
    );
  }
  ids.register(() => modal.close());
  modal.open();
}
