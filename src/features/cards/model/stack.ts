// Places cards in a column, each as near to its mark as the others allow.
//
// Cards that would overlap form a pile, which is centred on their marks. While a pile holds a card too far from its mark,
// its cards are shortened by one step. The active card is never shortened, and its pile is placed so that it is level.
// A crowd that no shortening brings near its marks is not left short for nothing: it grows again into the free margin.

export interface StackItem {
  /** Where its top would be if it were alone. */
  wanted: number;
  /** Its height when it is shown whole. */
  height: number;
  isActive: boolean;
  /** It is never shortened, as when it holds a half-written reply. */
  staysWhole: boolean;
  /** It is one line already, and stands close to others that are, like the rows of a list. */
  isSlim?: boolean;
  /** It is not cut to less than this. */
  shortest?: number;
}

export interface StackPlace {
  top: number;
  height: number;
}

export const CARD_GAP = 8;
const SLIM_GAP = 2;
/** The height of a card that is down to one line. */
export const LINE_HEIGHT = 30;
/** The heights that a card is cut to, step by step: a signature with nine lines, five, three, two and one, then one line in all. */
const LIMITS = [212, 136, 98, 79, 56, LINE_HEIGHT];
/** How far a card may be from its mark before its pile is shortened. */
const NEAR = 60;
/** How much of the view's height a crowd may fill. */
const CROWD_SHARE = 0.85;

interface Pile {
  first: number;
  count: number;
  /** With the gap below its last card. */
  height: number;
  /** The sum of the tops that each of its cards would like the pile to have. */
  wishes: number;
  /** The top that makes its active card level. */
  pinned: number | null;
}

function topOf({ pinned, wishes, count }: Pile): number {
  return pinned ?? Math.max(0, Math.round(wishes / count));
}

function joined(upper: Pile, lower: Pile): Pile {
  return {
    first: upper.first,
    count: upper.count + lower.count,
    height: upper.height + lower.height,
    wishes: upper.wishes + lower.wishes - lower.count * upper.height,
    pinned: lower.pinned === null ? upper.pinned : lower.pinned - upper.height,
  };
}

function gapBelow(items: readonly StackItem[], index: number): number {
  return items[index]!.isSlim && items[index + 1]?.isSlim ? SLIM_GAP : CARD_GAP;
}

function pilesOf(items: readonly StackItem[], heights: readonly number[]): Pile[] {
  const piles: Pile[] = [];
  for (const [first, { wanted, isActive }] of items.entries()) {
    let pile: Pile = {
      first,
      count: 1,
      height: heights[first]! + gapBelow(items, first),
      wishes: wanted,
      pinned: isActive ? wanted : null,
    };
    while (piles.length > 0 && topOf(piles.at(-1)!) + piles.at(-1)!.height > topOf(pile))
      pile = joined(piles.pop()!, pile);
    piles.push(pile);
  }
  return piles;
}

interface Stacking {
  places: StackPlace[];
  /** The indexes of the cards in piles that hold a card too far from its mark. */
  crowded: number[];
  /** By how many pixels in all the cards are too far. */
  excess: number;
}

function canShorten({ isActive, staysWhole, isSlim }: StackItem): boolean {
  return !isActive && !staysWhole && !isSlim;
}

/** Cards that may be at any distance from their marks, while their pile is no taller than `height`. */
interface Leeway {
  cards: ReadonlySet<number>;
  height: number;
}

/** @param steps How many steps each card is shortened by. */
function stacked(items: readonly StackItem[], steps: readonly number[], leeway?: Leeway): Stacking {
  const heights = items.map((item, index) =>
    canShorten(item) ? Math.min(item.height, Math.max(item.shortest ?? 0, LIMITS[steps[index]!]!)) : item.height,
  );
  const stacking: Stacking = { places: [], crowded: [], excess: 0 };
  for (const pile of pilesOf(items, heights)) {
    const members = Array.from({ length: pile.count }, (_, index) => pile.first + index);
    const excessBefore = stacking.excess;
    let top = topOf(pile);
    for (const index of members) {
      stacking.places.push({ top, height: heights[index]! });
      const distance = Math.abs(top - items[index]!.wanted);
      stacking.excess += Math.max(0, leeway?.cards.has(index) ? pile.height - leeway.height : distance - NEAR);
      top += heights[index]! + gapBelow(items, index);
    }
    if (stacking.excess > excessBefore) stacking.crowded.push(...members);
  }
  return stacking;
}

/** Lengthens a crowd's cards in turn, a step at a time, while that takes no other card from its mark. */
function spreadOut(items: readonly StackItem[], shortened: readonly number[], leeway: Leeway): Stacking {
  let steps = shortened;
  let best = stacked(items, steps, leeway);
  let growing = [...leeway.cards];
  while (growing.length > 0) {
    const grown: number[] = [];
    for (const index of growing.filter((each) => steps[each]! > 0)) {
      const fewer = steps.map((step, other) => (other === index ? step - 1 : step));
      const longer = stacked(items, fewer, leeway);
      if (longer.excess > best.excess) continue;
      [steps, best] = [fewer, longer];
      grown.push(index);
    }
    growing = grown;
  }
  return best;
}

/**
 * @param items In the order of the column. At most one is active.
 * @param viewHeight How much of the column shows at a time.
 */
export function stackCards(items: readonly StackItem[], viewHeight: number): StackPlace[] {
  const steps = items.map(() => 0);
  const canGiveWay = (index: number): boolean => canShorten(items[index]!) && steps[index]! < LIMITS.length - 1;
  let best = stacked(items, steps);
  while (best.crowded.some(canGiveWay)) {
    for (const index of best.crowded.filter(canGiveWay)) steps[index]!++;
    best = stacked(items, steps);
  }
  const crowd = new Set(best.crowded);
  // A pile comes apart as it shortens, so some of its cards have given more than was needed.
  for (const index of items.keys()) {
    while (steps[index]! > 0 && !crowd.has(index)) {
      const longer = stacked(
        items,
        steps.map((step, other) => (other === index ? step - 1 : step)),
      );
      if (longer.excess > best.excess) break;
      steps[index]!--;
      best = longer;
    }
  }
  return spreadOut(items, steps, { cards: crowd, height: viewHeight * CROWD_SHARE }).places;
}
