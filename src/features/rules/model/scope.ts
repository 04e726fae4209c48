import { textsOf } from "../../../core/text/json";
import type { CompiledRule } from "./compile";
import type { Find } from "./search";

/**
 * Whether a rule applies to a note: no excluding condition matches, and one of the others does if there are any.
 * Null while that is not known.
 */
export function inScope({ scopes }: CompiledRule, path: string, property: () => unknown, find: Find): boolean | null {
  let included = scopes.every((scope) => scope.exclude);
  let known = true;
  for (const { type, search, exclude } of scopes) {
    for (const text of type === "path" ? [path] : textsOf(property())) {
      const hits = find(search, text);
      if (!hits) known = false;
      else if (hits.length > 0 && exclude) return false;
      else if (hits.length > 0) included = true;
    }
  }
  return known ? included : null;
}
