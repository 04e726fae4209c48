// A tag is stored as Regex Mark stores it, as a regex, but read as plain text around a placeholder: it is never run.
import { isRefusal, type Refusal } from "../../../core/refusal";
import { ruleName, type Rule, type Tags } from "./rule";

const ROLES = ["openTag", "closeTag"] as const;

/** A stretch of a pattern: the inside of a tag, or what lies between tags. */
export interface Segment {
  source: string;
  tag?: keyof Tags;
}

function sidesOf(tag: string): string[] {
  return tag.split(/\(\.[*+]\??\)/).map((side) => side.replace(/\\(.)/g, "$1"));
}

export function tagsProblem(tags: Tags): string | null {
  for (const role of ROLES) {
    const sides = sidesOf(tags[role]);
    if (sides.length !== 2 || sides.includes(""))
      return `The tag “${tags[role]}” needs one (.*?) with text on both sides.`;
    if (/\\[a-z]/i.test(tags[role])) return `The tag “${tags[role]}” may hold only plain text besides (.*?).`;
  }
  const [open, close] = [sidesOf(tags.openTag)[0]!, sidesOf(tags.closeTag)[0]!];
  return open.startsWith(close) || close.startsWith(open) ? "The open and close tags must start differently." : null;
}

export function writeSegments(segments: readonly Segment[], tags: Tags): string {
  return segments.map(({ source, tag }) => (tag ? sidesOf(tags[tag]).join(source) : source)).join("");
}

/** In a run such as `}}}}` the last two end the tag, so that braces can be delimiters too. */
function partEnd(pattern: string, from: number, closer: string): number {
  for (let at = from; at < pattern.length; at += pattern[at] === "\\" ? 2 : 1) {
    if (pattern.startsWith(closer, at) && !pattern.startsWith(closer, at + 1)) return at;
  }
  return -1;
}

export function readSegments(pattern: string, tags: Tags): Segment[] | Refusal {
  const problem = tagsProblem(tags);
  if (problem) return { refused: problem };
  const known = ROLES.map((tag) => [tag, ...sidesOf(tags[tag])] as [keyof Tags, string, string]);
  const segments: Segment[] = [];
  let done = 0;
  for (let at = 0; at < pattern.length;) {
    const found = known.find(([, opener]) => pattern.startsWith(opener, at));
    if (!found) {
      at += pattern[at] === "\\" ? 2 : 1;
      continue;
    }
    const [tag, opener, closer] = found;
    const end = partEnd(pattern, at + opener.length, closer);
    if (end === -1) return { refused: `${opener} has no ${closer} after it.` };
    segments.push({ source: pattern.slice(done, at) }, { source: pattern.slice(at + opener.length, end), tag });
    at = done = end + closer.length;
  }
  return [...segments, { source: pattern.slice(done) }];
}

/** The rule written with other tags. Refused if it would then mean something else. */
export function retag(rule: Rule, from: Tags, to: Tags): Rule | Refusal {
  const segments = readSegments(rule.pattern, from);
  if (isRefusal(segments)) return rule;
  const pattern = writeSegments(segments, to);
  if (JSON.stringify(readSegments(pattern, to)) === JSON.stringify(segments)) return { ...rule, pattern };
  return { refused: `The pattern of “${ruleName(rule)}” holds text that would be taken for a tag.` };
}
