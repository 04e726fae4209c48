import { isRefusal, rangeOf, type Change, type EditResult, type Selection } from "../edits/edit";
import { NoteSyntax } from "../syntax/note-syntax";
import type { Range } from "../syntax/types";
import { addFence, fenceRange, unfence } from "./fences";
import type { Markup } from "./markup";
import { Prose } from "./pieces";
import { contains, cursorAt, isEmpty, mapSelection, mergeRanges, offsetMap, touches, trimRange } from "./ranges";
import { wrapInline } from "./wrap";

/** What a selection holds below the properties, if that is several lines and not the inline form already. */
function severalLines({ syntax }: Prose, selected: Range, { layers }: Markup): Range | null {
  const bodyStart = syntax.blocks[0]?.type === "frontmatter" ? syntax.blocks[0].to : 0;
  const range = trimRange(syntax.text, {
    from: Math.max(bodyStart, selected.from),
    to: Math.max(bodyStart, selected.to),
  });
  if (!syntax.text.slice(range.from, range.to).includes("\n")) return null;
  const block = syntax.blockAt(range.from);
  const inline =
    block && syntax.tokens(block).some((token) => layers[0]!.types.includes(token.type) && contains(token, range));
  return inline ? null : range;
}

/** Adds the markup to each selection, or takes it off where it is there. */
export function toggle(text: string, selections: readonly Selection[], markup: Markup): EditResult {
  const syntax = new NoteSyntax(text);
  const { fence } = markup;
  if (!fence) return wrapInline(syntax, selections, markup, "toggle");

  const prose = new Prose(syntax);
  const opened = new Map<number, Change[]>();
  const wanted: Range[] = [];
  for (const selection of selections) {
    // Empty inline math on a line of its own looks like the start of a block.
    if (fence === "math" && text.startsWith("$$", selection.head - 1) && isEmpty(rangeOf(selection))) continue;
    const removal = unfence(prose, trimRange(text, rangeOf(selection)), fence);
    const lines = removal ? null : severalLines(prose, rangeOf(selection), markup);
    if (removal) opened.set(removal[0]!.from, removal);
    else if (lines) wanted.push(fenceRange(prose, lines));
  }
  const fenced = mergeRanges(wanted);
  const changes = [...opened.values()].filter(([first]) => !fenced.some((range) => touches(range, first!))).flat();
  const openers: Change[] = [];
  for (const range of fenced) {
    const pair = addFence(syntax, range, fence);
    if (!pair)
      return { refused: `Inkmark cannot add ${markup.noun} around these lines: they hold its closing delimiter.` };
    changes.push(...pair);
    openers.push(pair[0]);
  }

  const taken = [...fenced, ...[...opened.keys()].map((from) => prose.wholeLines(syntax.blockAt(from + 1)!))];
  const inBlock = (selection: Selection): boolean => taken.some((range) => touches(range, rangeOf(selection)));
  const others = selections.filter((selection) => !inBlock(selection));
  const inline = wrapInline(syntax, others, markup, "toggle");
  if (isRefusal(inline) && (others.length > 0 || changes.length === 0)) return inline;
  const rest = isRefusal(inline) ? { changes: [], selections: [] } : inline;

  const all = [...changes, ...rest.changes];
  const map = offsetMap(all);
  const first = offsetMap(rest.changes);
  const second = offsetMap(
    changes.map((change) => ({ ...change, from: first(change.from, 1), to: first(change.to, 1) })),
  );
  const place = (selection: Selection): Selection => {
    // The cursor waits where the language goes.
    const opener = fence === "code" && openers[fenced.findIndex((range) => touches(range, rangeOf(selection)))];
    return opener ? cursorAt(map(opener.from, 1) - 1) : mapSelection(selection, map);
  };
  return {
    changes: all,
    selections: [
      ...rest.selections.map((each) => mapSelection(each, second)),
      ...selections.filter(inBlock).map(place),
    ],
  };
}
