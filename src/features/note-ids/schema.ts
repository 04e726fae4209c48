import * as v from "valibot";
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
