import { frontmatterRange, opensFrontmatter } from "../syntax/frontmatter";
import { NoteSyntax } from "../syntax/note-syntax";
import { hullOf, type Range } from "../text/ranges";
import { lastAtMost } from "../text/sorted";
import { applyChanges, sortChanges, type TextChange } from "../text/text-change";

/** The run of top-level blocks that an edit can affect. All other offsets count from `from`. */
export interface AffectedPart {
  from: number;
  before: NoteSyntax;
  after: NoteSyntax;
  changes: TextChange[];
}

/** Whether a line opens a block can depend on the two lines after it. */
const LOOKAHEAD_LINES = 3;

/** Where the texts do not restart together, the next try takes in this many times the blocks. */
const REACH_GROWTH = 4;

/** Enough to hold the first line of frontmatter. */
const OPENING_FENCE_LENGTH = 4;

/** Frontmatter ends at the first fence below its opener, however far. This is how far it reaches, before or after. */
function frontmatterReach(text: string, changes: readonly TextChange[]): number {
  const first = changes[0]!.from;
  const old = frontmatterRange(text)?.to;
  if (first >= OPENING_FENCE_LENGTH && (!opensFrontmatter(text) || first > (old ?? Infinity))) return 0;
  const edited = applyChanges(text, changes);
  const deleted = changes.reduce((sum, { from, to }) => sum + to - from, 0);
  const now = frontmatterRange(edited)?.to;
  return Math.max(old ?? 0, now === undefined ? 0 : now + deleted);
}

/** A tracked change that reaches into the edited blocks is read only if all of it is there. So is a range that has an end in them. */
function withLongMarks(note: NoteSyntax, { from, to }: Range): Range {
  const blocks = { from: note.blockAt(from)?.from ?? from, to: note.blockAt(to)?.to ?? to };
  const ranges = note.rangesIn(blocks).filter((pair) => pair.from >= blocks.from || pair.to <= blocks.to);
  return hullOf([{ from, to }, ...note.criticIn(blocks), ...ranges]);
}

/** Starts where parsing can restart above the changes, and ends once the old and the new text restart at the same place. */
export function affectedPart(note: NoteSyntax, unsorted: readonly TextChange[]): AffectedPart {
  const { text, lines } = note;
  const { restarts } = note.structure;
  const sorted = sortChanges(unsorted);
  const frontmatter = note.atNoteStart ? frontmatterReach(text, sorted) : 0;
  const edited = withLongMarks(note, { from: sorted[0]!.from, to: sorted.at(-1)!.to });
  const firstLine = restarts[lastAtMost(restarts, lines.lineAt(edited.from) - LOOKAHEAD_LINES)] ?? 0;
  const from = frontmatter > 0 || firstLine === 0 ? 0 : lines.start(firstLine);
  const changes = sorted.map((change) => ({ ...change, from: change.from - from, to: change.to - from }));
  const next = lastAtMost(restarts, lines.lineAt(Math.max(frontmatter, edited.to))) + 1;

  const atNoteStart = note.atNoteStart && from === 0;

  for (let reach = 0; ; reach = reach * REACH_GROWTH + 1) {
    const cutLine = restarts[next + reach];
    const to = cutLine === undefined ? text.length : (lines.starts[cutLine + LOOKAHEAD_LINES] ?? text.length);
    const old = text.slice(from, to);
    const after = new NoteSyntax(applyChanges(old, changes), atNoteStart);
    if (cutLine !== undefined && to < text.length) {
      const cut = lines.start(cutLine) - from + after.text.length - old.length;
      if (!after.structure.restarts.includes(after.lines.lineAt(cut))) continue;
    }
    return { from, before: old.length === text.length ? note : new NoteSyntax(old, atNoteStart), after, changes };
  }
}
