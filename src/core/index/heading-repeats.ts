// A mark knows its heading only by its text. This tells apart the marks under two headings that read the same.
import type { Steps } from "../steps";
import type { NoteSyntax } from "../syntax/note-syntax";
import type { MarkNode } from "../syntax/types";
import { lastAtMost } from "../text/sorted";

/** A line that may be a heading or its underline. */
const MAYBE_HEADING = /\n {0,3}(?:#{1,6}[ \t]|(?:=+|-+)[ \t]*\n)/y;

/** The engine finds a line break far quicker than it runs a regex over the line. */
function nextMaybeHeading(text: string, from: number): number {
  for (let at = text.indexOf("\n", from); at !== -1; at = text.indexOf("\n", at + 1)) {
    MAYBE_HEADING.lastIndex = at;
    if (MAYBE_HEADING.test(text)) return at;
  }
  return text.length;
}

/** Finding every block of a note is slow, and few notes need it. */
function mayRepeat(text: string, marks: readonly MarkNode[]): boolean {
  const seen = new Set<string | null>();
  let nextHeading = -1;
  return marks.some(({ heading, from }, index) => {
    const previous = index > 0 ? marks[index - 1] : undefined;
    if (heading === null) return false;
    if (heading === previous?.heading) {
      if (nextHeading < previous.from) nextHeading = nextMaybeHeading(text, previous.from);
      return nextHeading < from;
    }
    const isBack = seen.has(heading);
    seen.add(heading);
    return isBack;
  });
}

/** For each mark, how many earlier headings with marks read the same as its own. Null if none does. */
export function* headingRepeats(syntax: NoteSyntax, marks: readonly MarkNode[]): Steps<number[] | null> {
  if (!mayRepeat(syntax.text, marks)) return null;
  const { blocks } = yield* syntax.findStructure();
  const starts = blocks.filter(({ type, depth }) => type === "heading" && depth === 0).map(({ from }) => from);
  const latest = new Map<string | null, { section: number; repeat: number }>();
  return marks.map(({ heading, from }) => {
    const section = lastAtMost(starts, from);
    const last = latest.get(heading);
    const repeat = last ? last.repeat + Number(last.section !== section) : 0;
    latest.set(heading, { section, repeat });
    return repeat;
  });
}
