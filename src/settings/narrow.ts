// A default is often the widest choice: the whole vault, no exclusions, a switch that is on. Where the stored value is
// not valid, the user may have meant less, so the least applies until it is mended. That is called narrowing here.
import { textsOf } from "../core/text/json";
import type { Path, Problem } from "./check";
import { valueAt } from "./stored";

/** What holds while a setting is not valid. `Values` are the checked settings. */
export interface Narrowing<Values> {
  /** Such as `noteIds.scope`. It applies if one of these is not valid, or anything in it, or its section. */
  keys: readonly string[];
  /** What the user is told, as a sentence. */
  effect: string;
  /** Changes the checked settings in place. */
  apply(settings: Values, stored: unknown): void;
}

/** A switch that is stored as one of these is not valid, but nobody meant it to be off. */
const MEANS_ON = /^(?:true|yes|on|1)$/i;

/** Turns a switch off while it, or a setting that it depends on, is not valid. */
export function switchOff<Name extends string, Key extends string>(
  section: Name,
  key: Key,
  effect: string,
  dependsOn: readonly string[] = [],
): Narrowing<Record<Name, Record<Key, boolean>>> {
  return {
    keys: [`${section}.${key}`, ...dependsOn],
    effect,
    apply(settings) {
      const values: Record<Key, boolean> = settings[section];
      values[key] = false;
    },
  };
}

/** Keeps a list in force with every text that its stored value holds, whatever shape that has. */
export function keepAnyText<Name extends string, Key extends string>(
  section: Name,
  key: Key,
  effect: string,
): Narrowing<Record<Name, Record<Key, string[]>>> {
  return {
    keys: [`${section}.${key}`],
    effect,
    apply(settings, stored) {
      const list: string[] = settings[section][key];
      const texts = textsOf(valueAt(stored, [section, key]));
      list.push(...texts.filter((text) => !list.includes(text)));
    },
  };
}

/** Whether a problem lies in the setting with this key, such as `noteIds.scope`, or in something that holds it. */
export function concerns({ path }: { path: Path }, key: string): boolean {
  return key.split(".").every((name, depth) => depth >= path.length || path[depth] === name);
}

/** Whether a problem leaves it unknown what the user meant the setting with this key to be. */
export function leavesUnknown(problem: Problem, key: string, stored: unknown, defaults: unknown): boolean {
  // If the whole file is unreadable the defaults apply, and they change no note and send nothing by themselves.
  if (problem.path.length === 0 || !concerns(problem, key)) return false;
  const path = key.split(".");
  const value = valueAt(stored, path);
  const isSwitch = typeof valueAt(defaults, path) === "boolean";
  if (isSwitch && textsOf(value).some((text) => MEANS_ON.test(text))) return false;
  if (problem.path.length >= path.length) return true;
  // The problem is with the section. A value that the user has set since is known again, but a list may have had more items.
  return value === undefined || Array.isArray(value);
}
