// The wrap engine: every command that puts delimiters around text comes here.
import { rangeOf, type Change, type Edit, type Refusal, type Selection } from "../edits/edit";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Range } from "../syntax/types";
import { blankForm, removeEmptyPair } from "./empty-pair";
import { changesOf, fit, type Wrap } from "./fit";
import type { Form, Markup } from "./markup";
import { textStart } from "./passage";
import { NO_TEXT, Prose } from "./pieces";
import { Plan, type Mode } from "./plan";
import { contains, cursorAt, isEmpty, mapSelection, nearIn, offsetMap, touches } from "./ranges";

export interface Wrapped extends Edit {
  selections: Selection[];
  /** In the new text, the inside of each pair that was added or was there already. */
  insides: Range[];
}

function cannotFit(syntax: NoteSyntax, markup: Markup, { from }: Wrap, reason: string): Refusal {
  return { refused: `Inkmark cannot add ${markup.noun} on line ${syntax.lines.lineAt(from) + 1}: ${reason}.` };
}

function holdsExcluded(wrap: Wrap): boolean {
  return wrap.layers.some(
    ({ excludes }) =>
      excludes && wrap.passage.near(wrap).some((token) => excludes.includes(token.type) && contains(wrap, token)),
  );
}

export function wrapInline(
  syntax: NoteSyntax,
  selections: readonly Selection[],
  markup: Markup,
  mode: Mode,
): Wrapped | Refusal {
  const { text } = syntax;
  const prose = new Prose(syntax, markup.inHtml);
  const plan = new Plan(text, markup, mode);
  const blank = blankForm(markup);
  /** Empty pairs that come or go outside any text, by cursor. */
  const pairs = new Map<number, Change>();
  /** Where each cursor counts as standing. */
  const stands = new Map<number, Range>();
  let obstacle: string | undefined;
  for (const range of selections.map(rangeOf)) {
    const pieces = prose.pieces(range);
    const cursor = isEmpty(range) ? range.from : undefined;
    const pair = mode === "toggle" && cursor !== undefined && removeEmptyPair(text, cursor, blank, pieces[0]?.passage);
    let outcome: Change | string | undefined;
    if (pair) outcome = pair;
    else if (pieces.length > 0) outcome = plan.add(pieces) ? undefined : "a comment";
    else outcome = cursor === undefined ? prose.obstacle(range) : prose.start(cursor, blank.open + blank.close);
    if (typeof outcome === "object") pairs.set(range.from, outcome);
    else obstacle ??= outcome;
    if (cursor !== undefined) stands.set(cursor, pairs.get(cursor) ?? pieces[0] ?? range);
  }

  const planned = plan.wraps();
  const others = plan.changes();
  const blocked = planned.find(holdsExcluded);
  if (blocked) return cannotFit(syntax, markup, blocked, "the text holds a link or other markup that it would break");
  const wraps = fit(text, planned, others, plan.removed);
  if (!Array.isArray(wraps))
    return cannotFit(syntax, markup, wraps, "it would clash with the Markdown characters there");

  const changes = [...wraps.flatMap(changesOf), ...others];
  for (const [at, pair] of pairs) {
    if (changes.some((change) => touches(change, pair))) pairs.delete(at);
    else changes.push(pair);
  }
  if (changes.length === 0 && plan.kept.size === 0) {
    return { refused: obstacle ? `Inkmark cannot add ${markup.noun} in ${obstacle}.` : NO_TEXT };
  }

  const map = offsetMap(changes);
  const added: (Range & Form)[] = [...wraps];
  for (const pair of pairs.values())
    if (pair.insert) added.push({ ...pair, ...blank, open: pair.insert.slice(0, -blank.close.length) });
  const inside = ({ from, to, open, close }: Range & Form): Range => ({
    from: map(from, -1) + open.length,
    to: map(to, 1) - close.length,
  });
  const addedNear = nearIn(added);
  const place = (selection: Selection): Selection[] => {
    const range = (isEmpty(rangeOf(selection)) && stands.get(selection.head)) || rangeOf(selection);
    const met = addedNear(range);
    const cursors = met.flatMap((wrap) => {
      const back = markup.cursorFromEnd?.(wrap, text.slice(wrap.from, wrap.to));
      if (back !== undefined) return cursorAt(map(wrap.to, 1) - back);
      return isEmpty(wrap) ? cursorAt(inside(wrap).from) : [];
    });
    return cursors.length > 0 ? cursors : [mapSelection(selection, map, met[0]?.from === selection.head ? 1 : -1)];
  };
  const kept = [...plan.kept].filter((token) => !plan.removed.has(token));
  return {
    changes,
    selections: selections.flatMap(place),
    insides: [
      ...added.map(inside),
      ...kept.map((token) => ({ from: map(textStart(text, token), 1), to: map(token.innerTo, -1) })),
    ].sort((a, b) => a.from - b.from),
  };
}
