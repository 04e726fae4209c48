import { customAlphabet } from "nanoid";
import { Notice, stripHeading, stripHeadingForLink, type App, type HeadingCache, type TFile } from "obsidian";
import { ensureBlockId } from "../../core/edits/block-id";
import { NO_CHANGE } from "../../core/guard/edit";
import type { IndexedMark } from "../../core/index/indexed-note";
import { isNotePath } from "../../core/paths";
import { plainText } from "../../core/syntax/plain-text";
import { t } from "../../i18n";
import { copyText } from "../clipboard";
import type { MarkTarget } from "./target";

/** As in the block ids that Obsidian makes. */
const BLOCK_ID_ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyz";
const BLOCK_ID_LENGTH = 6;

/** For each note's headings, the source of each by its plain text. */
const headingSources = new WeakMap<HeadingCache[], Map<string, string>>();

/** Obsidian finds a heading by its source, where a comment, an identifier or a link's address counts too. */
function headingInLink(app: App, file: TFile, plain: string): string {
  const headings = app.metadataCache.getFileCache(file)?.headings ?? [];
  if (!headingSources.has(headings)) {
    // Reversed, so that the first of two headings that read the same wins.
    const entries = headings.map(({ heading }) => [plainText(heading), heading] as const).reverse();
    headingSources.set(headings, new Map(entries));
  }
  const source = headingSources.get(headings)?.get(plain) ?? plain;
  return source === plain ? stripHeadingForLink(plain) : stripHeading(source);
}

/** A link to a mark's block if that has an id, else to its heading, else to its note. A canvas is linked as a whole. */
export function linkTo(
  app: App,
  file: TFile,
  sourcePath: string,
  { blockId, heading }: Pick<IndexedMark, "blockId" | "heading">,
): string {
  let subpath: string | undefined;
  if (blockId) subpath = `#^${blockId}`;
  else if (heading && isNotePath(file.path)) subpath = `#${headingInLink(app, file, heading)}`;
  return app.fileManager.generateMarkdownLink(file, sourcePath, subpath);
}

/** The id of the target's block, added if need be. Null if the block cannot have one; undefined if the edit failed. */
async function blockIdOf(target: MarkTarget): Promise<string | null | undefined> {
  if (target.mark.derived) return target.mark.blockId;
  let id: string | null = null;
  const done = await target.edit((syntax, mark) => {
    const anchor = ensureBlockId(syntax, syntax.startOfText(mark), customAlphabet(BLOCK_ID_ALPHABET, BLOCK_ID_LENGTH));
    id = anchor?.id ?? null;
    return anchor ?? NO_CHANGE;
  });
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
  await copyText(
    linkTo(target.services.app, target.file, "", { blockId, heading: target.mark.heading }),
    t("Link copied."),
  );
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
