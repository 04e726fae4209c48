// The styles, under the names that Word knows its own by. Lengths are in twentieths of a point, and sizes in half points.
import type { WordList } from "../word/paragraph-shapes";
import { element, valued, wordPart } from "./xml";

/** The width of the text on an A4 page, which also fits on Letter. */
export const TEXT_WIDTH = 9026;
export const INDENT = 420;

const MONOSPACE = '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas" w:cs="Consolas"/>';
const HEADING_SIZES = [36, 30, 26, 24, 22, 22];

const spacing = (before: number, after: number): string =>
  element("w:spacing", { "w:before": before, "w:after": after });
export const shading = (fill: string): string =>
  element("w:shd", { "w:val": "clear", "w:color": "auto", "w:fill": fill });
const border = (side: string, size: number, color: string, space = 0): string =>
  element(`w:${side}`, { "w:val": "single", "w:sz": size, "w:space": space, "w:color": color });
const bar = (color: string): string => element("w:pBdr", {}, border("left", 18, color, 8));

function style(
  type: "paragraph" | "character",
  id: string,
  name: string,
  ofParagraph: string,
  ofRun = "",
  base = "Normal",
): string {
  const isParagraph = type === "paragraph";
  return element(
    "w:style",
    { "w:type": type, "w:styleId": id, "w:default": id === "Normal" ? 1 : undefined },
    valued("name", name),
    valued("basedOn", isParagraph && id !== "Normal" ? base : undefined),
    valued("next", id.startsWith("Heading") ? "Normal" : undefined),
    "<w:qFormat/>",
    ofParagraph && element("w:pPr", {}, ofParagraph),
    ofRun && element("w:rPr", {}, ofRun),
  );
}

const DEFAULTS = `<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri" w:cs="Calibri"/><w:sz w:val="22"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:spacing w:after="160" w:line="276" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>`;

export const TABLE_BORDERS = element(
  "w:tblBorders",
  {},
  ...["top", "left", "bottom", "right", "insideH", "insideV"].map((side) => border(side, 4, "BFBFBF")),
);

export function stylesXml(): string {
  return wordPart(
    "w:styles",
    DEFAULTS,
    style("paragraph", "Normal", "Normal", ""),
    ...HEADING_SIZES.map((size, index) =>
      style(
        "paragraph",
        `Heading${index + 1}`,
        `heading ${index + 1}`,
        `<w:keepNext/>${spacing(320, 120)}${valued("outlineLvl", index)}`,
        `<w:b/>${valued("sz", size)}`,
      ),
    ),
    style("paragraph", "ListBullet", "List Bullet", spacing(0, 80)),
    style("paragraph", "ListNumber", "List Number", spacing(0, 80)),
    style("paragraph", "ListContinue", "List Continue", spacing(0, 80)),
    style("paragraph", "Quote", "Quote", bar("BFBFBF"), valued("color", "404040")),
    style("paragraph", "Callout", "Callout", bar("4472C4") + shading("EEF3FB")),
    style("paragraph", "CalloutTitle", "Callout Title", `<w:keepNext/>${spacing(0, 0)}`, "<w:b/>", "Callout"),
    style("paragraph", "SourceCode", "Source Code", shading("F5F5F5"), MONOSPACE + valued("sz", 19)),
    style("paragraph", "Formula", "Formula", valued("jc", "center"), MONOSPACE + valued("sz", 20)),
    style("paragraph", "TableText", "Table Text", spacing(50, 50)),
    style("paragraph", "TableHead", "Table Head", "<w:keepNext/>", "<w:b/>", "TableText"),
    style("paragraph", "FootnoteText", "footnote text", spacing(0, 40), valued("sz", 18)),
    style("paragraph", "CommentText", "annotation text", spacing(0, 0), valued("sz", 20)),
    style("character", "FootnoteReference", "footnote reference", "", valued("vertAlign", "superscript")),
    style("character", "Hyperlink", "Hyperlink", "", valued("color", "0563C1") + valued("u", "single")),
    style("character", "InlineCode", "Inline Code", "", MONOSPACE + valued("sz", 20)),
  );
}

const BULLETS = ["•", "◦", "▪"];
const LEVELS = 9;

function levelXml({ sign, start }: WordList, level: number): string {
  const signs = {
    bullet: BULLETS[level % BULLETS.length],
    number: `%${level + 1}.`,
    "open-task": "☐",
    "done-task": "☑",
  };
  return element(
    "w:lvl",
    { "w:ilvl": level },
    valued("start", start),
    valued("numFmt", sign === "number" ? "decimal" : "bullet"),
    valued("lvlText", signs[sign]),
    element("w:pPr", {}, element("w:ind", { "w:left": INDENT * (level + 1), "w:hanging": INDENT - 60 })),
  );
}

/** All lists of one sign share a definition, but each numbered list counts by itself. */
export class Numbering {
  readonly #ids = new Map<WordList | string, { id: number; list: WordList }>();

  propertiesOf(list: WordList): string {
    const key = list.sign === "number" ? list : list.sign;
    if (!this.#ids.has(key)) this.#ids.set(key, { id: this.#ids.size + 1, list });
    return element(
      "w:numPr",
      {},
      valued("ilvl", Math.min(list.level, LEVELS - 1)),
      valued("numId", this.#ids.get(key)!.id),
    );
  }

  xml(): string {
    const lists = [...this.#ids.values()];
    const levels = (list: WordList): string[] => Array.from({ length: LEVELS }, (_, level) => levelXml(list, level));
    return wordPart(
      "w:numbering",
      lists.map(({ id, list }) => element("w:abstractNum", { "w:abstractNumId": id }, ...levels(list))).join(""),
      lists.map(({ id }) => element("w:num", { "w:numId": id }, valued("abstractNumId", id))).join(""),
    );
  }
}
