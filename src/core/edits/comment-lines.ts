// A comment is written on one line and read as inline Markdown, which knows neither indents nor fenced code.
// So an indent is spelled in no-break spaces, and each line of a fenced block as inline code.
import { parseComment } from "../syntax/thread";
import { backticksAround } from "../wrap/layers";

const NO_BREAK_SPACE = "\u00a0";
const TAB = "    ";
const FENCE = /^(.*?)(`{3,}|~{3,})[^`~]*$/;

export function typedLines(typed: string): string[] {
  return typed
    .trim()
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line) => line.trimEnd());
}

/** @param spell Spells what follows the indent. */
export function withFirmIndent(line: string, spell = (words: string): string => words): string {
  const words = line.trimStart();
  const indent = line.slice(0, line.length - words.length).replaceAll("\t", TAB);
  return words === "" ? "" : NO_BREAK_SPACE.repeat(indent.length) + spell(words);
}

function asInlineCode(code: string): string {
  const ticks = backticksAround(code, 1);
  return code.includes("`") ? `${ticks} ${code} ${ticks}` : ticks + code + ticks;
}

/** The closed block of code that opens on a line. Only a signature may stand before its fence. */
function blockAt(lines: readonly string[], first: number): { signature: string; last: number } | null {
  const [, before = "", fence] = FENCE.exec(lines[first]!) ?? [];
  if (!fence || parseComment(before.trim()).text !== "") return null;
  const closer = new RegExp(`^\\s*${fence}+$`);
  const last = lines.findIndex((line, index) => index > first && closer.test(line));
  return last > first + 1 ? { signature: before.trimStart(), last } : null;
}

/** Lines that read as the typed ones do, once they are joined by `<br>`. */
export function inlineLines(lines: readonly string[]): string[] {
  const result: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const block = blockAt(lines, at);
    if (block) {
      const [first = "", ...rest] = lines.slice(at + 1, block.last).map((line) => withFirmIndent(line, asInlineCode));
      result.push(block.signature + first, ...rest);
      at = block.last;
    } else result.push(withFirmIndent(lines[at]!));
  }
  return result;
}
