import { StateField } from "@codemirror/state";

const TABLE_RULE = /^(?=.*\|)\s*\|?(\s*:?-+:?\s*\|)*\s*:?-+:?\s*\|?\s*$/;
const STRUCTURAL = /^\s*(```|~~~|---|>|!\[\[)|\|/;

/** The note's frontmatter, fences, callouts, tables and embed lines, as `{ type, from, to }` in order. */
export const blocksField = StateField.define({
  create: ({ doc }) => scan(doc),
  update(blocks, tr) {
    if (!tr.docChanged) return blocks;
    const structural = (doc, from, to) => doc.lineAt(from).to < to || STRUCTURAL.test(doc.lineAt(from).text);
    let rescan = false;
    tr.changes.iterChangedRanges((fromA, toA, fromB, toB) => {
      rescan ||= structural(tr.startState.doc, fromA, toA) || structural(tr.newDoc, fromB, toB);
    });
    if (rescan) return scan(tr.newDoc);
    return blocks.map((block) => ({
      ...block,
      from: tr.changes.mapPos(block.from),
      to: tr.changes.mapPos(block.to, 1),
    }));
  },
});

function scan(doc) {
  const lines = doc.toJSON();
  const blocks = [];
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    if (!STRUCTURAL.test(line)) continue;
    const next = (test) => {
      let at = i + 1;
      while (at < lines.length && !test(lines[at])) at++;
      return at;
    };
    const add = (type, last, extra) => {
      blocks.push({ type, from: doc.line(i + 1).from, to: doc.line(Math.min(last + 1, lines.length)).to, ...extra });
      i = last;
    };
    const fence = /^\s*(`{3,}(?!.*`)|~{3,})\s*(\S*)/.exec(line);
    if (i === 0 && line === "---" && lines.includes("---", 1)) add("frontmatter", lines.indexOf("---", 1));
    else if (fence) {
      const last = next((text) => text.trim().startsWith(fence[1]) && /^[`~]+$/.test(text.trim()));
      add("code", last, { language: last < lines.length ? fence[2] : "" });
    } else if (/^>\s*\[!.+]/.test(line)) add("callout", next((text) => !text.startsWith(">")) - 1);
    else if (/^!\[\[[^\]]+]]\s*$/.test(line)) add("embed", i);
    else if (line.includes("|") && TABLE_RULE.test(lines[i + 1] ?? ""))
      add("table", next((text) => !text.includes("|")) - 1);
  }
  return blocks;
}
