// The wrap engine. Every command that puts delimiters around text, or takes them off, comes here.
//
//   - [ ] p‹ay **the** re›nt 📅 2025-01-05      with Toggle bold
//
// 1. Pieces (pieces.ts). A selection is cut into one piece for each line or table cell. The prefix `- [ ] ` and the
//    task's date are no part of any.
// 2. Plan (plan.ts, words.ts). The piece grows to whole words: `pay **the** rent`. Bold does not cover it yet, so it is
//    to be wrapped, and the bold inside it is to go.
// 3. Fit (fit.ts). The first spelling, `**`, is written and parsed back. If it did not read as meant, `__` would be
//    tried next, and then backslashes.
// 4. The result is `- [ ] **pay the rent** 📅 2025-01-05`, with the selection on the same letters, and an intent
//    (wrap-intent.ts) that tells the guard of one bold that comes and one that goes.
import { t } from "../../i18n";
import type { Edit } from "../guard/edit";
import { changing } from "../guard/intent";
import { isRefusal, type Refusal } from "../refusal";
import type { NoteSyntax } from "../syntax/note-syntax";
import { isTagAt } from "../syntax/pair-readers";
import { textStart } from "../syntax/plain-text";
import type { TextChange } from "../text/text-change";
import { offsetMap, type OffsetMap } from "../text/offset-map";
import { contains, isEmpty, nearIn, touches, type Range } from "../text/ranges";
import { cursorAt, mapSelection, rangeOf, type Selection } from "../text/selections";
import { changesOf, fit, type FittedWrap, type Wrap } from "./fit";
import type { Form, Markup } from "./markup";
import { cannotAdd } from "./obstacles";
import { Plan, type Mode } from "./plan";
import { readSelections } from "./requests";
import { unwrapAims, wrapAims } from "./wrap-intent";

export interface Wrapped extends Edit {
  selections: Selection[];
  /** In the new text, the inside of each pair that was added or was there already. */
  insides: Range[];
}

/** A pair of delimiters that is added around a range of the old text. */
type AddedPair = Range & Form;

function holdsExcluded(wrap: Wrap): boolean {
  const inside = wrap.passage.near(wrap).filter((token) => contains(wrap, token));
  return wrap.layers.some(({ excludes = [] }) => inside.some(({ type }) => excludes.includes(type)));
}

/** A `#` within a word is only a character, but straight after markup it would start a tag. */
function escapeHashAfter({ passage, forms, from, to }: FittedWrap): TextChange[] {
  const { type } = forms[0]!;
  const startsTag =
    from < to && type && type !== "annotation" && passage.charAt(to) === "#" && isTagAt(passage.text, to);
  return startsTag ? [{ from: to, to: to + 1, insert: "\\#" }] : [];
}

/** A spelling for each wrap of the plan. */
function fitPlan(
  syntax: NoteSyntax,
  plan: Plan,
  markup: Markup,
): { wraps: FittedWrap[]; others: TextChange[] } | Refusal {
  const planned = plan.wraps();
  const others = plan.changes();
  const values = ({ from }: Wrap): { markup: string; line: number } => ({
    markup: markup.noun,
    line: syntax.lines.lineAt(from) + 1,
  });
  const blocked = planned.find(holdsExcluded);
  if (blocked) {
    return {
      refused: t(
        "Inkmark cannot add {markup} on line {line}: the text holds a link or other markup that it would break.",
        values(blocked),
      ),
    };
  }
  const { wraps, misfit } = fit(syntax.text, planned, others, plan.removed);
  if (misfit) {
    return {
      refused: t(
        "Inkmark cannot add {markup} on line {line}: it would clash with the Markdown characters there.",
        values(misfit),
      ),
    };
  }
  return { wraps, others: [...others, ...wraps.flatMap(escapeHashAfter)] };
}

function insideOf({ from, to, open, close }: AddedPair, map: OffsetMap): Range {
  return { from: map(from, -1) + open.length, to: map(to, 1) - close.length };
}

export function wrapInline(
  syntax: NoteSyntax,
  selections: readonly Selection[],
  markup: Markup,
  mode: Mode,
): Wrapped | Refusal {
  const { text } = syntax;
  const { plan, pairs, stands, obstacle } = readSelections(syntax, selections, markup, mode);
  const fitted = fitPlan(syntax, plan, markup);
  if (isRefusal(fitted)) return fitted;

  const changes = [...fitted.wraps.flatMap(changesOf), ...fitted.others];
  const added: AddedPair[] = [...fitted.wraps];
  const intent = fitted.wraps.flatMap(wrapAims);
  for (const { from, to, insert, typedAt, aims } of pairs.values()) {
    if (changes.some((change) => touches(change, { from, to }))) continue;
    changes.push({ from, to, insert, typedAt });
    intent.push(...aims);
    if (insert) added.push({ from, to, open: insert.slice(0, typedAt), close: insert.slice(typedAt) });
  }
  if (changes.length === 0 && plan.kept.size === 0) return cannotAdd(markup.noun, obstacle);

  const map = offsetMap(changes);
  const addedNear = nearIn(added);
  /** A cursor goes where the user types next: into an empty pair, or where a link's address belongs. */
  const place = (selection: Selection): Selection[] => {
    const selected = rangeOf(selection);
    const met = addedNear((isEmpty(selected) ? stands.get(selection.head) : undefined) ?? selected);
    const cursors = met.flatMap((pair) => {
      const back = markup.cursorFromEnd?.(pair, text.slice(pair.from, pair.to));
      // An empty pair may have brought a blank line along.
      const below = /\n.*$/.exec(pair.close)?.[0].length ?? 0;
      if (back !== undefined) return cursorAt(map(pair.to, 1) - below - back);
      return isEmpty(pair) ? cursorAt(insideOf(pair, map).from) : [];
    });
    if (cursors.length > 0) return cursors;
    if (markup.isLossy && met.length > 0 && plan.kept.size > 0)
      return met.map((pair) => cursorAt(insideOf(pair, map).to));
    return [mapSelection(selection, map, met[0]?.from === selection.head ? 1 : -1)];
  };
  const kept = [...plan.kept].filter((token) => !plan.removed.has(token));
  return {
    changes,
    intent: [
      ...intent,
      ...[...plan.removed].flatMap((token) => unwrapAims(syntax, token, markup)),
      ...kept.map((token) => changing(token, "highlight")),
    ],
    selections: selections.flatMap(place),
    insides: [
      ...added.map((pair) => insideOf(pair, map)),
      ...kept.map((token) => ({ from: map(textStart(text, token), 1), to: map(token.innerTo, -1) })),
    ].sort((a, b) => a.from - b.from),
  };
}
