// The new text of an edit, as Markdown for one place in the note.
import { containersFrom } from "../syntax/ancestry";
import { escapeAll } from "../syntax/escapes";
import { NoteSyntax } from "../syntax/note-syntax";
import { prefixOf } from "../syntax/prefixes";
import type { Block } from "../syntax/types";
import { EMPHASES, PICTURE, type RunSlice } from "../word/flow";
import type { NoteRun } from "../word/note-flow";
import { asPlainMarkdown, withPlainStart } from "./plain-markdown";
import type { ReturnedFile } from "./read-docx";
import type { ReturnedRun } from "./read-story";
import type { ParagraphKind } from "./word-styles";

export interface SpellingPlace {
  block: Block | undefined;
  /** The emphasis that text has there anyway. */
  look: number;
  /** The source characters on either side. */
  before: string;
  after: string;
}

const LIST_MARKERS = { bullet: "- ", number: "1. " };

type Slices = readonly RunSlice<ReturnedRun>[];

export class Speller {
  constructor(
    private readonly syntax: NoteSyntax,
    private readonly file: ReturnedFile,
  ) {}

  /** Text that may hold the ends of lines and paragraphs. Null if Markdown cannot hold it there. */
  inline(slices: Slices, place: SpellingPlace): string | null {
    const { block } = place;
    if (slices.some(({ run }) => run.ends === "cell" || run.ends === "row" || run.text === PICTURE)) return null;
    let written = "";
    let line: RunSlice<ReturnedRun>[] = [];
    let startsLine = place.before === "\n";
    const flush = (after: string): void => {
      const words = this.#words(line, { ...place, before: written.at(-1) ?? place.before, after });
      written += startsLine ? withPlainStart(words) : words;
      [line, startsLine] = [[], true];
    };
    for (const [index, slice] of slices.entries()) {
      if (!slice.run.ends) {
        line.push(slice);
        continue;
      }
      flush("\n");
      const next = slices[index + 1]?.run.kind ?? slice.run.kind;
      if (block?.type === "cell" || (slice.run.ends === "line" && block?.type === "heading")) written += "<br>";
      else
        written +=
          slice.run.ends === "line"
            ? `\n${prefixOf(this.syntax, block?.container ?? null)}`
            : this.opening(block, next);
    }
    flush(place.after);
    return block?.type === "cell" ? escapeAll(written, "|") : written;
  }

  /** What ends a block's line and opens a new paragraph of some kind below it. */
  opening(above: Block | undefined, { heading, list }: ParagraphKind): string {
    const { syntax } = this;
    const container = above?.container ?? null;
    if (heading) return `\n\n${"#".repeat(heading)} `;
    if (list && container?.kind === "item") {
      const marker = syntax.text.slice(container.from, container.to).replace(/\[.\]/, "[ ]");
      const indent = syntax.text.slice(syntax.lines.start(syntax.lines.lineAt(container.from)), container.from);
      return `\n${indent.replace(/[^>\t]/g, " ")}${marker}`;
    }
    const outer = containersFrom(container).findLast(
      (each) => each.kind !== "item" && !containersFrom(each).some(({ kind }) => kind === "item"),
    );
    const prefix = prefixOf(syntax, outer ?? null);
    return `\n${prefix.trimEnd()}\n${prefix}${list ? LIST_MARKERS[list] : ""}`;
  }

  /** Whole paragraphs and rows, to stand at the end of the line that `above` ends. */
  blocks(slices: Slices, above: NoteRun | undefined): string | null {
    let written = "";
    const cells: string[] = [];
    const words: RunSlice<ReturnedRun>[] = [];
    let isInTable = above?.ends === "row";
    let lastKind: ParagraphKind | undefined;
    let block = above?.block;
    const rowPrefix = prefixOf(this.syntax, above?.block?.container ?? null);
    for (const slice of slices) {
      const { ends, kind } = slice.run;
      if (!ends || ends === "line") {
        words.push(slice);
        continue;
      }
      const isCell = ends !== "paragraph";
      const text = this.inline(words.splice(0), { block: undefined, look: 0, before: isCell ? " " : "\n", after: " " });
      if (text === null) return null;
      if (isCell) cells.push(escapeAll(text, "|").replaceAll("\n", "<br>").trim());
      else if (kind.list && lastKind?.list && block?.container?.kind !== "item")
        written += `\n${LIST_MARKERS[kind.list]}${text}`;
      else written += this.opening(block, kind) + text;
      if (ends === "row") {
        const rule = `\n${rowPrefix}|${" --- |".repeat(cells.length)}`;
        written += `${isInTable ? "" : `\n${rowPrefix.trimEnd()}`}\n${rowPrefix}| ${cells.splice(0).join(" | ")} |${isInTable ? "" : rule}`;
      }
      if (ends !== "cell") [isInTable, lastKind] = [ends === "row", kind];
      if (kind.heading || (!kind.list && block?.container?.kind === "item")) block = undefined;
    }
    return cells.length + words.length > 0 ? null : written;
  }

  /** Spaces stay outside the delimiters, where they would keep those from counting. */
  #words(slices: Slices, { look, before, after }: SpellingPlace): string {
    const spans: { text: string; look: number; note?: string }[] = [];
    for (const { run, text } of slices) {
      const last = spans.at(-1);
      if (last && !last.note && !run.note && last.look === (run.look & ~look)) last.text += text;
      else spans.push({ text, look: run.look & ~look, note: run.note });
    }
    const written = spans.map((span, index) => {
      if (span.note) return this.#footnote(span.note);
      const text = asPlainMarkdown(
        span.text,
        index === 0 ? before : "=",
        index === spans.length - 1 ? after : spans[index + 1]!.text[0],
      );
      return text.replace(/\S(?:.*\S)?/, (words) => emphasized(words, span.look));
    });
    return written.join("");
  }

  #footnote(note: string): string {
    const story = this.file.stories.get(note);
    const runs = this.file.runs.filter((run) => run.story === story && !run.deleted);
    const slices = runs.map((run) => ({ run, text: run.ends ? " " : run.text.replace(PICTURE, ""), from: 0, to: 0 }));
    return `^[${this.#words(slices, { block: undefined, look: 0, before: " ", after: " " }).trim()}]`;
  }
}

function emphasized(words: string, look: number): string {
  return EMPHASES.reduce((text, each) => (look & each.look ? each.delimiter + text + each.delimiter : text), words);
}
