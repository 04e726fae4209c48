// A new element in an HTML block has to nest with those that are there.
import { htmlBlockKind } from "../syntax/html";
import { contains, subtract, type Range } from "../text/ranges";
import type { Passage } from "./passage";

const TAG_NAME = /^<(\/?)([\w-]+)/;
const WITHOUT_CLOSER = new Set(["br", "img", "wbr", "input"]);

/** The stretches of a range between block-level tags and tags whose other half lies outside. */
export function betweenTags(passage: Passage, range: Range): Range[] {
  const cuts: Range[] = [];
  const open: (Range & { name: string })[] = [];
  for (const tag of passage.near(range)) {
    if (tag.type !== "html" || !contains(range, tag)) continue;
    const source = passage.text.slice(tag.from, tag.to);
    const [, slash, name = ""] = TAG_NAME.exec(source.toLowerCase()) ?? [];
    if (htmlBlockKind(source)?.interruptsParagraph) {
      cuts.push(tag);
      for (const unclosed of open.splice(0)) cuts.push(unclosed);
    } else if (WITHOUT_CLOSER.has(name) || source.endsWith("/>")) continue;
    else if (!slash) open.push({ from: tag.from, to: tag.to, name });
    else if (open.at(-1)?.name === name) open.pop();
    else cuts.push(tag);
  }
  return subtract(range, [...cuts, ...open]);
}
