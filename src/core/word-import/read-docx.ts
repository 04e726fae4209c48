// A returned file: its text with what was tracked in it, and its threads.
import { t } from "../../i18n";
import { isRefusal, type Refusal } from "../refusal";
import type { Steps } from "../steps";
import { signableName } from "../syntax/thread";
import type { Range } from "../text/ranges";
import { FOOTNOTE, PICTURE, type Reviser } from "../word/flow";
import { ID_NAME, isExportId } from "../word/sent-copy";
import { type OtherChange, type ReturnedLink, type ReturnedRun, revisionOf, StoryReader } from "./read-story";
import { childOf, descendants, unpackDocx, type XmlNode } from "./unpack";
import { isOn, WordStyles } from "./word-styles";

export interface ReturnedComment extends Reviser {
  text: string;
  /** It has no time of day, as none of those that were sent has. */
  isWholeDay?: boolean;
}

export interface ReturnedThread {
  comments: ReturnedComment[];
  isDone: boolean;
  /** The runs that it is on, by their indexes. Null if the file does not say. */
  anchor: Range | null;
}

export interface ReturnedFile {
  runs: ReturnedRun[];
  threads: ReturnedThread[];
  others: OtherChange[];
  links: ReturnedLink[];
  /** The story of each footnote, by the `note` of its reference. */
  stories: Map<string, number>;
  exportId: string | null;
  /** Who saved it last. */
  savedBy: string | null;
}

function* textOfComment(comment: XmlNode, styles: WordStyles): Steps<string> {
  const reader = new StoryReader(styles);
  yield* reader.read(comment);
  const kept = reader.runs.filter(({ deleted }) => !deleted).map(({ text }) => text);
  return kept.join("").replaceAll(FOOTNOTE, "").replaceAll(PICTURE, t("[picture]")).trim();
}

/** A reply names its parent's last paragraph. A program that links no replies puts them on the very same words. */
function* threadsOf(
  parts: ReadonlyMap<string, XmlNode>,
  styles: WordStyles,
  anchors: ReadonlyMap<string, Range>,
): Steps<ReturnedThread[]> {
  const extras = new Map(
    descendants(parts.get("commentsExtended"), "commentEx").map(({ attributes }) => [attributes.paraId, attributes]),
  );
  const hasLinks = [...extras.values()].some(({ paraIdParent }) => paraIdParent);
  const threads = new Map<string, ReturnedThread>();
  for (const node of descendants(parts.get("comments"), "comment")) {
    const own = descendants(node, "p").at(-1)?.attributes.paraId;
    const ancestors = new Set([own]);
    for (const id of ancestors)
      if (id !== undefined && extras.get(id)?.paraIdParent) ancestors.add(extras.get(id)!.paraIdParent);
    const root = [...ancestors].at(-1);
    const anchor = anchors.get(node.attributes.id ?? "") ?? null;
    const byPlace = anchor ? `${anchor.from} ${anchor.to}` : `#${node.attributes.id}`;
    const key = hasLinks ? (root ?? byPlace) : byPlace;
    const thread = threads.get(key) ?? { comments: [], isDone: false, anchor };
    threads.set(key, thread);
    const comment = { ...revisionOf(node), text: yield* textOfComment(node, styles) };
    if (hasLinks && own === root) thread.comments.unshift(comment);
    else thread.comments.push(comment);
    thread.anchor ??= anchor;
    if (own === root) thread.isDone ||= own !== undefined && isOn(extras.get(own)?.done ?? "0");
  }
  // Without links, the order in the file says nothing. The sort is stable, so that one day's comments keep theirs.
  if (!hasLinks)
    for (const { comments } of threads.values()) comments.sort((a, b) => (a.date ?? "").localeCompare(b.date ?? ""));
  return [...threads.values()];
}

export function* readDocx(bytes: Uint8Array): Steps<ReturnedFile | Refusal> {
  const parts = yield* unpackDocx(bytes);
  if (isRefusal(parts)) return parts;
  const styles = new WordStyles(parts.get("styles"), parts.get("numbering"));
  const related = descendants(parts.get("document.xml.rels"), "Relationship");
  const reader = new StoryReader(styles, new Map(related.map(({ attributes }) => [attributes.Id, attributes.Target])));
  yield* reader.read(parts.get("document")!);
  const notes = new Map<string, XmlNode>();
  for (const kind of ["footnote", "endnote"])
    for (const node of descendants(parts.get(`${kind}s`), kind)) notes.set(`${kind} ${node.attributes.id}`, node);
  const stories = new Map<string, number>();
  for (const note of reader.runs.flatMap((run) => run.note ?? []))
    if (notes.has(note) && !stories.has(note)) stories.set(note, yield* reader.read(notes.get(note)!));
  // A note has no header or text box. What was tracked or said in one is read all the same, and becomes a comment.
  const margins = [...parts].flatMap(([name, part]) => (/^(?:header|footer)/.test(name) ? part : []));
  const isReviewed = (part: XmlNode): boolean =>
    ["ins", "del", "commentReference"].some((name) => descendants(part, name).length > 0);
  for (const part of [...reader.boxes, ...margins.filter(isReviewed)]) yield* reader.read(part);

  const property = descendants(parts.get("custom"), "property").find(({ attributes }) => attributes.name === ID_NAME);
  return {
    ...{ runs: reader.runs, others: reader.others, links: reader.links, stories },
    threads: yield* threadsOf(parts, styles, reader.anchors),
    exportId: [property?.children[0]?.text, reader.exportId].find((id) => id !== undefined && isExportId(id)) ?? null,
    savedBy: signableName(childOf(parts.get("core"), "lastModifiedBy")?.text ?? "") || null,
  };
}
