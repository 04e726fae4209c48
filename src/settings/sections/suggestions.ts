import * as v from "valibot";

export const suggestions = v.object({});
