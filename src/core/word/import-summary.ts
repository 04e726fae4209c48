// What an import found, in words.
import { t } from "../../i18n";

export interface ImportCounts {
  changes: number;
  /** Changes that were made with tracking off. */
  untracked: number;
  /** New comments and replies. */
  comments: number;
  resolved: number;
  /** Our changes that the reviewer accepted or rejected. */
  decided: number;
  /** Edits that became comments. */
  clashed: number;
  /** Edits that the note has already. */
  known: number;
  /** Changes of font, size, colour or spacing, which are left out. */
  formatting: number;
  /** Without the sent copy: the passages that differ from the note, for a reason that cannot be told. */
  unexplained: number;
}

const LINES: Record<keyof ImportCounts, (count: number) => string> = {
  changes: (count) => t("{count} tracked changes", { count }),
  untracked: (count) => t("{count} edits that were made with tracking off, as suggestions", { count }),
  comments: (count) => t("{count} new comments and replies", { count }),
  resolved: (count) => t("{count} resolved threads", { count }),
  decided: (count) => t("{count} decisions on your changes, which stay yours to make", { count }),
  clashed: (count) => t("{count} edits that could not be placed, and arrive as comments", { count }),
  known: (count) => t("{count} edits that the note has already", { count }),
  formatting: (count) => t("{count} changes of font, colour or spacing, which a note cannot hold", { count }),
  unexplained: (count) =>
    t("{count} passages differ without being tracked. The sent copy is not on this device, so they stay as they are.", {
      count,
    }),
};

/** @param lost Comments that could not be written anywhere. Each is given whole. */
export function importLines(counts: ImportCounts, lost: readonly { author: string; text: string }[]): string[] {
  const names = Object.keys(LINES) as (keyof ImportCounts)[];
  return [
    ...names.filter((name) => counts[name] > 0).map((name) => LINES[name](counts[name])),
    ...lost.map(({ author, text }) =>
      t("The note has no place for this comment by {author}: {text}", { author, text }),
    ),
  ];
}
