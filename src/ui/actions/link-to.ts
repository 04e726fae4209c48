// The link to a mark: Obsidian's own wherever one leads to the right place, and else an address that Inkmark follows.
import {
  resolveSubpath,
  stripHeading,
  stripHeadingForLink,
  type App,
  type CachedMetadata,
  type HeadingCache,
  type TFile,
} from "obsidian";
import { headingPaths } from "../../core/export/heading-path";
import { encodedLink, linkWords, NOT_IN_WIKILINK } from "../../core/export/links";
import { markAddress } from "../../core/export/mark-address";
import type { IndexedMark } from "../../core/index/indexed-note";
import { isNotePath } from "../../core/paths";
import { plainText } from "../../core/syntax/plain-text";
import { countLeading } from "../../core/text/sorted";

/** An export asks once for each mark under a heading. */
const subpaths = new WeakMap<HeadingCache, string | null>();

/** Obsidian finds a heading by its source, where an identifier or a link's address counts too. */
function nameInLink(source: string): string {
  return source === plainText(source) ? stripHeadingForLink(source) : stripHeading(source);
}

/** Where a mark's heading is among Obsidian's, or -1. Those may be from before the note's last change. */
function headingIndex(headings: readonly HeadingCache[], mark: IndexedMark): number {
  const isNamed = ({ heading }: HeadingCache): boolean => plainText(heading) === mark.heading;
  const above = countLeading(headings, ({ position }) => position.start.line < mark.line) - 1;
  if (above >= 0 && isNamed(headings[above]!)) return above;
  return headings.filter(isNamed).length === 1 ? headings.findIndex(isNamed) : -1;
}

function headingSubpath(cache: CachedMetadata, mark: IndexedMark): string | null {
  const { headings = [] } = cache;
  const index = headingIndex(headings, mark);
  const heading = headings[index];
  if (!heading) return null;
  const leadsThere = (subpath: string): boolean =>
    resolveSubpath(cache, subpath)?.start.line === heading.position.start.line;
  if (!subpaths.has(heading)) {
    const ways = headingPaths(headings, index).map((path) => `#${path.map(nameInLink).join("#")}`);
    subpaths.set(heading, ways.find(leadsThere) ?? null);
  }
  return subpaths.get(heading) ?? null;
}

/** What follows the note's name in a link to a mark. Null if no such link leads there. */
function subpathOf({ metadataCache }: App, file: TFile, mark: IndexedMark): string | null {
  // Obsidian ends a note's name at its first `#`.
  if (file.path.includes("#")) return null;
  if (mark.blockId) return `#^${mark.blockId}`;
  if (!mark.heading || !isNotePath(file.path)) return "";
  return headingSubpath(metadataCache.getFileCache(file) ?? {}, mark);
}

/** A link to a mark's block if that has an id, else to its heading, else to its note. A canvas is linked as a whole. */
export function linkTo(app: App, file: TFile, sourcePath: string, mark: IndexedMark): string {
  const subpath = subpathOf(app, file, mark);
  if (subpath === null) return `[${linkWords(file.basename)}](${markAddress(app.vault.getName(), file.path, mark)})`;
  // Obsidian's own link breaks on a name with brackets or a bar in it. An encoded Markdown link does not.
  if (NOT_IN_WIKILINK.test(file.path)) return encodedLink(file.basename, file.path + subpath);
  return app.fileManager.generateMarkdownLink(file, sourcePath, subpath || undefined);
}
