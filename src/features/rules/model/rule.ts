/** Limits a rule to the notes whose path or property matches a regex, or keeps it out of them. */
export interface RuleScope {
  type: "path" | "property";
  value: string;
  exclude: boolean;
}

/** A rule as it is stored. */
export interface Rule {
  name: string;
  enabled: boolean;
  pattern: string;
  flags: string;
  /** CSS classes, in which `$1`, `$<name>` and `$&` stand for what was matched. */
  className: string;
  /** Whether the open and close parts hide. */
  hide: boolean;
  color: string;
  background: string;
  /** If not empty, matches are listed as annotations with this identifier. */
  identifier: string;
  /** The views in which matches are drawn. */
  reading: boolean;
  live: boolean;
  source: boolean;
  /** Whether it also searches code. */
  code: boolean;
  scopes: RuleScope[];
}

/** How a pattern marks its open and close parts. `(.*?)` stands for the part. */
export interface Tags {
  openTag: string;
  closeTag: string;
}

export interface RuleSettings extends Tags {
  list: Rule[];
  /** The property that scopes look at. */
  property: string;
}

export const MAX_RULES = 200;
export const MAX_PATTERN_LENGTH = 2000;
export const DEFAULT_TAGS: Tags = { openTag: "{{open:(.*?)}}", closeTag: "{{close:(.*?)}}" };
export const DEFAULT_PROPERTY = "regex_mark";

export const NEW_RULE: Rule = {
  name: "",
  enabled: true,
  pattern: "",
  flags: "gi",
  className: "",
  hide: true,
  color: "",
  background: "",
  identifier: "",
  reading: true,
  live: true,
  source: true,
  code: true,
  scopes: [],
};

const MAX_SHOWN_PATTERN = 60;

/** What a rule is called in lists and messages. */
export function ruleName({ name, pattern }: Pick<Rule, "name" | "pattern">): string {
  return name.trim() || (pattern.length > MAX_SHOWN_PATTERN ? `${pattern.slice(0, MAX_SHOWN_PATTERN)}…` : pattern);
}
