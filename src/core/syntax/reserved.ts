// The parts of a line that another program reads by their place, so that nothing may go around or between them.
import { contains, type Range } from "../text/ranges";
import { lastAtMost } from "../text/sorted";
import { trailingBlockId } from "./block-ids";
import { COMMENT_FORMS, commentFormOf } from "./comment-forms";
import type { NoteSyntax } from "./note-syntax";
import type { Block, Token } from "./types";

export interface Reserved extends Range {
  kind: "outline" | "task-field" | "marker" | "block-id";
}

/** One line of a block. Its range is the writer's text, between what is reserved at either end. */
export interface TextLine extends Range {
  reserved: Reserved[];
}

const TASK_LINE = /^[\s>]*(?:[-+*]|\d+[.)])[ \t]+\[[^\n]\][ \t]/;
const OUTLINE_DASHES = /--+[ \t]+/y;

const DATAVIEW_FIELD =
  "(?:due|scheduled|start|created|completion|cancelled|priority|repeat|id|dependsOn|onCompletion)::";

/** The Tasks plugin takes its fields off the end of the line, and stops at the first thing that is no field or tag. */
const TASK_FIELD = new RegExp(
  `(?:${[
    String.raw`[📅📆🗓⏳⌛🛫➕✅❌⏰]\uFE0F? *\d{4}-\d\d-\d\d(?: \d\d:\d\d)?`,
    String.raw`[🔺⏫🔼🔽⏬]\uFE0F?`,
    String.raw`🔁\uFE0F? *[a-zA-Z0-9, !]+`,
    String.raw`[🆔🏁]\uFE0F? *[\w-]+`,
    String.raw`⛔\uFE0F? *[\w-]+(?: *, *[\w-]+)*`,
    String.raw`\[ *${DATAVIEW_FIELD}[^\]]*\] *,?`,
    String.raw`\( *${DATAVIEW_FIELD}[^)]*\) *,?`,
  ].join("|")})$`,
  "u",
);

/** No field is longer, so a long line need not be searched from its start. */
const LONGEST_FIELD = 200;

/** Whether a token is a marker: a comment that a program wrote or reads. The end of a range counts, since it must stay too. */
export function isMarker(syntax: NoteSyntax, block: Block, token: Token): boolean {
  const form = commentFormOf(token.type);
  if (!form) return false;
  if (syntax.pairedRanges.byEnd.has(token.from)) return true;
  const content = syntax.content(block);
  const inner = content.text.slice(content.fromSource(token.innerFrom), content.fromSource(token.innerTo));
  return COMMENT_FORMS[form].roleOf(inner, syntax.dialect) === "marker";
}

/** The markers that lie within a range. */
export function markersIn(syntax: NoteSyntax, range: Range): Token[] {
  return syntax.blocksIn(range).flatMap((block) => {
    if (!/%%|<!--/.test(syntax.content(block).text)) return [];
    const within = syntax.tokens(block).filter((token) => contains(range, token));
    return within.filter((token) => isMarker(syntax, block, token));
  });
}

/** A block's lines, with what is reserved on each. */
export function textLines(syntax: NoteSyntax, block: Block, tokens: readonly Token[]): TextLine[] {
  const reader = new LineReader(syntax, block, tokens);
  return [block.from, ...block.laterStarts].map((from, index) => reader.read(block.line + index, from));
}

class LineReader {
  /** The tokens that no other holds. What lies inside one of them is no field. */
  readonly #outermost: Token[] = [];
  readonly #starts: number[];

  constructor(
    private readonly syntax: NoteSyntax,
    private readonly block: Block,
    tokens: readonly Token[],
  ) {
    for (const token of tokens) if (token.to > (this.#outermost.at(-1)?.to ?? -1)) this.#outermost.push(token);
    this.#starts = this.#outermost.map(({ from }) => from);
  }

  read(lineNumber: number, from: number): TextLine {
    const { text, lines, dialect } = this.syntax;
    const line: TextLine = { from, to: Math.min(this.block.to, lines.end(lineNumber)), reserved: [] };
    if (dialect.outline && this.block.type === "paragraph" && from === lines.start(lineNumber)) this.#takeDashes(line);
    if (this.block.type !== "cell") this.#takeBlockId(line);
    this.#takeFields(line, TASK_LINE.test(text.slice(lines.start(lineNumber), from)));
    return line;
  }

  /** The token that holds the character before an offset. */
  #tokenBefore(offset: number): Token | undefined {
    const token = this.#outermost[lastAtMost(this.#starts, offset - 1)];
    return token && token.to >= offset ? token : undefined;
  }

  #isInsideToken(offset: number): boolean {
    return (this.#tokenBefore(offset)?.to ?? offset) > offset;
  }

  #withoutSpaces(line: Range, end: number): number {
    let to = end;
    while (to > line.from && /\s/.test(this.syntax.text[to - 1]!)) to--;
    return to;
  }

  /** Where the task's field that ends at `end` starts, or -1. */
  #fieldBefore(line: Range, end: number): number {
    const start = Math.max(line.from, end - LONGEST_FIELD);
    const match = TASK_FIELD.exec(this.syntax.text.slice(start, end));
    if (!match) return -1;
    const from = end - match[0].length;
    return this.#isInsideToken(from) ? -1 : from;
  }

  #takeDashes(line: TextLine): void {
    OUTLINE_DASHES.lastIndex = line.from;
    const dashes = OUTLINE_DASHES.exec(this.syntax.text)?.[0];
    if (!dashes) return;
    line.reserved.push({ kind: "outline", from: line.from, to: line.from + dashes.trimEnd().length });
    line.from = Math.min(line.to, line.from + dashes.length);
  }

  #takeBlockId(line: TextLine): void {
    const id = trailingBlockId(this.syntax.text, line);
    if (!id || this.#isInsideToken(id.from)) return;
    line.reserved.push({ kind: "block-id", from: id.from, to: id.to });
    line.to = Math.max(line.from, id.from - 1);
  }

  /** Markers, and on a task's line its fields and the tags between them. */
  #takeFields(line: TextLine, isTask: boolean): void {
    let end = this.#withoutSpaces(line, line.to);
    while (end > line.from) {
      const last = this.#tokenBefore(end);
      const token = last?.to === end && last.from >= line.from ? last : undefined;
      if (isTask && token?.type === "tag") {
        end = this.#withoutSpaces(line, token.from);
        continue;
      }
      const isRangeEnd = token && this.syntax.pairedRanges.byEnd.has(token.from);
      const marker = token && !isRangeEnd && isMarker(this.syntax, this.block, token) ? token : undefined;
      const from = marker?.from ?? (isTask ? this.#fieldBefore(line, end) : -1);
      if (from === -1) return;
      line.reserved.push({ kind: marker ? "marker" : "task-field", from, to: end });
      end = this.#withoutSpaces(line, from);
      line.to = end;
    }
  }
}
