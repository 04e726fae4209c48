// Names a change of punctuation or space, which is hard to make out when it is only struck through or underlined.
import { listed, t } from "../../i18n";
import type { ChangeWords } from "./parts";

/** Each character is a sign, except that a paragraph break and three dots are one each. */
const SIGN = /\n{2,}|\.{3}|[^]/gu;
/** With more names than this on one side, the characters themselves are quicker to read. */
const MOST_NAMES = 3;

const NAMES: Record<string, () => string> = {
  " ": () => t("a space"),
  "\u00a0": () => t("a non-breaking space"),
  "\u202f": () => t("a narrow space"),
  "\u2009": () => t("a narrow space"),
  "\u3000": () => t("a full-width space"),
  "\t": () => t("a tab"),
  "\n": () => t("a line break"),
  "\n\n": () => t("a paragraph break"),
  ",": () => t("a comma"),
  ".": () => t("a full stop"),
  ";": () => t("a semicolon"),
  ":": () => t("a colon"),
  "?": () => t("a question mark"),
  "!": () => t("an exclamation mark"),
  "-": () => t("a hyphen"),
  "–": () => t("an en dash"),
  "—": () => t("an em dash"),
  "…": () => t("an ellipsis"),
  "...": () => t("three dots"),
  "/": () => t("a slash"),
  "'": () => t("an apostrophe"),
  "’": () => t("a curly apostrophe"),
  '"': () => t("a quotation mark"),
  "‘": () => t("an opening single quote"),
  "“": () => t("an opening quote"),
  "”": () => t("a closing quote"),
  "(": () => t("an opening bracket"),
  ")": () => t("a closing bracket"),
  "，": () => t("a full-width comma"),
  "。": () => t("a full-width stop"),
  "、": () => t("an enumeration comma"),
  "；": () => t("a full-width semicolon"),
  "：": () => t("a full-width colon"),
  "？": () => t("a full-width question mark"),
  "！": () => t("a full-width exclamation mark"),
};

interface DifferingSigns {
  /** What both sides start with. */
  before: string;
  removed: string[];
  added: string[];
}

function differenceOf(old: string, now: string): DifferingSigns {
  const [removed, added] = [old.match(SIGN) ?? [], now.match(SIGN) ?? []];
  const shorter = Math.min(removed.length, added.length);
  let [start, end] = [0, 0];
  while (start < shorter && removed[start] === added[start]) start++;
  while (start + end < shorter && removed.at(-1 - end) === added.at(-1 - end)) end++;
  const middle = (signs: string[]): string[] => signs.slice(start, signs.length - end);
  return { before: removed.slice(0, start).join(""), removed: middle(removed), added: middle(added) };
}

/** Null unless each of the signs has a name. */
function nameOf(signs: readonly string[]): string | null {
  if (signs.length > 1 && signs.every((sign) => sign === " ")) return t("{count} spaces", { count: signs.length });
  if (signs.length === 2 && signs.every((sign) => sign === "-")) return t("two hyphens");
  const names = signs.flatMap((sign) => NAMES[sign.startsWith("\n\n") ? "\n\n" : sign]?.() ?? []);
  return names.length === signs.length && names.length <= MOST_NAMES ? listed(names) : null;
}

/** Blanks that come or go at the start of a line. One space alone is no indent. */
function indentInWords({ before, removed, added }: DifferingSigns, startsLine: boolean): string | null {
  const isAtLineStart = /\n[ \t>]*$/.test(before) || (startsLine && /^[ \t>]*$/.test(before));
  const isIndent = (signs: string[]): boolean => /^(?:\t|[ \t]{2,})$/.test(signs.join(""));
  if (!isAtLineStart) return null;
  if (removed.length === 0 && isIndent(added)) return t("Indent");
  return added.length === 0 && isIndent(removed) ? t("Remove an indent") : null;
}

/** "a comma → a semicolon", for where a sentence would be cut off. Null unless one sign is replaced with another. */
export function replacementInBrief({ text, replacement }: ChangeWords): string | null {
  const difference = differenceOf(text, replacement);
  const [old, added] = [nameOf(difference.removed), nameOf(difference.added)];
  return old && added && old !== added ? `${old} → ${added}` : null;
}

/** Such as "Add a comma". Null if more than punctuation and space differs. */
export function punctuationInWords({ text, replacement, column }: ChangeWords): string | null {
  const difference = differenceOf(text, replacement);
  const indent = indentInWords(difference, column === 1);
  if (indent) return indent;
  const [old, added] = [nameOf(difference.removed), nameOf(difference.added)];
  if (old === null || added === null || old === added) return null;
  if (old === "") return t("Add {added}", { added });
  return added === "" ? t("Remove {old}", { old }) : t("Replace {old} with {added}", { old, added });
}
