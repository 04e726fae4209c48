// Rules are exchanged in Regex Mark's format, with Inkmark's further fields beside its own.
import * as v from "valibot";
import { isRefusal, type Refusal } from "../../../core/refusal";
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
import { retag, tagsProblem } from "./tags";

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

export interface Imported {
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

function wrongValue([issue]: [v.BaseIssue<unknown>, ...unknown[]]): string {
  const path = v.getDotPath(issue);
  return path ? `“${path}” should be ${issue.expected}, not ${issue.received}.` : "It is not a rule.";
}

function readRule(data: unknown, from: Tags, to: Tags): Rule | Refusal {
  const parsed = v.safeParse(markSchema, data);
  if (!parsed.success) return { refused: wrongValue(parsed.issues) };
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
  return isRefusal(compiled) ? { refused: `“${ruleName(rule)}”: ${compiled.refused}` } : retag(rule, from, to);
}

const keyOf = (rule: Rule): string => JSON.stringify(rule, [...Object.keys(NEW_RULE), "type", "value", "exclude"]);
const usesProperty = (rule: Rule): boolean => rule.scopes.some((scope) => scope.type === "property");

/** Adds the rules from any of Regex Mark's formats to the current ones, which stay as they are. */
export function importRules(data: unknown, current: RuleSettings): Imported | Refusal {
  const isRule = v.is(v.object({ regex: v.string() }), data);
  const file = v.safeParse(fileSchema, Array.isArray(data) ? { mark: data } : isRule ? { mark: [data] } : data);
  if (!file.success) {
    const hasList = v.is(v.object({ mark: v.unknown() }), data);
    return {
      refused: hasList ? wrongValue(file.issues) : "This is not a rule, a list of rules or a Regex Mark export.",
    };
  }
  const { mark, pattern, propertyName } = file.output;
  const theirs = { openTag: pattern.open, closeTag: pattern.close };
  const problem = tagsProblem(theirs);
  if (problem) return { refused: problem };

  const settings = { ...current, ...(current.list.length === 0 && theirs), list: [...current.list] };
  const known = new Set(current.list.map(keyOf));
  const remarks: string[] = [];
  mark.forEach((item, index) => {
    const skip = (why: string): void => void remarks.push(`Rule ${index + 1} was skipped. ${why}`);
    if (settings.list.length >= MAX_RULES) return skip(`There can be at most ${MAX_RULES} rules.`);
    const rule = readRule(item, theirs, settings);
    if (isRefusal(rule)) skip(rule.refused.replace(/^“”: /, ""));
    else if (known.has(keyOf(rule))) skip(`“${ruleName(rule)}” is already here.`);
    else settings.list.push(rule);
  });

  const added = settings.list.slice(current.list.length);
  const needsTheirs = added.some(usesProperty);
  if (current.list.length === 0 || (needsTheirs && !current.list.some(usesProperty))) settings.property = propertyName;
  else if (needsTheirs && propertyName !== current.property) {
    remarks.push(
      `The imported rules looked at the property “${propertyName}”. Here they look at “${current.property}”.`,
    );
  }
  return { settings, added: added.length, remarks };
}
