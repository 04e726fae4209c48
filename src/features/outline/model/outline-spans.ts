import type { Look, Span, ViewKind } from "../../../core/looks/span";
import type { NoteSyntax } from "../../../core/syntax/note-syntax";
import { isProseLine } from "../../../core/syntax/prose-lines";
import type { Range } from "../../../core/text/ranges";

/** Dashes, a space, and text that is no task's box. */
const ITEM = /(-+)[ \t]+(?!\[[^\n]\](?:\s|$))(?=\S)/y;
const BULLETS = ["•", "◦", "▸", "▹", "▪", "▫"];
/** Deeper levels are indented and faded no further. */
const MAX_LEVEL = 12;

function spansOfLine(syntax: NoteSyntax, line: number, view: ViewKind): Span[] {
  const from = syntax.lines.start(line);
  const to = syntax.lines.end(line);
  ITEM.lastIndex = from;
  const dashes = ITEM.exec(syntax.text)?.[1]?.length;
  const textFrom = ITEM.lastIndex;
  if (!dashes || !isProseLine(syntax, line)) return [];

  const level = Math.min(dashes, MAX_LEVEL);
  // In Reading view a single dash makes a list item, which has its own bullet and indents the lines that follow it.
  const depth = view === "reading" ? syntax.blockAt(to)!.depth : 0;
  const inList = depth > 0;
  const look = {
    classes: ["inkmark-outline", ...(inList ? ["inkmark-outline-listed"] : []), `rv-level-${level}`],
    css: { "--inkmark-level": String(level), ...(inList && { "--inkmark-depth": String(depth) }) },
  };
  if (inList && level === 1) return [{ ...look, from: textFrom, to }];
  const bullet: Span = {
    from: textFrom,
    to: textFrom,
    classes: ["inkmark-outline-bullet", `rv-bullet-${level}`],
    standIn: BULLETS[(level - 1) % BULLETS.length],
    delimiters: [{ from, to: textFrom }],
    delimiterLook: { classes: ["inkmark-delimiter"] },
    revealByLine: true,
  };
  return [{ ...look, from, to, wholeLine: true }, bullet];
}

/** The levels that lines starting with `-`, `--`, `---` and so on make. Only running text has them. */
export function outlineSpans(syntax: NoteSyntax, range: Range, view: ViewKind): Span[] {
  const { lines } = syntax;
  const spans: Span[] = [];
  const last = lines.lineAt(range.to);
  for (let line = lines.lineAt(range.from); line <= last; line++) {
    spans.push(...spansOfLine(syntax, line, view));
  }
  return spans;
}

/**
 * Reading view indents a list as the theme says, and the lines after a blank line not at all. For their levels to line
 * up, each list around an outline's lines is given the outline's own indent.
 */
export function listSpans(outline: readonly Span[]): Span[] {
  /** Matches a list that lies inside this many others, or more. */
  const listIn = (others: number): string => `${"li ".repeat(others)}:is(ul, ol)`;
  const lookAt = (depth: number): Look & Pick<Span, "adopts"> => ({
    classes: ["inkmark-outline-list"],
    adopts: `${listIn(depth)}:not(${listIn(depth + 1)})`,
  });
  return outline.flatMap(({ from, to, css }) =>
    Array.from({ length: Number(css?.["--inkmark-depth"] ?? 0) }, (_, depth) => ({ ...lookAt(depth), from, to })),
  );
}
