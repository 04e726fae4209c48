import * as v from "valibot";
import { checkSettings, type Problem } from "./check";
import { leavesUnknown } from "./narrow";
import { sharedSchema, version, type FeatureSchema, type Settings } from "./schema";

export interface SettingProblem extends Problem {
  /** What holds until it is mended, as sentences. Empty if it is merely not used. */
  effects: string[];
}

/** The format of `data.json` as a whole: the shared sections, joined with what the features declare. */
export class SettingsFormat {
  readonly parts: readonly FeatureSchema[];
  readonly schema: v.GenericSchema<unknown, Settings>;
  readonly #defaults: Settings;

  constructor(features: readonly FeatureSchema[]) {
    this.parts = [sharedSchema, ...features];
    this.schema = joinSchemas(this.parts);
    this.#defaults = checkSettings(this.schema, {}, []);
  }

  /** The settings that are in force for what `data.json` holds. */
  read(stored: unknown): { value: Settings; problems: SettingProblem[] } {
    const found: Problem[] = [];
    const value = checkSettings(this.schema, stored, found);
    const problems = found.map((problem): SettingProblem => ({ ...problem, effects: [] }));
    for (const narrowing of this.parts.flatMap((part) => part.narrowings ?? [])) {
      const causes = problems.filter((problem) =>
        narrowing.keys.some((key) => leavesUnknown(problem, key, stored, this.#defaults)),
      );
      if (causes.length > 0) narrowing.apply(value, stored);
      for (const cause of causes) cause.effects.push(narrowing.effect);
    }
    for (const problem of problems) {
      problem.effects.push(...this.parts.flatMap((part) => part.narrowItems?.(value, problem) ?? []));
    }
    return { value, problems };
  }
}

function joinSchemas(parts: readonly FeatureSchema[]): v.GenericSchema<unknown, Settings> {
  const switches = parts
    .flatMap((part) => Object.entries(part.switches ?? {}))
    .map(([name, isOn]) => [name, v.optional(v.boolean(), isOn)] as const);
  const sections = parts.flatMap((part) => Object.entries(part.sections ?? {}));
  const schema: v.GenericSchema = v.object({
    version,
    features: v.object(Object.fromEntries(switches)),
    ...Object.fromEntries(sections),
  });
  // The compiler has checked each part against `Settings`, but cannot know that the composition gives them all.
  return schema as v.GenericSchema<unknown, Settings>;
}
