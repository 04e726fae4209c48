// A copy of a note in which each thread is a footnote, so that it can be read and printed without Inkmark.
import { commentRemoval } from "../../../core/edits/uncomment";
import { ALL_PAIRS, keptApart, pairedIn } from "../../../core/export/escape";
import { writeFragment } from "../../../core/export/fragment";
import type { Origin } from "../../../core/export/paragraph";
import { SourceNote } from "../../../core/export/source-note";
import { isProse } from "../../../core/syntax/block-content";
import { frontmatterRange } from "../../../core/syntax/frontmatter";
import { belongsInMargin } from "../../../core/syntax/margin";
import { NoteSyntax } from "../../../core/syntax/note-syntax";
import { allComments } from "../../../core/syntax/thread";
import type { CommentNode, MarkNode } from "../../../core/syntax/types";
import { contains, mergeRanges, nearIn, type Range } from "../../../core/text/ranges";
import { applyChanges, deletion, insertion, type TextChange } from "../../../core/text/text-change";
import { withoutRawMarkup } from "./raw-markup";

export interface FootnotedNote {
  text: string;
  /** How many threads became footnotes. */
  count: number;
}

interface FoundThread {
  mark: MarkNode;
  remarks: CommentNode[];
}

/** A footnote's mark shows in none of these. */
const LINK_TOKENS = new Set(["link", "image", "brackets", "inline-footnote"]);

/** Footnotes and markers stay. So does a stand-alone comment, unless it is signed or was written for the margin. */
function threadsIn({ marks, text }: NoteSyntax): FoundThread[] {
  return marks.flatMap((mark) => {
    const remarks = allComments(mark).filter(({ role }) => role !== "footnote");
    if (mark.kind !== "comment") return remarks.length > 0 ? { mark, remarks } : [];
    const isClosed = mark.innerTo < mark.to;
    const isThread = isClosed && (mark.own.date !== null || belongsInMargin(text, mark));
    return isThread ? { mark, remarks: remarks } : [];
  });
}

function removalOf(syntax: NoteSyntax, mark: MarkNode, remark: Range): TextChange {
  if (mark.kind !== "comment" && remark.to <= mark.to) return { ...commentRemoval(syntax, mark, remark), insert: "" };
  const content = syntax.content(syntax.blockAt(remark.from) ?? syntax.blockAt(mark.from)!);
  const at = content.fromSource(remark.from);
  let start = at;
  while (content.text[start - 1] === " " || content.text[start - 1] === "\t") start--;
  return deletion(remark.from - (at - start), remark.to);
}

/** Returns the function that puts a reference after a mark, or at the nearest place where it is read as one. */
function referencePlacer(syntax: NoteSyntax): (mark: MarkNode, reference: string) => TextChange {
  const tokens = syntax.blocks.filter(isProse).flatMap((block) => syntax.tokens(block));
  const linksNear = nearIn(tokens.filter(({ type }) => LINK_TOKENS.has(type)));
  return (mark, reference) => {
    const block = syntax.blockAt(mark.to);
    if (block?.type === "html") return insertion(block.to, `\n\n${reference}\n`);
    // It becomes a paragraph, which must not take in the lines below.
    if (block?.type === "comment" && block.depth === 0) return insertion(mark.end, `${reference}\n`);
    const at = linksNear(mark).find((link) => contains(link, mark))?.to ?? mark.end;
    return insertion(at, keptApart(reference, syntax.text.slice(at, at + 1)));
  };
}

function definitionOf(label: string, { remarks }: FoundThread, origin: Origin): string {
  const paragraphs = remarks.map(({ whole }) => {
    const light = writeFragment(whole, origin, "");
    return pairedIn(light) === "" ? light : writeFragment(whole, origin, ALL_PAIRS);
  });
  return `[^${label}]: ${paragraphs.join("\n\n").replace(/\n(?=.)/g, "\n    ")}`;
}

/** A fence or a comment that the note leaves open would swallow what stands below it, so then they go at the top. */
function withDefinitions(body: string, definitions: string, firstLabel: string): string {
  const below = `${body.replace(/\n*$/, "")}\n\n${definitions}\n`;
  if (new NoteSyntax(below).structure.footnotes.has(firstLabel)) return below;
  const top = frontmatterRange(body)?.to ?? 0;
  return `${body.slice(0, top)}${top > 0 ? "\n\n" : ""}${definitions}\n\n${body.slice(top)}`;
}

/** The copy must lie in the note's own folder, since its links are left as they are. */
export function withThreadsAsFootnotes(text: string): FootnotedNote {
  const syntax = new NoteSyntax(text);
  const all = threadsIn(syntax).sort((a, b) => a.mark.end - b.mark.end);
  // A bare signature says nothing.
  const threads = all.filter(({ remarks }) => remarks.some((remark) => remark.text !== ""));
  const numbers = new Map(threads.map((thread, index) => [thread, index + 1]));
  if (threads.length === 0) return { text, count: 0 };
  let stem = "comment-";
  while (text.toLowerCase().includes(`[^${stem}`)) stem = `x-${stem}`;
  const source = new SourceNote(text);
  const origin: Origin = {
    seen: false,
    relink: (path) => path,
    definition: (label) => source.definition(label),
    footnote: (label) => (source.footnote(label) ? label : null),
  };
  const place = referencePlacer(syntax);
  const changes = all.flatMap((thread) => {
    const { mark, remarks } = thread;
    // Document Comments keeps its thread in markers, which go with the rest of the markup.
    const written = mark.form === "anchor" ? [] : remarks.filter(({ from, to }) => from < to);
    const reference = numbers.has(thread) ? [place(mark, `[^${stem}${numbers.get(thread)}]`)] : [];
    return [...written.map((remark) => removalOf(syntax, mark, remark)), ...reference];
  });
  const joined = mergeRanges(changes, (kept, next) => {
    kept.insert += next.insert;
  });
  const definitions = threads.map((thread, index) => definitionOf(`${stem}${index + 1}`, thread, origin));
  return {
    text: withDefinitions(withoutRawMarkup(applyChanges(text, joined)), definitions.join("\n\n"), `${stem}1`),
    count: threads.length,
  };
}
