import { DEFAULT_DIALECT } from "../../core/syntax/dialect";
import type { FeatureSchema } from "../../settings/schema";

declare module "../../settings/schema" {
  interface FeatureSwitches {
    outline: boolean;
  }
}

/** The switch also decides how the parser reads dashes, so its default is the parser's. */
export const outlineSchema: FeatureSchema = { switches: { outline: DEFAULT_DIALECT.outline } };
