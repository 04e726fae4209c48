import * as v from "valibot";

export const formatting = v.object({
  wrapWithEquals: v.optional(v.boolean(), true),
});
