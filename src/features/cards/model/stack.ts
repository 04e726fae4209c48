// Places cards in a column, each as near to its mark as the others allow.
//
// Cards that would overlap form a pile, which is centred on their marks. While a pile holds a card too far from its mark,
// its cards are shortened by one step. The active card is never shortened, and its pile is placed so that it is level.

export interface StackItem {
  /** Where its top would be if it were alone. */
  wanted: number;
  /** Its height when it is shown whole. */
  height: number;
  isActive: boolean;
  /** It is never shortened, as when it holds a half-written reply. */
  staysWhole: boolean;
}

export interface StackPlace {
  top: number;
  height: number;
}

export const CARD_GAP = 8;
/** The height of a card that is down to one line. */
export const LINE_HEIGHT = 30;
/** The heights that a card is cut to, step by step: a signature with nine lines, five, three, two and one, then one line in all. */
const LIMITS = [212, 136, 98, 79, 56, LINE_HEIGHT];
/** How far a card may be from its mark before its pile is shortened. */
const NEAR = 60;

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

function pilesOf(items: readonly StackItem[], heights: readonly number[]): Pile[] {
  const piles: Pile[] = [];
  for (const [first, { wanted, isActive }] of items.entries()) {
    let pile: Pile = {
      first,
      count: 1,
      height: heights[first]! + CARD_GAP,
      wishes: wanted,
      pinned: isActive ? wanted : null,
    };
    while (piles.length > 0 && topOf(piles.at(-1)!) + piles.at(-1)!.height > topOf(pile))
      pile = joined(piles.pop()!, pile);
    piles.push(pile);
  }
  return piles;
}

/** A pile that has come apart may have left room below a card that was shortened with it. */
function withSpareRoomUsed(places: readonly StackPlace[], items: readonly StackItem[]): StackPlace[] {
  return places.map(({ top, height }, index) => {
    const room = (places[index + 1]?.top ?? Infinity) - CARD_GAP - top;
    const fitting = LIMITS.map((limit) => Math.min(limit, items[index]!.height)).find((each) => each <= room);
    return { top, height: Math.max(height, fitting ?? 0) };
  });
}

/** @param items In the order of the column. At most one is active. */
export function stackCards(items: readonly StackItem[]): StackPlace[] {
  const steps = items.map(() => 0);
  const canShorten = items.map(({ isActive, staysWhole }) => !isActive && !staysWhole);
  for (;;) {
    const heights = items.map(({ height }, index) =>
      canShorten[index] ? Math.min(height, LIMITS[steps[index]!]!) : height,
    );
    const places: StackPlace[] = [];
    let isSettled = true;
    for (const pile of pilesOf(items, heights)) {
      const members = Array.from({ length: pile.count }, (_, index) => pile.first + index);
      let top = topOf(pile);
      for (const index of members) {
        places.push({ top, height: heights[index]! });
        top += heights[index]! + CARD_GAP;
      }
      if (members.every((index) => Math.abs(places[index]!.top - items[index]!.wanted) <= NEAR)) continue;
      for (const index of members.filter((each) => canShorten[each] && steps[each]! < LIMITS.length - 1)) {
        steps[index]!++;
        isSettled = false;
      }
    }
    if (isSettled) return withSpareRoomUsed(places, items);
  }
}
