// A hand-typed `<=<style>` or `<=<a>` is real HTML to Obsidian, and swallows or wraps the text after it before any
// post-processor runs. The only cure is to render that part again from the source, without the tag.
// The same cures a paragraph that the sanitiser has dropped.
import { MarkdownRenderer, type App, type Component } from "obsidian";
import { askedOnce } from "../../core/looks/span";
import { bareTag } from "../../core/rendered/passages";
import { afterSection } from "../../core/syntax/block-anchor";
import { isProse } from "../../core/syntax/block-content";
import { frontmatterRange } from "../../core/syntax/frontmatter";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Block } from "../../core/syntax/types";
import { applyChanges } from "../../core/text/text-change";
import { contains, mergeRanges, type Range } from "../../core/text/ranges";
import type { MatchedRun } from "./runs";

/** Takes the tag's place, and tells the post-processor call for the second rendering that it is one. */
export const REPAIRED = "inkmark-repaired";

/** Not HTML elements, yet the parser or the sanitiser acts on them. */
const FOREIGN_ELEMENTS =
  /^(?:svg|math|image|desc|foreignobject|annotation-xml|m[inos]|mtext|noembed|noframes|keygen|basefont|bgsound)$/;

/** An unknown tag just vanishes, and the text after it stays. */
export function isRealTag(id: string): boolean {
  const name = id.replaceAll("/", "").toLowerCase();
  if (FOREIGN_ELEMENTS.test(name)) return true;
  return !name.includes("-") && !createEl(name as "span").instanceOf(HTMLUnknownElement);
}

function realTags(syntax: NoteSyntax, range: Range): Range[] {
  const tags = syntax
    .marksToDraw(range)
    .filter((mark) => mark.form === "angle")
    .flatMap((mark) => bareTag(syntax.text, mark) ?? []);
  return tags.filter((tag) => tag.from >= range.from && tag.to <= range.to && isRealTag(tag.id));
}

/** The sanitiser drops an element that holds nothing but HTML comments and text that looks like a tag, as `<=<a/b>` does. */
export function commentsBesideOpeners(syntax: NoteSyntax, range: Range): Range[] {
  return syntax
    .blocksIn(range)
    .filter((block) => isProse(block) && syntax.marksToDraw(block).some(({ form }) => form === "angle"))
    .flatMap((block) => syntax.tokens(block))
    .filter((token) => token.type === "html-comment" && contains(range, token));
}

function spoilers(syntax: NoteSyntax, range: Range): Range[] {
  return mergeRanges([...realTags(syntax, range), ...commentsBesideOpeners(syntax, range)]);
}

/** Whether a section of this note may have lost its text to the sanitiser, and with it every sign of a mark. */
export const mayHaveLostText = askedOnce((note) => note.includes("<!--") && /<=\\?</.test(note));

export function needsRepair(syntax: NoteSyntax, range: Range): boolean {
  return spoilers(syntax, range).length > 0;
}

function withoutTags(syntax: NoteSyntax, range: Range): string {
  const insert = `<span class="${REPAIRED}"></span>`;
  const changes = spoilers(syntax, range).map(({ from, to }) => ({
    from: from - range.from,
    to: to - range.from,
    insert,
  }));
  return applyChanges(syntax.text.slice(range.from, range.to), changes);
}

/** Footnote and link definitions, without which references in a part of the note would show as brackets. */
function definitions({ blocks, structure, text }: NoteSyntax): string {
  const links = blocks.filter((block) => block.type === "definition").map(({ from, to }) => text.slice(from, to));
  return [...links, ...[...structure.footnotes.keys()].map((label) => `[^${label}]: .`)].join("\n\n");
}

/** Where the top-level block that holds this one ends. */
export function sectionEnd(syntax: NoteSyntax, block: Block): number {
  const next = syntax.blocks[afterSection(syntax, block)];
  return next ? syntax.lines.end(next.sectionLine - 1) : syntax.text.length;
}

function footnotesAlone(el: HTMLElement): Element | null {
  return el.querySelector(":scope > .footnotes:only-child");
}

/** Matches the element that Obsidian draws around a block. Null for a block at the top level. */
function containerSelector(block: Block): string | null {
  if (block.type === "cell") return "td, th";
  return block.depth > 0 ? "li, blockquote, .callout" : null;
}

/** Markdown without the tags that spoil its rendering. */
export interface SoundSource {
  markdown: string;
  /** It is the whole note, and so has its own footnotes and link definitions. */
  isWhole?: boolean;
}

