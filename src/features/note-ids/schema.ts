import * as v from "valibot";
import { t } from "../../i18n";
import { switchOff } from "../../settings/narrow";
import type { FeatureSchema } from "../../settings/schema";
import * as options from "./model/options";

export const noteIds = v.object({
  property: v.optional(options.property, "uid"),
  ribbonIcon: v.optional(v.boolean(), false),
  generator: v.optional(options.generator, "uuid"),
  nanoidLength: v.optional(options.nanoidLength, 21),
  nanoidAlphabet: v.optional(options.nanoidAlphabet, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"),
  nanoidSeparators: v.optional(v.array(options.separator), []),
  automatic: v.optional(v.boolean(), false),
  trigger: v.optional(v.picklist(["both", "create", "open"]), "both"),
  scope: v.optional(options.scope, "vault"),
  folders: v.optional(v.array(v.string()), []),
  excludedFolders: v.optional(v.array(v.string()), []),
  copyTemplate: v.optional(v.string(), "{title} - {uidKey}: {uid}"),
  copyTemplateWithoutId: v.optional(v.string(), "{title} - No {uidKey}"),
});

declare module "../../settings/schema" {
  interface FeatureSwitches {
    noteIds: boolean;
  }
  interface Settings {
    noteIds: v.InferOutput<typeof noteIds>;
  }
}

export const noteIdsSchema: FeatureSchema = {
  switches: { noteIds: true },
  sections: { noteIds },
  narrowings: [
    // The commands would write or clear another property, or reach into the excluded folders.
    switchOff("features", "noteIds", t("Note ids are off."), ["noteIds.property", "noteIds.excludedFolders"]),
    switchOff("noteIds", "automatic", t("No note gets an id automatically."), [
      "noteIds.property",
      "noteIds.trigger",
      "noteIds.scope",
      "noteIds.folders",
      "noteIds.excludedFolders",
    ]),
  ],
  followRename: ({ noteIds: { folders, excludedFolders } }, moved) => ({
    noteIds: { folders: folders.map(moved), excludedFolders: excludedFolders.map(moved) },
  }),
};
