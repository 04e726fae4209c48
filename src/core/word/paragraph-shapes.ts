// Which of Word's styles a block has, and how it is numbered and indented.
import { containersFrom } from "../syntax/ancestry";
import { opensCallout } from "../syntax/callouts";
import { NoteSyntax } from "../syntax/note-syntax";
import type { Block, Container } from "../syntax/types";

export type ListSign = "bullet" | "number" | "open-task" | "done-task";

export interface WordList {
  sign: ListSign;
  level: number;
  start: number;
}

export interface ParagraphShape {
  /** The id of a style in styles-xml.ts. */
  style: string;
  /** Only an item's first paragraph has its sign. */
  list?: WordList;
  /** How many lists and quotes it stands in. */
  depth: number;
  align?: "center" | "right";
}

function signOf(marker: string): ListSign {
  if (/\[.\]/.test(marker)) return marker.includes("[ ]") ? "open-task" : "done-task";
  return /^\d/.test(marker) ? "number" : "bullet";
}

export class ParagraphShapes {
  readonly #started = new Set<Container>();
  /** The list that the latest item of each container went into. */
  readonly #lists = new Map<Container | null, { list: WordList; sectionLine: number }>();

  constructor(private readonly syntax: NoteSyntax) {}

  /** Ask in the order of the note. */
  of(block: Block): ParagraphShape {
    const containers = containersFrom(block.container).filter(({ kind }) => kind !== "footnote");
    const items = containers.filter(({ kind }) => kind === "item");
    const item = items.at(-1);
    const isFirst = item !== undefined && !this.#started.has(item);
    if (item) this.#started.add(item);
    const list = isFirst ? this.#listOf(item, items.length - 1, block) : undefined;
    return { style: this.#styleOf(block, containers, list), list, depth: containers.length };
  }

  #styleOf(block: Block, containers: readonly Container[], list: WordList | undefined): string {
    if (block.type === "heading") return `Heading${block.level}`;
    if (block.type === "code") return "SourceCode";
    if (block.type === "math") return "Formula";
    const label = block.container?.calloutLabel;
    if (label && this.syntax.lines.lineAt(label.from) === block.line) return "CalloutTitle";
    if (containers.some((each) => opensCallout(each) || each.kind === "admonition")) return "Callout";
    if (containers.some(({ kind }) => kind === "quote")) return "Quote";
    if (list) return list.sign === "number" ? "ListNumber" : "ListBullet";
    if (containers.length > 0) return "ListContinue";
    return block.container ? "FootnoteText" : "Normal";
  }

  #listOf(item: Container, level: number, { sectionLine }: Block): WordList {
    const marker = this.syntax.text.slice(item.from, item.to).trim();
    const sign = signOf(marker);
    const latest = this.#lists.get(item.parent);
    if (latest?.list.sign === sign && latest.sectionLine === sectionLine) return latest.list;
    const list = { sign, level, start: sign === "number" ? parseInt(marker) : 1 };
    this.#lists.set(item.parent, { list, sectionLine });
    return list;
  }
}
