// Obsidian's reader has too many quirks to predict, so each wrap is written, parsed and compared with what was meant.
import { annotationsEndingInUrl } from "../syntax/annotations";
import { NoteSyntax } from "../syntax/note-syntax";
import { markersIn } from "../syntax/reserved";
import type { Token } from "../syntax/types";
import { applyChanges, insertion, type TextChange } from "../text/text-change";
import { offsetMap, type OffsetMap } from "../text/offset-map";
import { contains, isEmpty, nearIn, sliceWithout, trimRange, type Range } from "../text/ranges";
import { joinForms } from "./empty-pair";
import { EMPTY_COMMENT } from "./layers";
import type { Form, Layer } from "./markup";
import type { Passage } from "./passage";

/** A range that is to get layers. */
export interface Wrap extends Range {
  passage: Passage;
  layers: readonly Layer[];
}

interface Attempt {
  /** One for each layer. */
  forms: Form[];
  escapes: TextChange[];
}

export interface FittedWrap extends Wrap, Attempt, Form {}

type PlacedToken = Pick<Token, "type" | "from" | "to">;

/** One bad wrap upsets those after it, so at first only it changes. After this many parses, all that fail do. */
const PATIENT_ROUNDS = 24;

/** Text becomes one of these merely by what stands before it, and is none the worse. */
const INCIDENTAL = new Set(["escape", "tag", "url", "html"]);

/** Some spellings read back here, yet Obsidian would show them wrongly in this place. */
function suits({ passage, from, to }: Wrap, { type, open }: Form): boolean {
  // Obsidian does not know the pin `====`, and would pair it with this highlight. Between braces it would be CriticMarkup.
  const isBraced = passage.charAt(from - 1) === "{" && passage.charAt(to) === "}";
  if (type === "highlight") return passage.firstPin >= from && !isBraced && passage.block.type !== "html";
  // Obsidian shows an HTML comment that holds `--`, unless it is a block.
  const isBlock = passage.block.type === "html" || (from === passage.block.from && open.startsWith("<"));
  if (type === "html-comment" && !isBlock && passage.text.slice(from, to).includes("--")) return false;
  // Obsidian takes `[a][[b]]` for a reference link.
  if (!type && open === "[") return passage.text[to] !== "[";
  // In an HTML block a backslash escapes nothing, so the identifier after it would be a tag.
  return passage.block.type !== "html" || !open.includes("\\<");
}

/** @param cuts What else the edit takes out there. The spelling has to suit the text that is left. */
function attemptsAt(wrap: Wrap, cuts: readonly Range[]): FittedWrap[] {
  const { passage, layers, from, to } = wrap;
  const text = sliceWithout(passage.text, wrap, cuts);
  const escapes: TextChange[] = [];
  const escaped = layers.map(({ escape }) => escape).join("");
  for (let at = from; at < to; at++) {
    const char = passage.text[at]!;
    if (escaped.includes(char) && passage.charAt(at) === char && passage.text[at - 1] !== "\\")
      escapes.push(insertion(at, "\\"));
  }
  const attempts: FittedWrap[] = [];
  const choose = (forms: Form[], escapes: TextChange[]): void => {
    const layer = layers[forms.length];
    if (layer) {
      for (const form of layer.forms(text)) if (suits(wrap, form)) choose([...forms, form], escapes);
      return;
    }
    const { open, close } = joinForms(forms);
    attempts.push({ from, to, passage, layers, forms, escapes, open, close });
  };
  choose([], []);
  if (escapes.length > 0) choose([], escapes);
  return attempts;
}

export function changesOf({ from, to, open, close, escapes }: FittedWrap): TextChange[] {
  if (from === to) return [{ ...insertion(from, open + close), typedAt: open.length }];
  return [insertion(from, open), ...escapes, insertion(to, close)];
}

/** In `***a***` it is the reader who decides which of the two is outside, so emphasis is known by its text alone. */
function signature(text: string, { type, from, to }: PlacedToken): string {
  if (type === "strong" || type === "emphasis") {
    while (from < to && "*_".includes(text[from]!)) from++;
    while (from < to && "*_".includes(text[to - 1]!)) to--;
  }
  return `${type} ${from} ${to}`;
}

/**
 * Which of a passage's wraps are to blame, if it does not hold what it held, less what was removed, plus the wraps.
 * Those that do not read back are; if they all do and something else changed, any of them may be.
 */
