// Reads the paragraphs of a Word document as a flow, with what is inserted, deleted and restyled, and where comments stand.
import type { Steps } from "../steps";
import { signableName } from "../syntax/thread";
import type { Range } from "../text/ranges";
import { type Ending, type FlowRun, FOOTNOTE, NO_NAME, PICTURE, type Reviser } from "../word/flow";
import { ID_NAME } from "../word/sent-copy";
import { childOf, descendants, type XmlNode } from "./unpack";
import { type ParagraphKind, WordStyles } from "./word-styles";

export interface Revision extends Reviser {
  /** It has no time of day, as none of ours has. */
  isWholeDay: boolean;
}

export interface ReturnedRun extends FlowRun {
  inserted?: Revision;
  deleted?: Revision;
  /** Its emphasis before a tracked change of formatting. */
  restyled?: { was: number; by: Revision };
  /** Of the paragraph that it stands in. */
  kind: ParagraphKind;
  /** For the reference to a footnote: which part has its text, and under which id. */
  note?: string;
}

type Revisions = Pick<ReturnedRun, "inserted" | "deleted">;

/** A tracked change that Markdown has no word for, between two runs' indexes. */
export interface OtherChange extends Range {
  what: "paragraph" | "cell" | "formatting";
  by: Revision;
  kind: ParagraphKind;
}

/** Between two runs' indexes. */
export interface ReturnedLink extends Range {
  address: string;
}

export function revisionOf({ attributes: { author, date = "" } }: XmlNode): Revision {
  // A program that was given no date writes one long ago.
  const day = /^\d{4}-\d\d-\d\d/.exec(date)?.[0] ?? "";
  const isDated = day > "1971";
  return {
    author: signableName(author ?? "") || NO_NAME,
    date: isDated ? day : null,
    isWholeDay: !isDated || date.includes("T00:00:00"),
  };
}

function revisionsIn(properties: XmlNode | undefined, outer: Revisions): Revisions {
  const of = (...names: string[]): Revision | undefined => {
    const flag = properties?.children.find(({ name }) => names.includes(name));
    return flag && revisionOf(flag);
  };
  return { inserted: of("ins", "moveTo") ?? outer.inserted, deleted: of("del", "moveFrom") ?? outer.deleted };
}

/** The children that have one of these names, also inside the wrappers that programs put around them. */
function within(node: XmlNode, ...names: string[]): XmlNode[] {
  return node.children.flatMap((child) => {
    if (names.includes(child.name)) return child;
    return child.name.endsWith("Pr") ? [] : within(child, ...names);
  });
}

const SIGNS = new Map([
  ["tab", "\t"],
  ["noBreakHyphen", "\u2011"],
  ["softHyphen", "\u00ad"],
]);
const ANCHORS = ["commentRangeStart", "commentRangeEnd"];
const NO_KIND: ParagraphKind = { heading: 0, list: null };

export class StoryReader {
  readonly runs: ReturnedRun[] = [];
  /** The runs that each comment is on, by their indexes. */
  readonly anchors = new Map<string, Range>();
  readonly others: OtherChange[] = [];
  readonly links: ReturnedLink[] = [];
  /** Text boxes, which are read after everything else. */
  readonly boxes: XmlNode[] = [];
  exportId: string | undefined;
  #story = -1;
  #kind = NO_KIND;
  /** A footnote starts with its number and a space. */
  #skipsSpace = false;

  /** @param addresses Those of the body's links, by their ids. */
  constructor(
    private readonly styles: WordStyles,
    private readonly addresses = new Map<string | undefined, string | undefined>(),
  ) {}

  /** Returns the story's number. */
  *read(root: XmlNode): Steps<number> {
    this.#story++;
    for (const block of within(root, "p", "tbl", ...ANCHORS)) {
      this.#readBlock(block, {}, "paragraph");
      yield;
    }
    return this.#story;
  }

