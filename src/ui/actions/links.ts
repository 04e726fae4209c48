import { customAlphabet } from "nanoid";
import { Notice, stripHeading, stripHeadingForLink, type App, type HeadingCache, type TFile } from "obsidian";
import { ensureBlockId } from "../../core/edits/block-id";
import { NO_CHANGE } from "../../core/guard/edit";
import type { IndexedMark } from "../../core/index/indexed-note";
import { plainText } from "../../core/syntax/plain-text";
import { copyText } from "../clipboard";
import type { MarkTarget } from "./target";

/** For each note's headings, the source of each by its plain text. */
const headingSources = new WeakMap<HeadingCache[], Map<string, string>>();

/** Obsidian finds a heading by its source, where a comment, an identifier or a link's address counts too. */
function headingInLink(app: App, file: TFile, plain: string): string {
  const headings = app.metadataCache.getFileCache(file)?.headings ?? [];
  if (!headingSources.has(headings))
    headingSources.set(
      headings,
      new Map(headings.map(({ heading }) => [plainText(heading), heading] as const).reverse()),
    );
  const source = headingSources.get(headings)?.get(plain) ?? plain;
  return source === plain ? stripHeadingForLink(plain) : stripHeading(source);
}

/** A link to a mark's block if that has an id, else to its heading, else to its note. */
export function linkTo(
  app: App,
  file: TFile,
  sourcePath: string,
  { blockId, heading }: Pick<IndexedMark, "blockId" | "heading">,
): string {
  const subpath = blockId ? `#^${blockId}` : heading ? `#${headingInLink(app, file, heading)}` : undefined;
  return app.fileManager.generateMarkdownLink(file, sourcePath, subpath);
}

/** The id of the target's block, added if need be. Null if the block cannot have one; undefined if the edit failed. */
async function blockIdOf(target: MarkTarget): Promise<string | null | undefined> {
  if (target.mark.derived) return target.mark.blockId;
  let id: string | null = null;
  const done = await target.edit((syntax, mark) => {
    const anchor = ensureBlockId(syntax, mark.from, customAlphabet("0123456789abcdefghijklmnopqrstuvwxyz", 6));
    id = anchor?.id ?? null;
    return anchor ?? NO_CHANGE;
  });
  return done ? id : undefined;
}

export async function copyBlockLink(target: MarkTarget): Promise<void> {
  const blockId = await blockIdOf(target);
  if (blockId === undefined || !target.file) return;
  await copyText(
    linkTo(target.services.app, target.file, "", { blockId, heading: target.mark.heading }),
    "Link copied.",
  );
}

export async function copyStableLink(target: MarkTarget): Promise<void> {
  const { noteIds } = target.services;
  if (!noteIds || !target.file) return void new Notice("Stable links need the note ids feature.");
  const blockId = await blockIdOf(target);
  const noteId = blockId === undefined ? null : await noteIds.ensureId(target.file);
  if (noteId !== null) await copyText(noteIds.url(noteId, blockId ?? undefined), "Stable link copied.");
}
