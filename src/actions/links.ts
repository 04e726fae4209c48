import { Notice, stripHeadingForLink, type App, type TFile } from "obsidian";
import { customAlphabet } from "nanoid";
import { ensureBlockId } from "../core/edits/block-id";
import type { IndexedMark } from "../core/index/indexed-note";
import { copyText } from "../ui/clipboard";
import type { MarkTarget } from "./target";

/** A link to a mark's block if that has an id, else to its heading, else to its note. */
export function linkTo(
  app: App,
  file: TFile,
  sourcePath: string,
  { blockId, heading }: Pick<IndexedMark, "blockId" | "heading">,
): string {
  const subpath = blockId ? `#^${blockId}` : heading ? `#${stripHeadingForLink(heading)}` : undefined;
  return app.fileManager.generateMarkdownLink(file, sourcePath, subpath);
}

/** The id of the target's block, added if need be. Null if the block cannot have one; undefined if the edit failed. */
async function blockIdOf(target: MarkTarget): Promise<string | null | undefined> {
  if (target.mark.derived) return target.mark.blockId;
  let id: string | null = null;
  const done = await target.edit((syntax, mark) => {
    const anchor = ensureBlockId(syntax, mark.from, customAlphabet("0123456789abcdefghijklmnopqrstuvwxyz", 6));
    id = anchor?.id ?? null;
    return { changes: anchor?.changes ?? [] };
  });
  return done ? id : undefined;
}

export async function copyBlockLink(target: MarkTarget): Promise<void> {
  const blockId = await blockIdOf(target);
  if (blockId === undefined || !target.file) return;
  await copyText(linkTo(target.core.app, target.file, "", { blockId, heading: target.mark.heading }), "Link copied.");
}

export async function copyStableLink(target: MarkTarget): Promise<void> {
  const { noteIds } = target.core;
  if (!noteIds || !target.file) return void new Notice("Stable links need the note ids feature.");
  const blockId = await blockIdOf(target);
  const noteId = blockId === undefined ? null : await noteIds.ensureId(target.file);
  if (noteId !== null) await copyText(noteIds.url(noteId, blockId ?? undefined), "Stable link copied.");
}
