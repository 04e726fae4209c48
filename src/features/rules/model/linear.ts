// Runs a search on re2js, whose time grows only in step with the length of the text.
// Import this file with `import()` only, so that re2js is not evaluated until a rule needs it.
import { RE2JS } from "re2js";
import { MAX_HITS, type Hit, type Search } from "./search";
import { FIRST_ASTRAL, translate, translateText } from "./translate";

/** One search takes at worst the program's size times the text's length in steps, and cannot be interrupted. */
const MAX_STEPS = 1_000_000;

const programs = new WeakMap<Search, RE2JS | null>();

function compile(search: Search): RE2JS | null {
  const pattern = translate(search);
  try {
    return pattern === null ? null : RE2JS.compile(pattern);
  } catch {
    // Too large for RE2, such as `a{2000}`.
    return null;
  }
}

/**
 * What `nativeHits` would give, with no backtracking. Null if RE2 cannot say, or not quickly.
 * @param overdue Asked between matches, since finding them all can still take quadratic time.
 */
export function linearHits(search: Search, text: string, overdue: () => boolean): Hit[] | null {
  if (!programs.has(search)) programs.set(search, compile(search));
  const program = programs.get(search);
  if (!program || program.programSize() * text.length > MAX_STEPS) return null;
  const input = translateText(text, search.flags);
  if (input === null) return null;

  const matcher = program.matcher(input);
  const hits: Hit[] = [];
  let at = 0;
  while (at < input.length && hits.length < MAX_HITS && matcher.find(at)) {
    const from = matcher.start();
    const to = matcher.end();
    if (from > at && search.flags.includes("y")) break;
    if (to > from) {
      const hit = [from, to];
      for (let group = 1; group <= matcher.groupCount(); group++) {
        // For a group that can never take part, as in `(a){0}`, re2js gives undefined.
        hit.push(matcher.start(group) ?? -1, matcher.end(group) ?? -1);
      }
      hits.push(hit);
      if (!search.flags.includes("g")) break;
    }
    at = to;
    // After an empty match the search goes on one character further.
    if (to === from) at += input.codePointAt(to)! >= FIRST_ASTRAL ? 2 : 1;
    if (at < input.length && overdue()) return null;
  }
  return hits;
}
