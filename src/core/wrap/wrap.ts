// The wrap engine: every command that puts delimiters around text comes here.
import type { Edit } from "../guard/edit";
import { changing, type Aim } from "../guard/intent";
import type { Refusal } from "../refusal";
import type { NoteSyntax } from "../syntax/note-syntax";
import { textStart } from "../syntax/plain-text";
import { blockIdAbove, isBlankLine, lineText } from "../syntax/rows";
import type { Change } from "../text/changes";
import { offsetMap } from "../text/offset-map";
import { contains, isEmpty, nearIn, touches, type Range } from "../text/ranges";
import { cursorAt, mapSelection, rangeOf, type Selection } from "../text/selections";
import { blankForm, removeEmptyPair } from "./empty-pair";
import { changesOf, fit, type Wrap } from "./fit";
import type { Form, Markup } from "./markup";
import { NO_TEXT, Prose } from "./pieces";
import { Plan, type Mode } from "./plan";
import { emptyPairAims, emptyPairRemovalAims, unwrapAims, wrapAims } from "./wrap-intent";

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

/** An empty pair that comes or goes outside any text. */
interface EmptyPair extends Change {
  aims: Aim[];
}

/** A mark that is put on a blank line gets a new one below it if two blocks would meet, and above it after a block id. */
function newEmptyPair(syntax: NoteSyntax, start: Change, markup: Markup, mode: Mode): EmptyPair {
  const line = syntax.lines.lineAt(start.from);
  const isPadded = mode !== "toggle" && isBlankLine(syntax, line);
  const blankLine = `\n${lineText(syntax, line)}`;
  const above = isPadded && blockIdAbove(syntax, line) ? blankLine : "";
  const below = isPadded && !isBlankLine(syntax, line + 1) ? blankLine : "";
  return {
    ...start,
    insert: above + start.insert + below,
    typedAt: above.length + start.insert.length - blankForm(markup).close.length,
    aims: emptyPairAims(syntax, start, markup),
  };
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
  /** By cursor. */
  const pairs = new Map<number, EmptyPair>();
  /** Where each cursor counts as standing. */
  const stands = new Map<number, Range>();
  let obstacle: string | undefined;
  for (const range of selections.map(rangeOf)) {
    const pieces = prose.pieces(range);
    const cursor = isEmpty(range) ? range.from : undefined;
    const pair = mode === "toggle" && cursor !== undefined && removeEmptyPair(text, cursor, blank, pieces[0]?.passage);
    if (pair) {
      pairs.set(range.from, { ...pair, aims: emptyPairRemovalAims(syntax, pair, pieces[0]?.passage.block) });
    } else if (pieces.length > 0) {
      if (!plan.add(pieces)) obstacle ??= "a comment";
    } else {
      const start = cursor === undefined ? prose.obstacle(range) : prose.start(cursor, blank.open + blank.close);
      if (typeof start === "object") pairs.set(range.from, newEmptyPair(syntax, start, markup, mode));
      else obstacle ??= start;
    }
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
  for (const [at, { from, to, insert, typedAt }] of pairs) {
    if (changes.some((change) => touches(change, { from, to }))) pairs.delete(at);
    else changes.push({ from, to, insert, typedAt });
  }
  if (changes.length === 0 && plan.kept.size === 0) {
    return { refused: obstacle ? `Inkmark cannot add ${markup.noun} in ${obstacle}.` : NO_TEXT };
  }

  const map = offsetMap(changes);
  const added: (Range & Form)[] = [...wraps];
  for (const { from, to, insert, typedAt } of pairs.values()) {
    if (insert) added.push({ from, to, open: insert.slice(0, typedAt), close: insert.slice(typedAt) });
  }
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
    intent: [
      ...wraps.flatMap(wrapAims),
      ...[...plan.removed].flatMap((token) => unwrapAims(syntax, token, markup)),
      ...kept.map((token) => changing(token, "highlight")),
      ...[...pairs.values()].flatMap(({ aims }) => aims),
    ],
    selections: selections.flatMap(place),
    insides: [
      ...added.map(inside),
      ...kept.map((token) => ({ from: map(textStart(text, token), 1), to: map(token.innerTo, -1) })),
    ].sort((a, b) => a.from - b.from),
  };
}
