// The settings that belong to no one feature, and the form in which a feature declares its own.
import * as v from "valibot";
import { DEFAULT_TEMPLATE } from "../core/export/template";
import { t } from "../i18n";
import type { Problem } from "./check";
import { keepAnyText, switchOff, type Narrowing } from "./narrow";

export const version = v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 1);

const marks = v.object({
  spelling: v.optional(v.picklist(["angle", "brace"]), "angle"),
  commentStyle: v.optional(v.picklist(["percent", "html", "inline-footnote"]), "percent"),
  completeIdentifiers: v.optional(v.boolean(), true),
  markerPatterns: v.optional(v.array(v.string()), []),
});

const index = v.object({
  excludedFolders: v.optional(v.array(v.string()), []),
});

const exportSection = v.object({
  template: v.optional(v.string(), DEFAULT_TEMPLATE),
  listExportedNotes: v.optional(v.boolean(), false),
});

/** The switches under `features`. A feature's `schema.ts` adds its own with `declare module`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Its members are declared by the features.
export interface FeatureSwitches {}

export type FeatureSwitch = keyof FeatureSwitches;

/** `data.json` once it is checked. A feature's `schema.ts` adds its section with `declare module`. */
export interface Settings {
  version: number;
  features: Record<FeatureSwitch, boolean>;
  marks: v.InferOutput<typeof marks>;
  index: v.InferOutput<typeof index>;
  export: v.InferOutput<typeof exportSection>;
}

export type SectionName = Exclude<keyof Settings, "version">;

/** Some values of some sections. */
export type SettingValues = { [Name in SectionName]?: Partial<Settings[Name]> };

/** What a feature keeps in `data.json`. It is checked and kept whether the feature is on or off. */
export interface FeatureSchema {
  /** Its switch, with the default. */
  switches?: Partial<FeatureSwitches>;
  /** Its section. Give each value a default with `v.optional`; `check.ts` says how it is read. */
  sections?: { [Name in Exclude<SectionName, "features">]?: v.GenericSchema<unknown, Settings[Name]> };
  /** What holds while one of its values is not valid. */
  narrowings?: readonly Narrowing<Settings>[];
  /** Switches off the items of a list that a problem makes unsafe. Returns a sentence that says so, or null if none is. */
  narrowItems?(settings: Settings, problem: Problem): string | null;
  /** Its values that name a folder or a note, each passed through `moved`. Those that differ are saved. */
  followRename?(settings: Settings, moved: (path: string) => string): SettingValues;
}

/** The sections that several features read, or that `ui/` and `vault/` do. */
export const sharedSchema: FeatureSchema = {
  sections: { marks, index, export: exportSection },
  narrowings: [
    switchOff("marks", "completeIdentifiers", t("Identifiers are not completed.")),
    keepAnyText("index", "excludedFolders", t("Any text in the excluded folders still counts as one.")),
    keepAnyText("marks", "markerPatterns", t("Any text in the marker patterns still counts as one.")),
  ],
  followRename: (settings, moved) => ({ index: { excludedFolders: settings.index.excludedFolders.map(moved) } }),
};
