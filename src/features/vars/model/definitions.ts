// Reads the lines of a `:::vars` block. `() = red` gives a wrapper a colour, `^^ = header` gives one a style, and
// `title_size = 24` sets a CSS variable. Notes can come from other people, so only a checked colour, a checked size or a
// single word is ever accepted as a value.
import { checkColor, checkSize } from "../../../core/looks/values";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { t } from "../../../i18n";

/** The `##colors` or `##text` heading that a line is under, if any. */
type VarsSection = "color" | "text" | null;

export type VarsDefinition =
  | { kind: "color"; key: string; color: string }
  | { kind: "style"; key: string; style: string }
  | { kind: "variable"; name: string; value: string; isColor: boolean };

export interface VarsLine {
  /** Where the line ends, not counting spaces. */
  end: number;
  definition?: VarsDefinition;
  /** Why the line is not used. */
  problem?: string;
}

/** Whether the app or a theme has a CSS variable of this name, given without its `--`. */
export type IsTaken = (name: string) => boolean;

const MAX_DEFINITIONS = 200;
/** The keys of wrappers: an opening and a closing symbol, or a word that stands on both sides. */
const SYMBOLS = /^[\p{P}\p{S}]{2}$/u;
const LETTERS = /^[\p{L}\p{M}]{2,40}$/u;
const DOUBLED_LETTER = /^(\p{L})\1$/u;
/** The name of a style or a variable. */
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,59}$/u;
/** Obsidian would take the line itself for the start of a formula or a comment, and a backslash escapes. */
const RESERVED = /\$\$|%%|[`\\]/;
const FENCE_LINE = /^:::(?:\s*vars)?$/i;
const REMARK_OR_BLANK = /^(?:#|\/\/|$)/;

export function isLetterKey(key: string): boolean {
  return LETTERS.test(key);
}

/** `== = red` has to be cut at its last `=`, and `title = ==` at its first. */
export function splitAssignment(line: string): { key: string; value: string } | null {
  const match = /^(\S+)\s+=(.*)$/.exec(line) ?? /^(\S{2,}?)=(.*)$/.exec(line);
  return match && { key: match[1]!, value: match[2]!.trim() };
}

function variable(name: string, value: string, section: VarsSection, isTaken: IsTaken): VarsDefinition | Refusal {
  if (/^inkmark-/i.test(name) || isTaken(name)) {
    return {
      refused: t("--{name} belongs to Obsidian, a theme or a plugin, so a note cannot set it. Choose another name.", {
        name,
      }),
    };
  }
  const isSize = /size$/i.test(name);
  // `123` could be a size or a colour. It is a colour only under `##colors`.
  const color = isSize || (section !== "color" && /^\d+$/.test(value)) ? null : checkColor(value);
  const checked = color ?? checkSize(value);
  if (checked) return { kind: "variable", name, value: checked, isColor: color !== null };
  if (isSize) return { refused: t("“{value}” is not a size of up to 200px, such as 24 or 1.5em.", { value }) };
  return { refused: t("“{value}” is not a colour or a size of up to 200px, such as 24 or 1.5em.", { value }) };
}

function wrapper(key: string, value: string, section: VarsSection): VarsDefinition | Refusal {
  if (RESERVED.test(key)) return { refused: t("{key} cannot be a wrapper, because Markdown needs it.", { key }) };
  const color = section === "text" ? null : checkColor(value);
  if (color) return { kind: "color", key, color };
  if (section !== "color" && NAME.test(value)) return { kind: "style", key, style: value };
  if (section === "text") {
    return {
      refused: t("“{value}” is not a style. Write one word, such as bold. Colours go under ##colors.", { value }),
    };
  }
  return { refused: t("“{value}” is not a colour. Write #ef4444, teal or rgb(0 128 128).", { value }) };
}

function define(key: string, value: string, section: VarsSection, isTaken: IsTaken): VarsDefinition | Refusal {
  if (value === "") return { refused: t("There is no value after the =.") };
  if (SYMBOLS.test(key)) return wrapper(key, value, section);
  if (!NAME.test(key)) {
    return {
      refused: t('“{key}” is no wrapper or name. Write two symbols, such as () or "", or letters, such as hh.', {
        key,
      }),
    };
  }
  // The named form has the wrapper on the right: `title = ^^`.
  if (section !== "color" && (SYMBOLS.test(value) || DOUBLED_LETTER.test(value))) return wrapper(value, key, "text");
  // A key of letters could be either: `hh = red` is a wrapper, and `gap = 4` is a variable.
  const isSize = checkSize(value) !== null && /^[\d.]/.test(value) && !(section === "color" && checkColor(value));
  return isLetterKey(key) && !isSize ? wrapper(key, value, section) : variable(key, value, section, isTaken);
}

function sectionNamed(header: string): VarsSection {
  if (/^colou?rs?$/.test(header)) return "color";
  return header === "text" ? "text" : null;
}

/** Every line that defines something or is wrong. Fences are passed over, so the text may have them or not. */
export function parseVars(text: string, isTaken: IsTaken): VarsLine[] {
  const lines: VarsLine[] = [];
  let section: VarsSection = null;
  for (const { 0: raw, index } of text.matchAll(/.+/g)) {
    const line = raw.trim();
    const end = index + raw.trimEnd().length;
    const assignment = splitAssignment(line);
    const header = /^##\s*(\p{L}+)$/u.exec(line)?.[1]?.toLowerCase();
    if (assignment && lines.length >= MAX_DEFINITIONS) {
      lines.push({ end, problem: t("A block holds up to {limit} definitions.", { limit: MAX_DEFINITIONS }) });
    } else if (assignment) {
      const result = define(assignment.key, assignment.value, section, isTaken);
      lines.push(isRefusal(result) ? { end, problem: result.refused } : { end, definition: result });
    } else if (header !== undefined) {
      section = sectionNamed(header);
      if (!section) lines.push({ end, problem: t("The sections are ##colors and ##text.") });
    } else if (FENCE_LINE.test(line)) {
      section = null;
    } else if (!REMARK_OR_BLANK.test(line)) {
      lines.push({ end, problem: t("Write a key, = and a value, such as () = red.") });
    }
  }
  return lines;
}

/** The colour that a line defines, if any. */
export function definedColor({ definition }: VarsLine): string | null {
  if (definition?.kind === "color") return definition.color;
  return definition?.kind === "variable" && definition.isColor ? definition.value : null;
}
