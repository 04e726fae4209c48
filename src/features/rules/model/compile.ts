import { checkColor } from "../../../core/looks/values";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { isIdentifier } from "../../../core/syntax/identifier";
import { sentences, t } from "../../../i18n";
import { checkRegex, compilePattern, type Pattern } from "./pattern";
import type { Rule, RuleScope, Tags } from "./rule";
import type { Search } from "./search";

/** A rule that has been checked, and is ready to be searched for and drawn. */
export interface CompiledRule {
  rule: Rule;
  pattern: Pattern;
  css: Record<string, string>;
  scopes: (RuleScope & { search: Search })[];
}

/** The first of a rule's fields that is wrong, and why. */
export interface RuleRefusal extends Refusal {
  field: "pattern" | "flags" | "color" | "background" | "identifier" | "scopes";
}

export function compileRule(rule: Rule, tags: Tags): CompiledRule | RuleRefusal {
  const pattern = compilePattern(rule.pattern, rule.flags, tags);
  if (isRefusal(pattern)) return pattern;

  const css: Record<string, string> = {};
  for (const field of ["color", "background"] as const) {
    if (rule[field].trim() === "") continue;
    const color = checkColor(rule[field]);
    if (!color) {
      return {
        field,
        refused: t("“{value}” is not a colour. Write #d33, teal or rgb(0 128 128).", { value: rule[field] }),
      };
    }
    css[field === "color" ? field : "background-color"] = color;
  }
  // The brackets of `$<name>` are gone once it is filled in, so they are allowed.
  if (rule.identifier !== "" && !isIdentifier(rule.identifier.replace(/\$<[^>]+>/g, "$"))) {
    return {
      field: "identifier",
      refused: t("An identifier has up to 100 characters, with no spaces and none of {symbols}.", {
        symbols: "< > { }",
      }),
    };
  }
  for (const { value } of rule.scopes) {
    const invalid = checkRegex(value);
    if (!invalid) continue;
    const lead = t("The condition “{value}” is not a valid regex:", { value });
    return { field: "scopes", refused: sentences(lead, invalid.refused) };
  }
  // A blank condition is left out. Searches drop empty matches, so a condition may also match the character on either
  // side: otherwise one like `^(?!Old)` would never count.
  const scopes = rule.scopes
    .filter(({ value }) => value !== "")
    .map((scope) => ({ ...scope, search: { source: `[^]?(?:${scope.value})[^]?`, flags: "" } }));
  return { rule, pattern, css, scopes };
}
