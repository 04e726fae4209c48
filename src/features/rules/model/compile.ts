import { checkColor } from "../../../core/looks/values";
import { isRefusal } from "../../../core/refusal";
import { isIdentifier } from "../../../core/syntax/identifier";
import { compilePattern, flagsProblem, regexProblem, type Pattern } from "./pattern";
import type { Rule, Scope, Tags } from "./rule";
import type { Search } from "./search";

export interface CompiledRule {
  rule: Rule;
  pattern: Pattern;
  css: Record<string, string>;
  scopes: (Scope & { search: Search })[];
}

/** The first of a rule's fields that is wrong, and why. */
export interface RuleProblem {
  field: "pattern" | "flags" | "color" | "background" | "identifier" | "scopes";
  refused: string;
}

export function compileRule(rule: Rule, tags: Tags): CompiledRule | RuleProblem {
  const pattern = compilePattern(rule.pattern, rule.flags, tags);
  if (isRefusal(pattern))
    return { ...pattern, field: pattern.refused === flagsProblem(rule.flags) ? "flags" : "pattern" };

  const css: Record<string, string> = {};
  for (const field of ["color", "background"] as const) {
    if (rule[field].trim() === "") continue;
    const color = checkColor(rule[field]);
    if (!color) return { field, refused: `“${rule[field]}” is not a colour. Write #d33, teal or rgb(0 128 128).` };
    css[field === "color" ? field : "background-color"] = color;
  }
  if (rule.identifier !== "" && !isIdentifier(rule.identifier.replace(/\$<[^>]+>/g, "$"))) {
    return {
      field: "identifier",
      refused: "An identifier has up to 100 characters, with no spaces and none of < > { }.",
    };
  }
  for (const { value } of rule.scopes) {
    const problem = regexProblem(value);
    if (problem) return { field: "scopes", refused: `The condition “${value}” is not a valid regex: ${problem}` };
  }
  // A condition that was left blank says nothing. One like `^(?!Old)` takes in a neighbour, as empty matches are dropped.
  const scopes = rule.scopes
    .filter(({ value }) => value !== "")
    .map((scope) => ({ ...scope, search: { source: `[^]?(?:${scope.value})[^]?`, flags: "" } }));
  return { rule, pattern, css, scopes };
}
