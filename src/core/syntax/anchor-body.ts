// The body of a Document Comments thread: a header, and then a line for each entry or reaction.
//
//   <!--co:k7 by:Ana at:2026-05-28T09:00:00.000Z status:open quote:"pears"
//   Ana (2026-05-28T09:00:00.000Z): Which kind?\nAny will do.
//   +@0 👍 Ben
//   -->
import type { Range } from "../text/ranges";
import { commentOf, isSigned } from "./thread";

export const BODY_OPENER = "<!--co:";

/** The name under which that plugin writes for a user who has given none. */
export const NOBODY = "me";

const FIELD = /\b(\w+):(?:"([^"]*)"|(\S+))/g;
const REACTION = /^\+\s*(?:@(\d+)\s+)?\S+\s+\S/;
const ENTRY = /^([^:]*?\S)(?:\s\(([^()]{0,60})\))?:\s?/;
const ESCAPES: Record<string, string> = { n: "\n", r: "", "\\": "\\" };

export interface BodyField extends Range {
  value: string;
}

export interface BodyEntry extends Range {
  author: string;
  time: string | undefined;
  /** Where its text starts, after the name and time. */
  textFrom: number;
  text: string;
}

export interface BodyReaction extends Range {
  /** The index of the entry that it is about. */
  entry: number;
}

export interface AnchorBody {
  headerEnd: number;
  fields: Map<string, BodyField>;
  entries: BodyEntry[];
  reactions: BodyReaction[];
}

function unescaped(text: string): string {
  return text.replace(/\\([nr\\])/g, (_, char: string) => ESCAPES[char]!).replaceAll("--\u200B>", "-->");
}

/** An entry's text as a body spells it. */
export function escapedEntry(text: string): string {
  return text
    .replaceAll("\\", "\\\\")
    .replace(/\r\n?|\n/g, "\\n")
    .replaceAll("-->", "--\u200B>");
}

/** Reads what stands in a range of a text, between `<!--` and `-->`. */
export function readBody(text: string, inner: Range): AnchorBody {
  const [header = "", ...lines] = text.slice(inner.from, inner.to).split("\n");
  const body: AnchorBody = { headerEnd: inner.from + header.length, fields: new Map(), entries: [], reactions: [] };
  for (const { 0: whole, 1: key, 2: quoted, 3: bare, index } of header.matchAll(FIELD)) {
    const from = inner.from + index;
    body.fields.set(key!, { from, to: from + whole.length, value: quoted ?? bare! });
  }
  let to = body.headerEnd;
  for (const line of lines) {
    const from = to + 1;
    to = from + line.length;
    if (line.trim() === "") continue;
    const reaction = REACTION.exec(line);
    const [head = "", author = "", time] = ENTRY.exec(line) ?? [];
    const last = body.entries.at(-1);
    if (reaction) body.reactions.push({ from, to, entry: Number(reaction[1] ?? 0) });
    else if (head || !last) {
      const words = unescaped(line.slice(head.length));
      body.entries.push({ from, to, author: author.trim(), time, textFrom: from + head.length, text: words });
    } else {
      // Early versions let an entry run over several lines.
      last.text += `\n${unescaped(line)}`;
      last.to = to;
    }
  }
  return body;
}

/** An entry as a comment of a thread. A signature needs a date, which the header has for the first entry. */
export function commentOfEntry({ fields, entries }: AnchorBody, entry: BodyEntry): string {
  const { author, time } = entry;
  const text = entry.text.trim();
  if (text === "") return "";
  const isNamed = author !== "" && author !== NOBODY;
  const date = time ?? (isNamed && entry === entries[0] ? fields.get("at")?.value : undefined);
  const signed = commentOf({ author: isNamed ? author : null, date: date ?? null, text });
  if (date !== undefined && isSigned(signed)) return signed;
  return isNamed ? `${author}: ${text}` : text;
}

/** The field that says that the thread is resolved, if it does. */
export function resolvedField({ fields }: AnchorBody): BodyField | undefined {
  const status = fields.get("status");
  return status?.value === "resolved" ? status : undefined;
}
