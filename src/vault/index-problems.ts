// Why the indexer left out a note's marks. It keeps only the kind, which is put into words when it is shown.
import { MAX_NESTING, MAX_NOTE_LENGTH, type NoteProblem } from "../core/syntax/limits";
import { t } from "../i18n";

/** `error` is what Obsidian, or a source of marks, threw. */
export type IndexProblem = { kind: NoteProblem | "not-utf8" | "damaged-canvas" } | { kind: "failed"; error: string };

const MILLION = 1_000_000;

/** The reason alone, to stand after a colon that follows the note's name. */
export function indexProblemText(problem: IndexProblem): string {
  switch (problem.kind) {
    case "too-long":
      return t("it is longer than {millions} million characters", { millions: MAX_NOTE_LENGTH / MILLION });
    case "too-deep":
      return t("it nests quotes, lists or marks more than {levels} levels deep", { levels: MAX_NESTING });
    case "not-utf8":
      return t("it is not saved as UTF-8");
    case "damaged-canvas":
      return t("it is not a valid canvas file");
    case "failed":
      return problem.error;
  }
}

/** A line for the report of a job that went by the index, and so may have missed something in this note. */
export function notIndexedLine(path: string, problem: IndexProblem): string {
  switch (problem.kind) {
    case "too-long":
      return t("{path}: not indexed in full, because it is longer than {millions} million characters", {
        path,
        millions: MAX_NOTE_LENGTH / MILLION,
      });
    case "too-deep":
      return t("{path}: not indexed in full, because it nests quotes, lists or marks more than {levels} levels deep", {
        path,
        levels: MAX_NESTING,
      });
    case "not-utf8":
      return t("{path}: not indexed in full, because it is not saved as UTF-8", { path });
    case "damaged-canvas":
    case "failed":
      return t("{path}: not indexed in full, because {error}", { path, error: indexProblemText(problem) });
  }
}
