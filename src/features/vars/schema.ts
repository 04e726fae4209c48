import * as v from "valibot";
import { t } from "../../i18n";
import { switchOff } from "../../settings/narrow";
import type { FeatureSchema } from "../../settings/schema";

const vars = v.object({
  colors: v.optional(v.boolean(), true),
  text: v.optional(v.boolean(), true),
  defaults: v.optional(v.string(), ""),
});

declare module "../../settings/schema" {
  interface Settings {
    vars: v.InferOutput<typeof vars>;
  }
}

/** It has no switch of its own: the one for rules turns it on too. */
export const varsSchema: FeatureSchema = {
  sections: { vars },
  narrowings: [
    switchOff("vars", "colors", t("Colour wrappers are off.")),
    switchOff("vars", "text", t("Text wrappers are off.")),
  ],
};
