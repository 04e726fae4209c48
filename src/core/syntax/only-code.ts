// In many notes every clue is a comparison in a sample of code. Plain fences show that without lines or blocks.
import { frontmatterRange } from "./frontmatter";

const FENCE = "```";
/** It opens code unless an earlier block is still open: it is no admonition, row of a table or label of a link definition. */
const OPENER = /\n```(?![ \t]*ad-)[^`|\]\r\n]*\r?\n/y;
const CLOSER = /\n`{3,}[ \t]*(?![^\r\n])/y;
/** What else may open a block that a fence does not end. */
const OTHER_OPENER = /^[ \t\uFEFF]*(?:~~~|\$\$|%%|<)/m;

/** Whether all these offsets surely lie in fenced code or frontmatter. */
export function areAllInCode(text: string, offsets: readonly number[], atNoteStart: boolean): boolean {
  const between: string[] = [];
  let at = atNoteStart ? (frontmatterRange(text)?.to ?? 0) : 0;
  for (const offset of offsets) {
    while (offset >= at) {
      const opener = at + text.slice(at, offset).indexOf(FENCE);
      if (opener <= at) return false;
      OPENER.lastIndex = opener - 1;
      if (!OPENER.test(text)) return false;
      const closer = text.indexOf(FENCE, OPENER.lastIndex);
      CLOSER.lastIndex = closer - 1;
      if (closer === -1 || !CLOSER.test(text)) return false;
      between.push(text.slice(at, opener));
      at = CLOSER.lastIndex;
    }
  }
  // After `[label]:`, a fence is the address.
  return !between.some((prose) => OTHER_OPENER.test(prose) || prose.trimEnd().endsWith("]:"));
}
