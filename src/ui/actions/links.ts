import { customAlphabet } from "nanoid";
import { Notice } from "obsidian";
import { ensureBlockId } from "../../core/edits/block-id";
import { NO_CHANGE, type Edit } from "../../core/guard/edit";
import { isNotePath } from "../../core/paths";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import { t } from "../../i18n";
import { copyText } from "../clipboard";
import { linkTo } from "./link-to";
import { editAtMatch, type MarkTarget } from "./target";

/** As in the block ids that Obsidian makes. */
const BLOCK_ID_ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyz";
const BLOCK_ID_LENGTH = 6;

/** The id of the target's block, added if need be. Null if the block cannot have one; undefined if the edit failed. */
async function blockIdOf(target: MarkTarget): Promise<string | null | undefined> {
  let id: string | null = null;
  const addId = (syntax: NoteSyntax, offset: number): Edit => {
    const anchor = ensureBlockId(syntax, offset, customAlphabet(BLOCK_ID_ALPHABET, BLOCK_ID_LENGTH));
    id = anchor?.id ?? null;
    return anchor ?? NO_CHANGE;
  };
  const { derived, blockId, note } = target.mark;
  if (derived && (blockId !== null || !isNotePath(note.path))) return blockId;
  const done = await (derived
    ? editAtMatch(target, addId)
    : target.edit((syntax, mark) => addId(syntax, syntax.startOfText(mark))));
  return done ? id : undefined;
}

/** A link may name a heading far above, and a new id must be the only one of its name in the note. */
function withWholeNote(target: MarkTarget): MarkTarget | null {
  return target.inWholeNote ? target.inWholeNote() : target;
}

export async function copyBlockLink(aimedAt: MarkTarget): Promise<void> {
  const target = withWholeNote(aimedAt);
  if (!target) return;
  const blockId = await blockIdOf(target);
  if (blockId === undefined || !target.file) return;
  await copyText(linkTo(target.services.app, target.file, "", { ...target.mark, blockId }), t("Link copied."));
}

export async function copyStableMarkLink(aimedAt: MarkTarget): Promise<void> {
  const target = withWholeNote(aimedAt);
  if (!target) return;
  const { noteIds } = target.services;
  if (!noteIds || !target.file) {
    new Notice(t("Stable links need the note ids feature."));
    return;
  }
  const blockId = await blockIdOf(target);
  const noteId = blockId === undefined ? null : await noteIds.ensureId(target.file);
  if (noteId !== null) await copyText(noteIds.url(noteId, blockId ?? undefined), t("Stable link copied."));
}
