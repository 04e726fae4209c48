// Other tools put an author and a date into CriticMarkup's opener: `{author="Ana"++` or `{++{"author":"Ana"}@@`.

/** The source of a regex for the `key="value"` pairs between a brace and its sign. */
export const ATTRIBUTES = String.raw`(?:[A-Za-z][\w-]*="[^"{}\n]*"[ \t]*)+`;

const JSON_END = "}@@";
const LONGEST_JSON = 1000;

function objectOf(json: string): Record<string, unknown> | null {
  try {
    return JSON.parse(json) as Record<string, unknown>;
  } catch {
    return null;
  }
}

/** Where the text starts that follows a sign at this offset: after a JSON object and its `@@`, if they are there. */
export function metadataEnd(text: string, at: number): number {
  if (text[at] !== "{" || (text[at + 1] !== '"' && text[at + 1] !== "}")) return at;
  const head = text.slice(at, at + LONGEST_JSON);
  const end = head.indexOf(JSON_END);
  return end !== -1 && objectOf(head.slice(0, end + 1)) ? at + end + JSON_END.length : at;
}
