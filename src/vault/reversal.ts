// What it takes to take an edit back. It holds the text that went and a checksum, never the whole note.
import { detached } from "../core/syntax/parse";
import { applyChanges, applyToFile, invert, type TextChange } from "../core/text/text-change";
import { offsetMap } from "../core/text/offset-map";
import { hash } from "../core/text/strings";

const BOM = "\uFEFF";

/** What a file has beyond the text that edits see. */
export interface FileLayout {
  bom: boolean;
  /** Its line ends in order, with equal neighbours counted together. */
  runs: { end: string; count: number }[];
}

export interface Reversal {
  /** They lead from the edited text back to the old one. */
  changes: TextChange[];
  /** The checksum of the edited text. */
  checksum: string;
  /** The file's layout before the edit, if the file was read. */
  before?: FileLayout;
  /** Its layout afterwards, if we wrote it. What an editor saves is up to Obsidian. */
  after?: FileLayout;
}

export function fileLayoutOf(raw: string): FileLayout {
  const runs: FileLayout["runs"] = [];
  for (const [end] of raw.matchAll(/\r\n?|\n/g)) {
    const last = runs.at(-1);
    if (last?.end === end) last.count++;
    else runs.push({ end, count: 1 });
  }
  return { bom: raw.startsWith(BOM), runs };
}

/** Whether a file with this layout is just its text, as an editor would save it. */
export function isPlain({ bom, runs }: FileLayout): boolean {
  return !bom && runs.every(({ end }) => end === "\n");
}

/** The file that has this text and this layout. */
export function withLayout(text: string, { bom, runs }: FileLayout): string {
  const ends = runs.flatMap(({ end, count }) => Array<string>(count).fill(end)).values();
  return (bom ? BOM : "") + text.replace(/\n/g, () => ends.next().value ?? "\n");
}

function checksumOf(text: string): string {
  return `${text.length}:${hash(text)}`;
}

export function reversalOf(text: string, changes: readonly TextChange[]): Reversal {
  return {
    // A slice would keep the whole note alive.
    changes: invert(text, changes).map((change) => ({ ...change, insert: detached(change.insert) })),
    checksum: checksumOf(applyChanges(text, changes)),
  };
}

/** Whether a note is still as the edit left it. `raw` is the file's own text, where that is at hand. */
export function isUnchanged({ checksum, after }: Reversal, text: string, raw?: string): boolean {
  if (checksumOf(text) !== checksum) return false;
  return raw === undefined || after === undefined || withLayout(text, after) === raw;
}

/** An edit together with the text that it was made to. */
export interface MadeEdit {
  text: string;
  changes: readonly TextChange[];
}

function moved(changes: readonly TextChange[], over: readonly TextChange[]): TextChange[] {
  return changes.map(({ from, to, insert }) => {
    const start = offsetMap(over)(from, 1);
    return { from: start, to: start + to - from, insert };
  });
}

/**
 * The reversal that still works after a later edit, and keeps that edit. `earlier` is the later edit as it would have
 * been made to the old text, for the reversal before this one. Null if the two edits meet.
 */
export function carriedOver(reversal: Reversal, later: MadeEdit): { reversal: Reversal; earlier: MadeEdit } | null {
  // Text that is inserted right before a replaced stretch does not meet it.
  const isApart = (ours: TextChange, theirs: TextChange): boolean =>
    ours.to < theirs.from || theirs.to < ours.from || (theirs.to === ours.from && ours.from < ours.to);
  const areApart = reversal.changes.every((ours) => later.changes.every((theirs) => isApart(ours, theirs)));
  if (!areApart || !isUnchanged(reversal, later.text)) return null;
  const earlier = {
    text: applyChanges(later.text, reversal.changes),
    changes: moved(later.changes, reversal.changes),
  };
  const layoutAfter = ({ text, changes }: MadeEdit, layout?: FileLayout): FileLayout | undefined =>
    layout && fileLayoutOf(applyToFile(withLayout(text, layout), changes));
  return {
    earlier,
    reversal: {
      changes: moved(reversal.changes, later.changes),
      checksum: checksumOf(applyChanges(later.text, later.changes)),
      // `after` is left out, since the later edit may have gone through an editor.
      before: layoutAfter(earlier, reversal.before),
    },
  };
}
