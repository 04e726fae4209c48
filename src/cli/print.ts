// What the commands print. Neither a note's text nor a file's name may steer the terminal.
import { printable, printableJson } from "../core/text/terminal";

export const DRY_RUN = " (dry run, nothing was written)";

const asLines = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join("");

export function printLines(lines: readonly string[]): void {
  process.stdout.write(asLines(lines));
}

export function printErrors(lines: readonly string[]): void {
  process.stderr.write(asLines(lines));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${printableJson(value)}\n`);
}

/** A file or a pipe gets the very text. */
export function printNote(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.split("\n").map(printable).join("\n") : text);
}
