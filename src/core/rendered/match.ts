import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block, Range } from "../syntax/types";
import { keyOf, passagesOf, type Passage } from "./passages";

/** With more blocks than this in scope, only those that share a word with the text are compared with it. */
const COMPARE_ALL = 200;
/** How many following passages may vouch for one of several that read the same. */
const LOOKAHEAD = 8;

export interface MatchOptions {
  /** The part of the note that was rendered, if that is known. */
  section: Range | null;
  /** Failing that, a part of the note that holds what was rendered. */
  within?: Range;
  /** Of passages that read the same, the first from here on is preferred. */
  cursor: number;
}

/** The passage that each rendered text came from, or null if it is not from this note. */
export function matchPassages(texts: readonly string[], syntax: NoteSyntax, options: MatchOptions): (Passage | null)[] {
  const scope = options.section ?? options.within ?? { from: 0, to: syntax.text.length };
  const blocks = syntax.blocksIn(scope);
  const keys = texts.map(keyOf);
  const taken = new Set<Passage>();
  // Within a known section a faint likeness is enough; other plugins may have rewritten much of the text.
  const threshold = options.section ? 0.2 : 0.7;
  let cursor = options.section?.from ?? options.cursor;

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

  const search = (index: number): Passage | null => {
    const candidates = blocks.length <= COMPARE_ALL ? blocks : sharingWords(texts[index]!, syntax, scope);
    let best: Passage | null = null;
    let bestScore = 0;
    for (const passage of candidates.flatMap((block) => passagesOf(syntax, block))) {
      const alike = taken.has(passage) ? 0 : likeness(keys[index]!, passage);
      if (alike < threshold) continue;
      const score = alike * 100 + support(passage, index) * 2 + (passage.from >= cursor ? 1 : 0);
      if (score > bestScore) [best, bestScore] = [passage, score];
    }
    return best;
  };

  return keys.map((key, index) => {
    const next = options.section || taken.size > 0 ? following(cursor, 1)[0] : undefined;
    const passage = next && !taken.has(next) && likeness(key, next) === 1 ? next : search(index);
    if (!passage) return null;
    taken.add(passage);
    cursor = passage.to;
    return passage;
  });
}

/** From 0 to 1. Text that stops at a bare tag counts as the same, since `<style>` and its kin swallow what follows. */
function likeness(key: string, passage: Passage): number {
  if (key === passage.key || passage.bareTags.some((tag) => tag.keyBefore === key)) return 1;
  const other = passage.key;
  const shortest = Math.min(key.length, other.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && key[head] === other[head]) head++;
  while (head + tail < shortest && key.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return (head + tail) / Math.max(key.length, other.length);
}

function sharingWords(text: string, syntax: NoteSyntax, scope: Range): Block[] {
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
