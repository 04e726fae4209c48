// What a reviewer has changed besides words, and Word has not tracked: a paragraph's kind and a link's address.
import type { NoteRun } from "../word/note-flow";
import type { OtherChange, ReturnedLink } from "./read-story";
import type { Reviewed } from "./reviewed";

/** The paragraphs that have become a heading or an item of a list, or have ceased to be one. */
export function reshapedParagraphs(reviewed: Reviewed): OtherChange[] {
  const { file, base } = reviewed;
  const tracked = new Set(file.others.filter(({ what }) => what === "paragraph").map(({ to }) => to));
  const ends = [...file.runs.entries()].filter(([, run]) => run.ends && run.ends !== "line" && run.story === 0);
  return ends.flatMap(([to, { kind, ends: ending, inserted, deleted }], position) => {
    const [before = -1, above] = ends[position - 1] ?? [];
    // A paragraph that is split or joined takes its kind from its neighbour.
    if (ending !== "paragraph" || tracked.has(to) || (inserted ?? deleted ?? above?.inserted ?? above?.deleted))
      return [];
    const sent = base?.slices(reviewed.inBase({ from: before + 1, to: to + 1 })).filter(({ run }) => run.shape) ?? [];
    const shape = sent.length === 1 && to > before + 1 ? sent[0]!.run.shape : undefined;
    const heading = Number(/^Heading(\d)/.exec(shape?.style ?? "")?.[1] ?? 0);
    if (!shape || (heading === kind.heading && (heading > 0 || !shape.list === !kind.list))) return [];
    return { what: "paragraph", by: { ...reviewed.reviewer, isWholeDay: false }, kind, from: before + 1, to };
  });
}

/** Programs escape an address in different ways, and may keep what follows its `#` apart. */
const addressKey = (text: string): string => text.toLowerCase().replace(/%[\da-f]{2}|[^a-z\d]/g, "");

/** The links whose addresses are in neither version of the note. */
export function newLinks({ file }: Reviewed, text: string, sent: readonly NoteRun[]): ReturnedLink[] {
  if (file.links.length === 0) return [];
  const known = addressKey([text, ...sent.flatMap(({ address }) => address ?? [])].join(" "));
  return file.links.filter(({ address }) => !known.includes(addressKey(address)));
}