/**
 * What `el` should be rendered from instead, or null if it is sound.
 * @param part The part of the note that `el` is probably from.
 */
export function soundSource(
  el: HTMLElement,
  syntax: NoteSyntax,
  section: Range | null,
  matched: readonly MatchedRun[],
  part?: Range,
): SoundSource | null {
  const isPrinted = el.matches(".print, .print > *");
  const body = { from: frontmatterRange(syntax.text)?.to ?? 0, to: syntax.text.length };
  // What the sanitiser has dropped has left no text to be matched.
  if (isPrinted && !section && commentsBesideOpeners(syntax, body).length > 0)
    return { markdown: withoutTags(syntax, body), isWhole: true };
  // A wrong match would put another part of the note here, so those that prove little are left out: a passage without
  // words, since all images look alike, and a callout's title, which may be its default one.
  const certain = matched.flatMap(([run, passage]) => {
    const isTelling = passage?.key && !run.nodes[0]!.parentElement?.closest(".callout-title");
    return passage && (isTelling || needsRepair(syntax, passage.block)) ? passage.block : [];
  });
  const blocks = [...new Set(certain)].sort((a, b) => a.from - b.from);
  const ranges = section ? [section] : blocks;
  if (!ranges.some((range) => needsRepair(syntax, range))) return null;
  if (section) return { markdown: withoutTags(syntax, section) };

  const first = blocks[0]!;
  const last = blocks.at(-1)!;
  const hasFootnotes = el.querySelector(".footnotes");
  const scope = part && part.from <= first.from && first.from <= part.to ? part : { from: 0, to: syntax.text.length };
  const top = Math.max(scope.from, body.from);
  const whole = { from: top, to: Math.max(scope.to, last.to) };
  const fromTop =
    !el.closest("td, th") && first.sectionLine === syntax.blocks.find((block) => block.from >= top)?.sectionLine;
  // A note rendered in one piece, as for a PDF, has lost everything after the tag. And which footnotes there are, and in
  // what order, depends on the whole note.
  if (footnotesAlone(el) || isPrinted || (fromTop && (hasFootnotes || last.sectionLine > first.sectionLine))) {
    return { markdown: withoutTags(syntax, whole), isWhole: true };
  }
  if (hasFootnotes) return null;
  // If `el` holds the container too, the whole section is rendered again. If it lies inside it, only its blocks are.
  const container = containerSelector(first);
  if (container === null || el.querySelector(container)) {
    const from = Math.max(top, syntax.lines.start(first.sectionLine));
    return { markdown: withoutTags(syntax, { from, to: Math.min(whole.to, sectionEnd(syntax, last)) }) };
  }
  return { markdown: blocks.map((block) => withoutTags(syntax, block).replace(/\n[> \t]+/g, "\n")).join("\n\n") };
}

/** Renders Markdown from a note into a detached element, to take the place of `el`'s content. */
export async function renderAgain(
  app: App,
  el: HTMLElement,
  { markdown, isWhole }: SoundSource,
  syntax: NoteSyntax,
  path: string,
  owner: Component,
): Promise<HTMLElement> {
  const fresh = createDiv();
  const needsDefinitions = markdown.includes("[") && !isWhole;
  await MarkdownRenderer.render(
    app,
    needsDefinitions ? `${markdown}\n\n${definitions(syntax)}` : markdown,
    fresh,
    path,
    owner,
  );
  const footnotes = footnotesAlone(el) && fresh.findAll(".footnotes").at(-1);
  if (footnotes) {
    // The references in the note point at the first rendering's ids.
    const items = footnotes.findAll("li[id]");
    el.findAll("li[id]").forEach(({ id }, index) => items[index]?.setAttrs({ id, "data-footnote-id": id }));
    fresh.replaceChildren(footnotes);
    return fresh;
  }
  if (isWhole) return fresh;
  if (needsDefinitions) for (const list of fresh.findAll(".footnotes")) list.remove();
  // The first rendering numbered its footnotes in the whole note.
  const numbered = el.findAll(".footnote-ref");
  for (const [index, ref] of fresh.findAll(".footnote-ref").entries()) {
    const original = numbered[index];
    if (original) ref.replaceWith(original.cloneNode(true));
  }
  // The renderer puts a lone line in a paragraph, which a cell or a title did not have.
  const bare =
    fresh.children.length === 1 && !el.querySelector("p") ? fresh.querySelector<HTMLElement>(":scope > p") : null;
  return bare ?? fresh;
}
