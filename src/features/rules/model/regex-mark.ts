// Rules are exchanged in Regex Mark's format, with Inkmark's further fields beside its own.
import * as v from "valibot";
import { isRefusal, type Refusal } from "../../../core/refusal";
import { sentences, t } from "../../../i18n";
import { compileRule } from "./compile";
import {
  DEFAULT_PROPERTY,
  DEFAULT_TAGS,
  MAX_RULES,
  NEW_RULE,
  ruleName,
  type Rule,
  type RuleSettings,
  type Tags,
} from "./rule";
import { checkTags, retag } from "./tags";

const text = v.nullish(v.string(), "");
const on = v.nullish(v.boolean(), true);
const off = v.nullish(v.boolean(), false);

const markSchema = v.object({
  regex: text,
  class: text,
  flags: v.nullish(v.union([v.string(), v.array(v.string())]), "gi"),
  hide: off,
  disable: off,
  viewMode: v.nullish(
    v.object({
      reading: on,
      source: on,
      live: on,
      codeBlock: on,
      autoRules: v.nullish(
        v.array(v.object({ type: v.picklist(["path", "frontmatter"]), value: text, exclude: off })),
        [],
      ),
    }),
    {},
  ),
  name: text,
  color: text,
  background: text,
  identifier: text,
});

const fileSchema = v.object({
  mark: v.array(v.unknown()),
  pattern: v.nullish(
    v.object({
      open: v.nullish(v.string(), DEFAULT_TAGS.openTag),
      close: v.nullish(v.string(), DEFAULT_TAGS.closeTag),
    }),
    {},
  ),
  propertyName: v.nullish(v.string(), DEFAULT_PROPERTY),
});

export interface RulesImport {
  settings: RuleSettings;
  added: number;
  /** What was skipped or needs a look, each as a sentence. */
  remarks: string[];
}

export function exportRules({ list, openTag, closeTag, property }: RuleSettings): string {
  const mark = list.map((rule): v.InferInput<typeof markSchema> => {
    const { name, color, background, identifier, hide, reading, source, live } = rule;
    const autoRules = rule.scopes.map(({ type, value, exclude }) => ({
      type: type === "path" ? type : ("frontmatter" as const),
      value,
      exclude,
    }));
    const viewMode = { reading, source, live, codeBlock: rule.code, autoRules };
    const shared = { regex: rule.pattern, flags: [...rule.flags], class: rule.className, hide, disable: !rule.enabled };
    return { ...shared, viewMode, name, color, background, identifier };
  });
  return JSON.stringify({ mark, pattern: { open: openTag, close: closeTag }, propertyName: property }, null, 2);
}

function wrongValue([issue]: [first: v.BaseIssue<unknown>, ...others: unknown[]]): Refusal {
  const path = v.getDotPath(issue);
  if (!path) return { refused: t("It is not a rule.") };
  const { expected, received } = issue;
  return {
    refused: t("“{path}” should be {expected}, not {received}.", { path, expected: String(expected), received }),
  };
}

/** One of the file's rules, rewritten from the file's tags to ours. */
function readRule(data: unknown, from: Tags, to: Tags): Rule | Refusal {
  const parsed = v.safeParse(markSchema, data);
  if (!parsed.success) return wrongValue(parsed.issues);
  const { regex, class: className, flags, disable, viewMode, ...own } = parsed.output;
  const { codeBlock, autoRules, ...views } = viewMode;
  const rule: Rule = {
    ...own,
    ...views,
    enabled: !disable,
    pattern: regex,
    flags: [...new Set([flags].flat().join(""))].join(""),
    className,
    code: codeBlock,
    scopes: autoRules.map((scope) => ({ ...scope, type: scope.type === "path" ? "path" : "property" })),
  };
  const compiled = compileRule(rule, from);
  if (!isRefusal(compiled)) return retag(rule, from, to);
  const name = ruleName(rule);
  return { refused: name === "" ? compiled.refused : sentences(t("“{name}”:", { name }), compiled.refused) };
}

/** Regex Mark also reads a bare list of rules, and a single rule. */
function readExport(data: unknown): v.InferOutput<typeof fileSchema> | Refusal {
  let whole = data;
  if (Array.isArray(data)) whole = { mark: data };
  else if (v.is(v.object({ regex: v.string() }), data)) whole = { mark: [data] };
  const file = v.safeParse(fileSchema, whole);
  if (file.success) return file.output;
  if (v.is(v.object({ mark: v.unknown() }), data)) return wrongValue(file.issues);
  return { refused: t("This is not a rule, a list of rules or a Regex Mark export.") };
}

/** The same text for equal rules, whatever the order of their fields. */
const keyOf = (rule: Rule): string => JSON.stringify(rule, [...Object.keys(NEW_RULE), "type", "value", "exclude"]);
const usesProperty = (rule: Rule): boolean => rule.scopes.some((scope) => scope.type === "property");

/** Adds the rules from any of Regex Mark's formats to the current ones, which stay as they are. */
export function importRules(data: unknown, current: RuleSettings): RulesImport | Refusal {
  const file = readExport(data);
  if (isRefusal(file)) return file;
  const { mark, pattern, propertyName } = file;
  const theirs = { openTag: pattern.open, closeTag: pattern.close };
  const badTags = checkTags(theirs);
  if (badTags) return badTags;

  // An empty list takes over the file's tags, since none of its rules depends on the current ones.
  const settings = { ...current, ...(current.list.length === 0 ? theirs : {}), list: [...current.list] };
  const known = new Set(current.list.map(keyOf));
  const admit = (item: unknown): Rule | Refusal => {
    if (settings.list.length >= MAX_RULES)
      return { refused: t("There can be at most {limit} rules.", { limit: MAX_RULES }) };
    const rule = readRule(item, theirs, settings);
    if (isRefusal(rule) || !known.has(keyOf(rule))) return rule;
    return { refused: t("“{name}” is already here.", { name: ruleName(rule) }) };
  };
  const remarks: string[] = [];
  mark.forEach((item, index) => {
    const rule = admit(item);
    if (isRefusal(rule)) remarks.push(sentences(t("Rule {number} was skipped.", { number: index + 1 }), rule.refused));
    else settings.list.push(rule);
  });

  // There is one property for all rules, so the file's is taken over only if no current rule looks at ours.
  const added = settings.list.slice(current.list.length);
  const needsTheirs = added.some(usesProperty);
  if (current.list.length === 0 || (needsTheirs && !current.list.some(usesProperty))) settings.property = propertyName;
  else if (needsTheirs && propertyName !== current.property) {
    remarks.push(
      t("The imported rules looked at the property “{theirs}”. Here they look at “{ours}”.", {
        theirs: propertyName,
        ours: current.property,
      }),
    );
  }
  return { settings, added: added.length, remarks };
}
