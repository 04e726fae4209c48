// A marker is a `%%…%%` or `<!--…-->` that a program wrote or reads. It is not a comment.
import { KNOWN_MARKERS, type KnownMarker, type MarkerForm } from "./marker-table";

const DELIMITERS = [
  { form: "percent", opener: "%%", closer: "%%" },
  { form: "html", opener: "<!--", closer: "-->" },
] as const;

/**
 * @param inner The text between the delimiters, untrimmed and without line prefixes.
 * @param ownPatterns The user's own patterns.
 */
export function isMarkerText(form: "percent" | "html", inner: string, ownPatterns: readonly string[]): boolean {
  const text = inner.trim();
  if (text === "") return false;
  const matches = (known: KnownMarker): boolean =>
    (known.form === form || known.form === "either") &&
    (known.padded ? inner !== text && known.shape.test(inner) : known.shape.test(text));
  return KNOWN_MARKERS.some(matches) || ownPatterns.some((pattern) => matchesOwnPattern(pattern.trim(), form, text));
}

/** A pattern that was typed with its delimiters holds for that form alone, so `<!--*-->` leaves `%%` comments be. */
function matchesOwnPattern(pattern: string, form: MarkerForm, text: string): boolean {
  const typed = DELIMITERS.find(({ opener, closer }) => pattern.startsWith(opener) || pattern.endsWith(closer));
  if (!typed) return matchesWildcards(pattern, text);
  const opened = pattern.startsWith(typed.opener) ? pattern.slice(typed.opener.length) : pattern;
  const bare = opened.endsWith(typed.closer) ? opened.slice(0, -typed.closer.length) : opened;
  return typed.form === form && matchesWildcards(bare.trim(), text);
}

/** The earliest place for each piece is always the best one, so nothing is tried twice, as it would be in a regex. */
function matchesWildcards(pattern: string, text: string): boolean {
  const [first = "", ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first) || !text.endsWith(last)) return false;
  let at = first.length;
  for (const piece of pieces) {
    const found = text.indexOf(piece, at);
    if (found === -1) return false;
    at = found + piece.length;
  }
  return at <= text.length - last.length;
}
