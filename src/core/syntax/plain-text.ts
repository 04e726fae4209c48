import type { Range } from "../text/ranges";
import { inlineRuns, textStart, TOKEN_OPENERS } from "./inline-runs";
import { openerPattern } from "./reader";
import { TOKEN_TRAITS } from "./token";
import type { Token } from "./types";

export { textStart };

/** Openers of tokens that a reader does not see whole. A tag and a bare URL read as they are written. */
const MARKUP_OPENERS = TOKEN_OPENERS.filter((opener) => !/^[#a-z]/.test(opener));
const MAY_DIFFER = new RegExp(`${openerPattern([...MARKUP_OPENERS, "&", "\n", "\t"])}|\\s\\s`);

/** The parts of a token that a reader does not see. */
export function unseenParts(text: string, item: Token): Range[] {
  const { seen } = TOKEN_TRAITS[item.type];
  if (seen !== "inside") return seen === "nothing" ? [item] : [];
  // A wikilink shows only its alias, if it has one.
  const target = item.type === "wikilink" ? text.slice(item.innerFrom, item.innerTo).indexOf("|") + 1 : 0;
  return [
    { from: item.from, to: textStart(text, item) + target },
    { from: item.innerTo, to: item.to },
  ];
}

/** Inline Markdown as a reader sees it, on one line: `[[Plan|the plan]]` is "the plan", and `![[a.png|300]]` is "a.png". */
export function plainText(markdown: string): string {
  if (!MAY_DIFFER.test(markdown)) return markdown.trim();
  const joined = inlineRuns(markdown, false).reduce((all, { text }) => all + text, "");
  const plain = joined.replace(/\s{2,}|[\n\t]/g, " ").trim();
  return plain === markdown ? markdown : plain;
}
