import * as v from "valibot";

export const vars = v.object({});
