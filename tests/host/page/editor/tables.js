/** The cells of a table row: the trimmed `text`, and within the line its `from`, the closing `bar` and the `width`. */
export function cellsOf(line) {
  const start = /^\s*\|?/.exec(line)[0].length;
  return [...line.slice(start).matchAll(/((?:\\.|[^|\\])*)(\||$)/g)]
    .filter(([, raw, bar]) => bar || raw.trim())
    .map(({ 1: raw, index }) => ({
      text: raw.trim(),
      from: start + index + (raw.trim() ? raw.search(/\S/) : Math.min(1, raw.length)),
      bar: start + index + raw.length,
      width: raw.length,
    }));
}

/** The insertions that make every cell in the column at `at` as wide as its widest. */
export function paddingFor(doc, from, to, at) {
  const edited = doc.lineAt(at);
  const column = cellsOf(edited.text).findIndex(({ bar }) => edited.from + bar >= at);
  const first = doc.lineAt(from).number;
  const cells = [];
  for (let number = first; number <= doc.lineAt(to).number; number++) {
    const line = doc.line(number);
    const cell = cellsOf(line.text)[column];
    if (!cell) continue;
    const isRule = number === first + 1;
    const end = isRule ? cell.from + cell.text.indexOf("-") : cell.bar;
    cells.push({ from: line.from + end, width: cell.width, fill: isRule ? "-" : " " });
  }
  const widest = Math.max(...cells.map(({ width }) => width));
  return cells.map(({ from, width, fill }) => ({ from, insert: fill.repeat(widest - width) }));
}
