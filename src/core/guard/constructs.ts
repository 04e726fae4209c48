// Each mark, comment, marker, footnote, link and so on has to stand on the same text as before, spelled the same.
import { contains, overlaps, type Range } from "../text/ranges";
import type { Comparison, Difference, Version } from "./comparison";
import { constructsOf, type Construct } from "./inventory";

/** In `***a***` it is the reader who decides which of the two is outside, so emphasis is known by its text alone. */
function placeOf({ syntax: { text } }: Version, { kind }: Construct, range: Range): Range {
  let { from, to } = range;
  if (kind !== "emphasis") return { from, to };
  while (from < to && "*_".includes(text[from]!)) from++;
  while (from < to && "*_".includes(text[to - 1]!)) to--;
  return { from, to };
}

function keyOf(version: Version, construct: Construct, range: Range): string {
  const { from, to } = placeOf(version, construct, range);
  return `${construct.kind} ${from} ${to} ${construct.source}`;
}

/**
 * Whether an aim accounts for a construct that the other version lacks. Lying within the aim's range is not enough: the
 * edit has to touch the construct itself, or name its very range. So removing a mark excuses no mark inside it.
 */
function isDeclared(version: Version, construct: Construct): boolean {
  // The stars that an edit adds to `**a**` may be read as the inner pair or as the outer one.
  const reach = construct.kind === "emphasis" ? "**".length : 0;
  const changes = construct.own.flatMap(({ from, to }) => version.changesNear({ from: from - reach, to: to + reach }));
  const isCut = changes.some((change) => change.from < change.to && construct.own.some((own) => overlaps(own, change)));
  const place = placeOf(version, construct, construct);
  return version.allowancesNear(construct).some((allowance) => {
    if (!contains(allowance, place)) return false;
    if (allowance.rereads && !isCut) return true;
    return allowance.parts.includes(construct.kind) && (changes.length > 0 || contains(construct, allowance));
  });
}

export function changedConstruct({ before, after }: Comparison): Difference | null {
  const inventory = ({ syntax, differing }: Version): Construct[] =>
    differing.flatMap((block) => constructsOf(syntax, block));
  const unmatched = new Map<string, Construct[]>();
  for (const construct of inventory(after)) {
    const key = keyOf(after, construct, construct);
    const alike = unmatched.get(key);
    if (alike) alike.push(construct);
    else unmatched.set(key, [construct]);
  }

  for (const construct of inventory(before)) {
    const twin = unmatched.get(keyOf(after, construct, before.placeInOther(construct)))?.pop();
    if (!twin && !construct.isFlaw && !isDeclared(before, construct))
      return { part: construct.kind, at: construct.from };
  }
  for (const construct of [...unmatched.values()].flat()) {
    if (!construct.mayAppear && !isDeclared(after, construct))
      return { part: construct.kind, at: after.toOther(construct.from, -1) };
  }
  return null;
}
