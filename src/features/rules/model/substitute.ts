// Fills in `$1`, `$&`, `$<name>` and `$$` in a rule's class or identifier, as `String.prototype.replace` does.
import type { PatternGroup } from "./pattern";
import type { Hit } from "./search";

const PLACEHOLDER = /\$(?:[$&]|<([^>]*)>|(\d)(\d?))/g;

/** Spaces in what was matched become hyphens, so that it stays one word. */
export function substitute(template: string, groups: readonly PatternGroup[], hit: Hit, text: string): string {
  /** Number 0 is the whole match, and the groups follow. */
  const captured = (index: number): string =>
    text
      .slice(hit[2 * index], hit[2 * index + 1])
      .trim()
      .replace(/\s+/g, "-");
  /** Several groups can share a name, and the first that matched something counts. Undefined if there is no such group. */
  const textOf = (isMeant: (group: PatternGroup) => boolean): string | undefined => {
    const texts = groups.flatMap((group, at) => (isMeant(group) ? captured(at + 1) : []));
    return texts.find((each) => each !== "") ?? texts[0];
  };
  const numbered = (digits: string): string | undefined => textOf((group) => group.number === Number(digits));

  return template.replace(PLACEHOLDER, (whole, name?: string, first?: string, second?: string) => {
    if (name !== undefined) return textOf((group) => group.name === name) ?? "";
    if (first === undefined) return whole === "$&" ? captured(0) : "$";
    // `$10` is the tenth group if there is one, and else the first group followed by a 0.
    return numbered(first + second) ?? (numbered(first) ?? `$${first}`) + second;
  });
}
