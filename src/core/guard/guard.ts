// The guard. Markdown has no local edits: a delimiter can pair with one far away, and a line can change the block below
// it. So the writer parses the blocks around an edit as they were and as they would be, and compares four things:
// their structure, their constructs, which mark each trailing comment belongs to, and the text that a reader sees.
// No tracked change may lose an end.
// Each difference has to be one that the edit's intent declares.
//
// Resolving `==sea==%%why%%[^1]` declares that it removes that highlight and that remark. If its changes took `[^1]` as
// well, a footnote would be missing that no aim accounts for, and the note would be left as it is.
import { t } from "../../i18n";
import { isRefusal, type Refusal } from "../refusal";
import { NoteSyntax } from "../syntax/note-syntax";
import type { TextChange } from "../text/text-change";
import { affectedPart, type AffectedPart } from "./affected";
import { Comparison, type Difference } from "./comparison";
import { changedConstruct } from "./constructs";
import type { Edit, EditResult } from "./edit";
import type { Part } from "./intent";
import { changedStructure } from "./structure";
import { brokenThread } from "./threads";
import { brokenChange } from "./tracked";
import { changedText } from "./visible-text";

const CHECKS = [changedStructure, changedConstruct, brokenThread, brokenChange, changedText];

const NAMES: Record<Part, () => string> = {
  highlight: () => t("a highlight"),
  annotation: () => t("an annotation"),
  remark: () => t("a comment"),
  footnote: () => t("a footnote"),
  marker: () => t("another program’s marker"),
  range: () => t("where a mark begins or ends"),
  link: () => t("a link"),
  tag: () => t("a tag"),
  emphasis: () => t("the formatting"),
  code: () => t("code or math"),
  html: () => t("an HTML tag"),
  "block-id": () => t("a block id"),
  "task-field": () => t("a task’s field"),
  outline: () => t("an outline level"),
  critic: () => t("CriticMarkup"),
  text: () => t("the text"),
  block: () => t("the kind of block"),
  break: () => t("where a paragraph ends"),
  container: () => t("a quote, list or footnote"),
};

/** An empty pair is often other Markdown until it is typed into, so it is judged with a letter inside. */
function asTyped(change: TextChange): TextChange {
  const { from, to, insert, typedAt } = change;
  return typedAt === undefined ? change : { from, to, insert: `${insert.slice(0, typedAt)}x${insert.slice(typedAt)}` };
}

/** The blocks that the guard compares, for an edit that has changes. */
export function partAffectedBy(note: NoteSyntax, { changes }: Edit): AffectedPart {
  return affectedPart(note, changes.map(asTyped));
}

/** The first thing that an edit changes without having declared it. Its offset is in the old text. */
export function undeclaredChange(note: NoteSyntax, edit: Edit): Difference | null {
  return edit.changes.length === 0 ? null : differenceIn(partAffectedBy(note, edit), edit);
}

export function differenceIn(part: AffectedPart, { intent }: Edit): Difference | null {
  const aims = intent.map((aim) => ({ ...aim, from: aim.from - part.from, to: aim.to - part.from }));
  const comparison = new Comparison(part.before, part.after, part.changes, aims);
  for (const check of CHECKS) {
    const difference = check(comparison);
    if (difference) return { part: difference.part, at: difference.at + part.from };
  }
  return null;
}

/** @param line 1-based. */
export function refusalFor(part: Part, line: number): Refusal {
  return {
    refused: t("That would also change {part} on line {line}, so the note was left as it is.", {
      part: NAMES[part](),
      line,
    }),
  };
}

/** The edit if it changes only what it declares, else a refusal that names what else would change. */
export function guarded<E extends Edit>(text: string, result: E | Refusal): E | Refusal {
  if (isRefusal(result) || result.readBackFrom === text) return result;
  const note = NoteSyntax.of(text);
  const difference = undeclaredChange(note, result);
  return difference ? refusalFor(difference.part, note.lines.lineAt(difference.at) + 1) : result;
}

/** The first of several ways to make an edit that the guard lets through, or else why the first was refused. */
export function firstSafe(
  text: string,
  ways: readonly Edit[],
  check: (text: string, edit: Edit) => EditResult = guarded,
): EditResult {
  let firstRefusal: Refusal | undefined;
  for (const way of ways) {
    const result = check(text, way);
    if (!isRefusal(result)) return result;
    firstRefusal ??= result;
  }
  if (!firstRefusal) throw new RangeError("An edit needs at least one way to be made.");
  return firstRefusal;
}
