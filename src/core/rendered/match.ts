// Tells which passage of a note each rendered text came from. Usually it is simply the next one; if not, the passages
// in scope are scored.
import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block } from "../syntax/types";
import type { Range } from "../text/ranges";
import { keyOf, passagesOf, type PredictedPassage } from "./passages";

/** With more blocks than this in scope, only those that share a word with the text are compared with it. */
const COMPARE_ALL = 200;
/** How many following passages may vouch for one of several that read the same. */
const LOOKAHEAD = 8;

/** Within a known section a faint likeness is enough, since other plugins may have rewritten much of the text. */
const MIN_LIKENESS_IN_SECTION = 0.2;
const MIN_LIKENESS_ELSEWHERE = 0.7;

/** A passage's score is mostly its likeness. Witnesses decide between similar ones, and its position breaks a tie. */
const LIKENESS_WEIGHT = 100;
const WITNESS_WEIGHT = 2;
const AFTER_CURSOR_WEIGHT = 1;

/** A long note is searched for this many of a text's longest words, and for this many blocks with each. */
const WORDS_SEARCHED = 3;
const MAX_BLOCKS_PER_WORD = 10 * COMPARE_ALL;
/** A longer word is searched for in pieces, as is text in a script that has no spaces. */
const WORD = /[\p{L}\p{N}]{1,12}/gu;

/** One rendered paragraph, cell, heading or list item. */
export interface RenderedText {
  text: string;
  hasHighlight?: boolean;
  /** The pieces of the text. Markup may stand between them in the source. */
  nodes: readonly { nodeValue: string | null }[];
}

export interface MatchOptions {
  /** The part of the note that was rendered, if that is known. */
  section: Range | null;
  /** Failing that, a part of the note that holds what was rendered. */
  within?: Range;
  /** Of passages that read the same, the first from here on is preferred. */
  cursor: number;
  /** Whether HTML acts on a tag of this name, so that the text may break off at it. */
  isRealTag: (id: string) => boolean;
}

/** The passage that each rendered text came from, or null if it is not from this note. */
export function matchPassages(
  shown: readonly RenderedText[],
  syntax: NoteSyntax,
  { section, within, cursor: start, isRealTag }: MatchOptions,
): (PredictedPassage | null)[] {
  const scope = section ?? within ?? { from: 0, to: syntax.text.length };
  const blocks = syntax.blocksIn(scope);
  const keys = shown.map(({ text }) => keyOf(text));
  const taken = new Set<PredictedPassage>();
  const threshold = section ? MIN_LIKENESS_IN_SECTION : MIN_LIKENESS_ELSEWHERE;
  let cursor = section?.from ?? start;

  const following = (offset: number, count: number): PredictedPassage[] => {
    const found: PredictedPassage[] = [];
    for (let index = syntax.blockIndexAt(offset); index < syntax.blocks.length && found.length < count; index++) {
      const block = syntax.blocks[index]!;
      if (block.from > scope.to) break;
      for (const passage of passagesOf(syntax, block)) if (passage.from >= offset) found.push(passage);
    }
    return found;
  };
  /** How many of the passages after this one read like the texts after that one. */
  const support = (passage: PredictedPassage, index: number): number =>
    following(passage.to, LOOKAHEAD).filter((next, step) => next.key === keys[index + step + 1]).length;

  /** `<style>` and its kin swallow what follows them, and `<div>` and its kin move it to a block of its own. */
  const breaksOff = (index: number, passage: PredictedPassage): boolean =>
    /<=\s*$/.test(shown[index]!.text) &&
    passage.bareTags.some((tag) => tag.keyBefore === keys[index] && isRealTag(tag.id));

  const search = (index: number): PredictedPassage | null => {
    const { nodes, hasHighlight = false } = shown[index]!;
    const candidates = blocks.length <= COMPARE_ALL ? blocks : sharingWords(nodes, syntax, scope);
    let best: PredictedPassage | null = null;
    let bestScore = 0;
    for (const passage of candidates.flatMap((block) => passagesOf(syntax, block))) {
      if (taken.has(passage)) continue;
      const isBroken = breaksOff(index, passage);
      const alike = isBroken ? 1 : likeness(keys[index]!, passage.key);
      if (alike < threshold) continue;
      // A witness is any further sign that this is the passage: what follows agrees, or both have a highlight.
      const witnesses = isBroken
        ? Number(passage.key.startsWith(keys.slice(index, index + 2).join("")))
        : support(passage, index) + Number(passage.hasHighlight === hasHighlight);
      const score =
        alike * LIKENESS_WEIGHT + witnesses * WITNESS_WEIGHT + Number(passage.from >= cursor) * AFTER_CURSOR_WEIGHT;
      if (score > bestScore) {
        best = passage;
        bestScore = score;
      }
    }
    return best;
  };

  /** The key of what is still to come of a passage that broke off. */
  let rest = "";
  return keys.map((key, index) => {
    if (rest && rest.startsWith(key)) {
      rest = rest.slice(key.length);
      return null;
    }
    const next = section || taken.size > 0 ? following(cursor, 1)[0] : undefined;
    const passage = next && !taken.has(next) && (key === next.key || breaksOff(index, next)) ? next : search(index);
    rest = passage && breaksOff(index, passage) ? passage.key.slice(key.length) : "";
    if (!passage) return null;
    taken.add(passage);
    cursor = passage.to;
    return passage;
  });
}

/** From 0 to 1: the share of the longer key that the two have in common at their start and end. */
function likeness(key: string, other: string): number {
  if (key === other) return 1;
  const shortest = Math.min(key.length, other.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && key[head] === other[head]) head++;
  while (head + tail < shortest && key.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return (head + tail) / Math.max(key.length, other.length);
}

/** The blocks that hold the rarest of the text's longest words. A text without words is looked for by its `=`. */
function sharingWords(nodes: RenderedText["nodes"], syntax: NoteSyntax, scope: Range): Block[] {
  const text = nodes.map((node) => node.nodeValue).join(" ");
  const words = (text.match(WORD) ?? ["="]).sort((a, b) => b.length - a.length);
  const hits = words.slice(0, WORDS_SEARCHED).map((word) => {
    const found: Block[] = [];
    let at = syntax.text.indexOf(word, scope.from);
    while (at !== -1 && at < scope.to && found.length < MAX_BLOCKS_PER_WORD) {
      const block = syntax.blockAt(at);
      if (block) found.push(block);
      at = syntax.text.indexOf(word, Math.max(at + 1, block?.to ?? 0));
    }
    return found;
  });
  return hits.filter((found) => found.length > 0).sort((a, b) => a.length - b.length)[0] ?? [];
}
