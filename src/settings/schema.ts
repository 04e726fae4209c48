import * as v from "valibot";
import { DEFAULT_TEMPLATE } from "../core/export/template";
import { formatting } from "../features/formatting/schema";
import { noteIds } from "../features/note-ids/schema";
import { rules } from "../features/rules/schema";
import { suggestions } from "../features/suggestions/schema";
import { vars } from "../features/vars/schema";

const flag = (fallback: boolean): v.OptionalSchema<v.BooleanSchema<undefined>, boolean> =>
  v.optional(v.boolean(), fallback);

/** The shape of `data.json`. Give each value a default with `v.optional`; `check.ts` and `narrow.ts` say how it is read. */
export const settingsSchema = v.object({
  version: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 1),
  features: v.object({
    formatting: flag(true),
    rules: flag(true),
    noteIds: flag(true),
    outline: flag(false),
    suggestions: flag(false),
  }),
  marks: v.object({
    spelling: v.optional(v.picklist(["angle", "brace"]), "angle"),
    commentStyle: v.optional(v.picklist(["percent", "html", "inline-footnote"]), "percent"),
    completeIdentifiers: flag(true),
    markerPatterns: v.optional(v.array(v.string()), []),
  }),
  index: v.object({
    excludedFolders: v.optional(v.array(v.string()), []),
  }),
  styles: v.object({
    source: v.optional(v.picklist(["settings", "file"]), "settings"),
    file: v.optional(v.string(), "OccConfig.md"),
    identifiers: v.optional(
      v.array(
        v.object({
          id: v.string(),
          fontColor: v.optional(v.string(), ""),
          backgroundColor: v.optional(v.string(), ""),
          fontSize: v.optional(v.string(), ""),
        }),
      ),
      [],
    ),
    hideDelimiters: flag(true),
    styleDelimiters: flag(true),
    styleText: flag(true),
  }),
  export: v.object({
    template: v.optional(v.string(), DEFAULT_TEMPLATE),
    listExportedNotes: flag(false),
  }),
  formatting,
  rules,
  vars,
  noteIds,
  suggestions,
});

export type Settings = v.InferOutput<typeof settingsSchema>;
export type FeatureSwitch = keyof Settings["features"];
