import { t } from "../../i18n";
import type { Refusal } from "../refusal";
import { parseComment } from "../syntax/thread";
import type { ParsedComment } from "../syntax/types";
import { keptApart } from "./escape";
import { placeFinder, type TemplatePlace } from "./places";

export const DEFAULT_TEMPLATE = "- {{text}} ({{link}})\n\t- {{comment}}";

export const PLACEHOLDERS = [
  ...["text", "plain", "context", "comment", "comments", "thread", "author", "date", "remark", "done"],
  ...["id", "color", "kind", "heading", "old", "new"],
  ...["note", "path", "line", "link", "noteId", "stableLink"],
] as const;

/** A line that holds one of these is written once for each comment. */
const PER_COMMENT = ["comment", "author", "date", "remark"];

const NO_COMMENT = parseComment("");

const ALIASES: Record<string, string> = { identifier: "id", colour: "color" };
const PLACEHOLDER = /\{\{ *([A-Za-z]+) *\}\}/g;

export type TemplateValues = Record<string, string>;

function canonical(name: string): string | undefined {
  const lower = name.toLowerCase();
  return PLACEHOLDERS.find((known) => known.toLowerCase() === (Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower));
}

/** The placeholders in a template; an unknown one is returned as typed. */
export function placeholdersOf(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map((match) => canonical(match[1]!) ?? match[1]!);
}

/** Null if the template can be used. */
export function checkTemplate(template: string): Refusal | null {
  const names = placeholdersOf(template);
  const unknown = names.find((name) => !canonical(name));
  if (unknown) return { refused: t("{placeholder} is not a placeholder.", { placeholder: `{{${unknown}}}` }) };
  if (names.length > 0) return null;
  return { refused: t("The template needs at least one placeholder, such as {example}.", { example: "{{text}}" }) };
}

/** Spells a placeholder's value for its place. `comment` is the one that the line is being written for. */
export type WriteValue = (name: string, place: TemplatePlace, comment: ParsedComment) => string;

type TemplatePart = { literal: string } | { name: string; place: TemplatePlace };

interface TemplateLine {
  parts: TemplatePart[];
  /** What keeps a further line inside this one's quote or list item. */
  prefix: string;
  repeats: boolean;
}

function readTemplate(template: string): TemplateLine[] {
  const sources = template.split(/\r\n?|\n/);
  const placeAt = placeFinder(sources.join("\n").replace(PLACEHOLDER, (whole) => "x".repeat(whole.length)));
  let lineStart = 0;
  return sources.map((source) => {
    const parts: TemplatePart[] = [];
    let at = 0;
    for (const match of source.matchAll(PLACEHOLDER)) {
      const name = canonical(match[1]!);
      if (!name) continue;
      parts.push({ literal: source.slice(at, match.index) }, { name, place: placeAt(lineStart + match.index) });
      at = match.index + match[0].length;
    }
    parts.push({ literal: source.slice(at) });
    lineStart += source.length + 1;
    const prefix = /^(?:[\s>]|[-*+] |\d+[.)] )*/.exec(source)![0].replace(/[^\s>]/g, " ");
    return { parts, prefix, repeats: placeholdersOf(source).some((name) => PER_COMMENT.includes(name)) };
  });
}

/** A line with its values, or null if they are all empty. It is built from its end, as a value is escaped by what follows it. */
function fillLine({ parts, prefix }: TemplateLine, write: WriteValue, comment: ParsedComment): string | null {
  const pieces = parts.map((part) => ("name" in part ? write(part.name, part.place, comment) : part.literal));
  const values = pieces.filter((_piece, index) => "name" in parts[index]!);
  if (values.length > 0 && values.every((value) => value === "")) return null;
  return parts.reduceRight((following, part, index) => {
    if ("literal" in part) return part.literal + following;
    const isFree = part.place.kind === "prose" && part.place.delimiters === "";
    const value = isFree ? keptApart(pieces[index]!, following) : pieces[index]!;
    return value.replaceAll("\n", "\n" + prefix) + following;
  }, "");
}

/**
 * A template as a function. A line whose placeholders are all empty is left out, one with `{{comment}}` is repeated
 * for each comment, and a value of several lines stays inside its line's quote or list item.
 */
export function compileTemplate(template: string): (write: WriteValue, comments: readonly ParsedComment[]) => string {
  const lines = readTemplate(template);
  return (write, comments) =>
    lines
      .flatMap((line) =>
        (line.repeats && comments.length > 0 ? comments : [NO_COMMENT]).flatMap(
          (comment) => fillLine(line, write, comment) ?? [],
        ),
      )
      .join("\n");
}
