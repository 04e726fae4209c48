import * as v from "valibot";
import type { FeatureSchema } from "../../settings/schema";

const selectionBar = v.object({
  inReading: v.optional(v.boolean(), true),
  inEditor: v.optional(v.boolean(), false),
});

declare module "../../settings/schema" {
  interface Settings {
    selectionBar: v.InferOutput<typeof selectionBar>;
  }
}

export const readingMarksSchema: FeatureSchema = { sections: { selectionBar } };
