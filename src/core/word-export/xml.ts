// Writing XML as text.
import type { Reviser } from "../word/flow";

const WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const NAMESPACES = {
  "xmlns:w": WORD,
  "xmlns:r": RELATIONSHIPS,
  "xmlns:wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
  "xmlns:w14": "http://schemas.microsoft.com/office/word/2010/wordml",
  "xmlns:w15": "http://schemas.microsoft.com/office/word/2012/wordml",
  "xmlns:w16cid": "http://schemas.microsoft.com/office/word/2016/wordml/cid",
  "xmlns:mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
  "mc:Ignorable": "w14 w15 w16cid",
};

export type XmlAttributes = Record<string, string | number | undefined>;

/** XML cannot hold most control characters, nor half of a surrogate pair. */
export function xmlText(text: string): string {
  return text
    .replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, " ")
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function element(name: string, attributes: XmlAttributes = {}, ...content: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${xmlText(String(value))}"`,
  );
  const inner = content.join("");
  return `<${name}${written.join("")}${inner ? `>${inner}</${name}>` : "/>"}`;
}

/** An element of Word's that has only a value, as most properties do. Nothing for `undefined`. */
export const valued = (name: string, value: string | number | undefined): string =>
  value === undefined ? "" : element(`w:${name}`, { "w:val": value });

export const xmlFile = (root: string): string => `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${root}`;

export const wordPart = (name: string, ...content: string[]): string => xmlFile(element(name, NAMESPACES, ...content));

/** Word takes the time as local. A signature has only a day, and midnight tells our changes from the reviewer's later. */
export function signedAs({ author, date }: Reviser): XmlAttributes {
  return { "w:author": author, "w:date": date && !Number.isNaN(Date.parse(date)) ? `${date}T00:00:00Z` : undefined };
}

const SIGNS = new Map([
  ["\t", "<w:tab/>"],
  ["\n", "<w:br/>"],
]);

/** The content of a run. */
export function runText(text: string, tag = "w:t"): string {
  return text
    .split(/(\t|\n)/)
    .filter(Boolean)
    .map((part) => SIGNS.get(part) ?? element(tag, { "xml:space": "preserve" }, xmlText(part)))
    .join("");
}