  #readBlock(block: XmlNode, outer: Revisions, ends: Ending): void {
    if (block.name === "p") this.#readParagraph(block, outer, ends);
    else if (block.name === "tbl")
      for (const row of within(block, "tr")) this.#readRow(row, outer, ends !== "paragraph");
    else this.#readInline(block, outer);
  }

  /** @param isNested A table in a cell is read as lines of that cell. */
  #readRow(row: XmlNode, outer: Revisions, isNested: boolean): void {
    const revisions = revisionsIn(childOf(row, "trPr"), outer);
    const cells = within(row, "tc");
    for (const cell of cells) {
      const from = this.runs.length;
      const blocks = within(cell, "p", "tbl", ...ANCHORS);
      const last = blocks.findLast(({ name }) => name === "p");
      const ending = cell === cells.at(-1) ? "row" : "cell";
      for (const block of blocks) this.#readBlock(block, revisions, block === last && !isNested ? ending : "line");
      const changed = childOf(cell, "tcPr")?.children.find(({ name }) =>
        ["cellIns", "cellDel", "cellMerge"].includes(name),
      );
      if (changed)
        this.others.push({ what: "cell", by: revisionOf(changed), kind: NO_KIND, from, to: this.runs.length });
    }
  }

  #readParagraph(paragraph: XmlNode, outer: Revisions, ends: Ending): void {
    const properties = childOf(paragraph, "pPr");
    const from = this.runs.length;
    const kind = this.styles.kindOf(properties);
    this.#kind = kind;
    for (const child of paragraph.children) this.#readInline(child, outer);
    // A cell has its end for as long as its row is there.
    const revisions = ends === "cell" || ends === "row" ? outer : revisionsIn(childOf(properties, "rPr"), outer);
    this.#push("\n", { ...revisions, ends });
    const change = childOf(properties, "pPrChange");
    if (!change || revisions.inserted) return;
    const was = this.styles.kindOf(childOf(change, "pPr"));
    const what = was.heading === kind.heading && was.list === kind.list ? "formatting" : "paragraph";
    this.others.push({ what, by: revisionOf(change), kind, from, to: this.runs.length - 1 });
  }

  #readInline(node: XmlNode, outer: Revisions): void {
    const { name, attributes } = node;
    const here = this.runs.length;
    if (name === "r") this.#readRun(node, outer);
    else if (name === "commentRangeStart") this.anchors.set(attributes.id ?? "", { from: here, to: here });
    else if (name === "commentRangeEnd")
      this.anchors.set(attributes.id ?? "", { from: this.anchors.get(attributes.id ?? "")?.from ?? here, to: here });
    else if (name === "bookmarkStart" && attributes.name?.startsWith(ID_NAME))
      this.exportId ??= attributes.name.slice(ID_NAME.length);
    else if (name === "AlternateContent")
      node.children.slice(0, 1).forEach((choice) => this.#readInline(choice, outer));
    else if (!name.endsWith("Pr")) {
      const revisions = revisionsIn({ ...node, children: [node] }, outer);
      for (const child of node.children) this.#readInline(child, revisions);
      const address = name === "hyperlink" && this.#story === 0 && this.addresses.get(attributes.id);
      if (address) this.links.push({ address, from: here, to: this.runs.length });
    }
  }

  #readRun(run: XmlNode, outer: Revisions): void {
    const properties = childOf(run, "rPr");
    const change = childOf(properties, "rPrChange");
    const look = this.styles.lookOf(properties);
    const was = change ? this.styles.lookOf(childOf(change, "rPr")) : look;
    const more = { ...outer, look, restyled: change && was !== look ? { was, by: revisionOf(change) } : undefined };
    const from = this.runs.length;
    for (const node of run.children) {
      const { name, attributes } = node;
      if (name === "t" || name === "delText") this.#push(node.text.replace(/[\n\r]/g, " "), more);
      else if (name === "instrText") this.#readField(node.text);
      else if (SIGNS.has(name)) this.#push(SIGNS.get(name)!, more);
      else if ((name === "br" && (attributes.type ?? "textWrapping") === "textWrapping") || name === "cr")
        this.#push("\n", { ...more, ends: "line" });
      else if (name === "footnoteReference" || name === "endnoteReference")
        this.#push(FOOTNOTE, { ...outer, note: `${name.replace("Reference", "")} ${attributes.id}` });
      else if (name === "footnoteRef" || name === "endnoteRef") this.#skipsSpace = true;
      else if (name === "commentReference" && !this.anchors.has(attributes.id ?? ""))
        this.anchors.set(attributes.id ?? "", { from, to: from });
      else if (["drawing", "pict", "object", "AlternateContent"].includes(name)) this.#readDrawing(node, outer);
      else if (name === "ins" || name === "del") this.#readRun(node, revisionsIn(run, outer));
    }
    if (change && was === look && !outer.inserted && this.runs.length > from)
      this.others.push({ what: "formatting", by: revisionOf(change), kind: this.#kind, from, to: this.runs.length });
  }

  /** A link that is made while tracking is on is a field. */
  #readField(instruction: string): void {
    const [, address] = /^\s*HYPERLINK\s+"([^"]+)"/.exec(instruction) ?? [];
    if (address) this.links.push({ address, from: this.runs.length, to: this.runs.length });
  }

  #readDrawing(node: XmlNode, outer: Revisions): void {
    const boxes = descendants(node.name === "AlternateContent" ? node.children[0] : node, "txbxContent");
    if (boxes.length > 0) this.boxes.push(...boxes);
    else this.#push(PICTURE, outer);
  }

  #push(written: string, more: Partial<ReturnedRun>): void {
    const text = this.#skipsSpace && !more.ends ? written.replace(/^[ \t]/, "") : written;
    if (written !== "") this.#skipsSpace = false;
    if (text !== "") this.runs.push({ text, look: 0, story: this.#story, kind: this.#kind, ...more });
  }
}
