// Most markup is only delimiters. A link's also holds an address, and a fence's a language, which go with it.
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { readDestination } from "../../../core/export/links";
import { contains, mergeRanges, nearIn, type Range } from "../../../core/text/ranges";
import type { TextChange } from "../../../core/text/text-change";
import { listed, t } from "../../../i18n";

interface Detail extends Range {
  kind: "address" | "language";
  value: string;
}

/** The addresses and languages in the blocks that some ranges meet. */
function detailsNear(syntax: NoteSyntax, ranges: readonly Range[]): Detail[] {
  const { text } = syntax;
  return [...new Set(ranges.flatMap((range) => syntax.blocksIn(range)))].flatMap((block): Detail[] => {
    if (block.type === "code") {
      const [line = "", language] = /^(?:`{3,}|~{3,})[ \t]*([^\s`~].*)/.exec(text.slice(block.from, block.to)) ?? [];
      return language ? [{ kind: "language", value: language, from: block.from, to: block.from + line.length }] : [];
    }
    if (!text.slice(block.from, block.to).includes("](")) return [];
    return syntax.tokens(block).flatMap(({ type, innerTo, to }) => {
      if ((type !== "link" && type !== "image") || !text.startsWith("](", innerTo)) return [];
      const inside = { from: innerTo + "](".length, to: to - ")".length };
      const { address } = readDestination(text.slice(inside.from, inside.to));
      return address ? { kind: "address", value: address, ...inside } : [];
    });
  });
}

/** What the changes take out of the note besides delimiters, as a sentence. Undefined if they take nothing. */
export function summaryOfLosses(syntax: NoteSyntax, changes: readonly TextChange[]): string | undefined {
  const deleted = mergeRanges<Range>(changes.filter(({ from, to }) => from < to));
  const deletedNear = nearIn(deleted);
  const lost = detailsNear(syntax, deleted).filter((each) => deletedNear(each).some((range) => contains(range, each)));
  const addresses = lost.filter(({ kind }) => kind === "address");
  const phrases = lost.flatMap(({ kind, value }) =>
    kind === "language" ? t("the language “{value}”", { value }) : [],
  );
  if (addresses.length === 1) phrases.push(t("the address {value}", { value: addresses[0]!.value }));
  if (addresses.length > 1) phrases.push(t("{count} addresses", { count: addresses.length }));
  return phrases.length > 0 ? t("Removed {removed}.", { removed: listed([...new Set(phrases)]) }) : undefined;
}
