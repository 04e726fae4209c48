import * as v from "valibot";

export const rules = v.object({});
