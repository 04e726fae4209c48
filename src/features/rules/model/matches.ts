// Turns the bare offsets that a search finds in a block into a rule's matches, with their parts and named groups.
import { blankOut } from "../../../core/rendered/blank-out";
import { isProse, type BlockContent } from "../../../core/syntax/block-content";
import type { Block } from "../../../core/syntax/types";
import { contains, subtract, type Range } from "../../../core/text/ranges";
import { lastAtMost } from "../../../core/text/sorted";
import type { CompiledRule } from "./compile";
import type { Pattern } from "./pattern";
import type { Rule } from "./rule";
import type { Find, Hit } from "./search";
import { substitute } from "./substitute";

/** Offsets are into the block's content. */
export interface Match extends Range {
  /** The open and close parts. */
  parts: Range[];
  /** The named groups, once for each round of a repeat. */
  named: (Range & { name: string })[];
  /** Fills in `$1`, `$&`, `$<name>` and `$$`. Spaces in what was matched become hyphens, so it stays one word. */
  substitute(template: string): string;
}

/** A match without the hidden parts at its ends, unless that leaves nothing. */
export function innerRange(match: Range, hidden: readonly Range[]): Range {
  const shown = subtract(match, hidden);
  return { from: shown[0]?.from ?? match.from, to: shown.at(-1)?.to ?? match.to };
}

export function searchesIn(rule: Rule, block: Block): boolean {
  return isProse(block) || block.type === "html" || block.type === "comment" || (block.type === "code" && rule.code);
}

/** Formulas, and code where the rule stays out of it. A match may reach across them but cannot see into them. */
function closedParts(rule: Rule, content: BlockContent): Range[] {
  if (!/[$`]/.test(content.text)) return [];
  return content.tokens.filter(({ type }) => type === "math" || (type === "code" && !rule.code));
}

/**
 * Adds a hit's parts and named groups to a match. False if some are not known yet.
 * @param base Where `text`, in which the hit was found, starts in the block's content.
 */
function collect(match: Match, { groups }: Pattern, hit: Hit, text: string, base: number, find: Find): boolean {
  let known = true;
  groups.forEach(({ name, isPart, round, inRepeat }, index) => {
    // The first pair of offsets is the whole match.
    const from = hit[2 * (index + 1)]!;
    const to = hit[2 * (index + 1) + 1]!;
    const range = { from: base + from, to: base + to };
    // A group in a lookahead can lie outside the match.
    if (inRepeat || to <= from || !contains(match, range)) return;
    if (isPart) match.parts.push(range);
    if (name) match.named.push({ ...range, name });
    if (!round) return;
    const repeated = text.slice(from, to);
    const rounds = find(round.search, repeated);
    if (!rounds?.every((each) => collect(match, round, each, repeated, range.from, find))) known = false;
  });
  return known;
}

/** A rule's matches in a block. Null if `find` does not know them all yet. */
export function matchesIn({ rule, pattern }: CompiledRule, content: BlockContent, find: Find): Match[] | null {
  const closed = closedParts(rule, content);
  const text = blankOut(content.text, closed);
  const hits = find(pattern.search, text);
  if (!hits) return null;
  const starts = closed.map((part) => part.from);
  const matches: Match[] = [];
  let known = true;
  for (const hit of hits) {
    const [from, to] = hit as [from: number, to: number];
    // A match that lies wholly inside a closed part has found nothing but its blanks.
    if (to <= (closed[lastAtMost(starts, from)]?.to ?? 0)) continue;
    const match: Match = {
      from,
      to,
      parts: [],
      named: [],
      substitute: (template) => substitute(template, pattern.groups, hit, content.text),
    };
    if (!collect(match, pattern, hit, text, 0, find)) known = false;
    matches.push(match);
  }
  return known ? matches : null;
}
