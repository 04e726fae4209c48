// Runs the painter's mapping backwards: from a selection in rendered Markdown to ranges of the note that it shows.
import { embeddedPart } from "../../core/rendered/embedded-part";
import { exactPieces } from "../../core/rendered/exact-pieces";
import { areNeighbours, bodyPassages, footnotePassages, isCalloutTitle } from "../../core/rendered/expected";
import { pairInOrder } from "../../core/rendered/pairing";
import { keyOf, type PredictedPassage } from "../../core/rendered/passages";
import { sourceRange } from "../../core/rendered/source-range";
import { isRefusal, type Refusal } from "../../core/refusal";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Range as Offsets } from "../../core/text/ranges";
import { t } from "../../i18n";
import { isNote, readNote } from "../../vault/notes";
import { closest } from "../closest";
import type { NoteSources } from "./note-sources";
import type { Rendering } from "./rendering";
import { runsOf, type MatchedRun, type Run } from "./runs";
import { selectedInRun, selectedLeaves } from "./selected-text";

const NO_TEXT = t("Select some of the note's text first.");
const TWO_NOTES = t("The selection runs into or out of an embed. Select text on one side of its edge.");
const NOT_WRITTEN = t(
  "This text is not written in the note as it shows here: a query or another plugin may have made it. Nothing was changed.",
);
const NOT_CERTAIN = t("Inkmark cannot tell for certain where this text is in the note. Mark it in the editor instead.");

const EMBED = ".internal-embed.markdown-embed";
/** What a plugin has made of a fenced block. */
const PROCESSED = "[class*='block-language-']";
/** The one such block whose text is the note's own. */
const ADMONITION = "[class*='block-language-ad-']";

export interface SelectedSource {
  path: string;
  /** The note as it was rendered. */
  text: string;
  /** In order. Delimiters can go around each. */
  ranges: Offsets[];
}

/** An element, and the part of a note that it was rendered from. */
interface ShownPart {
  el: HTMLElement;
  path: string;
  syntax: NoteSyntax;
  part: Offsets;
}

const isIn = (run: Run, selector: string): boolean => closest(run.nodes[0]!, selector) !== null;

/** A callout without a title of its own shows its type. */
function mayBeDefaultTitle(run: Run): boolean {
  const type = closest(run.nodes[0]!, ".callout-title")?.closest(".callout")?.getAttribute("data-callout");
  return !!type && keyOf(type).toLowerCase() === keyOf(run.text).toLowerCase();
}

function pairRuns(runs: readonly Run[], passages: readonly PredictedPassage[], syntax: NoteSyntax): MatchedRun[] {
  const key = (text: string, isTitle: boolean): string => (isTitle ? "!" : " ") + (keyOf(text) || text.trim());
  const pairs = pairInOrder(
    runs.map((run) => key(run.text, isIn(run, ".callout-title"))),
    passages.map((passage) => key(passage.text, isCalloutTitle(syntax, passage))),
    (index) => mayBeDefaultTitle(runs[index]!),
  );
  return runs.map((run, index) => [run, passages[pairs[index] ?? -1] ?? null]);
}

function certainRuns({ el, syntax, part }: ShownPart): MatchedRun[] {
  const runs = runsOf(el, ADMONITION).filter((run) => !isIn(run, "pre"));
  const listed = runs.filter((run) => el.contains(closest(run.nodes[0]!, ".footnotes")));
  const body = runs.filter((run) => !listed.includes(run));
  return [
    ...(body.length > 0 ? pairRuns(body, bodyPassages(syntax, part), syntax) : []),
    ...(listed.length > 0 ? pairRuns(listed, footnotePassages(syntax, part), syntax) : []),
  ];
}

