export const DEFAULT_TEMPLATE = "- {{text}} ({{link}})\n\t- {{comment}}";

export const PLACEHOLDERS = [
  ...["text", "plain", "comment", "comments", "id", "color", "kind", "heading"],
  ...["note", "path", "line", "link", "noteId", "stableLink"],
] as const;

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

export function templateProblem(template: string): string | undefined {
  const names = placeholdersOf(template);
  const unknown = names.find((name) => !canonical(name));
  if (unknown) return `{{${unknown}}} is not a placeholder.`;
  return names.length === 0 ? "The template needs at least one placeholder, such as {{text}}." : undefined;
}

/**
 * A template as a function. A line whose placeholders are all empty is left out, one with `{{comment}}` is repeated
 * for each comment, and a value of several lines stays inside its line's quote or list item.
 */
export function compileTemplate(template: string): (values: TemplateValues, comments: readonly string[]) => string {
  const lines = template.split(/\r\n?|\n/).map((source) => {
    const parts = source
      .split(PLACEHOLDER)
      .map((part, index) => (index % 2 === 0 ? { literal: part } : { name: canonical(part), literal: `{{${part}}}` }));
    const prefix = /^(?:[\s>]|[-*+] |\d+[.)] )*/.exec(source)![0].replace(/[^\s>]/g, " ");
    return { parts, prefix, names: parts.flatMap((part) => part.name ?? []) };
  });
  return (values, comments) =>
    lines
      .flatMap(({ parts, prefix, names }) =>
        (names.includes("comment") && comments.length > 0 ? comments : [""]).flatMap((comment) => {
          const valueOf = (name: string): string => (name === "comment" ? comment : (values[name] ?? ""));
          if (names.length > 0 && names.every((name) => valueOf(name) === "")) return [];
          return parts
            .map(({ name, literal }) => (name ? valueOf(name).replaceAll("\n", "\n" + prefix) : literal))
            .join("");
        }),
      )
      .join("\n");
}
