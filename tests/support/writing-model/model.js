// A note as a word processor holds it: plain text, and threads that are offsets in it. It shares no code with the plugin.

const MARKUP = /%%\((\w+)%%|(?:==|%%(\w+)\)%%)%%Ana \(2026-12-21\): (T\d+)%%|==/g;
const isLetter = (char) => /\p{L}/u.test(char);

export const spellThread = (name) => `%%Ana (2026-12-21): ${name}%%`;

/**
 * The note as a row of cells. Each is a character of the prose, or the start or the end of a thread, and knows where it
 * stands in the source.
 */
export function cellsOf(source) {
  const cells = [];
  const open = new Map();
  let at = 0;
  const addText = (to) => {
    for (; at < to; at++) cells.push({ char: source[at], at });
  };
  for (const { 0: whole, 1: opened, 2: closed, 3: name, index } of source.matchAll(MARKUP)) {
    addText(index);
    const cell = { at, edge: name ? "end" : "start", name };
    if (name) Object.assign(open.get(closed ?? "==") ?? {}, { name });
    else open.set(opened ?? "==", cell);
    cells.push(cell);
    at += whole.length;
  }
  addText(source.length);
  return cells;
}

/** An editor pads a table's columns as it likes. */
export function proseOf(cells) {
  const prose = cells.map(({ char = "" }) => char).join("");
  return prose.replace(/^\|.*/gm, (row) =>
    row
      .replace(/ *\| */g, "|")
      .replace(/ +/g, " ")
      .replace(/-+/g, "-"),
  );
}

/** For each thread, how many of the note's letters come before it, and its own letters. A thread without any has no place. */
export function threadsOf(cells) {
  const threads = {};
  const open = new Set();
  let letters = 0;
  for (const { char, edge, name } of cells) {
    if (edge === "start") {
      threads[name] = { words: "" };
      open.add(name);
    } else if (edge === "end") open.delete(name);
    else if (isLetter(char)) {
      for (const each of open)
        Object.assign(threads[each], { after: threads[each].after ?? letters, words: threads[each].words + char });
      letters++;
    }
  }
  return threads;
}

/** The threads whose words all lie between two cells. One that has no words is known by its chip. */
function heldThreads(cells, from, to) {
  return cells.flatMap(({ edge, name }, end) => {
    if (edge !== "end") return [];
    const start = cells.findIndex((cell) => cell.edge === "start" && cell.name === name);
    const words = cells
      .slice(start, end)
      .flatMap(({ char }, index) => (/[\p{L}\d.,]/u.test(char ?? "") ? start + index : []));
    const hasChip = from <= end && end < to;
    const hasWords = words.length > 0 ? from <= words[0] && words.at(-1) < to : hasChip;
    return hasWords ? { name, hasChip } : [];
  });
}

/**
 * Replaces the cells from `from` to `to`. A thread goes only if all its words and its chip are among them. New text takes
 * the place of the first character that goes, and a line break at a thread's edge stays outside it. The result knows the
 * cell that the cursor then follows.
 */
export function replace(cells, from, to, added, gone = heldThreads(cells, from, to).filter(({ hasChip }) => hasChip)) {
  const first = cells.findIndex(({ char }, index) => char && from <= index && index < to);
  let at = first === -1 ? to : first;
  if (added[0]?.char === "\n") {
    const start = at;
    while (cells[at]?.edge === "end") at++;
    if (at === start) while (cells[at - 1]?.edge === "start") at--;
  }
  const stays = (cell, index) =>
    cell.char ? index < from || index >= to : !gone.some(({ name }) => name === cell.name);
  const kept = (start, end) => cells.slice(start, end).filter((cell, index) => stays(cell, start + index));
  const before = [...kept(0, at), ...added];
  return Object.assign([...before, ...kept(at, cells.length)], { beforeCursor: before.at(-1) });
}

export const typed = (text) => [...text].map((char) => ({ char }));

/** A cut takes each thread whose words it holds. */
export function cut(cells, from, to) {
  const held = heldThreads(cells, from, to);
  const clipboard = cells.filter(({ char, name }, index) =>
    char ? from <= index && index < to : held.some((each) => each.name === name),
  );
  return { cells: replace(cells, from, to, [], held), clipboard };
}

/** The character before or after a place between cells, however many edges lie between. */
export function charBeside(cells, at, forward) {
  return forward
    ? cells.findIndex(({ char }, index) => char && index >= at)
    : cells.findLastIndex(({ char }, index) => char && index < at);
}
