// From the text that a script names to the tracked changes that it accepts or rejects.
import { t } from "../../i18n";
import { isOwnChange } from "../comparing/compare";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { contains, nearIn, overlaps, type Range } from "../text/ranges";
import { trackedChangesOf } from "../tracked-changes/parts";
import { isAt, isMarkAt, type Miss, notAtThatPlace, notFound, severalMatches } from "./choose";
import { findText } from "./find";
import { sightOf } from "./reading";
import type { DecisionRequest } from "./request";

interface Quoted {
  match: Range;
  changes: MarkNode[];
}

/** A change of white space or of markup shows no words, and is found by all of one side or by its source. */
function isSpelled({ text }: NoteSyntax, mark: MarkNode, on: string): boolean {
  const spellings = mark.kind === "change" ? [mark.text, mark.replacement, text.slice(mark.from, mark.to)] : [];
  return spellings.some((spelling) => spelling === on || spelling.trim() === on);
}

/** A quotation that lies within a change in another change means the inner one. */
function changesAt(match: Range, near: readonly MarkNode[]): MarkNode[] {
  const met = near.filter((change) => overlaps(change, match));
  const innermost = met.findLast((change) => contains(change, match));
  return met.filter((change) => change === innermost || !contains(change, match));
}

/** Matches that lead to the same changes are one choice. */
function distinct(all: readonly Quoted[]): Quoted[] {
  const firsts = new Map<string, Quoted>();
  for (const quoted of all) {
    const key = quoted.changes.map(({ from }) => from).join();
    if (!firsts.has(key)) firsts.set(key, quoted);
  }
  return [...firsts.values()];
}

function noChangeAt(ranges: Range[], author: string | undefined): Miss {
  const refused = author
    ? t("No tracked change by {author} has the text.", { author })
    : t("No tracked change has the text.");
  return { outcome: "no-match", refused, ranges };
}

/** One suggestion may have become several changes, so a quotation means all that it reaches into. */
export function chooseChanges(syntax: NoteSyntax, request: DecisionRequest): MarkNode[] | Miss {
  const { on, author } = request;
  const pending = trackedChangesOf(syntax).filter((change) => !author || isOwnChange(change, { author }));
  if (on === undefined) return pending;

  const near = nearIn(pending);
  const matches = findText(syntax, sightOf(syntax), on.trim() || on);
  const found = matches.map((match): Quoted => ({ match, changes: changesAt(match, near(match)) }));
  const reached = new Set(found.flatMap(({ changes }) => changes));
  const spelled = pending.filter((change) => !reached.has(change) && isSpelled(syntax, change, on));
  const all = [...found, ...spelled.map((change) => ({ match: change, changes: [change] }))]
    .filter(({ changes }) => changes.length > 0)
    .sort((a, b) => a.match.from - b.match.from);
  if (all.length === 0) return matches.length === 0 ? notFound(syntax, on) : noChangeAt(matches, author);

  const chosen = distinct(
    all.flatMap((quoted) => {
      if (isAt(syntax, quoted.match, request)) return quoted;
      const changes = quoted.changes.filter((change) => isMarkAt(change, request));
      return changes.length > 0 ? { ...quoted, changes } : [];
    }),
  );
  if (chosen.length === 0) return notAtThatPlace(all);
  return chosen.length === 1 ? chosen[0]!.changes : severalMatches(chosen);
}
