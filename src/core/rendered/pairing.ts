// Pairs rendered texts with the passages that they certainly show. Painting can go by likeness; changing a note cannot.

function indexesByKey(keys: readonly string[]): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const [index, key] of keys.entries()) {
    const indexes = found.get(key) ?? [];
    indexes.push(index);
    found.set(key, indexes);
  }
  return found;
}

/**
 * For each shown key, the index of its expected one, or null. Texts that read the same are paired in order, if there are
 * as many on both sides. So are those that are left between two pairs, which another plugin may have rewritten.
 * @param isExtra Whether a shown text may well have no source, like the default title of a callout.
 */
export function pairInOrder(
  shown: readonly string[],
  expected: readonly string[],
  isExtra: (index: number) => boolean = () => false,
): (number | null)[] {
  const pairs = new Array<number | null>(shown.length).fill(null);
  const candidates = indexesByKey(expected);
  for (const [key, indexes] of indexesByKey(shown)) {
    const twins = candidates.get(key);
    if (twins?.length === indexes.length) for (const [rank, index] of indexes.entries()) pairs[index] = twins[rank]!;
  }

  const taken = new Set(pairs);
  let waiting: number[] = [];
  let previous = -1;
  for (const [index, paired] of [...pairs, expected.length].entries()) {
    if (paired === null) {
      if (!isExtra(index)) waiting.push(index);
      continue;
    }
    const between = waiting.map((_, step) => previous + 1 + step);
    if (waiting.length === paired - previous - 1 && !between.some((each) => taken.has(each)))
      for (const [step, each] of waiting.entries()) pairs[each] = between[step]!;
    waiting = [];
    previous = paired;
  }
  return pairs;
}
