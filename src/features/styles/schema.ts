import * as v from "valibot";
import { isNotePath } from "../../core/paths";
import { t } from "../../i18n";
import type { FeatureSchema } from "../../settings/schema";

export const DEFAULT_CONFIG_FILE = "OccConfig.md";

const text = v.optional(v.string(), "");
const on = v.optional(v.boolean(), true);

const style = v.object({ id: v.string(), fontColor: text, backgroundColor: text, fontSize: text });

const styles = v.object({
  source: v.optional(v.picklist(["settings", "file"]), "settings"),
  file: v.optional(v.string(), DEFAULT_CONFIG_FILE),
  identifiers: v.optional(v.array(style), []),
  hideDelimiters: on,
  styleDelimiters: on,
  styleText: on,
});

declare module "../../settings/schema" {
  interface Settings {
    styles: v.InferOutput<typeof styles>;
  }
}

/** The note that the `file` setting names. The setting may be blank, or lack `.md`. */
export function configNote(file: string): string {
  const path = (file.trim() || DEFAULT_CONFIG_FILE).replace(/[\\/]+$/, "");
  return isNotePath(path) ? path : `${path}.md`;
}

export const stylesSchema: FeatureSchema = {
  sections: { styles },
  narrowings: [
    {
      keys: ["styles.source", "styles.file"],
      effect: t("No config file is read or changed."),
      apply(settings) {
        settings.styles.source = "settings";
      },
    },
  ],
  followRename(settings, moved) {
    const note = configNote(settings.styles.file);
    // Unless the note has moved, the setting stays as it was typed.
    return settings.styles.source === "file" && moved(note) !== note ? { styles: { file: moved(note) } } : {};
  },
};
