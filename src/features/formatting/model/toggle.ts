import type { EditResult } from "../../../core/guard/edit";
import { adding, changing, STRUCTURE, type Aim } from "../../../core/guard/intent";
import { mended } from "../../../core/guard/mend";
import { isRefusal } from "../../../core/refusal";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { sectionOf } from "../../../core/syntax/rows";
import type { TextChange } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { contains, isEmpty, mergeRanges, nearIn, trimRange, type Range } from "../../../core/text/ranges";
import { cursorAt, mapSelection, rangeOf, type Selection } from "../../../core/text/selections";
import type { Markup } from "../../../core/wrap/markup";
import { Prose } from "../../../core/wrap/pieces";
import { wrapInline } from "../../../core/wrap/wrap";
import { t } from "../../../i18n";
import { addFences, fenceRange, unfence, type Fence } from "./fences";
import { summaryOfLosses } from "./losses";

/** What a selection holds below the properties, trimmed. */
function inBody({ text, blocks: [first] }: NoteSyntax, { from, to }: Range): Range {
  const start = first?.type === "frontmatter" && to > first.to ? first.to : 0;
  return trimRange(text, { from: Math.max(start, from), to });
}

/** Whether a range is several lines, and not the inline form already. */
function needsFence(prose: Prose, range: Range, { layers }: Markup): boolean {
  const block = prose.syntax.blockAt(range.from);
  if (block?.type === "frontmatter" || !prose.syntax.text.slice(range.from, range.to).includes("\n")) return false;
  const tokens = block ? prose.passage(block).near(range) : [];
  return !tokens.some((token) => layers[0]!.types.includes(token.type) && contains(token, range));
}

/** Adds the markup to each selection, or takes it off where it is there. */
export function toggle(text: string, selections: readonly Selection[], markup: Markup): EditResult {
  const syntax = NoteSyntax.of(text);
  const { fence } = markup;
  const checked = (result: EditResult): EditResult => {
    if (isRefusal(result) || result.changes.every(({ from, to }) => from === to)) return result;
    const safe = mended(text, result);
    const summary = summaryOfLosses(syntax, result.changes);
    return summary && !isRefusal(safe) ? { ...safe, summary } : safe;
  };
  if (!fence) return checked(wrapInline(syntax, selections, markup, "toggle"));
  const fenced = toggleFenced(syntax, selections, markup, fence);
  const result = checked(fenced);
  if (isRefusal(fenced) || !isRefusal(result)) return result;
  // The text between the fences must not run into the lines around them, so blank lines take the fences' places.
  const changes = fenced.changes.map((change) => leavingLine(text, change));
  const map = offsetMap(changes);
  return checked({ ...fenced, changes, selections: selections.map((selection) => mapSelection(selection, map, 1)) });
}

/** Makes the deletion of a fence's line keep its line break and the prefix after that. */
function leavingLine(text: string, change: TextChange): TextChange {
  const deleted = text.slice(change.from, change.to);
  const lineBreak = /\n[\s>]*/.exec(deleted)?.[0];
  if (!lineBreak) return change;
  // A whole line that goes leaves its prefix too.
  return { ...change, insert: deleted.endsWith("\n") ? /^[\s>]*/.exec(deleted)![0].trimEnd() + "\n" : lineBreak };
}

/**
 * The lines between fences are read anew. Lines below them that were in a list or quote which opens there are no longer
 * in it, or are again.
 */
function fenceAims(syntax: NoteSyntax, lines: Range): Aim[] {
  const next = syntax.blocks[syntax.blockIndexAt(lines.to + 1)];
  const section = next ? sectionOf(syntax, next) : lines;
  return [
    { ...changing(lines, "text", "remark", ...STRUCTURE), rereads: true },
    adding(lines, "marker"),
    changing({ from: lines.to, to: Math.max(lines.to, section.to) }, "container"),
  ];
}

/** The same for markup that becomes a fenced block around several lines. */
function toggleFenced(syntax: NoteSyntax, selections: readonly Selection[], markup: Markup, fence: Fence): EditResult {
  const { text } = syntax;
  const prose = new Prose(syntax);
  const opened = new Map<number, TextChange[]>();
  const wanted: Range[] = [];
  for (const selection of selections) {
    // Empty inline math on a line of its own looks like the start of a block.
    if (fence === "math" && text.startsWith("$$", selection.head - 1) && isEmpty(rangeOf(selection))) continue;
    const range = inBody(syntax, rangeOf(selection));
    const removal = unfence(prose, range, fence);
    if (removal) opened.set(removal[0]!.from, removal);
    else if (needsFence(prose, range, markup)) wanted.push(fenceRange(prose, range));
  }
  const fenced = mergeRanges(wanted);
  const fencedNear = nearIn(fenced);
  const added = addFences(syntax, fenced, fence);
  if (!added)
    return {
      refused: t("Inkmark cannot add {markup} around these lines: they hold its closing delimiter.", {
        markup: markup.noun,
      }),
    };
  const changes = [...[...opened.values()].filter(([first]) => fencedNear(first!).length === 0).flat(), ...added];

  const blocks = [
    ...fenced,
    ...[...opened.keys()].map((from) => prose.wholeLines(syntax.blocks[syntax.blockIndexAt(from + 1)]!)),
  ];
  const taken = nearIn(blocks);
  const inBlock = (selection: Selection): boolean => taken(rangeOf(selection)).length > 0;
  const others = selections.filter((selection) => !inBlock(selection));
  const inline = wrapInline(syntax, others, markup, "toggle");
  if (isRefusal(inline) && (others.length > 0 || changes.length === 0)) return inline;
  const rest = isRefusal(inline) ? { changes: [], intent: [], selections: [] } : inline;

  const all = [...changes, ...rest.changes];
  const map = offsetMap(all);
  const first = offsetMap(rest.changes);
  const second = offsetMap(
    changes.map((change) => ({ ...change, from: first(change.from, 1), to: first(change.to, 1) })),
  );
  const addedNear = nearIn(added);
  const place = (selection: Selection): Selection => {
    // The cursor waits where the language goes.
    const lines = fence === "code" && fencedNear(rangeOf(selection))[0];
    const opener = lines && addedNear(lines)[0];
    return opener ? cursorAt(map(opener.from, -1) + opener.insert.indexOf("\n")) : mapSelection(selection, map);
  };
  return {
    changes: all,
    intent: [...blocks.flatMap((lines) => fenceAims(syntax, lines)), ...rest.intent],
    selections: [
      ...rest.selections.map((each) => mapSelection(each, second)),
      ...selections.filter(inBlock).map(place),
    ],
  };
}
