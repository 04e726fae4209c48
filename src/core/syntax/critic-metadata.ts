// How other tools sign CriticMarkup. These are the dialects:
//
//   json        {>>{"author":"Ana","time":1780000000}@@text<<}    Commentator
//   attributes  {author="Ana" date="2026-05-28">>text<<}          Track Changes
//   doubled     {{author="Ana">>text<<}}                          Relay Comments
//   name        {>>Ana: text<<}                                   Track Changes' older form, in comments only
//   handle      {>>@Ana (2026-05-28 09:45) | text<<}              Manuscript Markdown, in comments only
//   trailer     {>>text<<}{id="c1" by="Ana" at="2026-05-28"}      Roughdraft
import { foreignComment, isDate, isSigned, parseComment, signableName, type Signer } from "./thread";
import type { Delimited, ParsedComment } from "./types";

/** The source of a regex for the `key="value"` pairs between a brace and its sign. */
export const ATTRIBUTES = String.raw`(?:[A-Za-z][\w-]*="[^"{}\n]*"[ \t]*)+`;

const ATTRIBUTE = /([A-Za-z][\w-]*)="([^"]*)"/g;
const NAME = /^(\p{L}[\p{L}\p{M}\p{N}_.-]{0,29}):(?:\s+|$)/u;
/** What people put before a colon, and is nobody's name. */
const LABEL =
  /^(?:to-?do|fixme|fix|xxx|tbd|note|nb|ps|q|question|idea|warning|important|reminder|source|cite|citation|ref|see|check|typo|edit|update|comment|suggestion|example|e\.g\.|i\.e\.)$/i;
const HANDLE = /^@([^()|\n]{1,80}?)(?: \(([^()\n]{1,40})\))? \\?\|(?:\s+|$)/;
const TRAILER = new RegExp(String.raw`\{(?=[^{}\n]*\b(?:by|at)=")${ATTRIBUTES}\}`, "y");
const JSON_END = "}@@";
const LONGEST_JSON = 1000;
const MS_PER_SECOND = 1000;

export type CriticDialect = "json" | "attributes" | "doubled" | "name" | "handle" | "trailer";

export interface CriticMetadata {
  dialect: CriticDialect;
  author: string | null;
  date: string | null;
  done: boolean;
}

/** What stands before and after a comment's text. */
export type Envelope = readonly [opener: string, closer: string];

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

/** Where a closer that ends at this offset ends with the attributes that may follow it. */
export function trailerEnd(text: string, at: number): number {
  TRAILER.lastIndex = at;
  return TRAILER.test(text) ? TRAILER.lastIndex : at;
}

/** An opener and its closer, joined. Either may hold metadata. */
export function openerAndCloser(text: string, { from, innerFrom, innerTo, to }: Delimited): string {
  return text.slice(from, innerFrom) + text.slice(innerTo, to);
}

/** The signature that a comment's own text starts with. */
export function signatureInText(inner: string): (Omit<CriticMetadata, "done"> & { length: number }) | null {
  const [handle, author, date] = HANDLE.exec(inner) ?? [];
  if (handle) return { dialect: "handle", author: author!, date: dateOf(date), length: handle.length };
  const [name, word = ""] = NAME.exec(inner) ?? [];
  return name && !LABEL.test(word) ? { dialect: "name", author: word, date: null, length: name.length } : null;
}

const nameOf = (value: unknown): string | null =>
  typeof value === "string" ? value.replace(/\s+/g, " ").trim() || null : null;

const dateOf = (value: string | undefined): string | null => (value && isDate(value) ? value : null);

/** In UTC, so that a note reads the same on every device. */
function timeOf(seconds: unknown): string | null {
  const time = new Date(typeof seconds === "number" ? seconds * MS_PER_SECOND : NaN);
  return Number.isNaN(time.getTime()) ? null : dateOf(time.toISOString().replace(/\.\d+Z$/, "Z"));
}

/** @param opener From the first brace to where the text starts, and then the closer. Null for plain ones. */
export function metadataOf(opener: string): CriticMetadata | null {
  const jsonEnd = opener.indexOf(JSON_END);
  if (jsonEnd !== -1) {
    const fields = objectOf(opener.slice(opener.indexOf("{", 2), jsonEnd + 1)) ?? {};
    const done = (fields.done ?? fields.d) === true;
    return { dialect: "json", author: nameOf(fields.author ?? fields.a), date: timeOf(fields.time ?? fields.t), done };
  }
  // The first of a repeated key counts.
  const pairs = [...opener.matchAll(ATTRIBUTE)].map(([, key, value]) => [key!.toLowerCase(), value!] as const);
  if (pairs.length === 0) return null;
  const fields = new Map(pairs.reverse());
  if (/\}\{[a-z]/i.test(opener)) {
    const done = fields.get("status") === "resolved";
    return { dialect: "trailer", author: nameOf(fields.get("by")), date: dateOf(fields.get("at")), done };
  }
  const dialect = opener.startsWith("{{") ? "doubled" : "attributes";
  return { dialect, author: nameOf(fields.get("author")), date: dateOf(fields.get("date")), done: false };
}

/** The dialect that a comment is signed in. Null for a plain one, which may have Inkmark's own signature. */
export function commentDialect(opener: string, inner: string): CriticDialect | null {
  return metadataOf(opener)?.dialect ?? signatureInText(inner.trim())?.dialect ?? null;
}

/** Takes apart a CriticMarkup comment that is signed in any dialect, or not at all. */
export function parseCriticComment(opener: string, inner: string): ParsedComment {
  const { author = null, date = null } = metadataOf(opener) ?? {};
  if (author === null && isSigned(inner)) return parseComment(inner);
  const own = author === null ? signatureInText(inner) : null;
  return foreignComment({ author: own?.author ?? author, date: own?.date ?? date, text: inner.slice(own?.length) });
}

/** How a dialect signs a new comment. Null if it cannot spell the name. */
export function envelopeFor(dialect: CriticDialect, signer: Signer, done: boolean): Envelope | null {
  const author = signableName((signer.author ?? "").replaceAll('"', "'"));
  if (dialect === "json" && (author || done)) {
    // Only the day is known, and noon in UTC is that day nearly everywhere.
    const time = Date.parse(`${signer.date.slice(0, "YYYY-MM-DD".length)}T12:00:00Z`) / MS_PER_SECOND;
    return [`{>>${JSON.stringify({ ...(author && { author, time }), ...(done && { done }) })}@@`, "<<}"];
  }
  if (!author) return null;
  if (dialect === "attributes") return [`{author="${author}" date="${signer.date}">>`, "<<}"];
  if (dialect === "doubled") return [`{{author="${author}">>`, "<<}}"];
  if (dialect === "handle") return author.includes("|") ? null : [`{>>@${author} (${signer.date}) | `, "<<}"];
  // Roughdraft's attributes need ids from all over the note, so its threads get Inkmark's own signature.
  return dialect === "name" && signatureInText(`${author}:`) ? [`{>>${author}: `, "<<}"] : null;
}
