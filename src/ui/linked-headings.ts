// A link names a heading by its text, so markup in that text breaks the link, and any embed of the section with it.
import { type App, parseLinktext, resolveSubpath, type TFile } from "obsidian";
import { colorAsRange } from "../core/edits/color-range";
import { isColorName } from "../core/syntax/colors";
import { NoteSyntax } from "../core/syntax/note-syntax";
import { hullOf } from "../core/text/ranges";
import { rangeOf } from "../core/text/selections";
import type { MarkingPlace, SelectionEdit } from "./marking-place";

/** The text of each heading of a note that some link or embed leads to. */
function linkedHeadings({ metadataCache }: App, file: TFile): Set<string> {
  const cache = metadataCache.getFileCache(file);
  const linked = new Set<string>();
  for (const [source, targets] of cache ? Object.entries(metadataCache.resolvedLinks) : []) {
    const { links = [], embeds = [] } =
      ((file.path in targets || source === file.path) && metadataCache.getCache(source)) || {};
    for (const { path, subpath } of [...links, ...embeds].map(({ link }) => parseLinktext(link))) {
      const leadsHere = path ? metadataCache.getFirstLinkpathDest(path, source) === file : source === file.path;
      const found = leadsHere && subpath ? resolveSubpath(cache!, subpath) : null;
      if (found?.type === "heading") linked.add(found.current.heading);
    }
  }
  return linked;
}

export function touchesLinkedHeading(app: App, place: MarkingPlace): boolean {
  const { text, selections } = place.nearby();
  const blocks = selections.flatMap((selection) => NoteSyntax.of(text).blocksIn(rangeOf(selection)));
  const headings = blocks.filter(({ type }) => type === "heading");
  if (headings.length === 0 || !place.file) return false;
  const linked = linkedHeadings(app, place.file);
  return headings.some(({ from, to }) => linked.has(text.slice(from, to)));
}

/** Colours a linked heading from outside, with a range. Null where the usual highlight will do. */
export function coloringOfHeading(app: App, place: MarkingPlace, color: string | null): SelectionEdit | null {
  if (color === null || !isColorName(color) || !touchesLinkedHeading(app, place)) return null;
  return (text, selections) => colorAsRange(text, hullOf(selections.map(rangeOf)), color);
}
