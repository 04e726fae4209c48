// Searching without regard to case, accents and the shape of quotes: by folding both sides, or, to find the term in text as it is written,
// by a regex that allows for them.
import { escapeRegExp } from "./strings";

/** Accents, and Hebrew and Arabic vowel points. Other scripts' combining marks make different letters. */
const ACCENT = "[\\u0300-\\u036f\\u0591-\\u05bd\\u064b-\\u065f]";
/** Only on letters: the stroke of ≠ is no accent. */
const ALL_ACCENTS = new RegExp(`(\\p{L})${ACCENT}+`, "gu");
/** Letters whose stroke Unicode does not decompose. */
const STROKED: Record<string, string> = { ø: "o", ł: "l", đ: "d", ħ: "h", ı: "i", ς: "σ" };
/** Keyboards and typography spell these in several ways. */
const APOSTROPHE = /['‘’ʼ]/g;
const QUOTATION_MARK = /["“”„]/g;
/** Latin, Greek and Cyrillic; Arabic's hamza forms; and the extended Latin and Greek. */
const ACCENTED_BLOCKS: readonly [first: number, last: number][] = [
  [0xc0, 0x52f],
  [0x622, 0x626],
  [0x1e00, 0x1fff],
];

export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^\0-\x7f]/.test(lower)) return lower;
  const bare = lower.normalize("NFD").replace(ALL_ACCENTS, "$1").normalize("NFC");
  const straight = bare.replace(APOSTROPHE, "'").replace(QUOTATION_MARK, '"');
  return straight.replace(/[øłđħıς]/g, (letter) => STROKED[letter]!).replaceAll("ß", "ss");
}

let variants: Map<string, string> | undefined;

function variantsOf(letter: string): string {
  if (!variants) {
    variants = new Map();
    for (const [first, last] of ACCENTED_BLOCKS) {
      for (let code = first; code <= last; code++) {
        const char = String.fromCharCode(code);
        const base = fold(char);
        if (base !== char) variants.set(base, (variants.get(base) ?? "") + char);
      }
    }
  }
  return variants.get(letter) ?? "";
}

function letterSource(letter: string): string {
  if (/\s/.test(letter)) return "\\s+";
  if (letter === "'") return APOSTROPHE.source;
  if (letter === '"') return QUOTATION_MARK.source;
  if (!/\p{L}/u.test(letter)) return escapeRegExp(letter);
  const decomposed = letter.normalize("NFD");
  return decomposed === letter ? `[${letter}${variantsOf(letter)}]${ACCENT}*` : `(?:${letter}|${decomposed})`;
}

/** The source of a regex, for the `iu` flags, that finds a term whatever its case and accents. */
export function termSource(term: string): string {
  const parts = fold(term).match(/ss|\s+|[^]/gu) ?? [];
  const lenient = parts.map((part) => (part === "ss" ? `(?:ß|${letterSource("s").repeat(2)})` : letterSource(part)));
  return `${lenient.join("")}|${escapeRegExp(term)}`;
}
