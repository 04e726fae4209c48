// The paragraphs and tables of the body or of a footnote.
import { pickerColor } from "../looks/values";
import type { Steps } from "../steps";
import { LOOK } from "../word/flow";
import { type NoteRun, reviserOf } from "../word/note-flow";
import type { ChangeMark } from "../word/painting";
import { WordComments } from "./comments-xml";
import { drawingXml, type WordPicture } from "./pictures";
import { INDENT, Numbering, shading, TABLE_BORDERS, TEXT_WIDTH } from "./styles-xml";
import { element, runText, signedAs, valued } from "./xml";

/** Word's own highlighter has no orange, and its other colours are too strong to read on. So all but yellow are shading. */
const SHADES: Record<string, string> = {
  red: "FFB3B3",
  orange: "FFD099",
  green: "B7EFB7",
  blue: "B3D7FF",
  purple: "DDC2F5",
};

/** What the stories of one file share. */
export interface StoryContext {
  comments: WordComments;
  numbering: Numbering;
  pictures: ReadonlyMap<string, WordPicture>;
  newId(): number;
}

function colorXml(color: string | undefined): { highlight: string; shade: string } {
  if (color === undefined) return { highlight: "", shade: "" };
  const own = color === "" || color === "yellow" ? undefined : pickerColor(color)?.slice(1).toUpperCase();
  const fill = Object.hasOwn(SHADES, color) ? SHADES[color] : own;
  return fill ? { highlight: "", shade: shading(fill) } : { highlight: valued("highlight", "yellow"), shade: "" };
}

function characterStyle({ footnote, look, address }: NoteRun): string | undefined {
  if (footnote !== undefined) return "FootnoteReference";
  if (look & (LOOK.code | LOOK.math)) return "InlineCode";
  return address === undefined ? undefined : "Hyperlink";
}

function runProperties(run: NoteRun): string {
  const has = (look: number, xml: string): string => (run.look & look ? xml : "");
  const { highlight, shade } = colorXml(run.color);
  const properties = [
    valued("rStyle", characterStyle(run)),
    has(LOOK.bold, "<w:b/>") + has(LOOK.italic, "<w:i/>") + has(LOOK.struck, "<w:strike/>"),
    highlight + has(LOOK.underlined, valued("u", "single")) + shade,
    has(LOOK.raised, valued("vertAlign", "superscript")) || has(LOOK.lowered, valued("vertAlign", "subscript")),
  ].join("");
  return properties && element("w:rPr", {}, properties);
}

export class StoryWriter {
  /** The links and pictures of the part that is being written, by their targets. */
  readonly relationships = new Map<string, { id: string; type: "hyperlink" | "image" }>();

  constructor(private readonly context: StoryContext) {}

  /** @param lead Stands at the start of the first paragraph. */
  *write(runs: readonly NoteRun[], lead = ""): Steps<string> {
    const blocks: string[] = [];
    let [content, cells, rows] = [lead, [] as string[], [] as string[]];
    let columns = 0;
    const closeTable = (): void => {
      if (rows.length > 0) blocks.push(this.#table(rows, columns));
      rows = [];
    };
    for (const run of runs) {
      const { comments } = this.context;
      const endsBlock = run.ends !== undefined && run.ends !== "line";
      content += comments.before(run) + (endsBlock ? "" : this.#run(run)) + comments.after(run);
      if (!endsBlock) continue;
      if (run.ends === "paragraph") {
        const isAfterTable = rows.length > 0;
        closeTable();
        blocks.push(this.#paragraph(run, content, isAfterTable));
      } else
        cells.push(
          element(
            "w:tc",
            {},
            run.isHead ? element("w:tcPr", {}, shading("F2F2F2")) : "",
            this.#paragraph(run, content, false),
          ),
        );
      if (run.ends === "row") {
        // Word would join two tables that have nothing between them.
        if (run.isHead && rows.length > 0) blocks.push(this.#table(rows.splice(0), columns), "<w:p/>");
        const properties = (run.isHead ? "<w:tblHeader/>" : "") + this.#revisionFlags(run);
        rows.push(element("w:tr", {}, properties && element("w:trPr", {}, properties), ...cells));
        [columns, cells] = [cells.length, []];
      }
      content = "";
      yield;
    }
    const endsInParagraph = blocks.length > 0 && rows.length === 0;
    closeTable();
    return blocks.join("") + (endsInParagraph ? "" : "<w:p/>");
  }

  #table(rows: readonly string[], columns: number): string {
    const margins = element(
      "w:tblCellMar",
      {},
      ...["left", "right"].map((side) => element(`w:${side}`, { "w:w": 100, "w:type": "dxa" })),
    );
    return element(
      "w:tbl",
      {},
      element("w:tblPr", {}, '<w:tblW w:w="5000" w:type="pct"/>', TABLE_BORDERS, margins),
      element("w:tblGrid", {}, element("w:gridCol", { "w:w": Math.floor(TEXT_WIDTH / columns) }).repeat(columns)),
      rows.join(""),
    );
  }

  #paragraph(end: NoteRun, content: string, isAfterTable: boolean): string {
    const { style = "FootnoteText", list, depth = 0, align } = end.shape ?? {};
    const flags = this.#revisionFlags(end);
    const isIndented = depth > 0 && depth !== (list ? list.level + 1 : 0);
    const properties = [
      valued("pStyle", style),
      list ? this.context.numbering.propertiesOf(list) : "",
      isAfterTable ? element("w:spacing", { "w:before": 240 }) : "",
      isIndented ? element("w:ind", { "w:left": INDENT * depth }) : "",
      valued("jc", align),
      flags && element("w:rPr", {}, flags),
    ];
    return element("w:p", {}, element("w:pPr", {}, ...properties), content);
  }

  #revision(name: string, mark: ChangeMark, content = ""): string {
    return element(name, { "w:id": this.context.newId(), ...signedAs(reviserOf(mark)) }, content);
  }

  #revisionFlags({ added, removed }: NoteRun): string {
    return (added ? this.#revision("w:ins", added) : "") + (removed ? this.#revision("w:del", removed) : "");
  }

  #run(run: NoteRun): string {
    const { added, removed, address } = run;
    let xml = element("w:r", {}, runProperties(run), this.#contentOf(run));
    if (removed) xml = this.#revision("w:del", removed, xml);
    if (added) xml = this.#revision("w:ins", added, xml);
    return address === undefined ? xml : element("w:hyperlink", { "r:id": this.#relate(address, "hyperlink") }, xml);
  }

  #contentOf({ text, footnote, picture, removed }: NoteRun): string {
    const { pictures } = this.context;
    if (footnote !== undefined) return element("w:footnoteReference", { "w:id": footnote });
    if (!picture) return runText(text, removed ? "w:delText" : "w:t");
    const relationship = this.#relate(mediaPath(pictures, picture.href), "image");
    return drawingXml(pictures.get(picture.href)!, picture, relationship, this.context.newId());
  }

  #relate(target: string, type: "hyperlink" | "image"): string {
    if (!this.relationships.has(target))
      this.relationships.set(target, { id: `link${this.relationships.size + 1}`, type });
    return this.relationships.get(target)!.id;
  }
}

/** A picture goes by a number, since its file's name is not for the reader. */
export function mediaPath(pictures: StoryContext["pictures"], href: string): string {
  return `media/image${[...pictures.keys()].indexOf(href) + 1}.${pictures.get(href)!.extension}`;
}
