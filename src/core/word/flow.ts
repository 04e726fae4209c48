// A note and a Word document are both read as a flow: runs of the text that a reader sees, the body first and then each footnote.
import type { Range } from "../text/ranges";
import { lastAtMost } from "../text/sorted";

export const LOOK = {
  bold: 1,
  italic: 2,
  struck: 4,
  code: 8,
  math: 16,
  link: 32,
  underlined: 64,
  raised: 128,
  lowered: 256,
} as const;

/** The looks that a reviewer can give or take, each with its Markdown. */
export const EMPHASES = [
  { look: LOOK.italic, delimiter: "*", type: "emphasis" },
  { look: LOOK.bold, delimiter: "**", type: "strong" },
  { look: LOOK.struck, delimiter: "~~", type: "strikethrough" },
] as const;

export const ANY_EMPHASIS = LOOK.bold | LOOK.italic | LOOK.struck;

/** What stands in a flow's text for a picture, and for the reference to a footnote. */
export const PICTURE = "\uFFFC";
export const FOOTNOTE = "\uFFFB";

/** Word needs a name on every change and comment. */
export const NO_NAME = "Unknown";

/** A run that ends something has a line break as its text. The last cell of a row ends as `row`. */
export type Ending = "line" | "paragraph" | "cell" | "row";

export interface Reviser {
  author: string;
  /** As `2027-01-02`. */
  date: string | null;
}

export interface FlowRun {
  text: string;
  look: number;
  /** 0 for the body, else the footnote's number. */
  story: number;
  ends?: Ending;
}

export const textOfRuns = (runs: readonly { text: string }[]): string => runs.map(({ text }) => text).join("");

/** Some of a flow's runs as one text. Markdown has no empty paragraphs, so those are left out. */
export class FlowView<Run extends FlowRun> {
  readonly text: string;
  readonly runs: Run[] = [];
  readonly starts: number[] = [];

  constructor(all: readonly Run[], shows: (run: Run) => boolean) {
    let length = 0;
    for (const run of all) {
      const last = this.runs.at(-1);
      const isEmptyParagraph = run.ends === "paragraph" && (!last || last.ends === "paragraph" || last.ends === "row");
      if (isEmptyParagraph || !shows(run)) continue;
      this.runs.push(run);
      this.starts.push(length);
      length += run.text.length;
    }
    this.text = textOfRuns(this.runs);
  }

  /** The run that holds the character at an offset. */
  runAt(at: number): Run | undefined {
    return at < 0 || at >= this.text.length ? undefined : this.runs[lastAtMost(this.starts, at)];
  }

  /** The runs in a range, each with the part of its own text that lies in it. */
  slices({ from, to }: Range): RunSlice<Run>[] {
    const found: RunSlice<Run>[] = [];
    for (let index = Math.max(0, lastAtMost(this.starts, from)); from < to && this.starts[index]! < to; index++) {
      const [run, start] = [this.runs[index]!, this.starts[index]!];
      const part = { from: Math.max(0, from - start), to: Math.min(run.text.length, to - start) };
      if (part.from < part.to) found.push({ run, ...part, text: run.text.slice(part.from, part.to) });
    }
    return found;
  }

  startsParagraph(at: number): boolean {
    const ends = this.runAt(at - 1)?.ends;
    return at === 0 || ends === "paragraph" || ends === "row";
  }
}

export interface RunSlice<Run> extends Range {
  run: Run;
  text: string;
}
