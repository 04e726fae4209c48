// A default is often the widest choice: the whole vault, no exclusions, a switch that is on. Where the stored value is
// not valid, the user may have meant less, so the least applies until it is mended.
import { textsOf } from "../core/text/json";
import { ruleName } from "../features/rules/model/rule";
import { checkSettings, storedPlaces, type Path, type Problem } from "./check";
import { settingsSchema, type Settings } from "./schema";
import { valueAt } from "./stored";

export interface SettingProblem extends Problem {
  /** What holds until it is mended, as sentences. Empty if it is merely not used. */
  effects: string[];
}

interface Narrowing {
  /** It applies if one of these is not valid, or anything in it, or its section. */
  keys: string[];
  effect: string;
  apply(settings: Settings, stored: unknown): void;
}

const DEFAULTS = checkSettings(settingsSchema, {}, []);

/** A switch that is stored as one of these is not valid, but nobody meant it to be off. */
const MEANS_ON = /^(?:true|yes|on|1)$/i;

/** Keeps a list in force with every text that its stored value holds, whatever shape that has. */
function withAnyText(list: string[], stored: unknown, [section, key]: [section: string, key: string]): void {
  const texts = textsOf(valueAt(stored, [section, key]));
  list.push(...texts.filter((text) => !list.includes(text)));
}

function switchOff<S extends "features" | "marks" | "formatting" | "vars" | "noteIds">(
  section: S,
  key: keyof Settings[S] & string,
  effect: string,
  dependsOn: string[] = [],
): Narrowing {
  return {
    keys: [`${section}.${key}`, ...dependsOn],
    effect,
    apply: (settings) => Object.assign(settings[section], { [key]: false }),
  };
}

const NARROWINGS: Narrowing[] = [
  switchOff("features", "formatting", "Smart formatting is off."),
  switchOff("features", "rules", "Marks of your own are off."),
  // The commands would write or clear another property, or reach into the excluded folders.
  switchOff("features", "noteIds", "Note ids are off.", ["noteIds.property", "noteIds.excludedFolders"]),
  // Each of these can decide who receives the text.
  switchOff("features", "suggestions", "Suggested edits are off.", [
    "suggestions.provider",
    "suggestions.baseUrl",
    "suggestions.cliPath",
    "suggestions.extraArguments",
    "suggestions.environment",
  ]),
  switchOff("noteIds", "automatic", "No note gets an id automatically.", [
    "noteIds.property",
    "noteIds.trigger",
    "noteIds.scope",
    "noteIds.folders",
    "noteIds.excludedFolders",
  ]),
  switchOff("marks", "completeIdentifiers", "Identifiers are not completed."),
  switchOff("formatting", "wrapWithEquals", "Typing = does not wrap the selection."),
  switchOff("vars", "colors", "Colour wrappers are off."),
  switchOff("vars", "text", "Text wrappers are off."),
  {
    keys: ["index.excludedFolders"],
    effect: "Any text in the excluded folders still counts as one.",
    apply: ({ index }, stored) => withAnyText(index.excludedFolders, stored, ["index", "excludedFolders"]),
  },
  {
    keys: ["marks.markerPatterns"],
    effect: "Any text in the marker patterns still counts as one.",
    apply: ({ marks }, stored) => withAnyText(marks.markerPatterns, stored, ["marks", "markerPatterns"]),
  },
  {
    keys: ["styles.source", "styles.file"],
    effect: "No config file is read or changed.",
    apply: ({ styles }) => Object.assign(styles, { source: "settings" }),
  },
  {
    keys: ["suggestions.context"],
    effect: "Only a passage's own section is sent with it.",
    apply: ({ suggestions }) => Object.assign(suggestions, { context: "section" }),
  },
];

/** A rule does less without these fields. All its others decide what it matches, where, or what it hides. */
const HARMLESS_IN_A_RULE = new Set<unknown>(["name", "className", "color", "background", "identifier"]);

/** Whether a problem lies in the setting with this key, such as `noteIds.scope`, or in something that holds it. */
export function concerns({ path }: { path: Path }, key: string): boolean {
  return key.split(".").every((name, depth) => depth >= path.length || path[depth] === name);
}

/** Whether a problem makes the rule at this index of the checked list unsafe to run. */
export function stopsRule(problem: Problem, { rules }: Settings, index: number): boolean {
  const [section, key, place, field] = problem.path;
  if (section !== "rules") return false;
  if (key === "openTag" || key === "closeTag") return true;
  if (key === "property") return rules.list[index]?.scopes.some(({ type }) => type === "property") ?? false;
  return key === "list" && place === storedPlaces(rules.list)[index] && !HARMLESS_IN_A_RULE.has(field);
}

/** The settings that are in force for what `data.json` holds. */
export function readSettings(stored: unknown): { value: Settings; problems: SettingProblem[] } {
  const found: Problem[] = [];
  const value = checkSettings(settingsSchema, stored, found);
  const problems = found.map((problem): SettingProblem => ({ ...problem, effects: [] }));
  for (const narrowing of NARROWINGS) {
    const causes = problems.filter((problem) => narrowing.keys.some((key) => isUnknown(key, problem, stored)));
    if (causes.length > 0) narrowing.apply(value, stored);
    for (const cause of causes) cause.effects.push(narrowing.effect);
  }
  for (const problem of problems) {
    const stopped = value.rules.list.filter((_, index) => stopsRule(problem, value, index));
    for (const rule of stopped) rule.enabled = false;
    if (stopped.length === 1) problem.effects.push(`The rule “${ruleName(stopped[0]!)}” is off.`);
    if (stopped.length > 1) problem.effects.push(`${stopped.length} rules are off.`);
  }
  return { value, problems };
}

/** A value that the user has set since its section broke is known again. A list is not: it may have had more items. */
function isUnknown(key: string, problem: Problem, stored: unknown): boolean {
  const path = key.split(".");
  const value = valueAt(stored, path);
  // Without a file there are no rules, no automatic ids and no requests, so the defaults change nothing by themselves.
  if (problem.path.length === 0) return false;
  const isSwitch = typeof valueAt(DEFAULTS, path) === "boolean";
  if (isSwitch && textsOf(value).some((text) => MEANS_ON.test(text))) return false;
  return concerns(problem, key) && (problem.path.length >= path.length || value === undefined || Array.isArray(value));
}
