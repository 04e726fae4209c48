import * as v from "valibot";

export const vars = v.object({
  colors: v.optional(v.boolean(), true),
  text: v.optional(v.boolean(), true),
  defaults: v.optional(v.string(), ""),
});
