// Tags mark the parts of a pattern that can hide, as in `{{open:@}}\w+`. A tag is stored as Regex Mark stores it, as a
// regex, but it is never run: it is read as plain text on both sides of a placeholder.
import { isRefusal, type Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";
import { ruleName, type Rule, type Tags } from "./rule";

const ROLES = ["openTag", "closeTag"] as const;

/** A stretch of a pattern: the inside of a tag, or what lies between tags. */
export interface Segment {
  source: string;
  tag?: keyof Tags;
}

/** The plain text before and after the placeholder. A valid tag has exactly these two sides. */
function sidesOf(tag: string): string[] {
  return tag.split(/\(\.[*+]\??\)/).map((side) => side.replace(/\\(.)/g, "$1"));
}

/** Why these tags cannot be used, or null. */
export function checkTags(tags: Tags): Refusal | null {
  for (const role of ROLES) {
    const tag = tags[role];
    const sides = sidesOf(tag);
    if (sides.length !== 2 || sides.includes("")) {
      return { refused: t("The tag “{tag}” needs one (.*?) with text on both sides.", { tag }) };
    }
    if (/\\[a-z]/i.test(tag)) return { refused: t("The tag “{tag}” may hold only plain text besides (.*?).", { tag }) };
  }
  const open = sidesOf(tags.openTag)[0]!;
  const close = sidesOf(tags.closeTag)[0]!;
  const startAlike = open.startsWith(close) || close.startsWith(open);
  return startAlike ? { refused: t("The open and close tags must start differently.") } : null;
}

export function writeSegments(segments: readonly Segment[], tags: Tags): string {
  return segments.map(({ source, tag }) => (tag ? sidesOf(tags[tag]).join(source) : source)).join("");
}

/** The offset of the next character. A backslash and what it escapes count as one. */
function stepFrom(pattern: string, at: number): number {
  return at + (pattern[at] === "\\" ? 2 : 1);
}

/** In a run such as `}}}}` the last two end the tag, so that braces can be delimiters too. */
function partEnd(pattern: string, from: number, closer: string): number {
  for (let at = from; at < pattern.length; at = stepFrom(pattern, at)) {
    if (pattern.startsWith(closer, at) && !pattern.startsWith(closer, at + 1)) return at;
  }
  return -1;
}

export function readSegments(pattern: string, tags: Tags): Segment[] | Refusal {
  const badTags = checkTags(tags);
  if (badTags) return badTags;
  const known = ROLES.map((tag) => [tag, ...sidesOf(tags[tag])] as [tag: keyof Tags, opener: string, closer: string]);
  const segments: Segment[] = [];
  let done = 0;
  let at = 0;
  while (at < pattern.length) {
    const found = known.find(([, opener]) => pattern.startsWith(opener, at));
    if (!found) {
      at = stepFrom(pattern, at);
      continue;
    }
    const [tag, opener, closer] = found;
    const end = partEnd(pattern, at + opener.length, closer);
    if (end === -1) return { refused: t("{opener} has no {closer} after it.", { opener, closer }) };
    segments.push({ source: pattern.slice(done, at) }, { source: pattern.slice(at + opener.length, end), tag });
    done = end + closer.length;
    at = done;
  }
  return [...segments, { source: pattern.slice(done) }];
}

/** The rule written with other tags. Refused if it would then mean something else. */
export function retag(rule: Rule, from: Tags, to: Tags): Rule | Refusal {
  const segments = readSegments(rule.pattern, from);
  if (isRefusal(segments)) return rule;
  const pattern = writeSegments(segments, to);
  if (JSON.stringify(readSegments(pattern, to)) === JSON.stringify(segments)) return { ...rule, pattern };
  return { refused: t("The pattern of “{name}” holds text that would be taken for a tag.", { name: ruleName(rule) }) };
}
