// The block forms of code, math and comments.
import { containersFrom } from "../../../core/syntax/ancestry";
import { isProse } from "../../../core/syntax/block-content";
import { opensCallout } from "../../../core/syntax/callouts";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { prefixOf } from "../../../core/syntax/prefixes";
import { holdsOnToNext } from "../../../core/syntax/rows";
import type { Block, BlockType, Container } from "../../../core/syntax/types";
import { applyChanges, deletion, insertion, type TextChange } from "../../../core/text/text-change";
import { offsetMap } from "../../../core/text/offset-map";
import { contains, overlaps, type Range } from "../../../core/text/ranges";
import { backticksAround } from "../../../core/wrap/layers";
import type { Markup } from "../../../core/wrap/markup";
import { typeAfter, type Prose } from "../../../core/wrap/pieces";

export type Fence = NonNullable<Markup["fence"]>;

interface FenceForm {
  type: BlockType;
  open: string;
  close: string;
}

const SHORTEST_FENCE = 3;
const PERCENT: FenceForm = { type: "comment", open: "%%", close: "%%" };
const HTML: FenceForm = { type: "html", open: "<!--", close: "-->" };

function formsOf(fence: Fence, body: string): FenceForm[] {
  if (fence === "comment" || fence === "html") return fence === "html" ? [HTML, PERCENT] : [PERCENT, HTML];
  const marker = fence === "code" ? backticksAround(body, SHORTEST_FENCE) : "$$";
  return [{ type: fence, open: marker, close: marker }];
}

/** The delimiters that a block has, if it is of this kind. */
function formOfBlock(fence: Fence, block: Block, source: string): FenceForm | undefined {
  const form = formsOf(fence, "").find(({ type }) => type === block.type);
  if (form?.type !== "code" && form?.type !== "math") return form && source.startsWith(form.open) ? form : undefined;
  let size = 1;
  while (source[size] === source[0]) size++;
  const isIndented = form.type === "code" && (size < SHORTEST_FENCE || !"`~".includes(source[0]!));
  // The language belongs to the fence.
  const close = source.slice(0, size);
  return isIndented ? undefined : { ...form, open: form.type === "code" ? source.split("\n", 1)[0]! : close, close };
}

/** Takes the fences off the block that a range lies in. Null if it lies in none. */
export function unfence(prose: Prose, range: Range, fence: Fence): TextChange[] | null {
  const { text, lines } = prose.syntax;
  const block = prose.syntax
    .blocksIn(prose.wholeLines(range))
    .find((block) => contains(prose.wholeLines(block), range));
  if (!block || isProse(block)) return null;
  const source = text.slice(block.from, block.to).trimEnd();
  const form = formOfBlock(fence, block, source);
  const lastStart = block.laterStarts.at(-1);
  if (!form || (lastStart === undefined && form.type === "html")) return null;

  const openEnd = block.from + form.open.length;
  const openAlone = lastStart !== undefined && text.slice(openEnd, lines.end(block.line)).trim() === "";
  // The fence's line goes whole, unless it holds the opener of a list item or the like, which the next line then takes.
  const opensContainer = (block.container?.from ?? -1) >= lines.start(block.line);
  const openerLine = opensContainer
    ? deletion(block.from, block.laterStarts[0] ?? openEnd)
    : deletion(lines.start(block.line), lines.start(block.line + 1));
  const opener = openAlone ? openerLine : deletion(block.from, openEnd);
  const closeAt = block.from + source.length - form.close.length;
  if (lastStart === undefined || closeAt < lastStart || !source.endsWith(form.close)) {
    return form.type === "html" ? null : [opener];
  }
  const before = text.slice(lastStart, closeAt).trim();
  const closeAlone = [...before].every((char) => char === form.close[0]);
  if (!closeAlone && form.type === "code") return [opener];
  const from = closeAlone ? lines.end(block.line + block.laterStarts.length - 1) : closeAt;
  return [opener, deletion(Math.max(opener.to, from), block.to)];
}

/** The rest of a list item, callout or footnote that opens within a range. Without its opener, it would belong to nothing. */
function restOfContainer(syntax: NoteSyntax, range: Range, last: Block): Range[] {
  const isPlainQuote = (container: Container): boolean => container.kind === "quote" && !opensCallout(container);
  const opened = containersFrom(last.container).find(
    (container) => container.from >= range.from && !isPlainQuote(container),
  );
  if (!opened) return [];
  let index = syntax.blockIndexAt(last.to);
  while (containersFrom(syntax.blocks[index + 1]?.container ?? null).includes(opened)) index++;
  return [syntax.blocks[index]!];
}

