import type * as v from "valibot";
import { colorSection } from "../../core/colors/stored";
import type { FeatureSchema } from "../../settings/schema";

declare module "../../settings/schema" {
  interface Settings {
    colors: v.InferOutput<typeof colorSection>;
  }
}

export const colorsSchema: FeatureSchema = { sections: { colors: colorSection } };
