// Obsidian's reader has too many quirks to predict, so each wrap is written, parsed and compared with what was meant.
import { applyChanges, type Change } from "../edits/edit";
import { NoteSyntax } from "../syntax/note-syntax";
import type { Range, Token } from "../syntax/types";
import type { Form, Layer } from "./markup";
import { isComment, type Passage } from "./passage";
import { contains, insertion, isEmpty, offsetMap, type OffsetMap } from "./ranges";

/** A range that is to get layers. */
export interface Wrap extends Range {
  passage: Passage;
  layers: readonly Layer[];
}

interface Attempt {
  /** One for each layer. */
  forms: Form[];
  escapes: Change[];
}

export interface FittedWrap extends Wrap, Attempt, Form {}

/** Text becomes one of these merely by what stands before it, and is none the worse. */
const INCIDENTAL = new Set(["escape", "tag", "url", "html"]);

function attemptsAt(wrap: Wrap): FittedWrap[] {
  const { passage, layers, from, to } = wrap;
  const text = passage.text.slice(from, to);
  const spellings = layers.reduce<Form[][]>(
    (outer, layer) => outer.flatMap((forms) => layer.forms(text).map((form) => [...forms, form])),
    [[]],
  );
  const escapes: Change[] = [];
  for (let at = from; at < to; at++) {
    const loose = passage.charAt(at) === passage.text[at] && passage.text[at - 1] !== "\\";
    if (loose && layers.some(({ escape }) => escape === passage.text[at])) escapes.push(insertion(at, "\\"));
  }
  return (escapes.length > 0 ? [[], escapes] : [[]]).flatMap((escapes) =>
    spellings.map((forms) => ({
      ...wrap,
      forms,
      escapes,
      open: forms.map(({ open }) => open).join(""),
      close: forms.reduce((inner, { close }) => close + inner, ""),
    })),
  );
}

export function changesOf({ from, to, open, close, escapes }: FittedWrap): Change[] {
  return [insertion(from, open), ...escapes, insertion(to, close)];
}

/** In `***a***` it is the reader who decides which of the two is outside, so emphasis is known by its text alone. */
function signature(text: string, { type, from, to }: Pick<Token, "type" | "from" | "to">): string {
  if (type === "strong" || type === "emphasis") {
    while (from < to && "*_".includes(text[from]!)) from++;
    while (from < to && "*_".includes(text[to - 1]!)) to--;
  }
  return `${type} ${from} ${to}`;
}

/** Whether a passage now holds what it held, less what was removed, plus the wraps. */
function readsBack(wraps: FittedWrap[], removed: ReadonlySet<Token>, after: NoteSyntax, map: OffsetMap): boolean {
  const { block, tokens } = wraps[0]!.passage;
  const literal = wraps.filter(({ layers }) => layers.some((layer) => layer.literal));
  const wanted = tokens
    .filter((token) => !removed.has(token) && !literal.some((wrap) => contains(wrap, token)))
    .map(({ type, from, to }) => ({ type, from: map(from, 1), to: map(to, -1) }));
  for (const wrap of wraps) {
    let from = map(wrap.from, -1);
    let to = map(wrap.to, 1);
    for (const { type, open, close } of wrap.forms) {
      if (!type) return true;
      wanted.push({ type, from, to });
      from += open.length;
      to -= close.length;
    }
  }
  const blocks = after.blocksIn({ from: map(block.from, -1), to: map(block.to, 1) });
  const found = blocks.flatMap((block) => after.tokens(block));
  // An HTML comment at the start of a line makes a block of its own.
  const mayCut = wraps.some(({ forms }) => forms.some(({ type }) => type === "html-comment")) && found.some(isComment);
  if (!mayCut && (blocks.length !== 1 || blocks[0]!.type !== block.type)) return false;
  const have = new Set(found.map((token) => signature(after.text, token)));
  const want = new Set(wanted.map((token) => signature(after.text, token)));
  const isNew = (token: Token): boolean => !INCIDENTAL.has(token.type) && !want.has(signature(after.text, token));
  return [...want].every((key) => have.has(key)) && !found.some(isNew);
}

/** An empty pair often means nothing until it is typed into, so it is tried with a letter inside. */
function trialChanges(wrap: FittedWrap): Change[] {
  return isEmpty(wrap) ? [insertion(wrap.from, `${wrap.open}x${wrap.close}`)] : changesOf(wrap);
}

/**
 * Chooses for each wrap the first spelling that reads back, given the other changes of the same edit.
 * If some wrap has none, that wrap is returned instead.
 */
export function fit(text: string, wraps: Wrap[], others: Change[], removed: ReadonlySet<Token>): FittedWrap[] | Wrap {
  const passages = new Map<Passage, FittedWrap[][]>();
  for (const wrap of wraps) {
    if (!passages.has(wrap.passage)) passages.set(wrap.passage, []);
    passages.get(wrap.passage)!.push(attemptsAt(wrap));
  }
  const current = (queues: FittedWrap[][]): FittedWrap[] => queues.map((queue) => queue[0]!);
  for (let open = [...passages.values()]; open.length > 0;) {
    const changes = [...open.flatMap(current).flatMap(trialChanges), ...others];
    const after = new NoteSyntax(applyChanges(text, changes));
    const map = offsetMap(changes);
    open = open.filter((queues) => !readsBack(current(queues), removed, after, map));
    for (const queues of open) {
      const movable = queues.filter((queue) => queue.length > 1);
      if (movable.length === 0) return queues[0]![0]!;
      for (const queue of movable) queue.shift();
    }
  }
  return [...passages.values()].flatMap(current);
}
