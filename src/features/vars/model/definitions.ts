// The lines of a `:::vars` block. Notes come from other people: a value is a checked colour, a checked size or a word.
import { checkColor, checkSize } from "../../../core/looks/values";

type Section = "color" | "text" | null;

export type Definition =
  | { kind: "color"; key: string; color: string }
  | { kind: "style"; key: string; style: string }
  | { kind: "variable"; name: string; value: string; isColor: boolean };

export interface VarsLine {
  /** Where the line ends, not counting spaces. */
  end: number;
  definition?: Definition;
  /** Why the line is not used. */
  problem?: string;
}

/** Whether the app or a theme has a CSS variable of this name, given without its `--`. */
export type IsTaken = (name: string) => boolean;

const MAX_DEFINITIONS = 200;
const SYMBOLS = /^[\p{P}\p{S}]{2}$/u;
const LETTERS = /^[\p{L}\p{M}]{2,40}$/u;
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,59}$/u;
/** Obsidian would take the line itself for the start of a formula or a comment, and a backslash escapes. */
const RESERVED = /\$\$|%%|[`\\]/;

export function isLetterKey(key: string): boolean {
  return LETTERS.test(key);
}

/** `== = red` has to be cut at its last `=`, and `title = ==` at its first. */
export function splitAssignment(line: string): { key: string; value: string } | null {
  const match = /^(\S+)\s+=(.*)$/.exec(line) ?? /^(\S{2,}?)=(.*)$/.exec(line);
  return match && { key: match[1]!, value: match[2]!.trim() };
}

function variable(name: string, value: string, section: Section, isTaken: IsTaken): Definition | string {
  if (/^inkmark-/i.test(name) || isTaken(name)) {
    return `--${name} belongs to Obsidian, a theme or a plugin, so a note cannot set it. Choose another name.`;
  }
  const isSize = /size$/i.test(name);
  // `123` is a size and a colour too.
  const color = isSize || (section !== "color" && /^\d+$/.test(value)) ? null : checkColor(value);
  const checked = color ?? checkSize(value);
  if (checked) return { kind: "variable", name, value: checked, isColor: color !== null };
  return `“${value}” is not ${isSize ? "" : "a colour or "}a size of up to 200px, such as 24 or 1.5em.`;
}

function wrapper(key: string, value: string, section: Section): Definition | string {
  if (RESERVED.test(key)) return `${key} cannot be a wrapper, because Markdown needs it.`;
  const color = section === "text" ? null : checkColor(value);
  if (color) return { kind: "color", key, color };
  if (section !== "color" && NAME.test(value)) return { kind: "style", key, style: value };
  if (section === "text") return `“${value}” is not a style. Write one word, such as bold. Colours go under ##colors.`;
  return `“${value}” is not a colour. Write #ef4444, teal or rgb(0 128 128).`;
}

function define(key: string, value: string, section: Section, isTaken: IsTaken): Definition | string {
  if (value === "") return "There is no value after the =.";
  if (SYMBOLS.test(key)) return wrapper(key, value, section);
  if (!NAME.test(key))
    return `“${key}” is no wrapper or name. Write two symbols, such as () or "", or letters, such as hh.`;
  // The named form has the wrapper on the right: `title = ^^`.
  if (section !== "color" && (SYMBOLS.test(value) || /^(\p{L})\1$/u.test(value))) return wrapper(value, key, "text");
  const isSize = checkSize(value) !== null && /^[\d.]/.test(value) && !(section === "color" && checkColor(value));
  return isLetterKey(key) && !isSize ? wrapper(key, value, section) : variable(key, value, section, isTaken);
}

/** Every line that defines something or is wrong. Fences are passed over, so the text may have them or not. */
export function parseVars(text: string, isTaken: IsTaken): VarsLine[] {
  const lines: VarsLine[] = [];
  let section: Section = null;
  for (const { 0: raw, index } of text.matchAll(/.+/g)) {
    const line = raw.trim();
    const end = index + raw.trimEnd().length;
    const assignment = splitAssignment(line);
    const header = /^##\s*(\p{L}+)$/u.exec(line)?.[1]?.toLowerCase();
    if (assignment && lines.length >= MAX_DEFINITIONS) {
      lines.push({ end, problem: `A block holds up to ${MAX_DEFINITIONS} definitions.` });
    } else if (assignment) {
      const result = define(assignment.key, assignment.value, section, isTaken);
      lines.push(typeof result === "string" ? { end, problem: result } : { end, definition: result });
    } else if (header !== undefined) {
      section = /^colou?rs?$/.test(header) ? "color" : header === "text" ? "text" : null;
      if (!section) lines.push({ end, problem: "The sections are ##colors and ##text." });
    } else if (/^:::(?:\s*vars)?$/i.test(line)) section = null;
    else if (!/^(?:#|\/\/|$)/.test(line)) lines.push({ end, problem: "Write a key, = and a value, such as () = red." });
  }
  return lines;
}

/** The colour that a line defines, if any. */
export function colorOf({ definition }: VarsLine): string | null {
  if (definition?.kind === "color") return definition.color;
  return definition?.kind === "variable" && definition.isColor ? definition.value : null;
}
