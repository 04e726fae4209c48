// Other programs' markers are not sent to a model, so its reply lacks them. They go back where they stood.
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { markersIn } from "../../../core/syntax/reserved";
import { applyChanges, deletion, insertion, type Change } from "../../../core/text/changes";
import { offsetMap } from "../../../core/text/offset-map";
import type { Range } from "../../../core/text/ranges";
import { wordDiff } from "./word-diff";

/** A marker with the white space that sets it off from the text that it clings to. */
interface MarkerCut extends Range {
  marker: string;
  clingsTo: "line-start" | "line-end" | "word";
  /** Something other than a prefix stands before it on its line. */
  followsText: boolean;
}

const lineBreaksIn = (text: string): number => text.split("\n").length - 1;

/** What to leave out of a range so that no marker is in it, and its lines and paragraphs stay as they are. */
export function markerCuts(syntax: NoteSyntax, range: Range): MarkerCut[] {
  const { text } = syntax;
  const cuts: MarkerCut[] = [];
  for (const { from, to } of markersIn(syntax, range)) {
    const lineStart = syntax.lines.start(syntax.lines.lineAt(from));
    const found = { marker: text.slice(from, to), followsText: /[^\s>]/.test(text.slice(lineStart, from)) };
    const floor = cuts.at(-1)?.to ?? range.from;
    let start = from;
    while (start > floor && /[\s>]/.test(text[start - 1]!)) start--;
    // A `>` is a quote's only after a line break.
    while (text[start] === ">" && start > 0 && text[start - 1] !== "\n" && start < from) start++;
    // A marker with text after it on its line clings to a word. Any other goes with the nearer of the lines around it.
    const after = /^[ \t]*(?:\n[\s>]*|$)/.exec(text.slice(to, range.to))?.[0];
    const breaksBefore = start === range.from ? Infinity : lineBreaksIn(text.slice(start, from));
    if (after === undefined) cuts.push({ from, to, ...found, clingsTo: "word" });
    else if (after !== "" && lineBreaksIn(after) < breaksBefore) {
      cuts.push({ from, to: to + after.length, ...found, clingsTo: "line-start" });
    } else cuts.push({ from: start, to, ...found, clingsTo: "line-end" });
  }
  return cuts;
}

function placeFor({ clingsTo, followsText }: MarkerCut, reply: string, offset: number): number {
  const lineStart = offset === 0 ? 0 : reply.lastIndexOf("\n", offset - 1) + 1;
  const opensLine = /^[\s>]*$/.test(reply.slice(lineStart, offset));
  // An HTML comment that opens a line makes HTML of all of it, so it goes after the first word.
  if (clingsTo === "word")
    return opensLine && followsText ? offset + /^\s*\S*/.exec(reply.slice(offset))![0].length : offset;
  if (clingsTo === "line-end") return `${reply}\n`.indexOf("\n", offset);
  return opensLine ? offset : lineStart;
}

/** A reply with the markers of the passage that it replaces. */
export function withMarkers(reply: string, syntax: NoteSyntax, target: Range): string {
  const original = syntax.text.slice(target.from, target.to);
  const all = markerCuts(syntax, target);
  const cuts = all.filter(({ marker }) => reply.split(marker).length < original.split(marker).length);
  if (cuts.length === 0) return reply;
  const deletions = cuts.map(({ from, to }) => deletion(from - target.from, to - target.from));
  const intoSent = offsetMap(deletions);
  const intoReply = offsetMap(wordDiff(applyChanges(original, deletions), reply));
  const insertions: Change[] = [];
  for (const cut of cuts) {
    const offset = intoReply(intoSent(cut.from - target.from, 1), cut.clingsTo === "line-end" ? 1 : -1);
    // Markers that open and close something have to keep their order.
    const at = Math.max(placeFor(cut, reply, offset), insertions.at(-1)?.from ?? 0);
    insertions.push(insertion(at, syntax.text.slice(cut.from, cut.to)));
  }
  return applyChanges(reply, insertions);
}

/** Replaces a range, but steps over each of its markers that the replacement holds too. */
export function changesAroundMarkers(syntax: NoteSyntax, target: Range, replacement: string): Change[] {
  const changes: Change[] = [];
  let from = target.from;
  let rest = replacement;
  for (const marker of markersIn(syntax, target)) {
    const source = syntax.text.slice(marker.from, marker.to);
    const at = rest.indexOf(source);
    if (at === -1) continue;
    changes.push({ from, to: marker.from, insert: rest.slice(0, at) });
    from = marker.to;
    rest = rest.slice(at + source.length);
  }
  return [...changes, { from, to: target.to, insert: rest }];
}
