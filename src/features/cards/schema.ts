import * as v from "valibot";
import type { FeatureSchema } from "../../settings/schema";

const cards = v.object({
  /** `chips` folds remarks but has no margin, and `text` leaves them in the sentence. */
  show: v.optional(v.picklist(["margin", "chips", "text"]), "margin"),
  /** Which annotations have their identifier in the margin. */
  labels: v.optional(v.picklist(["always", "cursor", "never"]), "cursor"),
  standalone: v.optional(v.boolean(), false),
  inPdf: v.optional(v.boolean(), false),
});

export type CardSettings = v.InferOutput<typeof cards>;

declare module "../../settings/schema" {
  interface Settings {
    cards: CardSettings;
  }
}

export const cardsSchema: FeatureSchema = { sections: { cards } };
