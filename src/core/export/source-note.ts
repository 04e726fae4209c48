import type { IndexedMark } from "../index/indexed-note";
import { sentenceAround, sentenceOf } from "../index/sentence";
import { isProse } from "../syntax/block-content";
import { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode, ParsedComment } from "../syntax/types";
import { readDestination, type Destination } from "./links";

const DEFINITION = /^\[((?:[^\]\\]|\\.)+)\]:([^]*)$/;
/** Without one of these, a text has no link, embed, tag, HTML or inner comment. */
const DEPENDS_ON_NOTE = /[[#<%{]/;

/** Whether exporting a mark takes more of its note than the index keeps. */
export function needsSource({ text, thread }: IndexedMark): boolean {
  return [text, ...thread.map(({ whole }) => whole)].some((value) => DEPENDS_ON_NOTE.test(value));
}

function labelKey(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase();
}

/** What an export needs to know of the note that a mark comes from. */
export class SourceNote {
  readonly #syntax: NoteSyntax;
  readonly #marks = new Map<string, MarkNode>();
  readonly #definitions = new Map<string, Destination>();

  constructor(text: string) {
    const syntax = new NoteSyntax(text);
    this.#syntax = syntax;
    for (const block of syntax.blocks) {
      const match = block.type === "definition" ? DEFINITION.exec(syntax.content(block).text) : null;
      if (match && !this.definition(match[1]!)) this.#definitions.set(labelKey(match[1]!), readDestination(match[2]!));
    }
    for (const mark of syntax.marks) this.#marks.set(`${mark.line}:${mark.column}`, mark);
  }

  definition(label: string): Destination | null {
    return this.#definitions.get(labelKey(label)) ?? null;
  }

  /** A footnote's blocks, each with whether it was rendered as Markdown. Null if the note has no such footnote. */
  footnote(label: string): { text: string; seen: boolean }[] | null {
    const blocks = this.#syntax.structure.footnotes.get(label.toLowerCase());
    const shown = blocks?.filter((block) => block.type !== "comment" && block.type !== "definition");
    const parts = shown?.map((block) => ({ text: this.#syntax.content(block).text, seen: isProse(block) }));
    return parts?.filter(({ text }) => !/^<!--[^]*-->$/.test(text)) ?? null;
  }

  /** Whether a mark's text was rendered as Markdown. That of a comment, or inside an HTML block, was not. */
  showsText(mark: IndexedMark): boolean {
    const node = this.#node(mark);
    const block = node && this.#syntax.blockAt(node.from);
    return mark.kind !== "comment" && block !== undefined && isProse(block);
  }

  /** Whether one of a mark's comments was rendered, as only a footnote is. */
  showsComment(mark: IndexedMark, comment: ParsedComment): boolean {
    const nodes = this.#node(mark)?.commentNodes ?? [];
    return nodes.some(
      ({ form, whole }) => whole === comment.whole && (form === "footnote" || form === "inline-footnote"),
    );
  }

  /** The plain text of a mark's sentence. Null if the mark is no longer in the note. */
  sentence(mark: IndexedMark): string | null {
    const node = this.#node(mark);
    return (node ? sentenceAround(this.#syntax, node) : sentenceOf(mark, this.#syntax))?.text ?? null;
  }

  #node({ line, column, text }: IndexedMark): MarkNode | undefined {
    const node = this.#marks.get(`${line}:${column}`);
    return node?.text === text ? node : undefined;
  }
}
