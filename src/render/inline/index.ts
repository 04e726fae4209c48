// Shows a comment or a mark's text as it reads, at once and inert. Obsidian's own renderer is not used: it is
// asynchronous, loads images, and runs other plugins' code blocks and queries.
import { inlineRuns, type InlineRun } from "../../core/syntax/inline-runs";
import type { LinkTarget } from "../../core/syntax/link-targets";
import type { Range } from "../../core/text/ranges";
import { excerptOf, type ShownRun } from "./excerpt";
import { createLink, createTag, type LinkContext } from "./links";
import { appendMath } from "./math";

export { authorHue, colorByAuthor } from "./author-hue";
export { HOVER_SOURCE, isLinkEvent } from "./links";

export interface InlineOptions extends LinkContext {
  /** Finds search hits in the text as it reads. They are marked, and an excerpt moves to show the first. */
  hits?: (text: string) => Range[];
  /** About how many characters to show. By default, all. */
  excerpt?: number;
  /** Shows line breaks as spaces. */
  singleLine?: boolean;
}

function appendRun(parent: HTMLElement, run: ShownRun, options: InlineOptions): void {
  let el = run.styles.reduce((outer, style) => outer.createEl(style), parent);
  if (run.type === "code") el = el.createEl("code");
  else if (run.type === "embed") el = el.createSpan("inkmark-embed-name");
  else if (run.type === "tag" && !run.link) el = createTag(el, run.whole, options.app);
  if (run.isHit) el = el.createSpan("search-result-file-matched-text inkmark-hit");

  if (run.type === "math") appendMath(el, run.text);
  else if (run.type === "break" && !options.singleLine) el.createEl("br");
  else el.appendText(run.text);
}

function appendRuns(el: HTMLElement, runs: InlineRun[], options: InlineOptions): void {
  let link: LinkTarget | null = null;
  let parent = el;
  for (const run of excerptOf(runs, options.hits, options.excerpt)) {
    if (run.link !== link) {
      link = run.link;
      parent = link ? createLink(el, link, options) : el;
    }
    appendRun(parent, run, options);
  }
}

/** Appends inline Markdown to `el`. Its listeners are on its own links, so there is nothing to unload. */
export function renderInline(el: HTMLElement, markdown: string, options: InlineOptions): void {
  el.addClass("inkmark-inline");
  appendRuns(el, inlineRuns(markdown), options);
}

/** The same for text that is not Markdown, such as an identifier. */
export function renderLiteral(el: HTMLElement, text: string, options: InlineOptions): void {
  appendRuns(el, [{ type: "text", text, styles: [], link: null }], options);
}
