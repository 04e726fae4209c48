// Gives threads their chips in rendered Markdown, and remembers which thread each drawn element stands for.
import { remarksOf } from "../../core/edits/unmark";
import type { MarkIndex } from "../../core/index/mark-index";
import { askedOnce, type Rendered, type Span, type SpanRequest, type SpanSource } from "../../core/looks/span";
import { passagesOf } from "../../core/rendered/passages";
import { COMMENT_FORMS } from "../../core/syntax/comment-forms";
import { withCriticBraces } from "../../core/syntax/critic";
import { mayBelongInMargin } from "../../core/syntax/margin";
import type { NoteSyntax } from "../../core/syntax/note-syntax";
import type { Block, MarkNode } from "../../core/syntax/types";
import { subtract, type Range } from "../../core/text/ranges";
import type { DrawnLook } from "../../render/look";
import { chipLook } from "./chip";
import { hasCard, type CardThread } from "./model/thread";
import type { CardSettings } from "./schema";

/** The elements around the text of a mark that has a card. */
export const THREAD_TEXT = ".inkmark-thread";

/** The element that a kind of mark has anyway. Any other gets one around its text. */
const OWN_ELEMENTS: Partial<Record<MarkNode["kind"], string>> = {
  highlight: "mark",
  annotation: ".inkmark-annotation",
};

const threadsByElement = new WeakMap<Element, CardThread>();

export function renderedThreadOf(el: Element): CardThread | undefined {
  return threadsByElement.get(el);
}

/** A block with the blocks after it that show nothing. The first that shows something also takes those before it. */
function withUnseenBlocks(syntax: NoteSyntax, range: Range): Range {
  const { blocks } = syntax;
  const isUnseen = (block: Block | undefined): boolean => block !== undefined && passagesOf(syntax, block).length === 0;
  const own = syntax.blockIndexAt(range.from);
  let first = own;
  let last = own;
  while (isUnseen(blocks[first - 1])) first--;
  while (isUnseen(blocks[last + 1])) last++;
  return { from: first === 0 ? 0 : range.from, to: Math.max(range.to, blocks[last]?.to ?? 0) };
}

/** A stand-alone comment shows no text, so its chip goes beside the nearest character of a block that does. */
function besideText(syntax: NoteSyntax, range: Range, mark: MarkNode): Pick<Span, "from" | "to" | "badge"> | null {
  const block = syntax.blockAt(range.from);
  const passages = block ? passagesOf(syntax, block).filter(({ floor }) => floor === 0) : [];
  const offsets = passages.flatMap((passage) => passage.offsets);
  const before = offsets.findLast((offset) => offset < mark.from);
  if (before !== undefined) return { from: offsets[0]!, to: before + 1, badge: "after" };
  return offsets.length > 0 ? { from: offsets[0]!, to: offsets.at(-1)! + 1, badge: "before" } : null;
}

const hasUnseenEnds = ({ form }: MarkNode): boolean => ["range", "anchor", "braces"].includes(form);

/** The last character of a mark that Reading view shows. */
function lastShown(syntax: NoteSyntax, { innerFrom: from, innerTo: to }: MarkNode): number | undefined {
  for (const block of syntax.blocksIn({ from, to }).reverse()) {
    const passages = passagesOf(syntax, block).filter(({ floor }) => floor <= from);
    const offsets = passages.flatMap((passage) => passage.offsets);
    const last = offsets.findLast((at) => from <= at && at < to && syntax.text[at]!.trim() !== "");
    if (last !== undefined) return last;
  }
  return undefined;
}

/** A mark may cross blocks, and only the last of them gets the chip. */
function chipPlace({ syntax, mark }: CardThread, block: Range): Pick<Span, "from" | "to" | "badge"> | null {
  const isLong = mark.form === "critic" && mark.line < mark.endLine;
  if (isLong) return { from: mark.innerTo, to: mark.to, badge: "after" };
  if (mark.kind === "comment") return besideText(syntax, block, mark);
  if (!hasUnseenEnds(mark))
    return { from: mark.kind === "change" ? mark.innerTo : mark.from, to: mark.to, badge: "after" };
  const last = lastShown(syntax, mark);
  return last === undefined ? besideText(syntax, block, mark) : { from: last, to: last + 1, badge: "after" };
}

/** Obsidian shows CriticMarkup as text, and likewise a `%%` comment that crosses a line. */
function leftAsText({ text }: NoteSyntax, mark: MarkNode): Range[] {
  if (mark.form === "critic") return [{ from: mark.from, to: mark.end }];
  const comments = remarksOf(mark).filter(
    ({ form, whole }) => form === "critic" || (form === "percent" && whole.includes("\n")),
  );
  return [...subtract(withCriticBraces(text, mark), [mark]), ...comments];
}

export class RenderedThreads implements SpanSource {
  readonly #mayHoldComment = askedOnce((source) => /%%|<!--/.test(source));
  readonly #mayBelongInMargin = askedOnce(mayBelongInMargin);

  /** @param onChip Is told of each chip that is drawn, before that is in the page. */
  constructor(
    private readonly options: () => CardSettings,
    private readonly index: MarkIndex,
    private readonly onChip: (chip: HTMLElement) => void,
  ) {}

  spans({ view, syntax, range, path, offset, note }: SpanRequest): Span[] {
    const { show, standalone, inPdf } = this.options();
    if (view !== "reading" || (show === "text" && !inPdf)) return [];
    return syntax
      .marksToDraw(withUnseenBlocks(syntax, range))
      .filter((mark) => hasCard(syntax, mark, standalone))
      .flatMap((mark) => this.#spansOf({ path, syntax, offset, note, mark }, range));
  }

  mayDraw({ path, text, source }: Rendered): boolean {
    if (text.includes(COMMENT_FORMS.critic.opener)) return true;
    if (source === undefined) return this.index.get(path)?.marks.some(({ kind }) => kind === "comment") ?? false;
    return this.options().standalone ? this.#mayHoldComment(source) : this.#mayBelongInMargin(source);
  }

  #spansOf(thread: CardThread, block: Range): (Span & DrawnLook)[] {
    const { syntax, mark } = thread;
    const place = chipPlace(thread, block);
    const remember = (el: HTMLElement): void => {
      threadsByElement.set(el, thread);
    };
    const onDraw = (el: HTMLElement): void => {
      remember(el);
      this.onChip(el);
    };
    const own = chipLook(mark);
    // In an editor, a closer below a table or an embed has its chip there.
    const isBelow = mark.form === "range" && syntax.text[mark.innerTo - 1] === "\n";
    const look = isBelow ? { ...own, classes: [...own.classes, "is-below"] } : own;
    const chips = place ? [{ ...look, ...place, attributes: { ...look.attributes, tabindex: "0" }, onDraw }] : [];
    if (this.options().show === "text")
      return chips.map((chip) => ({ ...chip, classes: [...look.classes, "is-for-print"] }));
    const spans = chips.map((chip) => ({ ...chip, delimiters: leftAsText(syntax, mark) }));
    if (mark.kind === "comment" || mark.innerFrom === mark.innerTo) return spans;
    // What stands for a change's line break lies in its markup.
    const { from, to } = mark.kind === "change" ? mark : { from: mark.innerFrom, to: mark.innerTo };
    const text = { from, to, classes: ["inkmark-thread"], onDraw: remember };
    return [...spans, { ...text, adopts: hasUnseenEnds(mark) ? undefined : OWN_ELEMENTS[mark.kind] }];
  }
}