function sectionsIn(range: Range, renderings: readonly Rendering[], sources: NoteSources): ShownPart[] {
  const shown = renderings.filter(({ containerEl: el }) => el.isConnected && range.intersectsNode(el));
  const parts = shown.flatMap(({ containerEl: el, path, section }) => {
    if (!section) return [];
    const { syntax, section: part } = sources.section(path, section);
    // The footnotes are gathered from all over the note.
    if (el.querySelector(":scope > .footnotes")) return { el, path, syntax, part: { from: 0, to: syntax.text.length } };
    return part ? { el, path, syntax, part } : [];
  });
  // A section can be handed to the post-processors more than once, and so can something inside it.
  return parts
    .filter(({ el }, index) => !parts.some((other, at) => (other.el === el ? at > index : other.el.contains(el))))
    .sort((a, b) => (a.el.compareDocumentPosition(b.el) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
}

async function embedded(
  embed: HTMLElement,
  renderings: readonly Rendering[],
  sources: NoteSources,
): Promise<ShownPart[]> {
  const el = embed.querySelector<HTMLElement>(".markdown-embed-content");
  const own = renderings.find(
    ({ containerEl }) => containerEl.closest(EMBED) === embed && !embed.contains(containerEl.closest(PROCESSED)),
  );
  const file = own && sources.app.vault.getFileByPath(own.path);
  if (!el || !isNote(file)) return [];
  const { syntax } = sources.parse(file.path, await readNote(sources.app, file).catch(() => ""));
  return [{ el, path: file.path, syntax, part: embeddedPart(syntax, embed.getAttribute("src") ?? "") }];
}

/** @param leaves The selected nodes. The first and the last have to be the note's own text. */
function rangesIn(parts: readonly ShownPart[], range: Range, leaves: readonly Node[]): Offsets[] | Refusal {
  const { syntax } = parts[0]!;
  const matched = parts.flatMap(certainRuns);
  const isOwn = (leaf: Node): boolean => matched.some(([run]) => run.nodes.some((node) => node === leaf));
  if (!isOwn(leaves[0]!) || !isOwn(leaves.at(-1)!)) return { refused: NOT_WRITTEN };

  const selected = new Set(leaves);
  const ranges: Offsets[] = [];
  let previous: PredictedPassage | undefined;
  for (const [run, passage] of matched) {
    const characters = selectedInRun(run, range, selected);
    if (!characters || (!passage && mayBeDefaultTitle(run))) continue;
    if (!passage) return { refused: NOT_CERTAIN };
    const found = sourceRange(run.text, characters, passage);
    if (!found) return { refused: NOT_WRITTEN };
    if (previous && areNeighbours(syntax, previous, passage)) ranges.at(-1)!.to = found.to;
    else ranges.push(found);
    previous = passage;
  }
  const pieces = exactPieces(syntax, ranges);
  return pieces.length > 0 ? pieces : { refused: NO_TEXT };
}

/** A selection that holds nothing but code stands for its whole block, since no delimiter can go into code. */
function codeBlockIn(parts: readonly ShownPart[], leaves: readonly Node[]): Offsets[] | Refusal {
  const shown = keyOf(closest(leaves[0]!, "pre")!.querySelector("code")?.textContent ?? "");
  const blocks = parts.flatMap(({ syntax, part }) =>
    syntax
      .blocksIn(part)
      .filter(({ type }) => type === "fence" || type === "code")
      .filter(({ from, to }) => shown && keyOf(syntax.text.slice(from, to)).includes(shown)),
  );
  return blocks.length === 1 ? blocks.map(({ from, to }) => ({ from, to })) : { refused: NOT_CERTAIN };
}

/** Code, queries and embeds that lie wholly inside the selection are passed over. */
export async function selectedSource(
  range: Range,
  renderings: readonly Rendering[],
  sources: NoteSources,
): Promise<SelectedSource | Refusal> {
  const all = selectedLeaves(range);
  const leaves = all.filter((leaf) => !closest(leaf, "pre"));
  if (all.length === 0) return { refused: NO_TEXT };
  const ends = leaves.length > 0 ? leaves : all;
  const embed = closest(ends[0]!, EMBED);
  if (embed !== closest(ends.at(-1)!, EMBED)) return { refused: TWO_NOTES };

  const parts = embed ? await embedded(embed, renderings, sources) : sectionsIn(range, renderings, sources);
  const [first] = parts;
  if (!first || parts.some(({ syntax }) => syntax !== first.syntax)) return { refused: NOT_CERTAIN };
  const ranges = leaves.length > 0 ? rangesIn(parts, range, leaves) : codeBlockIn(parts, all);
  return isRefusal(ranges) ? ranges : { path: first.path, text: first.syntax.text, ranges };
}
