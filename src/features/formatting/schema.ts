import * as v from "valibot";
import { t } from "../../i18n";
import { switchOff } from "../../settings/narrow";
import type { FeatureSchema } from "../../settings/schema";

const formatting = v.object({
  wrapWithEquals: v.optional(v.boolean(), true),
});

declare module "../../settings/schema" {
  interface FeatureSwitches {
    formatting: boolean;
  }
  interface Settings {
    formatting: v.InferOutput<typeof formatting>;
  }
}

export const formattingSchema: FeatureSchema = {
  switches: { formatting: true },
  sections: { formatting },
  narrowings: [
    switchOff("features", "formatting", t("Smart formatting is off.")),
    switchOff("formatting", "wrapWithEquals", t("Typing = does not wrap the selection.")),
  ],
};
