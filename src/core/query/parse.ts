export const FIELDS = ["id", "color", "kind", "has", "path", "file", "tag", "heading", "comment"] as const;
export type Field = (typeof FIELDS)[number];

export type QueryNode =
  | { type: "and" | "or"; parts: QueryNode[] }
  | { type: "not"; part: QueryNode }
  | { type: "term"; field: Field | null; value: string };

/** Its message is a hint for the user. */
export class QueryError extends Error {}

const MAX_LENGTH = 2000;
const MAX_DEPTH = 30;
const CHOICES: Partial<Record<Field, string[]>> = {
  kind: ["highlight", "annotation", "comment"],
  has: ["comment", "color", "id"],
};

const list = (words: readonly string[]): string => `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;

/** Terms side by side must all match, and that binds more tightly than OR. Null for a blank query. */
export function parseQuery(source: string): QueryNode | null {
  if (source.length > MAX_LENGTH) throw new QueryError(`A query may be up to ${MAX_LENGTH} characters long.`);
  if (source.trim() === "") return null;
  const parser = new Parser(source);
  const node = parser.alternatives(null, 0);
  if (parser.take(/\)/y)) throw new QueryError("There is a “)” without a “(” before it.");
  return node;
}

class Parser {
  #at = 0;

  constructor(private readonly source: string) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.source);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  alternatives(field: Field | null, depth: number): QueryNode {
    const groups = [this.#sequence(field, depth)];
    while (this.take(/OR/y)) groups.push(this.#sequence(field, depth));
    if (groups.some((group) => group.length === 0)) throw new QueryError(this.#whyEmpty(groups.length, depth));
    const parts = groups.map((group): QueryNode => (group.length === 1 ? group[0]! : { type: "and", parts: group }));
    return parts.length === 1 ? parts[0]! : { type: "or", parts };
  }

  #whyEmpty(groups: number, depth: number): string {
    if (groups > 1) return "OR needs something to search for on both sides.";
    return depth > 0 ? "There is nothing inside the parentheses." : "There is a “)” without a “(” before it.";
  }

  #sequence(field: Field | null, depth: number): QueryNode[] {
    const parts: QueryNode[] = [];
    while (this.take(/\s*/y) && !this.take(/(?=\)|OR(?:[\s()"]|$)|$)/y)) parts.push(this.#item(field, depth));
    return parts;
  }

  #item(field: Field | null, depth: number): QueryNode {
    if (depth > MAX_DEPTH) throw new QueryError(`A query may nest up to ${MAX_DEPTH} levels deep.`);
    if (this.take(/-/y)) {
      this.#expectValue("“-” needs a word right after it, to leave out.");
      return { type: "not", part: this.#item(field, depth + 1) };
    }
    if (this.take(/\(/y)) {
      const inner = this.alternatives(field, depth + 1);
      if (!this.take(/\)/y)) throw new QueryError("A “(” is missing its “)”.");
      return inner;
    }
    if (this.take(/["“”]/y)) {
      const phrase = this.take(/((?:\\[^]|[^"“”\\])*)["“”]/y);
      if (!phrase) throw new QueryError("A quotation mark is missing its partner.");
      if (phrase[1]!.trim() === "") throw new QueryError("There is nothing inside the quotation marks.");
      return term(field, phrase[1]!.replace(/\\([^])/g, "$1"));
    }
    const name = field ? undefined : this.take(/([a-z]+):(?!\/\/)/iy)?.[1];
    if (name === undefined) return term(field, this.take(/[^\s()]+/y)![0]);
    const named = FIELDS.find((known) => known === name.toLowerCase().replace("colour", "color"));
    if (!named) {
      throw new QueryError(
        `“${name}:” is not an operator. Use ${list(FIELDS.map((known) => known + ":"))}, or put it in quotation marks.`,
      );
    }
    this.take(/ */y);
    this.#expectValue(`“${name}:” needs a value after it.`);
    return this.#item(named, depth);
  }

  #expectValue(hint: string): void {
    if (this.take(/(?=[\s)]|$)/y)) throw new QueryError(hint);
  }
}

function term(field: Field | null, value: string): QueryNode {
  const choices = field && CHOICES[field];
  if (!choices) return { type: "term", field, value };
  const choice = value.toLowerCase().replace("colour", "color").replace(/s$/, "");
  if (!choices.includes(choice)) throw new QueryError(`“${field}:” takes ${list(choices)}, not “${value}”.`);
  return { type: "term", field, value: choice };
}
