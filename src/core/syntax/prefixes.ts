// What a line has to start with to be inside a quote, a list item or a footnote.
import { TAB_SIZE } from "./block-lines";
import type { NoteSyntax } from "./note-syntax";
import type { Container } from "./types";

const LIST_MARKER = /^\S+(?: {1,4}(?! )|[ \t])?/;

/** What a further line of this container starts with. It lines up with the container's first line. */
export function prefixOf({ text, lines }: NoteSyntax, container: Container | null): string {
  if (!container) return "";
  const before = text.slice(lines.start(lines.lineAt(container.from)), container.from);
  // The first space after a `>` is the quote's, so `>- a` needs one more than it has.
  const outer = before.replace(/>(?! )/g, "> ").replace(/[^>\t]/g, " ");
  if (container.kind === "admonition") return outer;
  if (container.kind === "quote") return `${outer}> `;
  if (container.kind === "footnote") return outer + " ".repeat(TAB_SIZE);
  const marker = LIST_MARKER.exec(text.slice(container.from, container.to))![0];
  return outer + marker.replace(/[^\t]/g, " ");
}

/** Puts the prefix before each line after the first. A blank line gets no trailing spaces. */
export function withPrefix(text: string, prefix: string): string {
  const [first, ...later] = text.split("\n");
  return [first, ...later.map((line) => (line.trim() ? prefix + line : prefix.trimEnd()))].join("\n");
}

/** Takes as much of the prefix off a line as the line has. */
export function withoutPrefix(line: string, prefix: string): string {
  let rest = line;
  for (const part of prefix.match(/\s*> ?|\s+/g) ?? []) {
    const columns = part.replaceAll("\t", " ".repeat(TAB_SIZE)).length;
    rest = part.includes(">") ? rest.replace(/^\s*> ?/, "") : withoutIndent(rest, columns);
  }
  return rest;
}

function withoutIndent(line: string, columns: number): string {
  let at = 0;
  for (let column = 0; column < columns && (line[at] === " " || line[at] === "\t"); at++) {
    column += line[at] === "\t" ? TAB_SIZE : 1;
  }
  return line.slice(at);
}
