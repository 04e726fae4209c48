// How a note reads, by the reference parser alone.
import { parse } from "@quartz-community/remark-obsidian/legacy";
import { endingsOf, isMarker, withExtensions } from "./extensions.js";
import { rangeOf, SIGN, Units } from "./units.js";

/** What parts a letter from the one before it. */
export const GAP = { none: 0, space: 1, line: 2, block: 3 };

/** The letter that is typed into an empty pair or a new line. It is left out of a reading. */
export const TYPED = "ŋ";

const CONTAINERS = { blockquote: "quote", callout: "quote", listItem: "item", table: "table", tableRow: "row" };
const WITH_INLINE_NODES = new Set(["paragraph", "heading", "tableCell", "calloutTitle"]);

/**
 * - `letters`: what is visible, each with its `looks`, its `gap`, the `type` of its block and its `containers`.
 * - `things`: everything else that can be lost, each with a `kind` and a `key`.
 * - `blocks` and `spans`: where the leaf blocks and the inline nodes are.
 *
 * All have `from` and `to` in the source.
 */
export class Reading {
  letters = [];
  things = [];
  blocks = [];
  spans = [];
  /** The top-level blocks. */
  sections;
  properties = "";
  #lines = [];
  #gap = GAP.block;

  constructor(text, dialect = {}) {
    this.text = text;
    this.dialect = dialect;
    let from = 0;
    for (const line of text.split("\n")) {
      const range = { from, to: from + line.length };
      this.#lines.push(range);
      for (const ending of endingsOf(line)) this.things.push({ ...ending, ...range, isEnding: true });
      from = range.to + 1;
    }
    const { children } = parse(text);
    this.sections = children.map((node) => this.#linesOf(node));
    for (const node of children) this.#visit(node, "");
    // What only looks like a line's ending, inside a fenced block or a longer comment, is none.
    const closed = [...this.spans, ...this.things.filter(({ kind }) => kind === "remark")].filter(
      (it) => it.atom !== false,
    );
    const isInside = (thing) => closed.some(({ from, to }) => from < thing.from && thing.to < to);
    this.things = this.things.filter((thing) => !(thing.isEnding && isInside(thing)));
    for (const { from, to, column } of this.things.filter(({ kind }) => kind === "task field")) {
      for (const letter of this.letters) if (from + column <= letter.from && letter.to <= to) letter.isField = true;
    }
  }

  #line(number) {
    return this.#lines[Math.min(number, this.#lines.length) - 1];
  }

  #linesOf({ position }) {
    return { from: this.#line(position.start.line).from, to: this.#line(position.end.line).to };
  }

