import * as v from "valibot";
import { t } from "../../i18n";
import { storedPlaces, type Problem } from "../../settings/check";
import { switchOff } from "../../settings/narrow";
import type { FeatureSchema, Settings } from "../../settings/schema";
import { DEFAULT_PROPERTY, DEFAULT_TAGS, NEW_RULE, ruleName } from "./model/rule";

const text = v.optional(v.string(), "");
const on = v.optional(v.boolean(), true);

const scope = v.object({
  type: v.picklist(["path", "property"]),
  value: v.string(),
  exclude: v.optional(v.boolean(), false),
});

const rule = v.object({
  name: text,
  enabled: on,
  pattern: v.string(),
  flags: v.optional(v.string(), NEW_RULE.flags),
  className: text,
  hide: on,
  color: text,
  background: text,
  identifier: text,
  reading: on,
  live: on,
  source: on,
  code: on,
  scopes: v.optional(v.array(scope), []),
});

const rules = v.object({
  list: v.optional(v.array(rule), []),
  openTag: v.optional(v.string(), DEFAULT_TAGS.openTag),
  closeTag: v.optional(v.string(), DEFAULT_TAGS.closeTag),
  property: v.optional(v.string(), DEFAULT_PROPERTY),
});

declare module "../../settings/schema" {
  interface FeatureSwitches {
    rules: boolean;
  }
  interface Settings {
    rules: v.InferOutput<typeof rules>;
  }
}

/** A rule does less without these fields. All its others decide what it matches, where, or what it hides. */
const HARMLESS_FIELDS = new Set<unknown>(["name", "className", "color", "background", "identifier"]);

/** Whether a problem makes the rule at this index of the checked list unsafe to run. */
export function stopsRule(problem: Problem, settings: Settings, index: number): boolean {
  const { list } = settings.rules;
  const [section, key, place, field] = problem.path;
  if (section !== "rules") return false;
  if (key === "openTag" || key === "closeTag") return true;
  if (key === "property") return list[index]?.scopes.some(({ type }) => type === "property") ?? false;
  return key === "list" && place === storedPlaces(list)[index] && !HARMLESS_FIELDS.has(field);
}

export const rulesSchema: FeatureSchema = {
  switches: { rules: true },
  sections: { rules },
  narrowings: [switchOff("features", "rules", t("Marks of your own are off."))],
  narrowItems(settings, problem) {
    const stopped = settings.rules.list.filter((_, index) => stopsRule(problem, settings, index));
    for (const one of stopped) one.enabled = false;
    if (stopped.length > 1) return t("{count} rules are off.", { count: stopped.length });
    return stopped[0] ? t("The rule “{name}” is off.", { name: ruleName(stopped[0]) }) : null;
  },
};
