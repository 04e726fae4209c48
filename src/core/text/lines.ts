import { LINE_FEED } from "./chars";
import { lastAtMost } from "./sorted";

const LINE_END = /\r\n?|\n/g;

/** Where each line starts and ends. Lines are 0-based; LF, CRLF and CR all end one; a BOM is not part of the first. */
export class Lines {
  readonly starts: number[];
  /** Only a text with a CR needs them. In any other, a line ends just before the next one starts. */
  readonly #ends: number[] | null = null;
  readonly #length: number;

  constructor(text: string) {
    const starts = [text.startsWith("\uFEFF") ? 1 : 0];
    if (text.includes("\r")) {
      this.#ends = [];
      LINE_END.lastIndex = 0;
      for (let match = LINE_END.exec(text); match; match = LINE_END.exec(text)) {
        this.#ends.push(match.index);
        starts.push(LINE_END.lastIndex);
      }
    } else {
      for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", end + 1)) {
        starts.push(end + 1);
        // An empty line is not worth a search.
        if (end + 1 === text.length || text.charCodeAt(end + 1) !== LINE_FEED) continue;
        end++;
        starts.push(end + 1);
      }
    }
    this.starts = starts;
    this.#length = text.length;
  }

  get ends(): number[] {
    return this.starts.map((_, line) => this.end(line));
  }

  get count(): number {
    return this.starts.length;
  }

  start(line: number): number {
    return this.starts[line]!;
  }

  end(line: number): number {
    if (line + 1 >= this.starts.length) return this.#length;
    return this.#ends ? this.#ends[line]! : this.starts[line + 1]! - 1;
  }

  lineAt(offset: number): number {
    return Math.max(0, lastAtMost(this.starts, offset));
  }
}

/** The line end that the text uses at `offset`: that of its line, else the one before, else LF. */
export function lineEndAt(text: string, offset: number): string {
  LINE_END.lastIndex = offset > 0 && text[offset - 1] === "\r" ? offset - 1 : offset;
  const next = LINE_END.exec(text)?.[0];
  if (next) return next;
  const last = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"));
  if (last === -1) return "\n";
  return text[last] === "\n" && text[last - 1] === "\r" ? "\r\n" : text[last]!;
}

/** The text as the editor holds it: LF line ends and no BOM. */
export function normalizeLineEnds(text: string): string {
  const body = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return body.includes("\r") ? body.replace(LINE_END, "\n") : body;
}