  #visit(node, containers) {
    const { type } = node;
    const note = (kind, key) => this.things.push({ kind, key, ...this.#linesOf(node) });
    let inside = containers;
    if (type === "footnoteDefinition") {
      note("definition", node.identifier.toLowerCase());
      inside += `/footnote ${node.identifier.toLowerCase()}`;
    } else if (type in CONTAINERS) {
      inside += `/${CONTAINERS[type]}`;
      note("container", `${inside} ${type === "tableRow" ? node.children.length : (node.data?.taskChar ?? "")}`);
    } else if (type !== "list") {
      this.#leaf(node, containers);
      return;
    }
    if (type === "callout") this.#label(node, inside);
    for (const child of node.children) this.#visit(child, inside);
  }

  /** A callout's label counts as visible text, since a command makes one of a word. */
  #label(node, containers) {
    const line = this.#line(node.position.start.line);
    const label = /\[!([^\]]*)\]/.exec(this.text.slice(line.from, line.to))?.[1] ?? node.calloutType;
    const units = new Units(this.text);
    units.line = node.position.start.line;
    units.characters(label, { from: this.text.indexOf("[!", line.from) + 2, to: line.to }, [], true);
    const block = { type: "label", containers, ...line };
    this.blocks.push(block);
    this.#readRow(units.row, block);
  }

  #leaf(node, containers) {
    if (!node.position) return;
    const type = node.type === "heading" ? `heading ${node.depth}` : node.type;
    const lines = this.#linesOf(node);
    // The reference keeps `3.5` at the margin in the list item above, because it looks like a list marker.
    const isAtMargin = /^\d+[.)]\S/.test(this.text.slice(lines.from, lines.to));
    const block = { type, containers: isAtMargin ? "" : containers, ...lines };
    this.blocks.push(block);
    if (type === "yaml") this.properties = node.value;
    const key = { yaml: node.value, thematicBreak: "", definition: `${node.label} ${node.url} ${node.title}` }[type];
    if (key !== undefined) {
      this.things.push({ kind: type === "definition" ? "link definition" : type, key, ...this.#linesOf(node) });
      return;
    }
    if (node.lang) this.things.push({ kind: "language", key: node.lang, ...this.#linesOf(node) });
    const units = new Units(this.text);
    for (const child of WITH_INLINE_NODES.has(node.type) ? node.children : [node]) units.add(child);
    const row = withExtensions(units.row, { outline: this.dialect.outline && type === "paragraph", text: this.text });
    const { from, to } = rangeOf(node);
    if (units.drifts || from < block.from || to > block.to) {
      for (const each of [...row, ...units.spans]) Object.assign(each, this.#line(each.line));
    }
    this.spans.push(...units.spans);
    this.#readRow(row, block);
  }

  #readRow(row, { type, containers }) {
    // A paragraph that starts with a tag is an HTML block. Markdown that stops working there shows as stray text.
    const blockType = type === "html" ? "paragraph" : type;
    const open = [];
    let trailed = null;
    this.#gap = GAP.block;
    for (const unit of row) {
      const { sign, char, from, to } = unit;
      if (sign === SIGN.aside) {
        // Neither the end of a range nor what follows it is a comment on the mark before it.
        if (unit.kind === "comment" && isRangeEnd({ kind: "remark", key: unit.value })) trailed = null;
        this.#aside(unit, trailed, open.at(-1));
        continue;
      }
      if (char !== "" && char.trim() === "") {
        this.#gap = Math.max(this.#gap, char === "\n" ? GAP.line : GAP.space);
        if (char === "\n") trailed = null;
        continue;
      }
      trailed = null;
      if (sign === SIGN.open) open.push(this.#mark(unit));
      if (sign === SIGN.close) {
        const index = open.findLastIndex((mark) => mark.id === unit.id);
        trailed = index === -1 ? null : open.splice(index, 1)[0];
        if (trailed) Object.assign(trailed, { to, end: to });
        else this.things.push({ kind: "stray closer", key: "", from, to });
      }
      if (unit.kind) this.things.push({ kind: unit.kind, key: unit.value, from, to });
      if (unit.endsBlock) this.things.push({ kind: "block's own id", key: unit.value, from, to });
      if (char === "" || char === TYPED) continue;
      for (const mark of open) mark.isEmpty = false;
      const looks = [...new Set([...unit.looks, ...open.map((mark) => mark.key)])].sort();
      this.letters.push({ char, from, to, looks, gap: this.#gap, type: blockType, containers });
      this.#gap = GAP.none;
    }
    for (const { from, to } of open) this.things.push({ kind: "stray opener", key: "", from, to });
  }

  #mark({ id, color, tag, from, to }) {
    const tint = color ?? tag?.replace(/^<mark\s*|>$/gi, "") ?? "";
    const key = id ? `annotation ${id}` : `highlight ${tint}`;
    const mark = { kind: id ? "annotation" : "highlight", key, id, from, to, end: to, isEmpty: true };
    this.things.push(mark);
    return mark;
  }

  /** A comment, marker or footnote. That it trails a mark is a thing of its own, which can be lost alone. */
  #aside({ kind, value, from, to }, trailed, around) {
    const role = kind !== "comment" ? kind : isMarker(value) ? "marker" : "remark";
    const key = value.trim().replace(/\s+/g, " ");
    this.things.push({ kind: role, key, from, to, source: this.text.slice(from, to), owner: trailed ?? around });
    if (!trailed || role === "marker") return;
    trailed.end = to;
    this.things.push({ kind: "attachment", key, from, to, owner: trailed, role });
  }
}

/** To the reference parser, the ends of a range are two comments. */
export function isRangeEnd({ kind, key }) {
  return kind === "remark" && /^(?:\([a-z\d]{2,8}(?: \S+)?|[a-z\d]{2,8}\))$/.test(key);
}
