import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block } from "../syntax/types";
import type { Range } from "../text/ranges";
import { keyOf, passagesOf, type Passage } from "./passages";

/** With more blocks than this in scope, only those that share a word with the text are compared with it. */
const COMPARE_ALL = 200;
/** How many following passages may vouch for one of several that read the same. */
const LOOKAHEAD = 8;

/** One rendered paragraph, cell, heading or list item. */
export interface Shown {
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
  shown: readonly Shown[],
  syntax: NoteSyntax,
  { section, within, cursor: start, isRealTag }: MatchOptions,
): (Passage | null)[] {
  const scope = section ?? within ?? { from: 0, to: syntax.text.length };
  const blocks = syntax.blocksIn(scope);
  const keys = shown.map(({ text }) => keyOf(text));
  const taken = new Set<Passage>();
  // Within a known section a faint likeness is enough; other plugins may have rewritten much of the text.
  const threshold = section ? 0.2 : 0.7;
  let cursor = section?.from ?? start;

  const following = (offset: number, count: number): Passage[] => {
    const found: Passage[] = [];
    for (let index = syntax.blockIndexAt(offset); index < syntax.blocks.length && found.length < count; index++) {
      const block = syntax.blocks[index]!;
      if (block.from > scope.to) break;
      for (const passage of passagesOf(syntax, block)) if (passage.from >= offset) found.push(passage);
    }
    return found;
  };
  const support = (passage: Passage, index: number): number =>
    following(passage.to, LOOKAHEAD).filter((next, step) => next.key === keys[index + step + 1]).length;

  /** `<style>` and its kin swallow what follows them, and `<div>` and its kin move it to a block of its own. */
  const breaksOff = (index: number, passage: Passage): boolean =>
    /<=\s*$/.test(shown[index]!.text) &&
    passage.bareTags.some((tag) => tag.keyBefore === keys[index] && isRealTag(tag.id));

  const search = (index: number): Passage | null => {
    const { nodes, hasHighlight = false } = shown[index]!;
    const candidates = blocks.length <= COMPARE_ALL ? blocks : sharingWords(nodes, syntax, scope);
    let best: Passage | null = null;
    let bestScore = 0;
    for (const passage of candidates.flatMap((block) => passagesOf(syntax, block))) {
      const isBroken = breaksOff(index, passage);
      const alike = taken.has(passage) ? 0 : isBroken ? 1 : likeness(keys[index]!, passage.key);
      if (alike < threshold) continue;
      const witnesses = isBroken
        ? Number(passage.key.startsWith(keys.slice(index, index + 2).join("")))
        : support(passage, index) + Number(passage.hasHighlight === hasHighlight);
      const score = alike * 100 + witnesses * 2 + Number(passage.from >= cursor);
      if (score > bestScore) [best, bestScore] = [passage, score];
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

/** From 0 to 1. */
function likeness(key: string, other: string): number {
  if (key === other) return 1;
  const shortest = Math.min(key.length, other.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && key[head] === other[head]) head++;
  while (head + tail < shortest && key.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return (head + tail) / Math.max(key.length, other.length);
}

function sharingWords(nodes: Shown["nodes"], syntax: NoteSyntax, scope: Range): Block[] {
  const text = nodes.map((node) => node.nodeValue).join(" ");
  const words = (text.match(/[\p{L}\p{N}]{1,12}/gu) ?? ["="]).sort((a, b) => b.length - a.length);
  const hits = words.slice(0, 3).map((word) => {
    const found: Block[] = [];
    for (
      let at = syntax.text.indexOf(word, scope.from);
      at !== -1 && at < scope.to && found.length < 10 * COMPARE_ALL;
    ) {
      const block = syntax.blockAt(at);
      if (block) found.push(block);
      at = syntax.text.indexOf(word, Math.max(at + 1, block?.to ?? 0));
    }
    return found;
  });
  return hits.filter((found) => found.length > 0).sort((a, b) => a.length - b.length)[0] ?? [];
}
