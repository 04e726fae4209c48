// Flattens the inline nodes of one block of the reference's tree to a row of units, one for each character or node.

/** What stands for a unit that is not plain text, so that a regex can be run over the row. */
export const SIGN = {
  edge: "\uE000",
  strike: "\uE001",
  open: "\uE002",
  close: "\uE003",
  aside: "\uE004",
  literal: "\uE005",
};

const LOOKS = { strong: "bold", emphasis: "italic", delete: "strike" };
const HTML_PART = /<!--[^]*?(?:-->|$)|<\/?[a-z][^<>]*>|[^<]+|</gi;

export const rangeOf = ({ position }) => ({ from: position.start.offset, to: position.end.offset });
/** At the start of a highlight they are markup, which goes with it. */
const COLOUR_SIGNS = /[🔴🟠🟡🟢🔵🟣]/gu;

const wordsOf = (node) => node.value ?? node.children?.map(wordsOf).join("") ?? " ";

export class Units {
  row = [];
  /** The inline nodes, with their ranges. An `atom` is one word to the commands. */
  spans = [];
  /** The reference's offsets are wrong after some prefixes. Its line numbers still hold. */
  drifts = false;

  constructor(text) {
    this.text = text;
  }

  #sign(sign, range, looks, more) {
    this.row.push({ sign, char: "", from: range.from, to: range.to, line: this.line, looks, ...more });
  }

  /** Finds each character in the source, where it may be escaped or be an entity. */
  characters(value, { from, to }, looks, isLiteral) {
    let at = from;
    let { line } = this;
    for (let index = 0; index < value.length; index++) {
      const char = value[index];
      const isEscaped = !isLiteral && this.text[at] === "\\" && this.text[at + 1] === char && char !== "<";
      const found = this.text[at] === char ? at : at + this.text.slice(at, to).indexOf(char);
      const place = isEscaped ? at + 1 : Math.max(at, found);
      const sign = (isLiteral || isEscaped) && char.trim() ? SIGN.literal : char;
      this.row.push({ sign, char, from: place, to: place + 1, line, looks });
      if (char === "\n") line++;
      if (found >= at) at = place + 1;
    }
  }

  #html(node, range, looks) {
    if (this.text[range.from] !== node.value[0]) this.drifts = true;
    const hasPrefixes = range.to - range.from !== node.value.length;
    for (const { 0: part, index } of node.value.matchAll(HTML_PART)) {
      const from = range.from + index;
      const place = { from, to: hasPrefixes ? range.to : from + part.length };
      const isIdentifier = this.row.at(-2)?.sign === "<" && this.row.at(-1).sign === "=";
      if (part.startsWith("<!--")) {
        this.#sign(SIGN.aside, place, looks, { kind: "comment", value: part.replace(/^<!--|-->$/g, "") });
      } else if (!/^<./.test(part) || isIdentifier) this.characters(part, place, looks);
      else if (/^<mark\b/i.test(part)) this.#sign(SIGN.open, place, looks, { tag: part });
      else if (/^<\/mark\b/i.test(part)) this.#sign(SIGN.close, place, looks);
      else this.#sign(SIGN.edge, place, looks, { kind: "HTML tag", value: part });
      this.line += part.split("\n").length - 1;
    }
  }

  #around(node, range, looks, [open, close], more) {
    this.#sign(open, { from: range.from, to: range.from + 1 }, looks, more);
    for (const child of node.children) this.add(child, looks);
    this.line = node.position.end.line;
    this.#sign(close, { from: range.to - 1, to: range.to }, looks);
  }

  add(node, looks = []) {
    const { type } = node;
    const range = node.position ? rangeOf(node) : { from: 0, to: this.text.length };
    this.line = node.position?.start.line ?? this.line;
    const source = this.text.slice(range.from, range.to);
    const span = { type, ...range, line: this.line, atom: !(type in LOOKS) && type !== "highlight" };
    if (type !== "text" && type !== "break") this.spans.push(span);
    switch (type) {
      case "text":
        if (source !== node.value && !/[\\&\n]/.test(source)) this.drifts = true;
        return this.characters(node.value, range, looks);
      case "break":
        return this.characters("\n", range, looks);
      case "html":
        return this.#html(node, range, looks);
      case "strong":
      case "emphasis":
      case "delete": {
        const sign = type === "delete" ? SIGN.strike : SIGN.edge;
        return this.#around(node, range, [...looks, LOOKS[type]], [sign, sign]);
      }
      case "highlight":
        if (!source.startsWith("==")) this.drifts = true;
        return this.#around(node, range, looks, [SIGN.open, SIGN.close]);
      case "link":
      case "linkReference": {
        const link = { kind: "link", value: `${node.url ?? node.identifier} ${node.title ?? ""}` };
        return this.#around(node, range, [...looks, "link"], [SIGN.edge, SIGN.edge], link);
      }
      case "inlineCode":
      case "code":
      case "inlineMath":
      case "math":
        return this.characters(
          /math/i.test(type) ? node.value.trim() : node.value,
          range,
          [...looks, /code/i.test(type) ? "code" : "math"],
          true,
        );
      case "tag":
        return this.characters(`#${node.value}`, range, [...looks, "tag"], true);
      case "comment":
        return this.#sign(SIGN.aside, range, looks, { kind: "comment", value: node.value });
      case "footnote":
        return this.#sign(SIGN.aside, range, looks, {
          kind: "inline footnote",
          value: wordsOf(node).replace(COLOUR_SIGNS, ""),
        });
      case "footnoteReference":
        return this.#sign(SIGN.aside, range, looks, { kind: "footnote", value: node.identifier.toLowerCase() });
      case "wikilink":
      case "image":
      case "imageReference": {
        const parts = [node.embedded, node.path, node.heading, node.alias, node.url, node.identifier, node.alt];
        return this.#sign(SIGN.literal, range, looks, { char: "🔗", kind: "link", value: parts.join(" ") });
      }
      default:
        throw new Error(`The judge does not know the reference's node “${type}”.`);
    }
  }
}
