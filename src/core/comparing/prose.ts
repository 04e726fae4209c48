// A note as a reader sees it: without threads and the markup of marks, and with one side of each pending change.
import { NoteSyntax } from "../syntax/note-syntax";
import { isTableRow } from "../syntax/rows";
import type { MarkNode } from "../syntax/types";
import { isEmpty, type Range } from "../text/ranges";
import { countLeading } from "../text/sorted";
import { applyChanges, deletion } from "../text/text-change";
import type { Decision } from "../tracked-changes/decide";
import { changeParts } from "../tracked-changes/parts";
import { type HiddenRole, hiddenPartsOf } from "../writing/hidden-parts";

/** Source that is left out of the comparison. Padding belongs to no mark. */
export interface SetAside extends Range {
  mark: MarkNode | null;
  role: HiddenRole | "padding";
}

export interface PlacedAside extends SetAside {
  /** Where it stands in the prose. */
  at: number;
}

/** All of a change but the side that a decision would leave. */
export function markupOfChange(syntax: NoteSyntax, mark: MarkNode, decision: Decision): SetAside[] {
  const parts = hiddenPartsOf(syntax, mark);
  const { to } = parts.find(({ role }) => role === "closer")!;
  const apart = parts.filter(({ role }) => role === "remarks");
  const left = changeParts(syntax.text, mark)[decision === "accept" ? "added" : "removed"];
  if (!left || isEmpty(left)) return [{ mark, role: "whole", from: mark.from, to }, ...apart];
  return [
    { mark, role: "opener", from: mark.from, to: left.from },
    { mark, role: "closer", from: left.to, to },
    ...apart,
  ];
}

/** The spaces and dashes by which a table's columns are made to line up. */
export function tablePadding(syntax: NoteSyntax): SetAside[] {
  const { text, lines } = syntax;
  return [...text.matchAll(/( )( +)(?=\|)|(\| )( +)|(-)(-+)(?=[ :]*\|)/g)].flatMap((match): SetAside[] => {
    const to = match.index + match[0].length;
    const from = to - (match[2] ?? match[4] ?? match[6]!).length;
    const isPadding = match[6] ? syntax.blockAt(from)?.type === "rule" : true;
    return isPadding && isTableRow(syntax, lines.lineAt(from)) ? [{ mark: null, role: "padding", from, to }] : [];
  });
}

export class ReadText {
  readonly text: string;
  readonly syntax: NoteSyntax;
  /** In order. Markup that lies inside other markup is a part of that. */
  readonly markup: PlacedAside[] = [];

  constructor(
    readonly source: NoteSyntax,
    markup: readonly SetAside[],
  ) {
    let [end, hidden] = [0, 0];
    for (const each of [...markup].sort((a, b) => a.from - b.from || b.to - a.to)) {
      if (each.to <= end) continue;
      const from = Math.max(each.from, end);
      this.markup.push({ mark: each.mark, role: each.role, from, to: each.to, at: from - hidden });
      hidden += each.to - from;
      end = each.to;
    }
    this.text = applyChanges(
      source.text,
      this.markup.map(({ from, to }) => deletion(from, to)),
    );
    this.syntax = hidden === 0 ? source : new NoteSyntax(this.text, source.atNoteStart);
  }

  /** @param side With 1, the offset after any markup that stands there. */
  toSource(at: number, side: -1 | 1): number {
    const last = this.markup[countLeading(this.markup, (each) => (side > 0 ? each.at <= at : each.at < at)) - 1];
    return last ? last.to + at - last.at : at;
  }

  toProse(offset: number): number {
    const last = this.markup[countLeading(this.markup, ({ from }) => from <= offset) - 1];
    return last ? last.at + Math.max(0, offset - last.to) : offset;
  }

  /** The markup that stands in a stretch of the prose, or at its edges. */
  markupIn({ from, to }: Range): PlacedAside[] {
    const { markup } = this;
    return markup.slice(
      countLeading(markup, ({ at }) => at < from),
      countLeading(markup, ({ at }) => at <= to),
    );
  }

  /** Where a stretch of the prose stands in the source, without the markup at its edges. */
  inSource({ from, to }: Range): Range {
    const end = this.toSource(to, -1);
    return { from: Math.min(end, this.toSource(from, 1)), to: end };
  }
}

export type Versions = Record<"old" | "now", ReadText>;
