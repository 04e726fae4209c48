import { lastAtMost } from "./sorted";

const LINE_END = /\r\n?|\n/g;

/** Where each line starts and ends. Lines are 0-based; LF, CRLF and CR all end one; a BOM is not part of the first. */
export class Lines {
  readonly starts: number[];
  readonly #ends: number[] = [];

  constructor(text: string) {
    this.starts = [text.startsWith("\uFEFF") ? 1 : 0];
    LINE_END.lastIndex = 0;
    for (let match = LINE_END.exec(text); match; match = LINE_END.exec(text)) {
      this.#ends.push(match.index);
      this.starts.push(LINE_END.lastIndex);
    }
    this.#ends.push(text.length);
  }

  get count(): number {
    return this.starts.length;
  }

  start(line: number): number {
    return this.starts[line]!;
  }

  end(line: number): number {
    return this.#ends[Math.min(line, this.count - 1)]!;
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
