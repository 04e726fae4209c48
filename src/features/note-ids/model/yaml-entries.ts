// Finds where a property stands in YAML text. These are guesses: the caller has a real parser confirm each.
import type { Range } from "../../../core/text/ranges";
import { escapeRegExp, matchAt } from "../../../core/text/strings";

export interface YamlEntry extends Range {
  /** From just after the colon to the end of the value. */
  value: Range;
  /** The value's characters, with any quotes but without an anchor or tag. */
  source: string;
  /** The comments inside `value`, as when the value itself starts on a later line. */
  leadingComments: string[];
  /** All the comments on its lines. */
  comments: string[];
}

/** No real note comes near this; it bounds the parsing that a strange one can cause. */
const MAX_GUESSES = 8;
const GAP = /(?:\s|#.*)*/y;
const ANCHOR_AND_TAG = /(?:[&!]\S*[ \t]+)*/y;
const QUOTED = /"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'/y;

function endOfMatch(pattern: RegExp, text: string, at: number): number {
  return at + (matchAt(pattern, text, at)?.length ?? 0);
}

/** The name as a pattern, bare or in either kind of quotes. */
function namePattern(name: string): string {
  const spellings = [name, JSON.stringify(name), `'${name.replaceAll("'", "''")}'`];
  return `(?:${spellings.map(escapeRegExp).join("|")})`;
}

/** The indentation of top-level properties, which YAML allows to be more than none. */
export function rootIndent(yaml: string): string {
  return /^( *)[^\s#]/m.exec(yaml)?.[1] ?? "";
}

/** The places that look like the top-level property `name`, each as whole lines. `yaml` ends in a line break. */
export function entriesOf(yaml: string, name: string): YamlEntry[] {
  const indent = rootIndent(yaml);
  const heads = [...yaml.matchAll(new RegExp(`^${indent}${namePattern(name)}[ \\t]*:(?=\\s)`, "gm"))];
  return heads.slice(0, MAX_GUESSES).map(({ 0: head, index: from }) => {
    const afterColon = from + head.length;
    const deeperLines = new RegExp(`.*(?:\\n(?: *\\n)*${indent} +\\S.*)*`, "y");
    const limit = endOfMatch(deeperLines, yaml, afterColon);
    const start = endOfMatch(GAP, yaml, afterColon);
    const sourceFrom = start < limit ? endOfMatch(ANCHOR_AND_TAG, yaml, start) : afterColon;
    const end = start < limit ? valueEnd(yaml, sourceFrom, limit) : afterColon;
    const to = yaml.indexOf("\n", end) + 1;
    const source = yaml.slice(sourceFrom, end);
    const blockHeader = /^[|>].*/.exec(source)?.[0] ?? "";
    const leadingComments = `${yaml.slice(afterColon, Math.min(start, end))}\n${blockHeader}`.match(/#.*/g) ?? [];
    const comments = [...leadingComments, ...(yaml.slice(end, to).match(/#.*/) ?? [])];
    return { from, to, value: { from: afterColon, to: end }, source, leadingComments, comments };
  });
}

function valueEnd(yaml: string, from: number, limit: number): number {
  const quotedEnd = endOfMatch(QUOTED, yaml, from);
  if (quotedEnd > from) return quotedEnd;
  const rest = yaml.slice(from, limit);
  const comment = /^[|>]/.test(rest) ? -1 : rest.search(/[ \t\n]#/);
  return from + (comment < 0 ? rest : rest.slice(0, comment)).trimEnd().length;
}

/** The bare values of `name` in frontmatter that is written in braces, as JSON is. */
export function bracedSources(yaml: string, name: string): string[] {
  const matches = [...yaml.matchAll(new RegExp(`[{,]\\s*${namePattern(name)}\\s*:\\s*([^\\s,{}]+)`, "g"))];
  return matches.slice(0, MAX_GUESSES).map((match) => match[1]!);
}