/** Whole lines, and the whole of any table, heading, fenced block, list item or token that the range reaches into. */
export function fenceRange(prose: Prose, selected: Range): Range {
  const { syntax } = prose;
  const { lines } = syntax;
  let [first, last] = [lines.lineAt(selected.from), lines.lineAt(selected.to)];
  while (holdsOnToNext(syntax, first - 1)) first--;
  while (holdsOnToNext(syntax, last)) last++;
  const range = { from: lines.start(first), to: lines.end(last) };
  const touched = syntax.blocksIn(range);
  const parts: Range[] = [range, ...touched.slice(-1).flatMap((block) => restOfContainer(syntax, range, block))];
  for (const block of new Set([touched[0], touched.at(-1)])) {
    if (!block) continue;
    if (block.type !== "paragraph") parts.push(block);
    else
      parts.push(
        ...prose
          .passage(block)
          .near(range)
          .filter((token) => overlaps(token, range)),
      );
  }
  return prose.wholeLines(parts.reduce((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) })));
}

/** What the fence lines may start with, so that they stay in the quote or list item that all the lines are in. */
function prefixesOf(body: string): string[] {
  const lines = body.split("\n");
  // A callout is fenced from outside, since its label has to stay on the first line.
  const lead = /^(?:[ \t]|>(?! ?\[!))*/.exec(body)![0];
  const prefixes = [lead, /^(?:\s*> ?)*/.exec(lead)![0], ""];
  return [...new Set(prefixes)].filter((prefix) =>
    lines.every((line) => line.startsWith(prefix) || line === prefix.trimEnd()),
  );
}

interface FenceAttempt {
  type: BlockType;
  /** What stands before the opening fence in the text that is inserted. */
  prefix: string;
  pair: [open: TextChange, close: TextChange];
}

/** Lines that open a footnote are fenced inside it. From outside, its label would be gone and the citation would dangle. */
function insideFootnote(syntax: NoteSyntax, { from, to }: Range, { type, open, close }: FenceForm): FenceAttempt[] {
  const footnote = syntax.blocksIn({ from, to })[0]?.container;
  if (footnote?.kind !== "footnote" || footnote.from < from) return [];
  const prefix = prefixOf(syntax, footnote);
  return [
    { type, prefix: "", pair: [insertion(footnote.to, `${open}\n${prefix}`), insertion(to, `\n${prefix}${close}`)] },
  ];
}

/** The ways to fence whole lines, best first. */
function attemptsAt(syntax: NoteSyntax, { from, to }: Range, fence: Fence): FenceAttempt[] {
  const body = syntax.text.slice(from, to);
  // Too deep an indent would make the fence itself code.
  const prefixes = prefixesOf(body).filter(
    (prefix) => !/\t| {4}/.test(prefix) || typeAfter(syntax, from, prefix) !== "code",
  );
  return formsOf(fence, body)
    .filter((form) => form !== PERCENT || !body.includes(form.close))
    .flatMap((form) => [
      ...insideFootnote(syntax, { from, to }, form),
      ...prefixes.map((prefix): FenceAttempt => ({
        type: form.type,
        prefix,
        pair: [insertion(from, `${prefix}${form.open}\n`), insertion(to, `\n${prefix}${form.close}`)],
      })),
    ]);
}

/**
 * The opener and the closer for each of these sorted ranges. Null if no form would hold one of them.
 * They are parsed together, since a fence can end the list that the next one is indented for.
 */
export function addFences(syntax: NoteSyntax, ranges: readonly Range[], fence: Fence): TextChange[] | null {
  const queues = ranges.map((range) => attemptsAt(syntax, range, fence));
  while (queues.every((queue) => queue.length > 0)) {
    const changes = queues.flatMap(([first]) => first!.pair);
    const after = new NoteSyntax(applyChanges(syntax.text, changes));
    const map = offsetMap(changes);
    const failed = queues.find(([first]) => {
      const { type, prefix, pair } = first!;
      const from = map(pair[0].from, -1) + prefix.length;
      const block = after.blockAt(from);
      return block?.type !== type || block.from !== from || block.to !== map(pair[1].to, 1);
    });
    if (!failed) return changes;
    failed.shift();
  }
  return null;
}