function culprits(wraps: FittedWrap[], removed: ReadonlySet<Token>, after: NoteSyntax, map: OffsetMap): FittedWrap[] {
  // Punctuation is no token. Only a square bracket can become part of the markup beside it, as in `[[[Plan]]]`.
  const isPlain = !wraps[0]!.forms[0]!.type;
  if (isPlain && wraps[0]!.open !== "[") return [];
  const { block, tokens } = wraps[0]!.passage;
  const blocks = after.blocksIn({ from: map(block.from, -1), to: map(block.to, 1) });
  const found = blocks.flatMap((block) => after.tokens(block));
  const key = (token: PlacedToken): string => signature(after.text, token);
  const have = new Set(found.map(key));
  const added = wraps.map((wrap) => (isPlain ? [] : tokensOf(wrap, map)));
  const addedKeys = added.map((own) => own.map(key));
  // These parse, but Obsidian would take the closer into a link, and the comment would be some program's.
  const markers = blocks.flatMap((each) => markersIn(after, each));
  const unwanted = new Set([...annotationsEndingInUrl(after.text, found), ...markers].map(key));
  const failed = wraps.filter((_, index) => addedKeys[index]!.some((name) => !have.has(name) || unwanted.has(name)));
  if (failed.length > 0) return failed;

  const literal = nearIn(added.filter((_, index) => wraps[index]!.layers.at(-1)!.literal).map((own) => own.at(-1)!));
  const counts = (token: PlacedToken): boolean => !literal(token).some((range) => contains(range, token));
  const old = tokens
    .filter((token) => (isPlain ? token.type === "wikilink" || token.type === "code" : !removed.has(token)))
    .map(({ type, from, to }) => ({ type, from: map(from, 1), to: map(to, -1) }));
  const want = new Set([...old.map(key), ...addedKeys.flat()]);
  const lost = old.some((token) => !have.has(key(token)) && counts(token));
  const gained =
    !isPlain && found.some((token) => !want.has(key(token)) && !INCIDENTAL.has(token.type) && counts(token));
  // An HTML comment at the start of a line makes a block of its own.
  const mayCut = wraps.some(
    (wrap) => wrap.forms[0]!.type === "html-comment" && contains(wrap, trimRange(wrap.passage.text, block)),
  );
  const cut = !mayCut && (blocks.length !== 1 || blocks[0]!.type !== block.type);
  return lost || gained || cut ? wraps : [];
}

function tokensOf(wrap: FittedWrap, map: OffsetMap): PlacedToken[] {
  let from = map(wrap.from, -1);
  let to = map(wrap.to, 1);
  return wrap.forms.flatMap(({ type, open, close }): PlacedToken[] => {
    const lead = open.startsWith(EMPTY_COMMENT) ? EMPTY_COMMENT.length : 0;
    const tokens: PlacedToken[] = [{ type: type!, from: from + lead, to }];
    if (lead > 0) tokens.unshift({ type: "comment", from, to: from + lead });
    from += open.length;
    to -= close.length;
    return tokens;
  });
}

/** An empty pair often means nothing until it is typed into, so it is tried with a letter inside. */
function trialChanges(wrap: FittedWrap): TextChange[] {
  return isEmpty(wrap) ? [insertion(wrap.from, `${wrap.open}x${wrap.close}`)] : changesOf(wrap);
}

/**
 * Chooses for each wrap the first spelling that reads back, given the other changes of the same edit.
 * If some wrap has none, that wrap is the `misfit`.
 */
export function fit(
  text: string,
  wraps: Wrap[],
  others: TextChange[],
  removed: ReadonlySet<Token>,
): { wraps: FittedWrap[]; misfit?: Wrap } {
  const passages = new Map<Passage, FittedWrap[][]>();
  const othersNear = nearIn(others);
  for (const wrap of wraps) {
    if (!passages.has(wrap.passage)) passages.set(wrap.passage, []);
    const attempts = attemptsAt(wrap, othersNear(wrap));
    if (attempts.length === 0) return { wraps: [], misfit: wrap };
    passages.get(wrap.passage)!.push(attempts);
  }
  const current = (queues: FittedWrap[][]): FittedWrap[] => queues.map((queue) => queue[0]!);
  /** For each passage that is not settled yet, each of its wraps' spellings that are still to try. */
  let open = [...passages.values()];
  for (let round = 0; open.length > 0; round++) {
    const changes = [...open.flatMap(current).flatMap(trialChanges), ...others];
    const after = new NoteSyntax(applyChanges(text, changes));
    const map = offsetMap(changes);
    const unsettled: typeof open = [];
    for (const queues of open) {
      const blamed = new Set(culprits(current(queues), removed, after, map));
      if (blamed.size === 0) continue;
      const movable = queues.filter((queue) => queue.length > 1 && blamed.has(queue[0]!));
      if (movable.length === 0) return { wraps: [], misfit: [...blamed][0]! };
      for (const queue of round < PATIENT_ROUNDS ? movable.slice(0, 1) : movable) queue.shift();
      unsettled.push(queues);
    }
    open = unsettled;
  }
  return { wraps: [...passages.values()].flatMap(current) };
}
