import type { NoteSyntax } from "../syntax/note-syntax";
import type { Block } from "../syntax/types";
import { invert, type TextChange } from "../text/text-change";
import { offsetMap, type OffsetMap } from "../text/offset-map";
import { nearIn, type Near, type Range } from "../text/ranges";
import type { Aim, Part } from "./intent";

/** Something that differs and was not declared. `at` is an offset of the old text. */
export interface Difference {
  part: Part;
  at: number;
}

/** An aim as one version of the text sees it: `parts` is what may be missing from the other version. */
export interface Allowance extends Range {
  parts: readonly Part[];
  rereads: boolean;
}

/** The text before or after an edit, and what the edit means for it. */
export class Version {
  /** Maps an offset into the other version. */
  readonly toOther: OffsetMap;
  /** The ranges that the other version lacks, and the points at which it has more. */
  readonly changesNear: Near<Range>;
  readonly allowancesNear: Near<Allowance>;
  /** 1 for each character that the other version lacks. */
  readonly changed: Uint8Array;
  /** 1 for each character that stays, and may be read differently. */
  readonly reread: Uint8Array;
  /** The blocks that the other version does not have in the same form. Only these are tokenized. */
  differing: Block[] = [];

  /** @param changes What turns this version into the other. */
  constructor(
    readonly syntax: NoteSyntax,
    changes: readonly TextChange[],
    readonly allowances: readonly Allowance[],
  ) {
    this.toOther = offsetMap(changes);
    this.changesNear = nearIn<Range>(changes);
    this.allowancesNear = nearIn(allowances);
    this.changed = new Uint8Array(syntax.text.length);
    this.reread = new Uint8Array(syntax.text.length);
    for (const { from, to, rereads } of allowances)
      if (rereads) this.reread.fill(1, Math.max(0, from), Math.max(0, to));
    for (const { from, to } of changes) {
      this.changed.fill(1, from, to);
      this.reread.fill(0, from, to);
    }
  }

  /** A range's place in the other version, without what that has more at either end. */
  placeInOther({ from, to }: Range): Range {
    return { from: this.toOther(from, 1), to: this.toOther(to, -1) };
  }

  /** Whether an aim that touches this range names a part. */
  allows(range: Range, part: Part): boolean {
    return this.allowancesNear(range).some(({ parts }) => parts.includes(part));
  }
}

/** Both versions of the blocks that an edit can affect. */
export class Comparison {
  readonly before: Version;
  readonly after: Version;

  constructor(before: NoteSyntax, after: NoteSyntax, changes: readonly TextChange[], aims: readonly Aim[]) {
    const removals = aims.map(({ from, to, removes, rereads }) => ({ from, to, parts: removes, rereads }));
    this.before = new Version(before, changes, removals);
    const map = this.before.toOther;
    const additions = aims.map(({ from, to, adds, rereads }) => ({
      from: map(from, -1),
      to: map(to, 1),
      parts: adds,
      rereads,
    }));
    this.after = new Version(after, invert(before.text, changes), additions);
    this.#findDifferingBlocks();
  }

  #findDifferingBlocks(): void {
    const { before, after } = this;
    const unmatched = new Map(after.syntax.blocks.map((block) => [block.from, block]));
    for (const block of before.syntax.blocks) {
      const { from, to } = before.placeInOther(block);
      const twin = before.changesNear(block).length === 0 ? unmatched.get(from) : undefined;
      if (twin?.to === to && twin.type === block.type) unmatched.delete(from);
      else before.differing.push(block);
    }
    after.differing = [...unmatched.values()];
  }
}
